"""Files that are past one of the limits, most of them small on disk."""

import io
import struct
import zipfile

import pyarrow as pa
import pyarrow.parquet as pq

from core.reading.limits import MAX_COLUMNS, MAX_ROW_CHARACTERS, MAX_ROWS, MAX_UNPACKED_BYTES
from tests.file_forms import as_stata, as_workbook, count_table, frame_of

TOO_MANY_ROWS = MAX_ROWS + 1_000


def with_member_edited(data, member, old, new):
    edited = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(edited, "w") as target:
        assert old in source.read(member)
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, content.replace(old, new, 1) if name == member else content)
    return edited.getvalue()


def stray_cell(address="XFD1048576", sheets=None):
    row = f'<row><c r="{address}"><v>1</v></c></row></sheetData>'.encode()
    book = as_workbook(sheets or count_table())
    return with_member_edited(book, "xl/worksheets/sheet1.xml", b"</sheetData>", row)


def repeated_ods_cells():
    row = (
        b'<table:table-row table:number-rows-repeated="1000000"><table:table-cell '
        b'table:number-columns-repeated="900" office:value-type="float" office:value="1"/>'
        b"</table:table-row></table:table>"
    )
    book = as_workbook(count_table(), "ods")
    return with_member_edited(book, "content.xml", b"</table:table>", row)


def large_when_unpacked():
    """Only the directory's figure is raised, since packing a real gigabyte takes seconds."""
    data = bytearray(as_workbook(count_table()))
    struct.pack_into("<I", data, data.index(b"PK\x01\x02") + 24, MAX_UNPACKED_BYTES + 1)
    return bytes(data)


def long_parquet():
    pq.write_table(pa.table({"a": pa.nulls(TOO_MANY_ROWS, pa.int8())}), saved := io.BytesIO())
    return saved.getvalue()


def long_stata():
    data = as_stata(frame_of(count_table()), version=118)
    return data.replace(b"<N>" + struct.pack("<Q", 7), b"<N>" + struct.pack("<Q", TOO_MANY_ROWS))


OVERSIZED = {
    "too many rows": lambda: b"a,b\n" + b"1,0\n" * TOO_MANY_ROWS,
    "too many rows in UTF-16": lambda: ("a\n" + "1\n" * TOO_MANY_ROWS).encode("utf-16"),
    "too many columns": lambda: (b"1," * MAX_COLUMNS + b"1\n") * 500,
    "too many columns further down": lambda: b"a,b\n" + b"1,0\n" * 500 + b"1," * 5_000,
    "too many cells": lambda: (b"1," * 900 + b"1\n") * 300 + b"1\n" * 1_000_000,
    "one endless row": lambda: b"1," * MAX_ROW_CHARACTERS,
    "xlsx with a cell at XFD1048576": stray_cell,
    "xlsx with a cell at ZZ1000000": lambda: stray_cell("ZZ1000000"),
    "xlsx too large unpacked": large_when_unpacked,
    "ods with repeated cells": repeated_ods_cells,
    "Parquet with too many rows": long_parquet,
    "Stata with too many rows": long_stata,
}
