"""Excel and OpenDocument workbooks."""

import io
import re
from collections.abc import Callable, Iterator
from functools import cache
from itertools import chain, islice
from zipfile import ZipFile

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from ...errors import FileError
from ...language import joined, msg, msg_in, plural
from ..cells import clean_cell, is_word
from ..grid import Grid, Merged, gather
from ..limits import check_sheet, check_unpacked
from .office_package import Package, open_package
from .sheet_binary import scan_xlsb
from .sheet_xml import Scan, scan_ods, scan_xlsx
from .sheets import choose_sheet, sheet_step, which_sheet

OLD_EXCEL = re.compile(rb"\xd0\xcf\x11\xe0")
_ROWS_JUDGED = 50
# A column of IDs alone is a list's table.
_CODE = re.compile(r"(?=.*\d)\S+")
_ODS_PARTS = ("mimetype", "META-INF/manifest.xml", "content.xml")


def read_old_excel(data: bytes, wanted: str | None) -> Grid:
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
        return _read_sheet(book, wanted, lambda _: Scan())


def read_zipped_workbook(data: bytes, archive: ZipFile, wanted: str | None) -> Grid | None:
    """One sheet of an xlsx, xlsb or ods workbook, or None if the archive is no workbook."""
    is_ods = "content.xml" in archive.namelist()
    if is_ods or any(name.endswith(".rels") for name in archive.namelist()):
        check_unpacked(sum(member.file_size for member in archive.infolist()))
    if is_ods:
        scans = scan_ods(archive)  # Unlike Excel's, such a workbook is loaded whole on opening.
        with _opened(data, lambda: _repacked_ods(archive)) as book:
            return _read_sheet(book, wanted, lambda name: scans[book.sheet_names.index(name)])
    if (package := open_package(archive)) is None:
        return None
    with _opened(data if package.is_usual else None, package.repacked) as book:
        return _read_sheet(book, wanted, cache(lambda name: _scan(package, name)))


def _opened(data: bytes | None, repack: Callable[[], bytes]) -> CalamineWorkbook:
    """The reader is stricter than Excel about an archive's timestamps and the paths in it."""
    if data is not None:
        try:
            return CalamineWorkbook.from_filelike(io.BytesIO(data))
        except CalamineError:
            pass
    return CalamineWorkbook.from_filelike(io.BytesIO(repack()))


def _repacked_ods(archive: ZipFile) -> bytes:
    with ZipFile(packed := io.BytesIO(), "w") as target:
        for name in _ODS_PARTS:
            target.writestr(name, archive.read(name))
    return packed.getvalue()


def _scan(package: Package, name: str) -> Scan:
    if package.binary:
        return scan_xlsb(package.archive.read(package.sheets[name]))
    return scan_xlsx(package.archive, package.sheets[name], package.stale)


def _read_sheet(book: CalamineWorkbook, wanted: str | None, scan: Callable[[str], Scan]) -> Grid:
    visible = {
        sheet.name: sheet.visible == SheetVisibleEnum.Visible
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet
    }
    names = tuple(visible)
    if wanted is None and len(names) > 1:
        name = _only_table(book, scan, visible)
    else:
        name = choose_sheet(wanted, names)
    found = scan(name)
    check_sheet(max(found.faults, default=0), 1)
    sheet = book.get_sheet_by_name(name)
    columns, _ = gather(_rows(sheet, found))
    merged = found.merged or _merges(sheet)
    return Grid(columns, merged=merged, steps=sheet_step(name, names), sheet=name, sheets=names)


def _only_table(
    book: CalamineWorkbook, scan: Callable[[str], Scan], visible: dict[str, bool]
) -> str:
    """The one sheet that holds a table. Between several, only the user can choose."""
    heights, tables = {}, {}
    for name in visible:
        try:
            scan(name)
        except FileError:
            tables[name] = msg("too large")
            continue
        sheet = book.get_sheet_by_name(name)
        heights[name] = sheet.height
        if _holds_table(sheet):
            size = plural("about {count} row", "about {count} rows", sheet.height - 1)
            tables[name] = (
                size if visible[name] else joined([size, msg_in("sheet", "hidden")], ", ")
            )
    if len(tables) > 1:
        raise which_sheet(tables)
    return next(iter(tables)) if tables else max(heights, key=heights.__getitem__)


def _holds_table(sheet: CalamineSheet) -> bool:
    """False for an empty sheet, and for notes: lines of text that all differ, one cell each."""
    rows = (
        [cell for cell in map(clean_cell, row) if cell is not None] for row in _rows(sheet, Scan())
    )
    head = list(islice(filter(None, rows), _ROWS_JUDGED))
    if any(len(row) > 1 for row in head):
        return len(head) > 1
    lines = [row[0] for row in head]
    prose = [line for line in lines if is_word(line) and not _CODE.fullmatch(str(line))]
    return len(set(lines)) < len(lines) or len(prose) < len(lines) / 2


def _rows(sheet: CalamineSheet, scan: Scan) -> Iterator[list[object]]:
    """Rows from A1 on, with the cells that a CSV saved from the sheet would have."""
    if sheet.start is None:
        return
    margin: list[object] = [None] * sheet.start[1]
    # The last rows may hold nothing but cells without a value, which the reader does not reach.
    beyond = range(sheet.start[0] + sheet.height, max(scan.faults, default=-1) + 1)
    for number, cells in enumerate(chain(sheet.iter_rows(), ([] for _ in beyond))):
        # TRUE equals 1 as a dictionary key, so it becomes text before values are pooled.
        row = margin + [str(cell).upper() if cell.__class__ is bool else cell for cell in cells]
        for place, text in scan.faults.get(number, {}).items():
            row += [None] * (place + 1 - len(row))
            row[place] = text
        yield row


def _merges(sheet: CalamineSheet) -> list[Merged]:
    return [(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
