"""A column's groups in the order to read them, which for periods is the calendar's."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

import numpy as np

from ..computing.arrays import Ints
from ..errors import SettingsError
from ..language import msg
from ..mapping.dataset import Covariate, Dataset
from ..mapping.parsing.calendar_words import MONTHS, WEEKDAYS
from ..mapping.parsing.column_names import suggests
from ..mapping.parsing.levels import natural_key
from ..mapping.parsing.vocabulary import fold
from .membership import find_covariate, name_groups

Period = Literal["day", "month", "quarter", "year", "month_of_year"]

CROSS = ":"
YEARS = range(1800, 2101)
_WITHIN_YEAR: dict[Period, tuple[re.Pattern[str], int]] = {
    "month": (re.compile(r"(\d{4})-(0[1-9]|1[0-2])"), 12),
    "quarter": (re.compile(r"(\d{4})-Q([1-4])"), 4),
}


@dataclass(frozen=True, eq=False)
class Levels:
    """The ``names`` of a column's groups, and each row's position among them, −1 for a blank.

    Neighbours belong together if they are ``in_order``. For a ``period``, ``places`` counts periods
    from the calendar's start: days as `date.toordinal` does, and months of the year from 0.
    """

    column: str
    names: tuple[str, ...]
    of_row: Ints
    in_order: bool
    period: Period | None = None
    places: tuple[int, ...] = ()


def columns_of(dataset: Dataset, by: str) -> tuple[Covariate, ...]:
    """The covariate called ``by``, or the two in ``sex:age``. Raises `SettingsError` for others."""
    known = {column.name: column for column in dataset.covariates}
    if by in known or CROSS not in by:
        return (find_covariate(dataset, by),)
    for cross in re.finditer(CROSS, by):
        first, second = by[: cross.start()], by[cross.end() :]
        if first in known and second in known and first != second:
            return known[first], known[second]
    for name in by.split(CROSS):
        find_covariate(dataset, name)
    raise SettingsError(
        msg("Groups cannot be formed by {columns}.", columns=by),
        msg("Name one covariate, or two different ones, as in sex:age."),
        "not_a_covariate",
    )


def by_period(column: Covariate) -> Covariate:
    """A column of years or months that was read as numbers, as categories. Others stay."""
    if column.levels is not None or not suggests(column.name, "year", "month", "date"):
        return column
    numbers = np.unique(column.values[~column.blank])
    names = tuple(f"{number:.15g}" for number in numbers)
    if _calendar(column.name, names) is None:
        return column
    values = np.where(column.blank, np.nan, np.searchsorted(numbers, column.values))
    return replace(column, values=values, levels=names)


def levels_of(column: Covariate, counts: Ints) -> Levels:
    """The groups to show. An order that the user gave is kept, even against the calendar."""
    column = by_period(column)
    names, of_row = name_groups(column, counts)
    found = _calendar(column.name, names)
    if found is None:
        words = [fold(name).rstrip(".") for name in names]
        sized = all(math.isfinite(natural_key(name)[0]) for name in names)
        return Levels(column.name, names, of_row, sized or set(words) <= WEEKDAYS.keys())
    period, places = found
    if period == "month_of_year":
        start = places[0] if column.order else _first_month(places)
        places = [start + (place - start) % 12 for place in places]
    if len(set(places)) < len(places) or (column.order and places != sorted(places)):
        return Levels(column.name, names, of_row, False)
    order = np.argsort(places)
    of_row = np.where(of_row < 0, -1, np.argsort(order)[of_row])
    names = tuple(names[at] for at in order)
    return Levels(column.name, names, of_row, True, period, tuple(sorted(places)))


def _first_month(months: Sequence[int]) -> int:
    """January, unless the months are one unbroken run across the new year."""
    starts = [month for month in months if (month - 1) % 12 not in months]
    return starts[0] if len(starts) == 1 else 0


def _calendar(column: str, names: Sequence[str]) -> tuple[Period, list[int]] | None:
    """The period that all of ``names`` are, and the place of each."""
    for period, (pattern, in_a_year) in _WITHIN_YEAR.items():
        matches = [match for name in names if (match := pattern.fullmatch(name))]
        if len(matches) == len(names) and all(int(match[1]) in YEARS for match in matches):
            return period, [int(match[1]) * in_a_year + int(match[2]) - 1 for match in matches]
    if all(re.fullmatch(r"\d{4}-\d\d-\d\d", name) for name in names):
        with suppress(ValueError):
            return "day", [date.fromisoformat(name).toordinal() for name in names]
    if all(months := [MONTHS.get(fold(name).rstrip("."), 0) for name in names]):
        return "month_of_year", [month - 1 for month in months]
    if all(re.fullmatch(r"\d{1,4}", name) for name in names):
        numbers = list(map(int, names))
        if all(number in YEARS for number in numbers):
            return "year", numbers
        if (
            suggests(column, "month")
            and not suggests(column, "age")
            and {*numbers} <= {*range(1, 13)}
        ):
            return "month_of_year", [number - 1 for number in numbers]
    return None
