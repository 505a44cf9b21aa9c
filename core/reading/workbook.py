"""Excel and OpenDocument workbooks, and the choice of sheet."""

import io
from collections.abc import Iterator
from itertools import islice
from zipfile import ZipFile

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from ..errors import FileError, Fix
from ..notices import Notice
from ..wording import counted, join_words
from .cells import clean_cell, is_word, quoted
from .grid import Grid, Merged, gather
from .limits import check_unpacked
from .names import find_name
from .sheet_xml import Faults, scan_ods, scan_xlsx

_ROWS_JUDGED = 50
_XLSX_PART, _ODS_PART = "xl/workbook.xml", "content.xml"


def read_workbook(data: bytes, wanted: str | None) -> tuple[Grid, str, tuple[str, ...]]:
    """The cells of one sheet, that sheet's name, and the names of all."""
    archive = _open_archive(data) if data.startswith(b"PK") else None
    # An xlsx workbook is loaded a sheet at a time, but an ods workbook whole on opening.
    xlsx = archive if archive and _XLSX_PART in archive.namelist() else None
    ods_merges = scan_ods(archive) if archive and not xlsx else None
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
            name = names[0] if len(names) == 1 else _only_table(book, xlsx, visible)
        faults = scan_xlsx(xlsx, name) if xlsx else {}
        sheet = book.get_sheet_by_name(name)
        columns, _ = gather(_rows(sheet, faults))
        merged = ods_merges[names.index(name)] if ods_merges else _merges(sheet)
    # A sheet's name could be anything, so the record that is shared gives its position.
    message = f"Read sheet {names.index(name) + 1} of the workbook's {len(names)}."
    step = Notice("read_sheet", message, "routine")
    merged = [cells for cells in merged if cells[0] < len(columns)]
    return Grid(columns, merged=merged, steps=(step,) if len(names) > 1 else ()), name, names


def _open_archive(data: bytes) -> ZipFile:
    archive = ZipFile(io.BytesIO(data))
    if not {_XLSX_PART, _ODS_PART} & set(archive.namelist()):
        raise FileError(
            "The file is a zip archive or a document, and not an xlsx or ods workbook.",
            "Unpack it and open the table inside, or save the table as xlsx or CSV.",
            "unsupported_format",
        )
    check_unpacked(sum(member.file_size for member in archive.infolist()))
    return archive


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


def _only_table(book: CalamineWorkbook, xlsx: ZipFile | None, visible: dict[str, bool]) -> str:
    """The one sheet that holds a table. Between several, only the user can choose."""
    heights, tables = {}, {}
    for name in visible:
        try:
            if xlsx:
                scan_xlsx(xlsx, name)
        except FileError:
            tables[name] = "too large"
            continue
        sheet = book.get_sheet_by_name(name)
        heights[name] = sheet.height
        if _holds_table(sheet):
            tables[name] = f"about {counted(sheet.height - 1, 'row')}"
    if len(tables) < 2:
        return next(iter(tables)) if tables else max(heights, key=heights.__getitem__)
    raise FileError(
        f"The workbook has {len(tables)} sheets with a table: "
        f"{join_words([quoted(name) for name in tables])}.",
        "Choose the sheet to read.",
        "ambiguous_sheet",
        [
            Fix(
                f"Read {quoted(name)} ({size}{'' if visible[name] else ', hidden'})",
                {"sheet": name},
            )
            for name, size in tables.items()
        ],
    )


def _holds_table(sheet: CalamineSheet) -> bool:
    """False for an empty sheet, and for notes: lines of text that all differ, one cell each."""
    rows = ([cell for cell in map(clean_cell, row) if cell is not None] for row in _rows(sheet, {}))
    head = list(islice(filter(None, rows), _ROWS_JUDGED))
    if any(len(row) > 1 for row in head):
        return len(head) > 1
    lines = [row[0] for row in head]
    return len(set(lines)) < len(lines) or sum(map(is_word, lines)) < len(lines) / 2


def _rows(sheet: CalamineSheet, faults: Faults) -> Iterator[list[object]]:
    """Rows from A1 on, with the cells that a CSV saved from the sheet would have."""
    if sheet.start is None:
        return
    margin: list[object] = [None] * sheet.start[1]
    for number, cells in enumerate(sheet.iter_rows()):
        # TRUE equals 1 as a dictionary key, so it becomes text before values are pooled.
        row = margin + [str(cell).upper() if cell.__class__ is bool else cell for cell in cells]
        for place, text in faults.get(number, {}).items():
            row += [None] * (place + 1 - len(row))
            row[place] = text
        yield row


def _merges(sheet: CalamineSheet) -> list[Merged]:
    ranges = sheet.merged_cell_ranges or ()
    return [(left, top, bottom) for (top, left), (bottom, right) in ranges if left == right]
