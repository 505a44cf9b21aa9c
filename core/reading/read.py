"""The way in: from a path or bytes to a `Table`."""

import hashlib
import re
from dataclasses import replace
from os import PathLike
from pathlib import Path

import pandas as pd

from ..errors import FileError, UncountedError
from ..notices import Notice
from ..wording import counted, join_words
from .cells import quoted
from .delimited import read_delimited
from .grid import Grid
from .layout import Layout, find_layout
from .limits import MAX_BYTES, check_bytes
from .names import numbered, without_groups
from .table import ReadOptions, Table
from .typed_files import read_parquet, read_stata
from .values import Values, decimal_marks
from .workbook import read_workbook

_SAVE_AGAIN = "Save the table as xlsx or CSV from the program that made it."
_WORKBOOK = re.compile(rb"PK(?:\x03\x04|\x05\x06)|\xd0\xcf\x11\xe0")
_STATA = re.compile(rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01")
_PARQUET = re.compile(rb"PAR1[\x00-\x1f]")
_NOT_TABLES = {
    "a PDF document": rb"%PDF",
    "a picture": rb"\x89PNG|\xff\xd8\xff|GIF8[79]a",
    "a compressed archive or an R data file": rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|RD[XA]\d\n",
    "an SPSS file": rb"\$FL[23]",
    "a database": rb"SQLite format|\x00\x01\x00\x00Standard",
    "a web page or XML": rb"(?i)(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype|html|table|meta)",
    "JSON": rb"""(?:\xef\xbb\xbf)?\s*(?:\[\s*)?\{\s*["}]""",
}
_CONTROL = re.compile(rb"[\x01-\x05\x0e-\x19]")


def read_table(
    source: str | PathLike[str] | bytes, name: str | None = None, options: ReadOptions | None = None
) -> Table:
    """Read a text file, a workbook, or a Stata or Parquet file, from its path or its bytes.

    The format is told from the contents, and ``name`` is only what the table is called. Raises
    `FileError`, with ``fixes`` where an option settles it. Nothing is written to disk.
    """
    data = source if isinstance(source, bytes) else load_bytes(Path(source))
    name = name or ("data" if isinstance(source, bytes) else Path(source).name)
    check_bytes(len(data))
    try:
        grid, options, sheets = _read_grid(data, options or ReadOptions())
        if len(grid.filled_rows) == 0:
            raise FileError(
                f"The sheet {quoted(options.sheet)} is empty." if sheets else "The file is empty.",
                "Check that the export finished, and that this is the right file and sheet.",
                "empty_file",
            )
        layout = find_layout(grid, options)
        _check_split(layout)
        options = replace(options, header_row=layout.header_row)
        table = Table(
            pd.DataFrame(), name, hashlib.sha256(data).hexdigest(), options, grid.steps, sheets
        )
        return _with_columns(table, layout, grid.start)
    except MemoryError:
        raise FileError(
            "This computer ran out of memory while reading the file.",
            "Close other programs, or keep only the list columns and the covariates.",
            "too_large",
        ) from None


def load_bytes(path: Path) -> bytes:
    try:
        check_bytes(path.stat().st_size)
        with path.open("rb") as stream:
            # A pipe has no size to check beforehand.
            return stream.read() if path.is_file() else stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise FileError(
            f"The file {path} cannot be opened: {(error.strerror or 'no reason given').lower()}.",
            "Check its name and folder, and that no other program has it locked.",
            "unreadable_file",
        ) from None


def _read_grid(data: bytes, options: ReadOptions) -> tuple[Grid, ReadOptions, tuple[str, ...]]:
    """The file's cells, the options that apply to its format, and its sheets' names."""
    binary = replace(options, sheet=None, encoding=None, delimiter=None)
    try:
        if _WORKBOOK.match(data):
            grid, sheet, sheets = read_workbook(data, options.sheet)
            return grid, replace(binary, sheet=sheet), sheets
        if _STATA.match(data):
            return read_stata(data), binary, ()
        if _PARQUET.match(data):
            return read_parquet(data), binary, ()
    except (UncountedError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    # Each library fails on a damaged file in its own ways, and a Rust panic is no Exception.
    except BaseException as error:
        raise FileError(
            "The file cannot be read: it is damaged, incomplete or protected by a password.",
            f"Download or copy it again, or remove its password. {_SAVE_AGAIN}",
            "unreadable_file",
        ) from error
    _check_is_text(data[:4096])
    return *read_delimited(data, options), ()


def _check_is_text(head: bytes) -> None:
    kinds = [kind for kind, signature in _NOT_TABLES.items() if re.match(signature, head)]
    # In UTF-16 any byte can be half of a letter.
    marked = head.startswith((b"\xff\xfe", b"\xfe\xff"))
    if not marked and len(_CONTROL.findall(head)) > len(head) / 50:
        kinds.append("not text")
    if kinds:
        raise FileError(
            f"The file is {kinds[0]}. Uncounted reads CSV and other delimited text, xlsx, xls, "
            "ods, Stata and Parquet.",
            _SAVE_AGAIN,
            "unsupported_format",
        )


def _check_split(layout: Layout) -> None:
    name, *others = layout.names
    if not others and max(map(name.count, ",;|")) > 1:
        raise FileError(
            f"Each row is a single cell, and the only column is called {quoted(name)}.",
            "Choose the delimiter that separates the columns. If the rows are whole in a "
            "spreadsheet too, split them there (Data, Text to Columns) and save again.",
            "unsplit_rows",
        )


def _with_columns(table: Table, layout: Layout, start: int) -> Table:
    """Fill the table with named and typed columns, and with the doubts about them."""
    short_names = without_groups(layout.names)
    names = numbered(short_names)
    columns = [Values.of(column, layout.rows) for column in layout.columns]
    given = table.options.decimal
    marks = [given] * len(names) if given else decimal_marks(columns, table.options.delimiter)

    series, doubts = {}, _repeated_names(short_names, names)
    for name, values, mark in zip(names, columns, marks, strict=True):
        series[name] = values.series(mark)
        if doubt := values.doubt(name, mark, start):
            doubts[name] = doubt
    frame = pd.DataFrame(series, copy=False).set_axis(pd.Index(layout.rows + start, name="row"))

    used = [m for m, v in zip(marks, columns, strict=True) if v.marks or v.two_ways.any()]
    decimal = given or (used[0] if len(set(used)) == 1 else None)
    long_names = {
        name: long for name, long in zip(short_names, layout.names, strict=True) if name != long
    }
    renamed = sum(name != short for name, short in zip(names, short_names, strict=True))
    steps = [
        Notice(code, message.format(counted(count, "column")), "routine", count)
        for code, message, count in (
            ("decimal_comma", "Read the numbers in {} with a decimal comma.", used.count("comma")),
            ("group_names", "Dropped the group from the name of {}.", len(long_names)),
            ("repeated_names", "Numbered {} whose names were repeated.", renamed),
        )
        if count
    ]
    return replace(
        table,
        frame=frame,
        options=replace(table.options, decimal=decimal),
        steps=(*table.steps, *layout.steps, *steps),
        doubts=doubts,
        long_names=long_names,
    )


def _repeated_names(written: list[str], names: list[str]) -> dict[str, FileError]:
    """What to tell someone who asks for a name that several columns had."""
    sharing: dict[str, list[str]] = {}
    for old, new in zip(written, names, strict=True):
        if old != new:
            sharing.setdefault(old, []).append(quoted(new))
    return {
        old: FileError(
            f"{len(new)} columns are called {quoted(old)}.",
            f"Counting from the left, choose {join_words(new, 'or')}.",
            "ambiguous_column",
        )
        for old, new in sharing.items()
    }
