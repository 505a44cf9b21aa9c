"""Finding the row of column names, and the first record under it."""

import re
from collections import Counter
from dataclasses import dataclass

from ..errors import FileError, Fix
from ..language import msg
from .cells import Cell, cell_text, is_word
from .grid import Grid
from .names import tidy_name
from .table import ReadOptions

_ROWS_JUDGED = 200
_HXL_TAG = re.compile(r"#[a-z]\w*(?:\s*\+\w+)*", re.IGNORECASE)


@dataclass(frozen=True)
class Header:
    """A name for each column ("" for none), and the rows of the grid that hold what.

    ``row`` is None where the columns have no names. ``tags`` is a row of HXL hashtags.
    """

    names: list[str]
    row: int | None
    first_record: int
    tags: int | None = None


class _Head:
    """The first filled rows. Names stand out by being words that their columns do not repeat."""

    def __init__(self, grid: Grid, start: int) -> None:
        rows = grid.filled_rows[grid.filled_rows >= start][:_ROWS_JUDGED]
        self.rows = {int(row): grid.filled(row) for row in rows}
        # Identical rows count once, since files that were joined repeat their header.
        distinct = {tuple(cells.items()) for cells in self.rows.values()}
        self._uses = Counter(cell for cells in distinct for cell in cells)

    def repeated(self, row: int) -> int:
        return sum(self._uses[cell] > 1 for cell in self.rows[row].items())

    def novel(self, row: int) -> list[Cell]:
        return [cell for place, cell in self.rows[row].items() if self._uses[place, cell] == 1]

    def only_labels(self, row: int) -> bool:
        cells = self.rows.get(row, {})
        return bool(cells) and sum(map(is_word, self.novel(row))) == len(cells)

    def after(self, row: int) -> int | None:
        return next((later for later in self.rows if later > row), None)


def find_header(grid: Grid, options: ReadOptions) -> Header:
    if grid.named:
        return Header(_names(grid, 0), 0, 1)
    if options.header_row == 0:
        return Header([""] * len(grid.columns), None, 0)
    head = _Head(grid, 0)
    if options.header_row is None:
        row = _likeliest(head)
        _check_is_header(grid, head, row)
    else:
        row = options.header_row - grid.start
        if row not in grid.filled_rows:
            raise FileError(
                msg(
                    "Row {row} is empty, so it cannot hold the column names.",
                    row=options.header_row,
                ),
                msg("Choose another header row."),
                "no_header",
                [Fix(msg("Detect the header row"), {"header_row": None})],
            )
        head = head if row + _ROWS_JUDGED // 2 in head.rows else _Head(grid, max(row - 1, 0))
    names = _names(grid, row)
    if len(head.rows.get(row - 1, {})) > 1 and head.only_labels(row - 1):
        # In a header of two rows, a name that spans both stands in the upper one.
        names = [name or above for name, above in zip(names, _names(grid, row - 1), strict=True)]

    below = head.after(row)
    if below is not None and _is_hxl(head.rows[below]):
        return Header(names, row, below + 1, tags=below)
    if below is not None and options.first_row is None:
        _check_is_record(grid, head, below)
    return Header(names, row, row + 1)


def _names(grid: Grid, row: int) -> list[str]:
    return [tidy_name(cell_text(cell)) for cell in grid.row(row)]


def _is_hxl(cells: dict[int, Cell]) -> bool:
    return all(_HXL_TAG.fullmatch(cell_text(cell)) for cell in cells.values())


def _weight(cells: list[Cell] | set[Cell]) -> float:
    """Numbers can be names, as years are, but are more often data."""
    return sum(1 if is_word(cell) else 0.5 for cell in cells)


def _likeliest(head: _Head) -> int:
    """The row with the most distinct names, looking no further than the first plain record."""
    widest = max(map(len, head.rows.values()))
    best, most = next(iter(head.rows)), 0.0
    for row, cells in head.rows.items():
        if _is_hxl(cells) and len(cells) > 1 and most > 1:
            break
        names = _weight(set(head.novel(row)))
        after_gap = row - 1 not in head.rows
        if names > most or (names == most and after_gap and head.only_labels(row)):
            best, most = row, names
        if len(cells) > widest / 2 and _weight(head.novel(row)) <= len(cells) / 2:
            break
    lower = best + 1
    if head.only_labels(lower) and not _is_hxl(head.rows[lower]):
        return lower if head.rows[lower].keys() - head.rows[best].keys() else best
    return best


def _check_is_header(grid: Grid, head: _Head, row: int) -> None:
    cells = head.rows[row]
    wordless = not any(map(is_word, cells.values()))
    if head.repeated(row) >= 2 or (wordless and len(head.rows) > 1):
        number = grid.number(row)
        raise FileError(
            msg(
                "Row {row} ({cells}) looks like a record, and no row above it names the columns.",
                row=grid.number(row),
                cells=grid.shown(row),
            ),
            msg("Say which row holds the column names, or that none does."),
            "ambiguous_header",
            [
                Fix(msg("The columns have no names"), {"header_row": 0}),
                Fix(msg("Row {row} holds the names", row=number), {"header_row": number}),
            ],
        )


def _check_is_record(grid: Grid, head: _Head, row: int) -> None:
    """Ask about a row of units or translated names: words above columns of numbers."""
    later = [other for other in head.rows if other > row]

    def holds_numbers(place: int) -> bool:
        column = grid.columns[place]
        codes = column.codes[later]
        return bool(column.is_number[codes].sum() > (codes > 0).sum() / 2)

    cells = head.rows[row]
    units = not head.repeated(row) and not any(
        grid.columns[place].is_number[grid.columns[place].codes[row]] for place in cells
    )
    if units and any(map(holds_numbers, cells)):
        number = grid.number(row)
        raise FileError(
            msg(
                "Row {row} ({cells}) has words where the rows below have numbers. It may hold "
                "units or a second set of names.",
                row=grid.number(row),
                cells=grid.shown(row),
            ),
            msg("Say in which row the records start."),
            "ambiguous_first_row",
            [
                Fix(msg("Leave row {row} out", row=number), {"first_row": number + 1}),
                Fix(msg("Row {row} is a record", row=number), {"first_row": number}),
            ],
        )
