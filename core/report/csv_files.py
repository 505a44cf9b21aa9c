"""Tables for spreadsheets, in which users' text can never run as a formula."""

import re

import pandas as pd

_FORMULA_START = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
# Excel splits at semicolons or tabs in many countries, whatever the quotes say.
_FORMULA_AFTER_BREAK = re.compile(r"(?<=[;\t\r\n])(?=[ \"]*[=+\-@＝＋－＠])")


def to_csv(frame: pd.DataFrame) -> bytes:
    """``frame`` without its index, in the UTF-8 that Excel recognises. Numbers stay numbers."""
    cells = frame.copy()
    for position, (_, column) in enumerate(frame.items()):
        if not pd.api.types.is_numeric_dtype(column):
            cells.isetitem(position, column.astype(object).map(_as_text).array)
    header = [str(_as_text(name)) for name in frame.columns]
    return cells.to_csv(index=False, header=header, lineterminator="\r\n").encode("utf-8-sig")


def _as_text(cell: object) -> object:
    if not isinstance(cell, str):
        return cell
    text = _FORMULA_AFTER_BREAK.sub("'", cell)
    return f"'{text}" if _FORMULA_START.match(cell) else text
