"""What the workbook reader does not tell, scanned from a zipped workbook a piece at a time.

The reader allocates a sheet's whole rectangle, so one stray cell in a tiny file could exhaust the
memory. It also gives an error, or a formula with no saved value, as if the cell were empty.
openpyxl tells both, but builds an object for every cell, and reads neither ods nor xlsb.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat
from zipfile import ZipFile

from ..cells import UNCALCULATED
from ..grid import Merged
from ..limits import check_sheet

_BYTES_AT_ONCE = 2**20

# Cells that close at once, as <c/> or <c></c>, have only a format, and take no room.
_CELL = re.compile(rb"""\sr=["']([A-Z]{1,7}+)\d++["'][^>/]*+>(?!</)""")
_LAST_ROW = re.compile(rb""".*\sr=["'][A-Z]{1,7}+(\d{1,18})["'][^>/]*+>(?!</)""", re.DOTALL)
_ROW_END = re.compile(rb"</(?:[\w.-]+:)?row>")
_CELL_END = re.compile(rb"</(?:[\w.-]+:)?c>")
_ADDRESS = re.compile(r"([A-Z]+)(\d+)")
_ERROR = re.compile(rb"""t=["']e["']""")
_FORMULA = re.compile(rb"f(?<=[<:]f)[\s/>]")
_VALUELESS = re.compile(
    rb"f(?<=[<:]f)(?:>|\s[^>]*+(?<=/)>|/>)\s*+"
    rb"<(?:/(?:[\w.-]+:)?c>|(?:[\w.-]+:)?v\s*+(?:/>|>\s*+<))"
)
_SHEET_STALE = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
# What programs that cannot calculate save as a formula's value.
_PLACEHOLDERS = ("", "0", "0.0")
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)([ /][^>]*)?>")
_ODS_REPEAT = re.compile(rb"""number-(?:rows|columns)-repeated=["'](\d{1,18})""")
_ODS_SPAN = re.compile(rb"""number-(rows|columns)-spanned=["'](\d{1,18})""")
_ODS_VALUE = re.compile(rb"""value=["']|value-type=["']string""")


@dataclass(frozen=True, eq=False)
class Scan:
    """A sheet's merged cells, and the text for each cell without a value by row and column."""

    faults: dict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    merged: list[Merged] = field(default_factory=list)


def scan_xlsx(archive: ZipFile, member: str, stale: bool) -> Scan:
    """Refuse a sheet that reaches past the limits, and find its cells that have no value.

    In a ``stale`` workbook, a column whose formulas all have a placeholder has no values either.
    """
    rows = columns = 0
    formulas = faults = False
    for piece in _pieces(archive, member):
        if last := _LAST_ROW.match(piece):
            rows = max(rows, int(last[1]))
            columns = max(columns, *map(_column_number, set(_CELL.findall(piece))))
        else:  # cells may leave out their address, and then follow one another
            lines = _ROW_END.split(piece)
            widest = max(len(_CELL_END.findall(line)) for line in lines)
            rows += len(lines) - 1 if widest else 0
            columns = max(columns, widest)
        check_sheet(rows, columns)
        formulas = formulas or bool(_FORMULA.search(piece))
        faults = faults or bool(_ERROR.search(piece) or (formulas and _VALUELESS.search(piece)))
        stale = stale or bool(_SHEET_STALE.search(piece))
    # Parsing is several times slower than the search, so it waits for a sign that it is needed.
    return _CellWalk(stale).scan(archive, member) if faults or (formulas and stale) else Scan()


class _CellWalk:
    """Follows a sheet's cells whatever their prefix, and with or without their addresses."""

    def __init__(self, stale: bool) -> None:
        self.stale, self.found = stale, Scan()
        self.row = self.column = -1
        self.kind, self.value, self.formula, self.in_value = "", "", False, False
        self.placeholders: dict[int, list[int]] = defaultdict(list)
        self.calculated: set[int] = set()

    def scan(self, archive: ZipFile, member: str) -> Scan:
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        with archive.open(member) as stream:
            parser.ParseFile(stream)
        for column in self.placeholders.keys() - self.calculated:
            for row in self.placeholders[column]:
                self.found.faults[row][column] = UNCALCULATED
        return self.found

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition(":")[2]
        if name == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
        elif name == "c":
            self.column += 1
            if address := _ADDRESS.fullmatch(attributes.get("r", "")):
                self.row, self.column = int(address[2]) - 1, _column_number(address[1].encode()) - 1
            self.kind, self.value, self.formula = attributes.get("t", "n"), "", False
        self.formula |= name == "f"
        self.in_value = name in ("v", "t")

    def _text(self, text: str) -> None:
        if self.in_value:
            self.value += text.strip()

    def _end(self, tag: str) -> None:
        self.in_value = False
        if tag.rpartition(":")[2] != "c":
            return
        if self.kind == "e":
            self.found.faults[self.row][self.column] = self.value
        elif not self.formula:
            return
        # A formula whose saved value is the empty text has the type "str".
        elif not self.value and self.kind != "str":
            self.found.faults[self.row][self.column] = UNCALCULATED
        elif self.stale and self.value in _PLACEHOLDERS:
            self.placeholders[self.column].append(self.row)
        else:
            self.calculated.add(self.column)


def scan_ods(archive: ZipFile) -> list[Scan]:
    """Refuse a workbook of which any sheet reaches past the limits, and scan each sheet."""
    scans: list[Scan] = []
    row = column = columns = 0
    for piece in _pieces(archive, "content.xml"):
        for tag, attributes in _ODS_TAG.findall(piece):
            repeat = _ODS_REPEAT.search(attributes) if b"-repeated" in attributes else None
            times = int(repeat[1]) if repeat else 1
            if tag == b"table":
                row = columns = 0
                scans.append(Scan())
            elif tag == b"table-row":
                row, column = row + times, 0
            else:
                column += times
                if b"value" in attributes or b":formula=" in attributes:
                    columns = max(columns, column)
                    check_sheet(row, columns)
                if b":formula=" in attributes and _is_valueless(attributes):
                    scans[-1].faults[row - 1][column - 1] = UNCALCULATED
                if b"-spanned" in attributes:
                    spans = dict(_ODS_SPAN.findall(attributes))
                    down, across = (int(spans.get(way, 1)) for way in (b"rows", b"columns"))
                    cells = (row - 1, column - 1, row + down - 2, column + across - 2)
                    scans[-1].merged.append(cells)
    return scans


def _is_valueless(attributes: bytes) -> bool:
    """LibreOffice gives a formula that shows nothing an empty paragraph, and no value."""
    return attributes.endswith(b"/") and not _ODS_VALUE.search(attributes)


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
