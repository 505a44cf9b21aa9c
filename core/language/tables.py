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
    """A frame whose headings, row names and cells stay messages. Numbers stay numbers.

    Parameters
    ----------
    rows
        The cells, row by row.
    columns, index
        The headings, and the rows' names if they have any.

    Returns
    -------
    pd.DataFrame
        A table for `worded_table` to word.

    Raises
    ------
    ValueError
        If the rows and the headings differ in length.

    Examples
    --------
    >>> from core.language import msg
    >>> table = table_of([(msg("Recorded"), 900)], [msg("Group"), msg("People")])
    >>> type(table.iloc[0, 0]).__name__, int(table["People"].sum())
    ('Message', 900)
    """
    cells = list(zip(*rows, strict=True)) or [()] * len(columns)
    frame = pd.DataFrame({place: _column(column) for place, column in enumerate(cells)})
    frame.columns = pd.Index(list(columns), dtype=object)
    if index is not None:
        frame.index = pd.Index(list(index), dtype=object)
    return frame


def worded_table(frame: pd.DataFrame, language: Language | None = None) -> pd.DataFrame:
    """A table with each of its messages in the reader's language.

    Parameters
    ----------
    frame
        A table from `table_of`.
    language
        One of `LANGUAGES`, by default the current one.

    Returns
    -------
    pd.DataFrame
        A copy whose headings, row names and cells are worded.

    Examples
    --------
    >>> from core.language import figure
    >>> worded_table(table_of([(figure(0.5, ".1f"),)], ["d"]), "fr").iloc[0, 0]
    '0,5'
    """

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
