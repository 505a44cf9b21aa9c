"""How far a zipped workbook's sheets reach, found without loading them.

The workbook reader allocates the whole rectangle, so one stray cell in a tiny file could exhaust
the memory. The sheets' XML is therefore scanned first, a piece at a time.
"""

import re
from collections.abc import Iterator
from zipfile import ZipFile

from .limits import check_sheet, check_unpacked

_BYTES_AT_ONCE = 2**20

# Self-closing cells have only a format, and take no room.
_XLSX_CELL = re.compile(rb""" r=["']([A-Z]{1,7}+)\d++["'][^>/]*+>""")
_XLSX_LAST_ROW = re.compile(rb""".* r=["'][A-Z]{1,7}+(\d{1,18})["'][^>/]*+>""", re.DOTALL)
_XLSX_ROW_END = re.compile(rb"</(?:\w+:)?row>")
_XLSX_CELL_END = re.compile(rb"</(?:\w+:)?c>")
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)([ /][^>]*)?>")
_ODS_REPEAT = re.compile(rb"""number-(?:rows|columns)-repeated=["'](\d{1,18})""")


def check_extent(archive: ZipFile) -> None:
    check_unpacked(sum(member.file_size for member in archive.infolist()))
    for name in archive.namelist():
        if name == "content.xml":
            _check_ods(_pieces(archive, name))
        elif name.endswith(".xml") and "sheet" in name.lower():
            _check_xlsx(_pieces(archive, name))


def _pieces(archive: ZipFile, name: str) -> Iterator[bytes]:
    """The member's bytes, cut between tags."""
    with archive.open(name) as stream:
        rest = b""
        while piece := stream.read(_BYTES_AT_ONCE):
            whole, bracket, tail = (rest + piece).rpartition(b">")
            rest = tail[-_BYTES_AT_ONCE:]
            yield whole + bracket


def _check_xlsx(pieces: Iterator[bytes]) -> None:
    rows = columns = 0
    for piece in pieces:
        if last := _XLSX_LAST_ROW.match(piece):
            rows = max(rows, int(last[1]))
            columns = max(columns, *map(_column_number, set(_XLSX_CELL.findall(piece))))
        else:  # cells may leave out their address, and then follow one another
            lines = _XLSX_ROW_END.split(piece)
            widest = max(len(_XLSX_CELL_END.findall(line)) for line in lines)
            rows += len(lines) - 1 if widest else 0
            columns = max(columns, widest)
        check_sheet(rows, columns)


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(letters[::-1]))


def _check_ods(pieces: Iterator[bytes]) -> None:
    row = column = columns = 0
    for piece in pieces:
        for tag, attributes in _ODS_TAG.findall(piece):
            repeat = _ODS_REPEAT.search(attributes) if b"-repeated" in attributes else None
            times = int(repeat[1]) if repeat else 1
            if tag == b"table":
                row = columns = 0
            elif tag == b"table-row":
                row, column = row + times, 0
            else:
                column += times
                if b"value" in attributes:
                    columns = max(columns, column)
                    check_sheet(row, columns)
