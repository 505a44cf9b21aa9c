"""Parquet files."""

import json
import re
from dataclasses import replace
from typing import Any

import pandas as pd

from ..grid import Grid
from ..limits import check_records, check_unpacked
from .typed import Variable

SIGNATURE = re.compile(rb"PAR1[\x00-\x1f]")


def read_parquet(data: bytes) -> Grid:
    import pyarrow as pa
    import pyarrow.parquet as pq

    layout = pq.read_metadata(pa.BufferReader(data))
    check_records(layout.num_rows, layout.num_columns)
    check_unpacked(sum(layout.row_group(n).total_byte_size for n in range(layout.num_row_groups)))
    table = pq.ParquetFile(pa.BufferReader(data)).read(use_threads=False)
    columns = [
        _variable(field, cells).column()
        for field, cells in zip(table.schema, table.columns, strict=True)
        if not field.name.startswith("__index_level_")
    ]
    return Grid(columns, start=0, named=True)


def _variable(field: Any, cells: Any) -> Variable:
    import pyarrow as pa

    # pandas' own types come as their bare numbers unless it has happened to register them.
    marks = field.metadata or {}
    kind = marks.get(b"ARROW:extension:name", b"").decode()
    details = marks.get(b"ARROW:extension:metadata")
    if isinstance(cells.type, pa.ExtensionType):
        kind, details = cells.type.extension_name, cells.type.__arrow_ext_serialize__()
        cells = cells.combine_chunks().storage
    if kind == "pandas.interval":
        closed = json.loads(details or "{}")["closed"]
        bands = [c and str(pd.Interval(c["left"], c["right"], closed)) for c in cells.to_pylist()]
        series = pd.Series(bands, dtype=object)
    elif pa.types.is_nested(cells.type):
        series = pd.Series([_joined(cell) for cell in cells.to_pylist()], dtype=object)
    elif pa.types.is_decimal(cells.type):
        series = cells.cast(pa.string()).cast(pa.float64()).to_pandas()
    else:
        series = cells.to_pandas(integer_object_nulls=True)
    variable = Variable.of(field.name, series)
    if kind != "pandas.period":
        return variable
    unit = json.loads(details or "{}")["freq"]
    periods = [_period(pd.Period(ordinal=int(number), freq=unit)) for number in variable.values]
    return replace(variable, values=periods)


def _period(period: pd.Period) -> object:
    """A year, quarter or month as such, and anything shorter as the moment it begins."""
    unit, start = period.freqstr.partition("-")[0], period.start_time
    if unit == "Y":
        return period.year
    if unit == "Q" and start.month % 3 == 1:  # A fiscal quarter gets the calendar's name.
        return f"{start.year}-Q{start.quarter}"
    return f"{start:%Y-%m}" if unit in ("Q", "M") else start


def _joined(cell: object) -> str | None:
    """A list of sources as the text that a spreadsheet would hold."""
    if isinstance(cell, list):
        return "; ".join(map(str, cell))
    return None if cell is None else str(cell)
