"""Workbooks as their specifications allow, and not only as Excel writes them."""

import io
import re
import struct
import zipfile

import openpyxl
import pytest
import xlsxwriter

from tests.file_forms import (
    as_workbook,
    assert_reads_as,
    cells_of,
    count_table,
    counts_of,
    people,
    read,
    refusal,
)

SHEET = "xl/worksheets/sheet1.xml"
LINK = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def members(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts, date_time=(2024, 1, 1, 0, 0, 0), extra=b""):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, content in parts.items():
            entry = zipfile.ZipInfo(name, date_time)
            entry.extra = extra
            archive.writestr(entry, content)
    return packed.getvalue()


def with_formulas(values, mode="auto"):
    """People whose last media cells are formulas, saved by a program that cannot calculate."""
    with xlsxwriter.Workbook(saved := io.BytesIO(), {"in_memory": True}) as book:
        book.set_calc_mode(mode)
        sheet = book.add_worksheet()
        for number, row in enumerate(people()):
            sheet.write_row(number, 0, row)
        for number, value in enumerate(values, 30):
            sheet.write_formula(number, 3, f"=1-C{number + 1}", None, value)
    return saved.getvalue()


def prefixed(data):
    parts = members(data)
    for name in (SHEET, "xl/workbook.xml", "xl/sharedStrings.xml"):
        parts[name] = re.sub(rb"<(/?)(?=\w)", rb"<\1x:", parts[name]).replace(
            b"xmlns=", b"xmlns:x="
        )
    return zipped(parts)


def without_addresses(data):
    parts = members(data)
    return zipped(parts | {SHEET: re.sub(rb'(<c|<row) r="[A-D]?\d+"', rb"\1", parts[SHEET])})


@pytest.mark.parametrize("form", [bytes, prefixed, without_addresses])
@pytest.mark.parametrize(("value", "mode"), [(0, "auto"), (0, "manual"), ("", "auto")])
def test_a_writers_placeholders_block_their_column(form, value, mode):
    doubts = read(form(with_formulas([value] * 5, mode))).doubts
    assert list(doubts) == ["media"]
    assert "row 31" in doubts["media"].cause


def test_formulas_with_real_values_are_read():
    assert read(with_formulas([0, 1, 0])).frame["media"].tolist()[29:32] == [0, 1, 0]
    parts = members(with_formulas([0, 0]))
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b' fullCalcOnLoad="1"', b"")
    assert read(zipped(parts)).doubts == {}


def test_an_opendocument_formula_without_a_value_blocks_its_column():
    parts = members(as_workbook(count_table(), "ods"))
    cell = rb"<table:table-cell [^>]*value=\"37\".*?</table:table-cell>"
    formula = b'<table:table-cell table:formula="of:=30+7"/>'
    parts["content.xml"] = re.sub(cell, formula, parts["content.xml"])
    assert list(read(zipped(parts)).doubts) == ["count"]


def test_a_prefix_hides_neither_an_error_nor_a_stray_cell():
    rows = people()
    rows[3][1] = "#REF!"
    parts = members(with_formulas([]))
    parts[SHEET] = re.sub(rb'<c r="B4">.*?</c>', b'<c t="e" r="B4"><v>#REF!</v></c>', parts[SHEET])
    assert_reads_as(prefixed(zipped(parts)), rows)
    stray = b'<row><c r="XFD1048576"><v>1</v></c></row></sheetData>'
    parts[SHEET] = parts[SHEET].replace(b"</sheetData>", stray)
    refusal(prefixed(zipped(parts)), "too_large")


@pytest.mark.parametrize(
    ("old", "new", "target"),
    [
        (SHEET, "xl/worksheets/data.xml", "/xl/worksheets/data.xml"),
        (SHEET, "tables/my data.xml", "../tables/my%20data.xml"),
        (SHEET, "xl/sheet.xml", "./sheet.xml"),
        (SHEET, SHEET, "../xl/worksheets/sheet1.xml"),
        (SHEET, SHEET, "worksheets\\sheet1.xml"),
        ("xl/sharedStrings.xml", "xl/words.xml", "words.xml"),
    ],
)
def test_parts_are_found_through_the_relationships(old, new, target):
    parts, links = members(with_formulas([])), "xl/_rels/workbook.xml.rels"
    parts[new] = parts.pop(old)
    parts[links] = parts[links].replace(old.removeprefix("xl/").encode(), target.encode())
    assert_reads_as(zipped(parts), people())


def test_the_workbook_itself_may_lie_elsewhere():
    parts = members(with_formulas([]))
    moved = {re.sub("^xl/", "doc/", n).replace("workbook", "main"): c for n, c in parts.items()}
    moved["_rels/.rels"] = parts["_rels/.rels"].replace(b"xl/workbook", b"doc/main")
    assert_reads_as(zipped(moved), people())


@pytest.mark.parametrize("kind", ["xlsx", "ods"])
@pytest.mark.parametrize(
    "stamp",
    [
        {"date_time": (1980, 0, 0, 0, 0, 0)},
        {"date_time": (2107, 15, 31, 31, 63, 62)},
        {"extra": struct.pack("<HHB", 0x5455, 1, 0xFF)},
        {"extra": struct.pack("<HHBIH", 0x5455, 7, 0x0F, 1, 0)},
        {"extra": struct.pack("<HHI", 0x000A, 4, 0)},
    ],
)
def test_odd_timestamps_do_no_harm(kind, stamp):
    assert_reads_as(zipped(members(as_workbook(count_table(), kind)), **stamp), count_table())


def test_cells_merged_both_ways_count_in_every_named_column():
    book = openpyxl.Workbook()
    for row in (
        ["place", None, "a", "b", "age"],
        ["North", None, 1, None, 30],
        [None, None, None, None, 41],
        ["South", None, 0, 1, 52],
        [None, None, 1, 0, 8],
    ):
        book.active.append(row)
    for cells in ("A1:B1", "A2:B3", "A4:B5", "C2:D3"):
        book.active.merge_cells(cells)
    book.save(saved := io.BytesIO())
    rows = [["North", 1, 1, 30], ["North", 1, 1, 41], ["South", 0, 1, 52], ["South", 1, 0, 8]]
    table = assert_reads_as(saved.getvalue(), [["place", "a", "b", "age"], *rows])
    assert counts_of(table)["merged_cells"] == 5


def record(kind, content=b""):
    def number(value):
        return bytes([value & 127 | 128, value >> 7] if value > 127 else [value])

    return number(kind) + number(len(content)) + content


def wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def as_xlsb(rows, merged=()):
    """``rows`` maps each row's number, from 0, to its cells."""
    sheet = record(129) + record(148, struct.pack("<4I", 0, 9, 0, 9)) + record(145)
    for number, row in rows.items():
        sheet += record(0, struct.pack("<I", number) + bytes(13))
        for column, cell in enumerate(row):
            place = struct.pack("<II", column, 0)
            if cell == "#REF!":
                sheet += record(3, place + b"\x17")
            elif isinstance(cell, str):
                sheet += record(6, place + wide(cell))
            elif cell is not None:
                sheet += record(5, place + struct.pack("<d", cell))
    sheet += record(146) + b"".join(record(176, struct.pack("<4I", *each)) for each in merged)
    entry = record(156, struct.pack("<II", 0, 1) + wide("rId1") + wide("Data"))
    links = f'<Relationships><Relationship Id="rId1" Type="{LINK}/%s" Target="%s"/></Relationships>'
    return zipped(
        {
            "_rels/.rels": links % ("officeDocument", "xl/workbook.bin"),
            "xl/workbook.bin": record(131) + record(143) + entry + record(144) + record(132),
            "xl/_rels/workbook.bin.rels": links % ("worksheet", "worksheets/sheet1.bin"),
            "xl/worksheets/sheet1.bin": sheet + record(130),
        }
    )


def test_a_binary_workbook_with_an_error_a_merge_and_a_stray_cell():
    rows = people()
    rows[3][1], rows[6][4] = "#REF!", None
    table = read(as_xlsb(dict(enumerate(rows)), merged=[(5, 6, 4, 4)]))
    rows[6][4] = rows[5][4]
    assert cells_of(table) == rows
    refusal(as_xlsb(dict(enumerate(rows)) | {1_000_000: [None] * 900 + [1]}), "too_large")
