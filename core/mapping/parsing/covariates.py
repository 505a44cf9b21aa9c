"""One column as a covariate: what is missing, and whether it is a date, number or category."""

import numpy as np
import pandas as pd

from ...computing.arrays import Bools
from ...errors import MappingError
from ...language import msg
from ..dataset import Covariate
from ..fixing.offers import as_categories, drop_covariate, treat_as_missing
from ..journal import Journal
from ..roles import Mapping
from .amounts import cut_into_bands, point_out_amount, point_out_suspects
from .cells import Cells, Sheet
from .column_names import suggests
from .dates import find_dates, group_dates
from .levels import read_category
from .spans import as_numbers, find_spans
from .unknowns import known_values, spellings_of

_MOST_WORDS_OFFERED = 20


def read_covariate(sheet: Sheet, name: str, mapping: Mapping, journal: Journal) -> Covariate:
    cells = sheet.cells(name)
    known = known_values(cells, mapping, journal)
    if not known.any():
        raise nothing_known(name, mapping)
    if dates := find_dates(cells, known, mapping):
        return group_dates(dates, mapping, journal)
    labelled = name in mapping.categorical or isinstance(
        sheet.series(name).dtype, pd.CategoricalDtype
    )
    words = known & np.isnan(cells.numbers)
    spans = find_spans(cells, known)
    # Ages written as "25 years" are numbers. Bands, and amounts of other things, are categories.
    ages = cells.at(at for at, span in spans.items() if span.is_one_number) & suggests(name, "age")
    mostly_numbers = cells.count(words & ~ages) < cells.count(known) / 2
    if name in mapping.bins or (mostly_numbers and not labelled):
        if (strays := words & ~cells.at(spans)).any():
            raise _stray_words(cells, strays, mapping)
        cells, words = as_numbers(cells, spans, mapping, journal), strays
    if mostly_numbers:
        point_out_suspects(cells, known, mapping, journal)
    if name in mapping.bins:
        return cut_into_bands(cells, known, mapping, journal)
    # Two numbers say the same as two categories, and only a category can be a group.
    if labelled or words.any() or len(np.unique(cells.numbers[known])) <= 2:
        return read_category(cells, known, mapping, journal)
    point_out_amount(cells, known, mapping, journal)
    return Covariate(name, np.where(known, cells.numbers, np.nan)[cells.position])


def nothing_known(name: str, mapping: Mapping) -> MappingError:
    return MappingError(
        msg("The column {column} is blank or unknown for everyone on the lists.", column=name),
        msg("Do without it, or choose another column."),
        "empty_column",
        [drop_covariate(mapping, name)],
    )


def _stray_words(cells: Cells, words: Bools, mapping: Mapping) -> MappingError:
    name = cells.name
    fixes = [as_categories(mapping, name)]
    # A word that the user asked to keep gives way to this, since missing_values come first.
    if words.sum() <= _MOST_WORDS_OFFERED and words.sum() < cells.filled.sum():
        fixes.insert(0, treat_as_missing(mapping, name, spellings_of(cells, words)))
    return MappingError(
        msg(
            "The column {column} is read as numbers, but holds {cells}.",
            column=name,
            cells=cells.cite(words),
        ),
        msg("Correct those cells, treat them as missing, or treat the whole column as categories."),
        "not_a_number",
        fixes,
    )
