"""A first mapping for a table, modest enough to lead to a sound estimate."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pandas as pd

from ...arrays import distinct_rows
from ...errors import MappingError, UncountedError
from ...reading.table import Table
from ..dataset import Covariate
from ..journal import Journal
from ..limits import MAX_BLANK_SHARE, MAX_LISTS
from ..parsing.cells import Cells, Sheet
from ..parsing.column_names import names_a_count, names_a_person_id, suggests
from ..parsing.covariates import known_values, read_covariate
from ..parsing.dates import find_dates
from ..parsing.histories import history_digits
from ..parsing.people import (
    count_repeats,
    counts_reports,
    find_count_column,
    find_id_column,
    read_ids,
    unmapped_columns,
    whole_counts,
)
from ..parsing.sources import read_sources
from ..parsing.yes_no import plainly_on_list, read_answers
from ..preparation import prepare
from ..roles import Mapping

AGE_BANDS = (0, 15, 30, 45, 60)
_ROWS_SAMPLED = 50_000
_MOST_COVARIATES = 3
_COLUMNS_TRIED = 30
_MOST_CODES = 12
_MOST_MISSING = 0.75
# Each covariate's categories thin out the rarest profile, which must keep this many for each.
_PEOPLE_A_LEVEL = 3
_LEVELS_ALWAYS_AFFORDED = 3
_PERSONAL = ("id", "name", "birth")
_TRAITS = ("sex", "age", "month", "year", "date", "trait")


def guess_mapping(data: Table | pd.DataFrame) -> Mapping:
    """Guess the file's shape, its lists and up to three covariates. Never raises on odd cells.

    Sex, age and time come first, and only as many categories as the rarest overlap can bear.
    IDs, names, constants, repeats of another covariate and tallies of the lists are never chosen.
    The guess may still need an answer from the user, as for lists coded 1/2.
    """
    whole = Sheet.of(data)
    mapping = guess_lists(data)
    try:
        dataset = prepare(data, mapping)
    except UncountedError:
        rarest = len(whole.rows) // 100
    else:
        _, profile = distinct_rows(list(dataset.membership.T), len(dataset.counts))
        rarest = int(np.bincount(profile, dataset.counts).min())
    affordable = max(rarest // _PEOPLE_A_LEVEL, _LEVELS_ALWAYS_AFFORDED)
    return _with_covariates(_sample(whole), mapping, affordable)


def guess_lists(data: Table | pd.DataFrame) -> Mapping:
    """The part of the guess that says who is on which list."""
    whole = Sheet.of(data)
    sheet = _sample(whole)
    names = unmapped_columns(sheet, Mapping())
    mapping = _guess_shape(sheet, names) if len(sheet.rows) else Mapping()
    if mapping.sources is not None:
        id_column = find_id_column(whole, mapping)
        if count_repeats(read_ids(whole, id_column, mapping)):
            return replace(mapping, id_column=id_column)
    return replace(mapping, count=find_count_column(sheet, mapping))


def guess_reading(data: Table | pd.DataFrame, mapping: Mapping, name: str) -> Mapping:
    """``mapping`` with a good way to read the column ``name``: bands, categories or periods."""
    return _with_reading(_sample(Sheet.of(data)), mapping, name)


def _sample(sheet: Sheet) -> Sheet:
    """Rows from all over the file. The stride is irrational so that no pattern lines up with it."""
    share = _ROWS_SAMPLED / max(len(sheet.rows), 1)
    return sheet.take(sheet.rows * (5**0.5 - 1) / 2 % 1 < share)


def _guess_shape(sheet: Sheet, names: list[str]) -> Mapping:
    plain, coded, others = [], [], []
    for name in names:
        listlike = suggests(name, "list")
        if (not listlike and suggests(name, *_PERSONAL, *_TRAITS)) or names_a_person_id(name):
            continue
        cells = sheet.cells(name)
        if len(cells.values) > 2 * _MOST_CODES:
            others.append(name)
            continue
        answers = read_answers(cells)
        codes = (cells.filled & ~answers.unknown).sum()
        one_and_two = codes == 2 and set(cells.numbers[cells.numbers > 0]) == {1, 2}
        varies = cells.count(answers.yes) < len(sheet.rows)
        if answers.yes.any() and varies and cells.count(answers.unclear) <= 0.01 * len(sheet.rows):
            plain.append(name)
        elif one_and_two or (listlike and (codes == 2 or answers.no.any())):
            coded.append(name)
        else:
            others.append(name)
    named = [name for name in names if name in plain + coded and suggests(name, "list")]
    if len(named) >= 2:
        return Mapping(lists=_covering(sheet, named, plain)[:MAX_LISTS])
    single = _guess_single_column(sheet, others + coded)
    if single and (len(plain) < 2 or not _cover_everyone(sheet, plain)):
        return single
    lists = plain if len(plain) >= 2 else [name for name in names if name in plain + coded]
    return Mapping(lists=tuple(lists[:MAX_LISTS]))


def _cover_everyone(sheet: Sheet, lists: list[str]) -> bool:
    return bool(np.any([plainly_on_list(sheet, name) for name in lists], axis=0).all())


def _covering(sheet: Sheet, named: list[str], plain: list[str]) -> tuple[str, ...]:
    """The columns named as lists, with the other yes/no columns only if the file needs them."""
    if (
        set(named) < set(plain)
        and not _cover_everyone(sheet, named)
        and _cover_everyone(sheet, plain)
    ):
        return tuple(plain)
    return tuple(named)


def _guess_single_column(sheet: Sheet, names: list[str]) -> Mapping | None:
    named_first = sorted(names, key=lambda name: not suggests(name, "history", "sources"))
    for name in named_first[:_COLUMNS_TRIED]:
        cells = sheet.cells(name)
        if not 2 <= len(cells.values) <= 2_000:
            continue
        with suppress(MappingError):
            if len({digits.lstrip("0") for digits in history_digits(cells)} - {""}) >= 3:
                return Mapping(history=name)
        with suppress(MappingError):
            sources = read_sources(cells, (), reports=False)
            if len(sources.names) >= 2 and (suggests(name, "sources") or not sources.one_a_row):
                return Mapping(sources=name)
    return None


def _with_covariates(sheet: Sheet, mapping: Mapping, affordable: int) -> Mapping:
    chosen: list[Covariate] = []
    if mapping.count is not None:
        counts = sheet.cells(mapping.count)
        weights = np.where(whole_counts(counts), counts.numbers, 0).clip(max=1e9).astype(np.int64)
        sheet = replace(sheet, weights=weights[counts.position])
        sheet = sheet.take(sheet.weights > 0)
    for name in _candidates(sheet, mapping):
        try:
            trial = _with_reading(sheet, mapping, name)
            covariate = _try_reading(sheet, name, trial)
        except MappingError:
            continue
        distinct = len(np.unique(covariate.values[~covariate.blank]))
        cost = distinct - 1 if covariate.levels else 2
        missing = np.average(covariate.blank, weights=sheet.weights)
        if distinct < 2 or cost > affordable or missing > _MOST_MISSING:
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
        if not suggests(name, *_PERSONAL, "list", "sources", "history", "tally", "logistics")
        and not name.startswith("_")
        and not names_a_count(name)
        and not names_a_person_id(name)
        and not (sheet.table and name in sheet.table.doubts)
    ]
    for kinds in (("sex",), ("age",), ("month", "date", "year")):
        yield from [name for kind in kinds for name in names if suggests(name, kind)][:1]
    others = [name for name in names if not suggests(name, "sex", "age", "month", "date", "year")]
    yield from (
        name for name in others[:_COLUMNS_TRIED] if not _tallies_lists(sheet, mapping, name)
    )


def _with_reading(sheet: Sheet, mapping: Mapping, name: str) -> Mapping:
    cells = sheet.cells(name)
    known = known_values(cells, mapping, Journal())
    numeric = known & ~np.isnan(cells.numbers)
    numbers = cells.numbers[numeric]
    if cells.count(numeric) <= cells.count(known) / 2 or find_dates(cells, known, mapping):
        return mapping
    if suggests(name, "age") and len(numbers) > _MOST_CODES and np.median(numbers) < 120:
        return replace(mapping, bins={**mapping.bins, name: guess_edges(cells)})
    if len(numbers) <= _MOST_CODES + 1 and (numbers == np.round(numbers)).all():
        return replace(mapping, categorical=(*mapping.categorical, name))
    return mapping


def guess_edges(cells: Cells) -> tuple[float, ...]:
    """The usual bands for ages. For other numbers, or a narrow range of ages, rounded quartiles."""
    numbers = cells.numbers[cells.position]
    numbers = numbers[~np.isnan(numbers)]
    if not numbers.size:
        return AGE_BANDS
    quartiles = np.quantile(numbers, [0.25, 0.5, 0.75])
    is_age = suggests(cells.name, "age")
    if is_age and np.ptp(np.searchsorted(AGE_BANDS, np.quantile(numbers, [0.05, 0.95]), "right")):
        return AGE_BANDS
    lowest = 0 if is_age else math.floor(numbers.min())
    digits = 1 - math.floor(math.log10(np.ptp(quartiles) or 1))
    if (numbers == np.round(numbers)).all():
        digits = min(digits, 0)
    edges = sorted({edge for q in quartiles.tolist() if (edge := round(q, digits)) > lowest})
    return lowest, *(edges or [lowest + max(abs(lowest), 1)])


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
