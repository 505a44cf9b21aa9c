"""One column that names each row's lists, such as ``hospital; survey``."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ...arrays import Bools
from ...errors import MappingError
from ...reading.names import tidy_name
from ..limits import MAX_LISTS
from .cells import Cells
from .levels import commonest_spellings, natural_key
from .vocabulary import category_key, is_unknown_word

_ALWAYS_SEPARATES = r"[;|\n\r؛]"
# These also occur inside names, so they separate only where the column shows that they do.
_PUNCTUATION = r"[,+،]"
_JOINING_WORDS = r"[/&]| (?:and|y|et|و) "
# Kobo writes the choices of a select_multiple question with spaces between them.
_SPACE = " "


@dataclass(frozen=True, eq=False)
class Sources:
    """``named`` has the keys of each distinct cell's sources, and ``spelling`` their names."""

    cells: Cells
    named: list[set[str]]
    spelling: dict[str, str]

    @property
    def names(self) -> list[str]:
        return sorted(self.spelling.values(), key=natural_key)

    @property
    def one_a_row(self) -> bool:
        return all(len(keys) <= 1 for keys in self.named)

    def on_list(self, name: str) -> Bools:
        key = category_key(name)
        on: Bools = np.array([key in keys for keys in self.named] + [False])
        return on[self.cells.position]


def read_sources(cells: Cells, declared: Iterable[str], reports: bool) -> Sources:
    """Split each cell into sources. ``declared`` names are never split or taken for blanks.

    In a file of ``reports``, "Police Hospital" is a source of its own beside Police and Hospital.
    """
    whole = set(map(category_key, declared))
    rows = [
        [text] if category_key(text) in whole else _split(text, _ALWAYS_SEPARATES)
        for text in cells.texts(cells.filled)
    ]
    for separator in [_PUNCTUATION] if reports else [_PUNCTUATION, _JOINING_WORDS, _SPACE]:
        splits = _splits({piece for row in rows for piece in row}, separator, whole)
        rows = [[part for piece in row for part in splits.get(piece, [piece])] for row in rows]
    uses: Counter[str] = Counter()
    for row, records in zip(rows, cells.records[:-1], strict=True):
        uses.update(dict.fromkeys(row, int(records)))
    keys = {
        name: category_key(name)
        for name in uses
        if category_key(name) in whole or not is_unknown_word(name)
    }
    spelling = commonest_spellings((keys[name], name, uses[name]) for name in keys)
    if len(spelling) > MAX_LISTS:
        raise MappingError(
            f"The column {cells.name} names {len(spelling):,} different sources, and the limit "
            f"is {MAX_LISTS}.",
            "Check that it is the right column, and that a semicolon stands between sources.",
            "too_many_lists",
        )
    return Sources(cells, [{keys[name] for name in row if name in keys} for row in rows], spelling)


def _split(text: str, separator: str) -> list[str]:
    return [
        tidy_name(part)
        for part in re.split(separator, text, flags=re.IGNORECASE)
        if tidy_name(part)
    ]


def _splits(pieces: set[str], separator: str, whole: set[str]) -> dict[str, list[str]]:
    """The parts of those pieces that ``separator`` divides."""
    keys = {piece: category_key(piece) for piece in pieces}
    known = whole | set(keys.values())
    possible = {piece: _split(piece, separator) for piece in pieces if keys[piece] not in whole}
    certain = {
        piece: parts
        for piece, parts in possible.items()
        if len(parts) > 1 and known.issuperset(map(category_key, parts))
    }
    return possible if certain and separator == _PUNCTUATION else certain
