"""R's .rds and .rda files: data frames, matrices and tables of counts."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime, timedelta, tzinfo
from typing import TYPE_CHECKING, Any
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from ...errors import FileError
from ...language import msg, plural
from ...language.notices import Notice
from ..grid import Grid
from ..limits import check_records
from .sheets import choose_sheet, sheet_step
from .typed import Variable, declared_missing, typed_grid

if TYPE_CHECKING:
    from .r_objects import Vector

SIGNATURE = re.compile(
    rb"RD[XAB][23]\r?\n|X\n\0\0\0[\2\3]|B\n[\2\3]\0\0\0|A\r?\n[23]\r?\n\d{6}\r?\n\d{6}\r?\n"
)


def read_r(data: bytes, wanted: str | None, encoding: str | None) -> Grid:
    """One of the file's tables. Several are chosen among as a workbook's sheets are."""
    from .r_objects import saved_objects

    tables = dict(_tables(saved_objects(data)))
    if not tables:
        raise FileError(
            msg("The R file holds no data frame, matrix or table."),
            msg("In R, save the table with saveRDS(as.data.frame(x), …)."),
            "no_records",
        )
    names = tuple(tables)
    name = choose_sheet(wanted, names) if len(names) > 1 or (wanted and names[0]) else names[0]
    table = tables[name]
    read = _from_frame if table.is_a("data.frame") else _from_array
    variables, steps = read(table)
    grid = typed_grid(variables, encoding, [*sheet_step(name, names), *steps])
    return replace(grid, sheet=name, sheets=names) if len(names) > 1 else grid


def _tables(objects: dict[bytes, "Vector"]) -> Iterator[tuple[str, "Vector"]]:
    for name, vector in objects.items():
        if _is_table(vector):
            yield name.decode(errors="replace"), vector
        elif vector.kind == "list":
            labels = vector.attribute("names") or [None] * len(vector.values)
            for place, (label, part) in enumerate(zip(labels, vector.values, strict=True), 1):
                if _is_table(part):
                    path = b"$".join(filter(None, (name, label or b"%d" % place)))
                    yield path.decode(errors="replace"), part


def _is_table(vector: "Vector") -> bool:
    if vector.kind == "list":
        return vector.is_a("data.frame")
    return vector.is_a("table") or len(vector.attribute("dim")) == 2


def _from_frame(table: "Vector") -> tuple[list[Variable], list[Notice]]:
    columns = dict(enumerate(table.values))
    names = list(table.attribute("names"))
    check_records(0, len(names))
    labels = table.attributes.get("row.names")
    if labels and labels.kind == "character" and not all(map(bytes.isdigit, labels.values)):
        columns[len(names)] = labels
        names.append(b"row.names")
    variables, missing, unread = [], 0, 0
    for place, vector in columns.items():
        if vector.kind == "other" or (vector.kind == "list" and _has_fields(vector)):
            unread += 1
        elif len(vector.attribute("dim")) == 2:
            variables += _matrix_columns(vector, names[place] + b".")
        else:
            check_records(len(vector.values), len(names))
            variable, declared = _without_declared(_variable(names[place], vector), vector)
            variables.append(variable)
            missing += declared
    message = plural(
        "Left out {count} column of R objects that are not plain values.",
        "Left out {count} columns of R objects that are not plain values.",
        unread,
    )
    left_out = [Notice("unread_columns", message, "note", unread)] if unread else []
    return variables, [*declared_missing(missing), *left_out]


def _has_fields(vector: "Vector") -> bool:
    """Whether a list's items are the parts of each value, and not one value a row."""
    return any(map(vector.is_a, ("data.frame", "POSIXlt", "vctrs_rcrd")))


def _from_array(array: "Vector") -> tuple[list[Variable], list[Notice]]:
    if not array.is_a("table"):
        return _matrix_columns(array, b""), []
    # A table of counts gets a row for each cell, as from as.data.frame.
    shape, margins = [int(size) for size in array.attribute("dim")], array.attributes["dimnames"]
    check_records(len(array.values), len(shape) + 1)
    names = margins.attribute("names") or [b""] * len(shape)
    places = np.unravel_index(np.arange(len(array.values)), shape, order="F")
    variables = [
        Variable(name or b"Var%d" % (n + 1), margins.values[n].values, places[n].astype(np.int64))
        for n, name in enumerate(names)
    ]
    return [*variables, _variable(b"Freq", array)], []


def _matrix_columns(matrix: "Vector", prefix: bytes) -> list[Variable]:
    rows, width = map(int, matrix.attribute("dim"))
    check_records(rows, width)
    margins = matrix.attribute("dimnames")
    names = (margins and margins[1].values) or [b"V%d" % (n + 1) for n in range(width)]
    return [
        _variable(prefix + name, replace(matrix, values=matrix.values[n * rows : (n + 1) * rows]))
        for n, name in enumerate(names)
    ]


def _variable(name: bytes, vector: "Vector") -> Variable:
    cells = vector.values
    if vector.is_a("factor"):
        codes = np.nan_to_num(cells).astype(np.int64) - 1
        return Variable(name, vector.attribute("levels"), codes, vector.is_a("ordered"))
    if vector.kind == "list":
        cells = [b"; ".join(map(_text, _variable(name, each).shown[:-1])) for each in cells]
    elif vector.is_a("integer64"):  # whole numbers kept in the bits of doubles
        whole = cells.view(np.int64)
        cells = pd.arrays.IntegerArray(whole, whole == np.iinfo(np.int64).min)
    labelled = vector.attributes.get("labels")
    labels = (
        dict(zip(labelled.values, labelled.attribute("names"), strict=False)) if labelled else {}
    )
    series = pd.Series(cells, dtype=object if isinstance(cells, list) else None)
    variable = replace(Variable.of("", series, labels), name=name)
    if vector.kind == "logical":
        return replace(variable, values=list(map(bool, variable.values)))
    if vector.is_a("Date") or vector.is_a("POSIXct"):
        scale = 86_400 if vector.is_a("Date") else 1
        zone = _zone(vector)
        return replace(variable, values=[_moment(n * scale, zone) for n in variable.values])
    return variable


def _without_declared(variable: Variable, vector: "Vector") -> tuple[Variable, int]:
    """Blank the values that the haven package keeps as SPSS's missing ones, and count them."""
    listed, span = set(vector.attribute("na_values")), vector.attribute("na_range")
    declared = [
        value in listed or (len(span) == 2 and span[0] <= value <= span[1])
        for value in variable.values
    ]
    blank = np.array([*declared, False])[variable.codes]
    return replace(variable, codes=np.where(blank, -1, variable.codes)), int(blank.sum())


def _text(value: Any) -> bytes:
    return value if isinstance(value, bytes) else str(value).removesuffix(".0").encode()


def _zone(vector: "Vector") -> tzinfo:
    """R shows a time without a zone in its computer's, which the file does not record."""
    with suppress(LookupError, OSError, ValueError):
        return ZoneInfo(vector.attribute("tzone")[0].decode())
    return UTC


def _moment(seconds: float, zone: tzinfo) -> datetime | float:
    try:
        return (datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=seconds)).astimezone(zone)
    except (OverflowError, ValueError):
        return seconds
