"""Tables that hold messages. pandas would otherwise store them as plain English."""

from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

from .catalogue import Language
from .message import Message
from .speaking import worded


def table_of(
    rows: Iterable[Sequence[Any]], columns: Sequence[str], index: Sequence[str] | None = None
) -> pd.DataFrame:
    """A frame whose headings, row names and cells stay messages. Numbers stay numbers."""
    cells = list(zip(*rows, strict=True)) or [()] * len(columns)
    frame = pd.DataFrame({place: _column(column) for place, column in enumerate(cells)})
    frame.columns = pd.Index(list(columns), dtype=object)
    if index is not None:
        frame.index = pd.Index(list(index), dtype=object)
    return frame


def worded_table(frame: pd.DataFrame, language: Language | None = None) -> pd.DataFrame:
    """``frame`` with each of its messages in ``language``, by default the current one."""

    def cell(value: Any) -> Any:
        return worded(value, language) if isinstance(value, Message) else value

    shown = frame.copy()
    for place, kind in enumerate(frame.dtypes):
        if pd.api.types.is_object_dtype(kind):
            shown.isetitem(place, frame.iloc[:, place].map(cell).array)
    shown = shown.rename(index=cell, columns=cell)
    return shown.rename_axis(index=cell(frame.index.name))


def _column(cells: Sequence[Any]) -> "pd.Series[Any]":
    column = pd.Series(list(cells), dtype=object)
    return column if any(isinstance(cell, str) for cell in cells) else column.convert_dtypes()
