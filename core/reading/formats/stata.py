"""Stata's .dta files."""

import io
import re
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

from pandas.io.stata import StataReader

from ..grid import Grid
from ..limits import check_records
from .typed import Variable, typed_grid

SIGNATURE = re.compile(rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01")

_EPOCH = datetime(1960, 1, 1)
_DATE_FORMAT = re.compile(r"%-?(?:t([cCdwmqhy])|(d))")
# pandas converts these itself, but fails on a code out of range, and gives a period as a day.
# A period is written as one, since its first day would pass for a month or a date.
_DATES: dict[str, Callable[[int], object]] = {
    "c": lambda n: _EPOCH + timedelta(milliseconds=n),
    "d": lambda n: _EPOCH + timedelta(days=n),
    "w": lambda n: datetime(1960 + n // 52, 1, 1) + timedelta(weeks=n % 52),
    "m": lambda n: f"{1960 + n // 12}-{n % 12 + 1:02}",
    "q": lambda n: f"{1960 + n // 4}-Q{n % 4 + 1}",
    "h": lambda n: f"{1960 + n // 2}-H{n % 2 + 1}",
    "y": lambda n: n,
}


class _BytePreservingReader(StataReader):
    """Files from before Stata 14 are in their computer's code page, and do not say which."""

    def _set_encoding(self) -> None:
        self._encoding = "latin-1"


def read_stata(data: bytes, encoding: str | None) -> Grid:
    """Values appear as their labels, and each of Stata's missing values as a blank."""
    # pandas has no public way to the row count, the formats or a variable's label set, and its
    # own labelling refuses two codes that share a label.
    reader: Any = _BytePreservingReader(
        io.BytesIO(data), convert_dates=False, convert_categoricals=False
    )
    with reader:
        width = len(reader.variable_labels())
        check_records(reader._nobs, width)
        frame = reader.read()
        label_sets = reader.value_labels()
    variables = [
        _with_dates(Variable.of(name, frame[name], label_sets.get(labels)).undecoded(), shown_as)
        for name, labels, shown_as in zip(frame, reader._lbllist, reader._fmtlist, strict=True)
    ]
    return typed_grid(variables, encoding)


def _with_dates(variable: Variable, shown_as: str) -> Variable:
    match = _DATE_FORMAT.match(shown_as)
    if match is None:
        return variable

    def dated(value: Any) -> object:
        try:
            return variable.labels.get(value) or _DATES[(match[1] or "d").lower()](int(value // 1))
        except (OverflowError, TypeError, ValueError):
            return value  # A code such as 99999999 stays for the user to see.

    return replace(variable, values=list(map(dated, variable.values)), labels={})
