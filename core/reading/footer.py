"""Finding where the records end: notes, or another table, may follow them."""

import re
from functools import cached_property

import numpy as np

from ..computing.arrays import Ints
from ..errors import FileError, Fix
from ..language import msg
from .cells import cell_text, is_word
from .grid import CellColumn, Grid
from .totals import BARE_TOTAL

_LONGEST_FOOTER = 50
_STATISTICS = 6  # how many rows of them may follow a total
_ROWS_JUDGED = 1_000
_WORD = re.compile(r"[^\W\d_]+")
_NOTE_START = re.compile(
    r"[*†#`©]|(?:notes?|nb|n\.b|sources?|notas?|fuentes?|remarques?|ملاحظة|ملاحظات|المصدر)\s*[:.]",
    re.IGNORECASE,
)
_STATISTIC = re.compile(
    r"(?:%|percent(?:age)?|share|mean|average|median|min|max|count|porcentaje|promedio|media"
    r"|recuento|pourcentage|moyenne|nombre|النسبة|المتوسط|العدد)\W*",
    re.IGNORECASE,
)


class _Usual:
    """What a column holds in rows that are surely records."""

    def __init__(self, column: CellColumn, records: Ints) -> None:
        self._column = column
        codes = column.codes[records]
        self._codes = codes[codes > 0]
        self.numeric = 2 * column.is_number[self._codes].sum() > len(self._codes)

    @cached_property
    def _words(self) -> set[str]:
        text = " ".join(cell_text(self._column.values[code]) for code in set(self._codes))
        return set(_WORD.findall(text.casefold()))

    def admits(self, row: int) -> bool:
        """Whether the column's cell in this row is like those of the records."""
        column, code = self._column, self._column.codes[row]
        if column.uses[code] > 1:
            return True
        if column.is_number[code]:
            return bool(self.numeric)
        words = _WORD.findall(cell_text(column.values[code]).casefold())
        return 2 * sum(word in self._words for word in words) >= max(len(words), 1)


def count_notes(grid: Grid, rows: Ints) -> int:
    """How many of the last ``rows`` are notes. Asks where a second table seems to follow."""
    sure = rows[: max(len(rows) - _LONGEST_FOOTER, (len(rows) + 1) // 2)]
    usual = [_Usual(column, sure[:: len(sure) // _ROWS_JUDGED + 1]) for column in grid.columns]
    after_gap = np.flatnonzero(np.diff(rows) > 1) + 1
    footer_start = after_gap[after_gap >= len(rows) - _LONGEST_FOOTER].min(initial=len(rows))
    end = len(rows)
    while end > 1 and _is_note(grid, usual, rows[end - 1], set_apart=end > footer_start):
        end -= 1
    for place in after_gap[after_gap < end - 1][-_LONGEST_FOOTER:]:
        _check_not_new_table(grid, usual, rows[place - 1 : place + 2])
    return len(rows) - end


def _is_note(grid: Grid, usual: list[_Usual], row: int, set_apart: bool) -> bool:
    (place, first), *rest = grid.filled(row).items()
    column = grid.columns[place]
    if (
        not isinstance(first, str)
        or column.is_number[column.codes[row]]
        or BARE_TOTAL.fullmatch(first)
    ):
        return False
    if _STATISTIC.fullmatch(first) and not usual[place].admits(row):
        # Max is also a name, and media a list.
        above = (column.values[code] for code in column.codes[max(row - _STATISTICS, 0) : row])
        if usual[place].numeric or any(BARE_TOTAL.fullmatch(cell_text(cell)) for cell in above):
            return True
    if any(_is_data(grid.columns[other], usual[other], row) for other, _ in rest):
        return False
    if _NOTE_START.match(first):
        return True
    if usual[place].admits(row) or not is_word(first):
        return False
    sparse = 2 * (len(rest) + 1) <= len(grid.columns)
    if len(first.split()) > 1 or first.endswith(":"):
        return sparse or (usual[place].numeric and not rest) or set_apart
    return set_apart and sparse


def _is_data(column: CellColumn, usual: _Usual, row: int) -> bool:
    # Beside a label, a number that its column never repeats may be a count of rows or a year.
    code = column.codes[row]
    if column.is_number[code] and column.uses[code] == 1:
        return len(column.values) > len(column.codes) / 2 and usual.numeric
    return usual.admits(row)


def _check_not_new_table(grid: Grid, usual: list[_Usual], rows: Ints) -> None:
    """``rows`` are the one before a gap and the two after it, which may be a title and names."""
    before, *after = rows
    for row in after:
        cells = grid.filled(row)
        if not all(is_word(cell) and not usual[place].admits(row) for place, cell in cells.items()):
            return
        if len(cells) > 1:
            last, end = grid.number(before), grid.number(grid.filled_rows[-1])
            raise FileError(
                msg(
                    "Row {row} ({cells}) comes after an empty row and looks like the start of "
                    "another table.",
                    row=grid.number(row),
                    cells=grid.shown(row),
                ),
                msg("Say in which row the records end."),
                "ambiguous_last_row",
                [
                    Fix(msg("The records end at row {row}", row=last), {"last_row": last}),
                    Fix(msg("The records go on to row {row}", row=end), {"last_row": end}),
                ],
            )
