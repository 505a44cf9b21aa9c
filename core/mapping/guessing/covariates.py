"""A guess at the covariates, and at how to read each."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from ...computing.arrays import Ints, distinct_rows
from ...errors import MappingError
from ...reading.table import Table
from ..checking.row_structure import (
    counts_reports,
    find_likely_counts,
    numbers_the_rows,
)
from ..dataset import Covariate
from ..journal import Journal
from ..limits import MAX_BLANK_SHARE
from ..parsing.cells import Sheet
from ..parsing.column_names import names_a_count, names_a_person_id, suggests
from ..parsing.covariates import read_covariate
from ..parsing.dates import find_dates
from ..parsing.people import (
    unmapped_columns,
    whole_counts,
)
from ..parsing.spans import find_spans, guess_edges
from ..parsing.unknowns import known_values
from ..parsing.yes_no import plainly_on_list
from ..roles import Mapping
from .lists import COLUMNS_TRIED, MOST_CODES, PERSONAL, ROWS_SAMPLED

_MOST_COVARIATES = 3
_MOST_MISSING = 0.75
_MOST_IN_A_STRAY = 2
_SHARE_OF_STRAYS = 0.02


def guess_reading(data: Table | pd.DataFrame, mapping: Mapping, name: str) -> Mapping:
    """``mapping`` with a good way to read the column ``name``: bands, categories or periods."""
    return _with_reading(Sheet.of(data).sample(ROWS_SAMPLED), mapping, name)


def with_covariates(sheet: Sheet, mapping: Mapping, affordable: int) -> Mapping:
    """``mapping`` with up to three covariates, which have at most ``affordable`` more levels."""
    chosen: list[Covariate] = []
    no_details = find_likely_counts(sheet, mapping)
    if mapping.count is not None:
        counts = sheet.cells(mapping.count)
        weights = np.where(whole_counts(counts), counts.numbers, 0).clip(max=1e9).astype(np.int64)
        sheet = replace(sheet, weights=weights[counts.position])
        sheet = sheet.take(sheet.weights > 0)
    for name in _candidates(sheet, mapping):
        if name in no_details or numbers_the_rows(sheet, name):
            continue
        try:
            trial = _with_reading(sheet, mapping, name)
            covariate = _try_reading(sheet, name, trial)
        except MappingError:
            continue
        missing = np.average(covariate.blank, weights=sheet.weights)
        distinct = len(np.unique(covariate.values[~covariate.blank]))
        covariate = _without_strays(covariate, sheet.weights)
        common = len(np.unique(covariate.values[~covariate.blank]))
        cost = common - 1 if covariate.levels else 2
        if common < 2 or cost > affordable or missing > _MOST_MISSING:
            continue
        if _identifies_rows(covariate, distinct, mapping) or _repeats_any(covariate, chosen):
            continue
        # Reports may disagree, and the sample may be lucky: leave a margin below the limit.
        steady = mapping.id_column is None or suggests(name, "sex")
        always = (
            steady and missing <= MAX_BLANK_SHARE / 2 and (not missing or suggests(name, "sex"))
        )
        role = "always_observed" if always else "sometimes_missing"
        mapping = replace(trial, **{role: (*getattr(trial, role), name)})  # type: ignore[arg-type]
        chosen.append(covariate)
        affordable -= cost
        if len(chosen) == _MOST_COVARIATES:
            break
    return mapping


def _without_strays(covariate: Covariate, counts: Ints) -> Covariate:
    """Blank out categories of one or two people, which must not decide whether a column is used."""
    if covariate.levels is None:
        return covariate
    known = ~covariate.blank
    people = np.bincount(covariate.values[known].astype(np.int64), counts[known])
    strays = np.flatnonzero(people <= _MOST_IN_A_STRAY)
    if people[strays].sum() > _SHARE_OF_STRAYS * people.sum():
        return covariate
    values = np.where(np.isin(covariate.values, strays), np.nan, covariate.values)
    return replace(covariate, values=values)


def _try_reading(sheet: Sheet, name: str, mapping: Mapping) -> Covariate:
    """An age or a date is worth a question, so it is judged as if that had been answered."""
    try:
        return read_covariate(sheet, name, mapping, Journal())
    except MappingError as error:
        if not error.fixes or error.code == "empty_column" or not suggests(name, "age", "date"):
            raise
        return read_covariate(sheet, name, replace(mapping, **error.fixes[0].changes), Journal())


def _candidates(sheet: Sheet, mapping: Mapping) -> Iterator[str]:
    """Columns in order of preference. Of those for sex, age or time, one of each is enough."""
    names = [
        name
        for name in unmapped_columns(sheet, mapping)
        if not suggests(name, *PERSONAL, "list", "sources", "history", "tally", "logistics")
        and not name.startswith("_")
        and not names_a_count(name)
        and not names_a_person_id(name)
        and not (sheet.table and name in sheet.table.doubts)
    ]
    for kinds in (("sex",), ("age",), ("month", "date", "year")):
        yield from [name for kind in kinds for name in names if suggests(name, kind)][:1]
    others = [name for name in names if not suggests(name, "sex", "age", "month", "date", "year")]
    yield from (name for name in others[:COLUMNS_TRIED] if not _tallies_lists(sheet, mapping, name))


def _with_reading(sheet: Sheet, mapping: Mapping, name: str) -> Mapping:
    cells = sheet.cells(name)
    known = known_values(cells, mapping, Journal())
    amounts = cells.numbers.copy()
    spans = find_spans(cells, known) if suggests(name, "age") else {}
    amounts[list(spans)] = [span.low for span in spans.values()]
    numeric = known & ~np.isnan(amounts)
    numbers = amounts[numeric]
    if cells.count(numeric) <= cells.count(known) / 2 or find_dates(cells, known, mapping):
        return mapping
    if suggests(name, "age") and len(numbers) > MOST_CODES and np.median(numbers) < 120:
        return replace(mapping, bins={**mapping.bins, name: guess_edges(cells)})
    if not spans and len(numbers) <= MOST_CODES + 1 and (numbers == np.round(numbers)).all():
        return replace(mapping, categorical=(*mapping.categorical, name))
    return mapping


def _identifies_rows(covariate: Covariate, distinct: int, mapping: Mapping) -> bool:
    """Whether this is an ID or a name under another heading: too varied, and no measure."""
    values = covariate.values[~covariate.blank]
    whole = bool((values == np.round(values)).all())
    return mapping.count is None and whole and distinct > len(values) / 4


def _repeats_any(covariate: Covariate, chosen: list[Covariate]) -> bool:
    """Whether it settles, or is settled by, a covariate already chosen."""
    for other in chosen:
        both = ~covariate.blank & ~other.blank
        pair = [covariate.values[both], other.values[both]]
        if covariate.levels and other.levels:
            combinations = len(distinct_rows(pair, int(both.sum()))[0])
            if combinations == max(len(np.unique(values)) for values in pair):
                return True
    return False


def _tallies_lists(sheet: Sheet, mapping: Mapping, name: str) -> bool:
    """Whether a column follows from the lists, as a number of reports or a first source does."""
    cells = sheet.cells(name)
    if mapping.lists and counts_reports(cells, mapping):
        return True
    keys = [plainly_on_list(sheet, column).astype(np.int64) for column in mapping.lists]
    keys += [
        sheet.cells(column).position for column in (mapping.history, mapping.sources) if column
    ]
    first, profile = distinct_rows(keys, len(sheet.rows))
    # A true covariate varies within every large profile; one made from the lists does not.
    pairs, _ = distinct_rows([profile, cells.position], len(sheet.rows))
    variety = np.bincount(profile[pairs], minlength=len(first))
    large = np.bincount(profile, sheet.weights, minlength=len(first)) >= 30
    return bool((variety[large] == 1).any())
