"""Cutting the table out of a grid: its names, its records, and a count of all that is left out."""

from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from ..computing.arrays import Bools, Ints
from ..errors import FileError, Fix
from ..language import Message, msg, plural
from ..language.notices import Notice, Severity
from .footer import count_notes
from .grid import CellColumn, Codes, Grid
from .header import Header, find_header
from .limits import check_records
from .table import ReadOptions
from .totals import without_totals


@dataclass(frozen=True, eq=False)
class Layout:
    """The table's columns with their names as written, and the grid's rows that are records."""

    names: list[str]
    columns: list[CellColumn]
    rows: Ints
    header_row: int | None
    steps: tuple[Notice, ...]


def find_layout(grid: Grid, options: ReadOptions) -> Layout:
    steps: list[Notice] = []

    def left_out(code: str, count: int, severity: Severity = "routine") -> None:
        if count:
            steps.append(Notice(code, _left_out(code, count), severity, int(count)))

    header = find_header(grid, options)
    rows = grid.filled_rows[grid.filled_rows >= header.first_record]
    left_out("title_rows", int((grid.filled_rows < (header.row or 0)).sum()))
    left_out("hxl_row", int(header.tags is not None))

    numbers = rows + grid.start
    chosen = (numbers >= (options.first_row or 0)) & (numbers <= (options.last_row or np.inf))
    left_out("rows_not_chosen", int((~chosen).sum()), "note")
    rows = rows[chosen]
    if len(rows) == 0:
        raise _no_records(grid, header, options)

    if not grid.named:
        repeats = _repeats_header(grid, header, rows)
        left_out("repeated_header", int(repeats.sum()), "note")
        rows = rows[~repeats]
    if len(rows) and not grid.named and options.last_row is None:
        notes = count_notes(grid, rows)
        left_out("note_rows", notes)
        rows = rows[: len(rows) - notes]
    with_totals, rows = rows, without_totals(_main_part(grid, rows), rows, options.totals)
    left_out("totals_rows", len(with_totals) - len(rows), "note")
    if len(rows) == 0:
        raise _no_records(grid, header, options)
    check_records(len(rows), 1)
    inside = np.searchsorted(grid.filled_rows, rows[[0, -1]])
    left_out("empty_rows", int(rows[-1] - rows[0] - (inside[1] - inside[0])))

    names = _aligned_names(grid, header, rows, steps)
    columns = _unmerged(grid, names, rows, steps)
    used = [n for n, column in enumerate(columns) if names[n] or column.codes[rows].any()]
    left_out("empty_columns", used[-1] - used[0] + 1 - len(used))
    return Layout(
        [names[place] or f"Column {n + 1}" for n, place in enumerate(used)],
        [columns[place] for place in used],
        rows,
        None if grid.named else 0 if header.row is None else grid.number(header.row),
        tuple(steps),
    )


def _left_out(code: str, count: int) -> Message:
    return {
        "title_rows": plural(
            "Left out {count} row above the header.",
            "Left out {count} rows above the header.",
            count,
        ),
        "hxl_row": plural(
            "Left out {count} row of HXL hashtags.", "Left out {count} rows of HXL hashtags.", count
        ),
        "rows_not_chosen": plural(
            "Left out {count} row outside the chosen range.",
            "Left out {count} rows outside the chosen range.",
            count,
        ),
        "repeated_header": plural(
            "Left out {count} row repeating the column names.",
            "Left out {count} rows repeating the column names.",
            count,
        ),
        "note_rows": plural(
            "Left out {count} row of notes below the table.",
            "Left out {count} rows of notes below the table.",
            count,
        ),
        "totals_rows": plural(
            "Left out {count} row of totals.", "Left out {count} rows of totals.", count
        ),
        "empty_rows": plural(
            "Left out {count} row with nothing in them.",
            "Left out {count} rows with nothing in them.",
            count,
        ),
        "empty_columns": plural(
            "Left out {count} empty column.", "Left out {count} empty columns.", count
        ),
    }[code]


def _no_records(grid: Grid, header: Header, options: ReadOptions) -> FileError:
    if options.first_row or options.last_row or options.header_row:
        return FileError(
            msg("No records lie between the chosen header row, first row and last row."),
            msg("Choose other rows, or let them be detected."),
            "no_records",
            [Fix(msg("Detect the rows"), dict.fromkeys(("header_row", "first_row", "last_row")))],
        )
    return FileError(
        msg(
            "Row {row} ({cells}) may name the columns, but no records follow it.",
            row=grid.number(header.row or 0),
            cells=grid.shown(header.row or 0),
        ),
        msg("Check that the export finished, and that this is the file with one row a person."),
        "no_records",
    )


def _repeats_header(grid: Grid, header: Header, rows: Ints) -> Bools:
    repeats = np.zeros(len(rows), dtype=bool)
    for model in (header.row, header.tags):
        if model is not None:
            alike = np.ones(len(rows), dtype=bool)
            for column in grid.columns:
                alike &= column.codes[rows] == column.codes[model]
            repeats |= alike
    return repeats


def _main_part(grid: Grid, rows: Ints) -> Grid:
    """The grid without any summary beside the table, whose totals share their rows with records."""
    columns = []
    for in_use, run in groupby(grid.columns, lambda column: bool(column.codes.any())):
        block = list(run)
        filled = np.any([column.codes[rows] > 0 for column in block], axis=0)
        if in_use and (len(block) == 1 or 2 * filled.sum() > len(rows)):
            columns += block
    return replace(grid, columns=columns or grid.columns)


def _aligned_names(grid: Grid, header: Header, rows: Ints, steps: list[Notice]) -> list[str]:
    """Check that a text file's rows have the header's fields, since a stray one shifts values."""
    if grid.widths is None:
        return header.names
    widths = grid.widths[rows]
    expected = int(np.median(widths) if header.row is None else grid.widths[header.row])
    beyond = np.zeros(len(rows), dtype=bool)
    for column in grid.columns[expected:]:
        beyond |= column.codes[rows] > 0
    first = grid.columns[0].codes[rows]
    if beyond.any() and (widths == expected + 1).all() and len(np.unique(first)) == len(rows):
        steps.append(
            Notice("row_names", msg("Read the unnamed first column as row names."), "note")
        )
        return ["", *header.names[:-1]]  # as R's write.table leaves them

    # Where the last column can be blank, a shifted row may end in a blank as well.
    longer = widths > max(expected, np.median(widths))
    if not grid.columns[expected - 1].codes[rows].all():
        beyond |= longer & (grid.columns[expected - 1].codes[rows] > 0)
    if beyond.any():
        raise FileError(
            plural(
                "Row {row} ({cells}) has {count} cell where the header has {expected}, so its "
                "values may be under the wrong names.",
                "Row {row} ({cells}) has {count} cells where the header has {expected}, so its "
                "values may be under the wrong names.",
                widths[beyond][0],
                row=grid.number(rows[beyond][0]),
                cells=grid.shown(rows[beyond][0]),
                expected=expected,
            ),
            msg(
                "Put quotation marks around any value that holds the delimiter, or save the file "
                "again from a spreadsheet. If the header row or the delimiter is wrong, set it."
            ),
            "ragged_row",
        )
    named = max((place + 1 for place, name in enumerate(header.names) if name), default=expected)
    if short := int((widths < named).sum()):
        message = plural(
            "{count} row ended early; the absent cells were read as blank.",
            "{count} rows ended early; the absent cells were read as blank.",
            short,
        )
        steps.append(Notice("short_rows", message, "note", short))
    return header.names


def _unmerged(grid: Grid, names: list[str], rows: Ints, steps: list[Notice]) -> list[CellColumn]:
    """Give each record's cell under a merged one the value that the sheet shows for it."""
    if not grid.merged:
        return grid.columns
    filled: dict[int, Codes] = {}
    columns = [replace(column, values=list(column.values)) for column in grid.columns]
    for top, left, bottom, right in grid.merged:
        if left >= len(columns) or not rows[0] <= top <= rows[-1]:
            continue
        value = grid.columns[left].values[grid.columns[left].codes[top]]
        # A heading alone on its row is no record's value, nor is a spacer column given one.
        across = range(left + 1, min(right + 1, len(columns)))
        beside = [n for n in across if names[n]] if across and len(grid.filled(top)) > 1 else []
        for place in (left, *beside):
            if place not in filled:
                filled[place] = columns[place].codes.copy()
            values = columns[place].values
            if place != left and value not in values:
                values.append(value)
            covered = filled[place][top : bottom + 1]
            covered[covered == 0] = covered[0] if place == left else values.index(value)
    cells = 0
    for place, codes in filled.items():
        cells += int((codes != columns[place].codes)[rows].sum())
        columns[place] = replace(columns[place], codes=codes)
    if cells:
        message = plural(
            "Gave {count} cell the value of the cell merged with them.",
            "Gave {count} cells the value of the cell merged with them.",
            cells,
        )
        steps.append(Notice("merged_cells", message, "routine", cells))
    return columns
