"""One column as a covariate: what is missing, and whether it is a date, number or category."""

import numpy as np
import pandas as pd

from ...arrays import Bools
from ...errors import MappingError
from ...wording import counted
from ..dataset import Covariate
from ..fixing.offers import add_values, as_categories, drop_covariate, treat_as_missing
from ..journal import Journal, quoted
from ..roles import EVERY_COLUMN, Mapping
from .amounts import cut_into_bands, point_out_amount, point_out_suspects
from .cells import Cells, Sheet
from .dates import find_dates, group_dates
from .levels import commonest_spellings, read_category
from .vocabulary import category_key, is_unknown_word, mentions_unknown

_MOST_WORDS_OFFERED = 20


def read_covariate(sheet: Sheet, name: str, mapping: Mapping, journal: Journal) -> Covariate:
    cells = sheet.cells(name)
    known = known_values(cells, mapping, journal)
    if not known.any():
        raise nothing_known(name, mapping)
    if dates := find_dates(cells, known, mapping):
        return group_dates(dates, mapping, journal)
    words = known & np.isnan(cells.numbers)
    mostly_numbers = cells.count(words) < cells.count(known) / 2
    labelled = name in mapping.categorical or isinstance(
        sheet.series(name).dtype, pd.CategoricalDtype
    )
    if words.any() and (name in mapping.bins or (mostly_numbers and not labelled)):
        raise _stray_words(cells, words, mapping)
    if mostly_numbers:
        point_out_suspects(cells, known, mapping, journal)
    if name in mapping.bins:
        return cut_into_bands(cells, known, mapping, journal)
    # Two numbers say the same as two categories, and only a category can be a group.
    if labelled or words.any() or len(np.unique(cells.numbers[known])) <= 2:
        return read_category(cells, known, mapping, journal)
    point_out_amount(cells, known, mapping, journal)
    return Covariate(name, np.where(known, cells.numbers, np.nan)[cells.position])


def known_values(cells: Cells, mapping: Mapping, journal: Journal) -> Bools:
    """The distinct values that say something: neither blank nor a stand-in for "unknown"."""
    name = cells.name

    def listed_in(option: dict[str, tuple[str, ...]]) -> Bools:
        return cells.matching([*option.get(name, ()), *option.get(EVERY_COLUMN, ())])

    chosen = listed_in(mapping.missing_values)
    usual = cells.words_where(is_unknown_word) & ~chosen
    kept = listed_in(mapping.keep_values)
    unknown = usual & ~kept
    words = _spellings(cells, unknown)
    journal.add(
        "missing_words",
        f"In {name}, {quoted(words)} counted as a missing value in "
        f"{counted(cells.count(unknown), 'record')}.",
        cells.count(unknown),
        "note",
        [
            add_values(f"Keep {quoted([word])} as a category", mapping, "keep_values", name, [word])
            for word in words
            if name not in mapping.bins and name not in mapping.dates
        ],
    )
    journal.add(
        "missing_words_kept",
        f"In {name}, {quoted(_spellings(cells, usual & kept))} was kept as a category, as you "
        f"asked, in {counted(cells.count(usual & kept), 'record')}. If it stands for “unknown”, "
        "the estimate can be far off.",
        cells.count(usual & kept),
        "note",
    )
    journal.add(
        "missing_values",
        f"In {name}, the values you chose counted as missing in "
        f"{counted(cells.count(chosen), 'record')}.",
        cells.count(chosen),
        "note",
    )
    doubtful = cells.words_where(mentions_unknown) & ~(usual | chosen | kept)
    journal.add(
        "possible_placeholder",
        f"In {name}, {counted(cells.count(doubtful), 'record')} with a word for “unknown” inside a "
        "longer answer counted as known. If that answer is a placeholder, treat it as missing.",
        cells.count(doubtful),
        "note",
        [treat_as_missing(mapping, name, [word]) for word in _spellings(cells, doubtful)[:3]],
    )
    return cells.filled & ~unknown & ~chosen


def nothing_known(name: str, mapping: Mapping) -> MappingError:
    return MappingError(
        f"The column {name} is blank or unknown for everyone on the lists.",
        "Do without it, or choose another column.",
        "empty_column",
        [drop_covariate(mapping, name)],
    )


def _spellings(cells: Cells, chosen: Bools) -> list[str]:
    texts = cells.texts(chosen)
    uses = zip(map(category_key, texts), texts, cells.records[chosen], strict=True)
    return list(commonest_spellings(uses).values())


def _stray_words(cells: Cells, words: Bools, mapping: Mapping) -> MappingError:
    name = cells.name
    fixes = [as_categories(mapping, name)]
    # A word that the user asked to keep gives way to this, since missing_values come first.
    if words.sum() <= _MOST_WORDS_OFFERED and (~np.isnan(cells.numbers)).any():
        fixes.insert(0, treat_as_missing(mapping, name, _spellings(cells, words)))
    return MappingError(
        f"The column {name} is read as numbers, but holds {cells.cite(words)}.",
        "Correct those cells, treat them as missing, or treat the whole column as categories.",
        "not_a_number",
        fixes,
    )
