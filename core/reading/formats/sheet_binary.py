"""What the workbook reader does not tell about an xlsb workbook, from its records ([MS-XLSB])."""

import struct
from collections.abc import Iterator

from ..limits import check_sheet
from .sheet_xml import Scan

_ROW, _SHEET, _MERGE = 0, 156, 176
_FILLED_CELLS = range(2, 12)
_ERROR_CELLS = (3, 11)
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}


def sheet_links(book: bytes) -> dict[str, str]:
    """The ID of each sheet's relationship, by the sheet's name."""
    links = {}
    for kind, at in _records(book):
        if kind == _SHEET:
            key, after = _text(book, at + 8)
            links[_text(book, after)[0]] = key
    return links


def scan_xlsb(sheet: bytes) -> Scan:
    """Refuse a sheet that reaches past the limits, and find its errors and merged cells."""
    scan = Scan()
    row = rows = columns = 0
    for kind, at in _records(sheet):
        if kind == _ROW:
            (row,) = struct.unpack_from("<I", sheet, at)
        elif kind in _FILLED_CELLS:
            (column,) = struct.unpack_from("<I", sheet, at)
            if row >= rows or column >= columns:
                rows, columns = max(rows, row + 1), max(columns, column + 1)
                check_sheet(rows, columns)
            if kind in _ERROR_CELLS:
                scan.faults[row][column] = _ERRORS.get(sheet[at + 8], "#N/A")
        elif kind == _MERGE:
            top, bottom, left, right = struct.unpack_from("<4I", sheet, at)
            scan.merged.append((top, left, bottom, right))
    return scan


def _records(part: bytes) -> Iterator[tuple[int, int]]:
    """Each record's type, and where its contents start."""
    at = 0
    while at < len(part):
        kind, at = _number(part, at)
        size, at = _number(part, at)
        yield kind, at
        at += size


def _number(part: bytes, at: int) -> tuple[int, int]:
    """A number of seven bits a byte, lowest first, and where it ends."""
    number = 0
    for place in range(4):
        byte = part[at + place]
        number |= (byte & 0x7F) << 7 * place
        if byte < 0x80:
            break
    return number, at + place + 1


def _text(part: bytes, at: int) -> tuple[str, int]:
    (length,) = struct.unpack_from("<i", part, at)
    end = at + 4 + 2 * max(length, 0)
    return part[at + 4 : end].decode("utf-16-le"), end
