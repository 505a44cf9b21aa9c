"""Stata and Parquet files, which name their columns and type their values themselves."""

import io
import warnings
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ..arrays import Ints
from ..notices import Notice
from ..wording import counted
from .grid import Column, Grid
from .limits import check_shape, check_unpacked


def read_stata(data: bytes) -> Grid:
    """Values appear as their labels, and each of Stata's missing values as a blank."""
    # pandas has no public way to the row count or to a variable's label set, and its own
    # labelling refuses two codes that share a label.
    reader: Any = pd.read_stata(io.BytesIO(data), iterator=True, convert_categoricals=False)
    with reader, warnings.catch_warnings():
        warnings.simplefilter("ignore", UnicodeWarning)  # about its fallback to Latin-1
        width = len(reader.variable_labels())
        check_shape(reader._nobs, width)
        frame = reader.read()
        label_sets = reader.value_labels()
        labels = [label_sets.get(name, {}) for name in reader._lbllist]
    columns = [
        column_of(name, frame[name], labelled)
        for name, labelled in zip(frame.columns, labels, strict=True)
    ]
    grid = Grid(columns, start=0, named=True)
    if labelled := sum(map(bool, labels)):
        message = f"Read {counted(labelled, 'column')} by Stata's value labels."
        return replace(grid, steps=(Notice("value_labels", message, "routine", labelled),))
    return grid


def read_parquet(data: bytes) -> Grid:
    import pyarrow as pa
    import pyarrow.parquet as pq

    layout = pq.read_metadata(pa.BufferReader(data))
    check_shape(layout.num_rows, layout.num_columns)
    check_unpacked(sum(layout.row_group(n).total_byte_size for n in range(layout.num_row_groups)))
    table = pq.ParquetFile(pa.BufferReader(data)).read(use_threads=False)
    columns = []
    for name, cells in zip(table.column_names, table.columns, strict=True):
        if name.startswith("__index_level_"):
            continue
        if pa.types.is_nested(cells.type):
            series = pd.Series([_joined(cell) for cell in cells.to_pylist()], dtype=object)
        elif pa.types.is_decimal(cells.type):
            series = cells.cast(pa.string()).cast(pa.float64()).to_pandas()
        else:
            series = cells.to_pandas(integer_object_nulls=True)
        columns.append(column_of(name, series, {}))
    return Grid(columns, start=0, named=True)


def _joined(cell: object) -> str | None:
    """A list of sources as the text that a spreadsheet would hold."""
    if isinstance(cell, list):
        return "; ".join(map(str, cell))
    return None if cell is None else str(cell)


def column_of(name: str, series: "pd.Series[Any]", labels: dict[float, str]) -> Column:
    """The series under its name, with ``labels`` in place of the values that they stand for."""
    if isinstance(series.dtype, pd.CategoricalDtype):
        codes = np.asarray(series.cat.codes, np.int64)
        return _named(name, series.cat.categories.tolist(), codes, bool(series.cat.ordered))
    positions, distinct = pd.factorize(series, sort=bool(labels))
    codes = positions.astype(np.int64)
    values = distinct.tolist()
    if series.dtype == np.float32:  # or 0.1 would become 0.10000000149
        values = distinct.to_numpy().astype(str).astype(float).tolist()
    ordered = bool(labels) and all(value in labels for value in values)
    return _named(name, (labels.get(value, value) for value in values), codes, ordered)


def _named(name: str, values: Iterable[object], codes: Ints, ordered: bool) -> Column:
    """The column with its name in a first row, as in a sheet."""
    listed = [*values, name]
    return Column.cleaned(listed, np.concatenate([[len(listed) - 1], codes]), ordered)
