"""The way in: from a path or bytes to a `Table`."""

import hashlib
import io
from os import PathLike
from pathlib import Path

import pandas as pd

from .table import ReadOptions, Table


def read_table(
    source: str | PathLike[str] | bytes, name: str | None = None, options: ReadOptions | None = None
) -> Table:
    options = options or ReadOptions()
    data = source if isinstance(source, bytes) else Path(source).read_bytes()
    name = name or ("data" if isinstance(source, bytes) else Path(source).name)
    if data.startswith(b"PK"):
        frame = pd.read_excel(
            io.BytesIO(data),
            options.sheet or 0,
            engine="calamine",
            keep_default_na=False,
            na_values=[""],
        )
    else:
        frame = pd.read_csv(io.BytesIO(data), keep_default_na=False, na_values=[""])
    frame.columns = pd.Index([str(column).strip() for column in frame.columns])
    frame.index += 2
    return Table(frame, name, hashlib.sha256(data).hexdigest(), options)
