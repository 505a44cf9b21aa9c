"""One column that names each row's lists, such as ``hospital; survey``."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ...computing.arrays import Bools
from ...errors import MappingError
from ...language import msg, plural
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
# What pasting empty columns together leaves behind. Longer words for unknown occur in real names.
_PADDING = re.compile(r"(n/?a|<na>|nan|null|none|[-.])?", re.IGNORECASE)
_MOST_WORDS_IN_A_NAME = 12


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
            plural(
                "The column {column} names {count} different source, and the limit is {limit}.",
                "The column {column} names {count} different sources, and the limit is {limit}.",
                len(spelling),
                column=cells.name,
                limit=MAX_LISTS,
            ),
            msg("Check that it is the right column, and that a semicolon stands between sources."),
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
    """The parts of those pieces that ``separator`` divides.

    A piece is divided where each part is padding, or a source that is declared or stands by itself
    somewhere. Once that shows the separator to be one, it also sets off sources that never do.
    """
    runs = {
        piece: _Runs(piece, separator)
        for piece in pieces
        if category_key(piece) not in whole and not is_unknown_word(piece)
    }
    known = whole | set(map(category_key, pieces))
    known |= {category_key(run.without_padding()) for run in runs.values()}

    def divided() -> dict[str, list[str]]:
        return {piece: parts for piece, run in runs.items() if (parts := run.divide(known))}

    if not (certain := divided()):
        return {}
    rests = Counter(
        category_key(rest)
        for piece, run in runs.items()
        if piece not in certain
        for rest in run.rests(known)
    )
    known |= {rest for rest, uses in rests.items() if uses > 1}
    if separator != _PUNCTUATION:
        return divided()
    return {piece: run.divide(whole) or _split(piece, separator) for piece, run in runs.items()}


class _Runs:
    """A piece as words between separators. A run of them, as in ``city morgue``, may be a name."""

    def __init__(self, piece: str, separator: str) -> None:
        self._parts = re.split(f"({separator})", piece, flags=re.IGNORECASE)
        self._words = (len(self._parts) + 1) // 2

    def _text(self, start: int, end: int) -> str:
        return tidy_name("".join(self._parts[2 * start : 2 * end - 1]))

    def _is_padding(self, start: int, end: int) -> bool:
        return bool(_PADDING.fullmatch(self._text(start, end)))

    def _is_part(self, start: int, end: int, known: set[str]) -> bool:
        short = end - start <= _MOST_WORDS_IN_A_NAME
        return short and (
            self._is_padding(start, end) or category_key(self._text(start, end)) in known
        )

    def without_padding(self) -> str:
        words = [at for at in range(self._words) if not self._is_padding(at, at + 1)]
        return self._text(words[0], words[-1] + 1) if words else ""

    def divide(self, known: set[str]) -> list[str]:
        """The most ``known`` names that make up the whole, with padding; none if it is just one."""
        best: dict[int, list[str]] = {0: []}
        for end in range(1, self._words + 1):
            ways = [
                [*parts, self._text(start, end)]
                for start, parts in best.items()
                if self._is_part(start, end, known)
            ]
            if ways:
                best[end] = max(ways, key=len)
        parts = best.get(self._words, [])
        return list(filter(None, parts)) if len(parts) > 1 else []

    def rests(self, known: set[str]) -> set[str]:
        """What is left between the ``known`` names and the padding, if there are any of those."""
        rests, start, at = set(), 0, 0
        while at < self._words:
            ends = [
                end
                for end in range(at + 1, self._words + 1)
                if end - at < self._words and self._is_part(at, end, known)
            ]
            if ends:
                rests.add(self._text(start, at) if at > start else "")
                start = ends[-1]
            at = ends[-1] if ends else at + 1
        return (rests | {self._text(start, self._words)}) - {""} if start else set()
