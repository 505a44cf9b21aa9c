"""Excel and OpenDocument workbooks, and the choice of sheet."""

import io
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from zipfile import ZipFile

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from ..errors import FileError, Fix
from ..notices import Notice
from ..wording import counted, join_words
from .cells import clean_cell, is_word, quoted
from .grid import Grid, gather
from .names import find_name
from .sheet_extent import check_extent

_ROWS_JUDGED = 50


def read_workbook(data: bytes, wanted: str | None) -> tuple[Grid, str, tuple[str, ...]]:
    """The cells of one sheet, that sheet's name, and the names of all."""
    if data.startswith(b"PK"):
        _check_archive(data)
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
        visible = {
            sheet.name: sheet.visible == SheetVisibleEnum.Visible
            for sheet in book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet
        }
        names = tuple(visible)
        if wanted is not None:
            name = _named_sheet(wanted, names)
        else:
            name = names[0] if len(names) == 1 else _only_table(book, visible)
        grid = _grid(book.get_sheet_by_name(name))
    # A sheet's name could be anything, so the record that is shared gives its position.
    message = f"Read sheet {names.index(name) + 1} of the workbook's {len(names)}."
    step = Notice("read_sheet", message, "routine")
    return replace(grid, steps=(step,) if len(names) > 1 else ()), name, names


def _check_archive(data: bytes) -> None:
    with ZipFile(io.BytesIO(data)) as archive:
        if not {"xl/workbook.xml", "content.xml"} & set(archive.namelist()):
            raise FileError(
                "The file is a zip archive or a document, and not an xlsx or ods workbook.",
                "Unpack it and open the table inside, or save the table as xlsx or CSV.",
                "unsupported_format",
            )
        check_extent(archive)


def _named_sheet(wanted: str, names: tuple[str, ...]) -> str:
    name = find_name(wanted, {name: name for name in names})
    if name not in names:
        raise FileError(
            f"The workbook has no sheet called {quoted(wanted)}.",
            f"Choose {join_words([quoted(name) for name in names], 'or')}.",
            "unknown_sheet",
            [Fix(f"Read {quoted(name)}", {"sheet": name}) for name in names],
        )
    return name


def _only_table(book: CalamineWorkbook, visible: dict[str, bool]) -> str:
    """The one sheet that holds a table. Between several, only the user can choose."""
    heights, tables = {}, []
    for name in visible:
        sheet = book.get_sheet_by_name(name)
        heights[name] = sheet.height
        if _holds_table(sheet):
            tables.append(name)
    if len(tables) < 2:
        return tables[0] if tables else max(heights, key=heights.__getitem__)
    raise FileError(
        f"The workbook has {len(tables)} sheets with a table: "
        f"{join_words([quoted(name) for name in tables])}.",
        "Choose the sheet to read.",
        "ambiguous_sheet",
        [
            Fix(
                f"Read {quoted(name)} ({counted(heights[name], 'row')}"
                f"{'' if visible[name] else ', hidden'})",
                {"sheet": name},
            )
            for name in tables
        ],
    )


def _holds_table(sheet: CalamineSheet) -> bool:
    """False for an empty sheet, and for notes: lines of text that all differ, one cell each."""
    rows = ([cell for cell in map(clean_cell, row) if cell is not None] for row in _rows(sheet))
    head = list(islice(filter(None, rows), _ROWS_JUDGED))
    if any(len(row) > 1 for row in head):
        return len(head) > 1
    lines = [row[0] for row in head]
    return len(set(lines)) < len(lines) or sum(map(is_word, lines)) < len(lines) / 2


def _rows(sheet: CalamineSheet) -> Iterator[list[object]]:
    """Rows from the sheet's first, and columns from the first in use."""
    if sheet.start is not None:
        for row in sheet.iter_rows():
            # TRUE equals 1 as a dictionary key, so it becomes text before values are pooled.
            yield [str(cell).upper() if cell.__class__ is bool else cell for cell in row]


def _grid(sheet: CalamineSheet) -> Grid:
    columns, _ = gather(_rows(sheet))
    left = sheet.start[1] if sheet.start else 0
    merged = [
        (first - left, top, bottom)
        for (top, first), (bottom, last) in sheet.merged_cell_ranges or ()
        if first == last and 0 <= first - left < len(columns)
    ]
    return Grid(columns, merged=merged)
