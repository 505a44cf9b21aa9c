"""The values of a covariate that stand for "unknown", and those that may or may not."""

import re

import numpy as np

from ...computing.arrays import Bools
from ...errors import Fix
from ...language import joined, msg, plural
from ..fixing.offers import add_values, treat_as_missing
from ..journal import Journal, Question, quoted
from ..limits import HARMLESS_SHARE
from ..roles import EVERY_COLUMN, Mapping
from .cells import Cells
from .column_names import suggests
from .levels import commonest_spellings
from .vocabulary import (
    FATES,
    LIKELY_UNKNOWN_CODES,
    MISSING_PERSON,
    POSSIBLY_UNKNOWN_CODES,
    category_key,
    is_unknown_word,
    mentions_unknown,
    squeezed,
)

_MOST_CATEGORIES_COMPARED = 1_000


def listed_in(option: dict[str, tuple[str, ...]], cells: Cells) -> Bools:
    """The values that a by-column option names for this column."""
    return cells.matching([*option.get(cells.name, ()), *option.get(EVERY_COLUMN, ())])


def known_values(cells: Cells, mapping: Mapping, journal: Journal) -> Bools:
    """The distinct values that say something: neither blank nor a stand-in for "unknown"."""
    name = cells.name
    chosen, kept = listed_in(mapping.missing_values, cells), listed_in(mapping.keep_values, cells)
    usual, could_be_real = _words_for_unknown(cells)
    usual &= ~chosen
    plain, doubtful = usual & ~kept & ~could_be_real, usual & ~kept & could_be_real
    journal.add(
        "missing_words",
        _counted_as_missing(cells, plain),
        cells.count(plain),
        "note",
        _keeping(cells, plain, mapping),
    )
    _ask(
        Question(
            "maybe_unknown",
            [name],
            _counted_as_missing(cells, doubtful),
            joined(
                [
                    msg("In this column that could also be a real answer."),
                    msg("Try keeping it as a category if so."),
                ]
            ),
            _keeping(cells, doubtful, mapping),
            msg("It means “unknown”"),
            cells.count(doubtful),
        ),
        cells,
        mapping,
        journal,
    )
    journal.add(
        "missing_words_kept",
        plural(
            "In {column}, {values} was kept as a category, as you asked, in {count} record. If it "
            "stands for “unknown”, the estimate can be far off.",
            "In {column}, {values} was kept as a category, as you asked, in {count} records. If "
            "it stands for “unknown”, the estimate can be far off.",
            cells.count(usual & kept),
            column=name,
            values=quoted(spellings_of(cells, usual & kept)),
        ),
        cells.count(usual & kept),
        "note",
    )
    journal.add(
        "missing_values",
        plural(
            "In {column}, the values you chose counted as missing in {count} record.",
            "In {column}, the values you chose counted as missing in {count} records.",
            cells.count(chosen),
            column=name,
        ),
        cells.count(chosen),
        "note",
    )
    longer = cells.words_where(mentions_unknown) & ~(usual | chosen | kept)
    _ask(
        Question(
            "possible_placeholder",
            [name],
            plural(
                "In {column}, {count} record with a word for “unknown” inside a longer answer "
                "counted as known.",
                "In {column}, {count} records with a word for “unknown” inside a longer answer "
                "counted as known.",
                cells.count(longer),
                column=name,
            ),
            msg("Try treating that answer as missing, if it is a placeholder."),
            [treat_as_missing(mapping, name, [word]) for word in spellings_of(cells, longer)[:3]],
            msg("It is a real answer"),
            cells.count(longer),
        ),
        cells,
        mapping,
        journal,
    )
    return cells.filled & ~(usual & ~kept) & ~chosen


def spellings_of(cells: Cells, chosen: Bools) -> list[str]:
    """The chosen values, commonest first, each in its commonest spelling."""
    texts = cells.texts(chosen)
    uses = zip(map(category_key, texts), texts, cells.records[chosen], strict=True)
    return list(commonest_spellings(uses).values())


def _words_for_unknown(cells: Cells) -> tuple[Bools, Bools]:
    """Those that count as missing, and those of them that the column gives reason to doubt."""
    usual = cells.words_where(is_unknown_word)
    likely = cells.words_where(lambda word: squeezed(word) in LIKELY_UNKNOWN_CODES)
    possible = cells.words_where(lambda word: squeezed(word) in POSSIBLY_UNKNOWN_CODES) & ~usual
    if suggests(cells.name, "sex"):
        likely |= cells.words_where(lambda word: squeezed(word) == "u")
    rest = cells.filled & ~(usual | likely | possible)
    words = rest & np.isnan(cells.numbers)
    is_category = cells.count(words) > cells.count(rest) / 2 and not suggests(
        cells.name, "sex", "age", "date"
    )
    if not is_category or words.sum() > _MOST_CATEGORIES_COMPARED:
        return usual | likely | possible, np.zeros_like(usual)
    others = [squeezed(word) for word in cells.texts(words)]

    def could_be_real(word: str) -> bool:
        """Namibia among countries' codes, "unidentified" beside "identified", and the like."""
        key = squeezed(word)
        among_codes = sum(len(other) == len(word) for other in others) > len(others) / 2
        return (
            (among_codes and len(word) <= 3 and word.isalpha())
            or (key in MISSING_PERSON and not FATES.isdisjoint(others))
            or (key == "none" and not suggests(cells.name, "place"))
            or any(len(o) > 4 and re.fullmatch(f"(un|in|non?|not|غير){o}", key) for o in others)
        )

    marked = np.flatnonzero(usual | likely | possible).tolist()
    real = cells.at([at for at in marked if could_be_real(cells.words[at])])
    # Among other codes of two letters, ND and SD are simply the Dakotas.
    possible &= ~real
    return usual | likely | possible, real | possible


def _counted_as_missing(cells: Cells, chosen: Bools) -> str:
    return plural(
        "In {column}, {values} counted as a missing value in {count} record.",
        "In {column}, {values} counted as a missing value in {count} records.",
        cells.count(chosen),
        column=cells.name,
        values=quoted(spellings_of(cells, chosen)),
    )


def _keeping(cells: Cells, chosen: Bools, mapping: Mapping) -> list[Fix]:
    name = cells.name
    return [
        add_values(
            msg("Keep {values} as a category", values=quoted([word])),
            mapping,
            "keep_values",
            name,
            [word],
        )
        for word in spellings_of(cells, chosen)
        if name not in mapping.bins and name not in mapping.dates
    ]


def _ask(question: Question, cells: Cells, mapping: Mapping, journal: Journal) -> None:
    few = (question.count or 0) <= HARMLESS_SHARE * cells.count(cells.filled)
    journal.ask(question, mapping, harmless=few)
