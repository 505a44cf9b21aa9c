"""SPSS's .sav and .zsav files."""

import codecs
import io
import re
from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import Any

import numpy as np

from ..grid import Grid
from ..limits import MAX_CELLS, MAX_ROWS, check_records
from .typed import Variable, declared_missing, typed_grid

SIGNATURE = re.compile(rb"\$FL[23]")

_PERIODS = {
    "QYR": lambda day: f"{day.year}-Q{(day.month + 2) // 3}",
    "MOYR": lambda day: f"{day:%Y-%m}",
}
# Record 7, subtype 20, with a length and a name.
_ENCODING_RECORD = re.compile(rb"\x07\0\0\0\x14\0\0\0\x01\0\0\0[\x01-\x20]\0\0\0([\w-]+)")
_EPOCH = date(1582, 10, 14)


def read_spss(data: bytes, encoding: str | None) -> Grid:
    """Values appear as their labels, and those declared as missing as blanks."""
    from pyreadstat import read_sav

    # Old files do not say their code page, so the text is read as bytes and decoded afterwards.
    options: dict[str, Any] = {"encoding": "ISO-8859-1", "user_missing": True}
    _, about = read_sav(io.BytesIO(data), metadataonly=True, **options)
    width = about.number_columns or 1
    check_records(about.number_rows or 0, width)
    # The header may leave the number of rows open.
    most = min(MAX_ROWS, MAX_CELLS // width) + 1
    frame: Any
    frame, about = read_sav(io.BytesIO(data), row_limit=most, **options)
    check_records(len(frame), width)
    variables, missing = [], 0
    for name in frame:
        cells, declared = frame[name], np.zeros(len(frame), dtype=bool)
        for span in about.missing_ranges.get(name, ()):
            low, high = (span["lo"], span["hi"]) if isinstance(span, dict) else (span, span)
            if cells.dtype.kind == "f" or isinstance(low, str):
                declared |= cells.between(low, high).to_numpy()
            else:
                declared |= cells.map(_seconds, na_action="ignore").between(low, high).to_numpy()
        missing += int(declared.sum())
        variable = Variable.of(name, cells.mask(declared), about.variable_value_labels.get(name))
        if period := _PERIODS.get(str(about.original_variable_types[name]).rstrip("0123456789.")):
            variable = replace(variable, values=[period(_day(each)) for each in variable.values])
        variables.append(variable.undecoded())
    return typed_grid(variables, encoding or _code_page(data), declared_missing(missing))


def _code_page(data: bytes) -> str | None:
    """The code page that the file declares. Its word is not taken for UTF-8, which is checked."""
    found = _ENCODING_RECORD.search(data)
    with suppress(LookupError):
        if found and (name := codecs.lookup(found[1].decode()).name) not in ("utf-8", "ascii"):
            return name
    return None


def _day(value: date | float) -> date:
    if isinstance(value, date):
        return value
    return date.fromordinal(_EPOCH.toordinal() + int(value // 86_400))


def _seconds(value: object) -> float:
    """A date as SPSS holds it, which is how its missing values are declared."""
    return (value.toordinal() - _EPOCH.toordinal()) * 86_400 if isinstance(value, date) else np.nan
