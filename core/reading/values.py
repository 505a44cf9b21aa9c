"""A column's cells as numbers, dates or text, free of the locale they were saved in."""

import re
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import numpy as np
import pandas as pd

from ..computing.arrays import Bools, Ints
from ..errors import FileError, Fix
from ..language import Message, figure, msg
from .cells import EXACT_DIGITS, UNCALCULATED, cell_text, quoted
from .grid import CellColumn
from .table import DECIMALS

_MARKS = tuple(DECIMALS)  # in the order of CellColumn.readings
_PADDED_OR_LONG = re.compile(rf"0\d+|\d{{{EXACT_DIGITS + 1},}}")
_LIST_OF_NUMBERS = re.compile(r"\d{1,2}(?:,\d{1,2}){2,}")
_MONTH_AND_YEAR = re.compile(r"(?:0?[1-9]|1[0-2])\.(?:19|20)\d\d|(?:19|20)\d\d\.(?:0[1-9]|1[0-2])")
_LOST_LETTERS = re.compile(r"\?{2,}(?: \?+)*")


@dataclass(frozen=True, eq=False)
class Values:
    """One column's records, with what they show about the file's decimal mark.

    ``present`` lists the column's values that occur in them. ``textual`` says that its digits
    are codes and not amounts. ``marks`` are the decimal marks that some value can only have, and
    ``two_ways`` flags the values that are a different number with each.
    """

    column: CellColumn
    rows: Ints
    present: Ints
    textual: bool
    marks: frozenset[str]
    two_ways: Bools

    @classmethod
    def of(cls, column: CellColumn, rows: Ints) -> "Values":
        used = np.bincount(column.codes[rows], minlength=len(column.values)) > 0
        used[0] = False
        present = np.flatnonzero(used)
        point, comma = column.readings.T
        only = {"point": np.isnan(comma), "comma": np.isnan(point)}
        marks = frozenset(mark for mark in _MARKS if (only[mark] & column.is_number & used).any())
        two_ways = used & (np.abs(point - comma) > 0)
        if _holds_codes(column, present, has_marks=bool(marks) or bool(two_ways.any())):
            return cls(column, rows, present, True, frozenset(), np.zeros_like(used))
        return cls(column, rows, present, False, marks, two_ways)

    def series(self, decimal: str | None) -> "pd.Series[Any]":
        """The records' cells. With no ``decimal``, a column that depends on it stays text."""
        column, present = self.column, self.present
        codes = column.codes[self.rows]
        in_doubt = decimal is None and self.two_ways.any()
        is_number = column.is_number & (not (self.textual or in_doubt))
        numbers = column.numbers(_MARKS.index(decimal or "point"))
        whole = (numbers == np.round(numbers)) & (np.abs(numbers) < 10**EXACT_DIGITS)
        if is_number[present].all():
            exact = whole[present].all() and codes.all()
            return pd.Series(numbers[codes].astype(np.int64) if exact else numbers[codes])

        cells = np.full(len(column.values), None, dtype=object)
        cells[present] = [column.values[code] for code in present.tolist()]
        dates = sum(isinstance(cell, datetime) for cell in cells)
        if dates == len(present):
            return pd.Series(pd.array(cells, dtype="datetime64[us]").take(codes))
        if dates or is_number[present].any():
            cells[is_number] = numbers[is_number].tolist()
            cells[is_number & whole] = numbers[is_number & whole].astype(np.int64).tolist()
            return pd.Series(cells[codes], dtype=object)
        cells[present] = [cell_text(cell) for cell in cells[present]]
        text = pd.Series(pd.array(cells, dtype="str").take(codes))
        if column.ordered:
            return text.astype(pd.CategoricalDtype(list(dict.fromkeys(cells[present])), True))
        return text

    def doubt(self, name: str, decimal: str | None, start: int) -> FileError | None:
        """What must be settled before this column is used. Rows are numbered from ``start``."""
        if UNCALCULATED in self.column.values:
            rows = self.rows[self.column.codes[self.rows] == self.column.values.index(UNCALCULATED)]
            if len(rows):
                return FileError(
                    msg(
                        "Column {name} has formulas that were saved without their values, first in "
                        "row {row}.",
                        name=quoted(name),
                        row=rows[0] + start,
                    ),
                    msg("Open the workbook in Excel or LibreOffice and save it again."),
                    "uncalculated_formula",
                )
        if decimal is None and self.two_ways.any():
            row = self.rows[self.two_ways[self.column.codes[self.rows]]][0]
            code = self.column.codes[row]
            text = quoted(self.column.values[code])
            meanings = list(map(_meaning, _MARKS, self.column.readings[code]))
            return FileError(
                msg(
                    "In column {name}, {text} (row {row}) could be {one}, or {other}.",
                    name=quoted(name),
                    text=text,
                    row=row + start,
                    one=meanings[0],
                    other=meanings[1],
                ),
                msg("Say whether the file's decimal mark is a point or a comma."),
                "ambiguous_decimal",
                [
                    Fix(msg("{text} is {meaning}", text=text, meaning=meaning), {"decimal": mark})
                    for mark, meaning in zip(_MARKS, meanings, strict=True)
                ],
            )
        if 1 < len(self.present) < 1_000 and all(
            _LOST_LETTERS.fullmatch(str(self.column.values[code])) for code in self.present
        ):
            return FileError(
                msg(
                    "Column {name} holds only question marks: its letters were lost when the file "
                    "was saved.",
                    name=quoted(name),
                ),
                msg("Save the original again as xlsx or “CSV UTF-8”."),
                "lost_letters",
            )
        return None


def _meaning(mark: str, number: float) -> Message:
    """A reading of 1.234, without any separator that could itself be misread."""
    if number.is_integer() and abs(number) >= 1000:
        return msg("{number}, with a thousands separator", number=figure(number, ".0f"))
    low, high = figure(number // 1, ".0f"), figure(number // 1 + 1, ".0f")
    if mark == "point":
        return msg("between {low} and {high}, with a decimal point", low=low, high=high)
    return msg("between {low} and {high}, with a decimal comma", low=low, high=high)


def _holds_codes(column: CellColumn, present: Ints, has_marks: bool) -> bool:
    """Whether reading numbers would lose something, as in 011, 1,2,3 or the month 10.2020."""
    texts = [text for code in present.tolist() if isinstance(text := column.values[code], str)]
    if not has_marks:
        return any(map(_PADDED_OR_LONG.fullmatch, texts))
    numbers = (column.values[code] for code in present[column.is_number[present]])
    return any(map(_LIST_OF_NUMBERS.fullmatch, texts)) or all(
        isinstance(text, str) and _MONTH_AND_YEAR.fullmatch(text) for text in numbers
    )


def decimal_marks(columns: list[Values], delimiter: str | None) -> list[str | None]:
    """Each column's decimal mark: by its own values, or else by the rest of the file."""
    in_file = frozenset().union(*(values.marks for values in columns))

    def mark_of(values: Values) -> str | None:
        marks = values.marks or in_file
        if len(marks) == 1:
            return next(iter(marks))
        # Thousands would come with some smaller numbers; here every number has three decimals.
        numbers = values.present[values.column.is_number[values.present]]
        if not marks and delimiter == "comma" and len(numbers) and values.two_ways[numbers].all():
            return "point" if "." in str(values.column.values[numbers[0]]) else None
        return None

    return [mark_of(values) for values in columns]
