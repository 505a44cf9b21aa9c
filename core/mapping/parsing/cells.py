"""Columns of any type as their distinct values, so that each is interpreted only once."""

import datetime
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd

from ...computing.arrays import Bools, Floats, Ints
from ...errors import MappingError
from ...language import joined, msg, plural
from ...reading.cells import clean_text
from ...reading.names import find_name
from ...reading.table import Table
from ..journal import quoted
from ..limits import MAX_WORDS
from ..roles import column_name
from .vocabulary import category_key

# Stricter than pandas.to_numeric, which also takes "inf" and "nan" for numbers.
_NUMBER = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?"
_DATE_AND_TIME = r"^([0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4})[T ,]+[0-9]{1,2}:[0-9]{2}.*$"
_NEEDS_CLEANING = "[\u0660-\u0669\u06f0-\u06f9\u200b-\u200f\ufeff]"
# Hashing would confuse True with 1, and fails on lists.
_AWKWARD = frozenset((bool, np.bool_, list, tuple, set, dict, np.ndarray))
# Learners work in single precision, where larger numbers are infinite.
_LARGEST_NUMBER = 1e30


def as_text(value: Any) -> str:
    """A value as a CSV file would hold it."""
    if isinstance(value, str):
        return value
    if isinstance(value, float | np.floating):
        whole = float(value).is_integer() and abs(float(value)) < 1e20
        return str(int(value)) if whole else str(value)
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if isinstance(value, list | tuple | set | frozenset | np.ndarray):
        return "; ".join(sorted(map(as_text, value)))
    return str(value)


@dataclass(frozen=True, eq=False)
class Cells:
    """One column. ``position`` is by row, and every other array by distinct value.

    The last value is the blank. ``numbers`` is NaN for it and for words.
    """

    name: str
    sheet: "Sheet"
    position: Ints
    values: Any
    numbers: Floats

    @cached_property
    def records(self) -> Floats:
        """How many records hold each value."""
        tally = np.bincount(self.position, self.sheet.weights, minlength=len(self.numbers))
        return tally.astype(np.float64)

    @property
    def filled(self) -> Bools:
        return np.arange(len(self.numbers)) < len(self.values)

    @cached_property
    def words(self) -> dict[int, str]:
        """The values that are neither blank nor numbers, by position."""
        places = np.flatnonzero(np.isnan(self.numbers[:-1]))
        if len(places) > MAX_WORDS:
            raise MappingError(
                plural(
                    "The column {column} holds {count} different text.",
                    "The column {column} holds {count} different texts.",
                    len(places),
                    column=self.name,
                ),
                msg("It looks like names or free text. Choose another column."),
                "too_many_levels",
            )
        return dict(zip(places.tolist(), map(as_text, self.values[places]), strict=True))

    def count(self, chosen: Bools) -> int:
        return int(self.records[chosen].sum())

    def texts(self, chosen: Bools) -> list[str]:
        """The chosen values as text, in the order of their positions."""
        return [as_text(value) for value in self.values[chosen[:-1]]]

    def words_where(self, test: Callable[[str], bool]) -> Bools:
        return self.at(place for place, word in self.words.items() if test(word))

    def at(self, places: Iterable[int]) -> Bools:
        """The values at these positions."""
        chosen = np.zeros(len(self.numbers), dtype=bool)
        chosen[list(places)] = True
        return chosen

    def matching(self, texts: Iterable[str]) -> Bools:
        """The values that equal one of ``texts``, whatever their case and spacing."""
        keys = set(map(category_key, texts))
        if not keys:
            return np.zeros(len(self.numbers), dtype=bool)
        numbers = _numbers_in(pd.Index(list(keys), dtype=str))
        return np.isin(self.numbers, numbers) | self.words_where(lambda w: category_key(w) in keys)

    def cite(self, chosen: Bools) -> str:
        """The chosen values and where to find them: ``“abc” in 3 rows, first in row 12``."""
        rows = np.flatnonzero(chosen[self.position])
        what = quoted(self.texts(chosen)) or msg("nothing")
        place = self.sheet.place(int(rows[0]))
        if len(rows) == 1:
            return msg("{values} in {row}", values=what, row=place)
        return plural(
            "{values} in {count} row, first in {row}",
            "{values} in {count} rows, first in {row}",
            len(rows),
            values=what,
            row=place,
        )


@dataclass(frozen=True, eq=False)
class Sheet:
    """The rows of a table that are still in use, and how many records each stands for."""

    frame: pd.DataFrame
    table: Table | None
    rows: Ints
    weights: Ints

    @classmethod
    def of(cls, data: Table | pd.DataFrame) -> Self:
        table, frame = (data, data.frame) if isinstance(data, Table) else (None, data)
        if not isinstance(frame, pd.DataFrame):
            raise MappingError(
                msg("The data are of type {kind}, not a table.", kind=type(data).__name__),
                msg("Pass a pandas DataFrame."),
                "not_a_table",
            )
        return cls(frame, table, np.arange(len(frame)), np.ones(len(frame), dtype=np.int64))

    @cached_property
    def names(self) -> list[str]:
        return [column_name(label) for label in self.frame.columns]

    def take(self, keep: Bools) -> Self:
        return replace(self, rows=self.rows[keep], weights=self.weights[keep])

    def sample(self, size: int) -> Self:
        """About that many rows, at an irrational stride that no pattern lines up with."""
        share = size / max(len(self.rows), 1)
        return self.take(self.rows * (5**0.5 - 1) / 2 % 1 < share)

    def place(self, row: int) -> str:
        label = str(self.frame.index[self.rows[row]])
        if self.table:
            return msg("row {number}", number=label)
        return msg("the row with index {index}", index=label)

    def has(self, name: str) -> bool:
        return self.spelling(name) in self.names

    def find(self, name: str) -> int:
        """The position of the column that ``name`` refers to."""
        spelling = self.spelling(name)
        if self.names.count(spelling) > 1:
            raise MappingError(
                msg("Several columns are called {column}.", column=name),
                msg("Give each its own name."),
                "repeated_column",
            )
        if spelling not in self.names:
            by_key = {category_key(known): known for known in self.names}
            close = get_close_matches(category_key(name), by_key, n=1)
            hint = msg("Did you mean {column}?", column=by_key[close[0]]) if close else None
            raise MappingError(
                msg("There is no column called {column}.", column=name),
                joined([hint, msg("The columns are {columns}.", columns=quoted(self.names, 30))]),
                "unknown_column",
            )
        return self.names.index(spelling)

    def series(self, name: str) -> pd.Series:
        column = self.frame.iloc[:, self.find(name)]
        return column if len(self.rows) == len(column) else column.iloc[self.rows]

    def cells(self, name: str) -> Cells:
        position, values, numbers = _distinct(self.series(name))
        position = np.where(position < 0, len(values), position)
        return Cells(name, self, position, values, np.append(numbers, np.nan))

    def spelling(self, name: str) -> str:
        """The table's own name for a column, whatever the case, padding or Kobo group given."""
        if name in self.names:
            return name
        if self.table:
            return self.table.column_named(name)
        return find_name(name, {known: known for known in self.names})


def _distinct(column: pd.Series) -> tuple[Ints, Any, Floats]:
    """Each row's position among the distinct values (-1 if blank), those, and them as numbers."""
    if isinstance(column.dtype, pd.PeriodDtype):
        column = column.astype(str).where(column.notna())
    elif pd.api.types.is_datetime64_any_dtype(column) and not isinstance(
        column.dtype, pd.ArrowDtype
    ):
        column = column.dt.tz_localize(None).dt.normalize()
    elif column.dtype.kind == "m":
        column = column.dt.total_seconds() / pd.Timedelta(days=1).total_seconds()
    elif column.dtype == object and not _AWKWARD.isdisjoint(map(type, column.to_numpy())):
        plain = [as_text(cell) if type(cell) in _AWKWARD else cell for cell in column.to_numpy()]
        column = pd.Series(plain, dtype=object)
    position, distinct = pd.factorize(column)
    if column.dtype.kind in "iuf":
        numbers = distinct.to_numpy(dtype=np.float64, na_value=np.nan)
        return position, distinct.to_numpy(), _usable(numbers)
    if converted := not isinstance(distinct.dtype, pd.StringDtype):
        distinct = pd.Index([as_text(value) for value in distinct], dtype=str)
    texts = distinct.map(clean_text) if distinct.str.contains(_NEEDS_CLEANING).any() else distinct
    texts = texts.str.strip().str.replace(_DATE_AND_TIME, r"\1", regex=True)
    texts = texts.where(texts != "")
    if converted or not texts.equals(distinct):
        renumbered, texts = pd.factorize(texts)
        position = np.append(renumbered, -1)[position]
    return position, texts.to_numpy(dtype=object), _numbers_in(texts)


def _numbers_in(texts: pd.Index) -> Floats:
    numbers = np.full(len(texts), np.nan)
    is_number = np.asarray(texts.str.fullmatch(_NUMBER), dtype=bool)
    numbers[is_number] = texts[is_number].to_numpy(dtype=object).astype(np.float64)
    return _usable(numbers)


def _usable(numbers: Floats) -> Floats:
    # Adding zero turns -0.0 into 0.0.
    return np.where(np.abs(numbers) < _LARGEST_NUMBER, numbers + 0.0, np.nan)
