"""What the workbook reader does not tell, scanned from a zipped workbook a piece at a time.

The reader allocates a sheet's whole rectangle, so one stray cell in a tiny file could exhaust the
memory. It also gives an error, or a formula with no saved value, as if the cell were empty.
"""

import posixpath
import re
from collections import defaultdict
from collections.abc import Iterator
from xml.etree import ElementTree
from zipfile import ZipFile

from .cells import UNCALCULATED
from .grid import Merged
from .limits import check_sheet

_BYTES_AT_ONCE = 2**20

# Self-closing cells have only a format, and take no room.
_CELL = re.compile(rb""" r=["']([A-Z]{1,7}+)\d++["'][^>/]*+>""")
_LAST_ROW = re.compile(rb""".* r=["'][A-Z]{1,7}+(\d{1,18})["'][^>/]*+>""", re.DOTALL)
_ROW_END = re.compile(rb"</(?:\w+:)?row>")
_CELL_END = re.compile(rb"</(?:\w+:)?c>")
_FORMULA = rb"<f\b[^>]*+(?:(?<=/)>|>[^<]*+</f>)"
_ERROR = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]* t="e"[^>]*>(?:%b)?<v>([^<]+)<' % _FORMULA)
# A formula whose saved value is the empty text has the type "str".
_UNCALCULATED = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?![^>]* t="str")[^>]*>%b(?:<v ?/>|<v></v>)?</c>' % _FORMULA
)
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)([ /][^>]*)?>")
_ODS_REPEAT = re.compile(rb"""number-(?:rows|columns)-repeated=["'](\d{1,18})""")
_ODS_SPAN = re.compile(rb"""number-(rows|columns)-spanned=["'](\d{1,18})""")

# Texts by row and column, counted from 0.
Faults = dict[int, dict[int, str]]


def scan_xlsx(archive: ZipFile, sheet: str) -> Faults:
    """Refuse a sheet that reaches past the limits, and find its cells that have no value."""
    faults: Faults = defaultdict(dict)
    rows = columns = 0
    for piece in _pieces(archive, _member(archive, sheet)):
        if last := _LAST_ROW.match(piece):
            rows = max(rows, int(last[1]))
            columns = max(columns, *map(_column_number, set(_CELL.findall(piece))))
        else:  # cells may leave out their address, and then follow one another
            lines = _ROW_END.split(piece)
            widest = max(len(_CELL_END.findall(line)) for line in lines)
            rows += len(lines) - 1 if widest else 0
            columns = max(columns, widest)
        check_sheet(rows, columns)
        for letters, row, text in _ERROR.findall(piece) if b't="e"' in piece else ():
            faults[int(row) - 1][_column_number(letters) - 1] = text.decode()
        for letters, row in _UNCALCULATED.findall(piece) if b"<f" in piece else ():
            faults[int(row) - 1][_column_number(letters) - 1] = UNCALCULATED
    return faults


def scan_ods(archive: ZipFile) -> list[list[Merged]]:
    """Refuse a workbook of which any sheet reaches past the limits, and find each one's merges."""
    merged: list[list[Merged]] = []
    row = column = columns = 0
    for piece in _pieces(archive, "content.xml"):
        for tag, attributes in _ODS_TAG.findall(piece):
            repeat = _ODS_REPEAT.search(attributes) if b"-repeated" in attributes else None
            times = int(repeat[1]) if repeat else 1
            if tag == b"table":
                row = columns = 0
                merged.append([])
            elif tag == b"table-row":
                row, column = row + times, 0
            else:
                column += times
                if b"value" in attributes:
                    columns = max(columns, column)
                    check_sheet(row, columns)
                if b"-spanned" in attributes:
                    spans = dict(_ODS_SPAN.findall(attributes))
                    if int(spans.get(b"columns", 1)) <= 1:
                        merged[-1].append(
                            (column - 1, row - 1, row + int(spans.get(b"rows", 1)) - 2)
                        )
    return merged


def _member(archive: ZipFile, sheet: str) -> str:
    """The name in the archive of the sheet's XML."""
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    entry = next(each for each in book.iterfind(".//{*}sheet") if each.get("name") == sheet)
    link = next(value for key, value in entry.items() if key.endswith("}id"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = next(each.attrib["Target"] for each in links if each.get("Id") == link)
    path = posixpath.normpath(posixpath.join("/xl", target)).lower()
    return next(name for name in archive.namelist() if f"/{name.lower()}" == path)


def _pieces(archive: ZipFile, name: str) -> Iterator[bytes]:
    """The member's bytes, cut after a row where possible and otherwise between tags."""
    with archive.open(name) as stream:
        rest = b""
        while piece := stream.read(_BYTES_AT_ONCE):
            whole, end, rest = (rest + piece).rpartition(b"row>" if b"row>" in piece else b">")
            rest = rest[-_BYTES_AT_ONCE:]
            yield whole + end
        yield rest


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(letters[::-1]))
