"""The way in: from a path or bytes to a `Table`."""

import hashlib
from dataclasses import replace
from os import PathLike
from pathlib import Path

import pandas as pd

from ..errors import FileError, SettingsError
from ..language import listed, msg, plural
from ..language.notices import Notice
from .cells import quoted
from .formats.dispatch import read_grid
from .layout import Layout, find_layout
from .limits import MAX_BYTES, check_bytes
from .names import numbered, without_groups
from .table import ReadOptions, Table
from .values import Values, decimal_marks


def read_table(
    source: str | PathLike[str] | bytes, name: str | None = None, options: ReadOptions | None = None
) -> Table:
    """Read one table from a file in any of the formats in docs/reference-input.md.

    Parameters
    ----------
    source
        The file's path or its bytes. The format is told from the contents.
    name
        What the table is called, by default the file's name.
    options
        Overrides for what is otherwise detected.

    Returns
    -------
    Table
        Its cells, and the record of what was left out. Nothing is written to disk.

    Raises
    ------
    FileError
        For a file that cannot be read, with ``fixes`` where an option settles it.
    SettingsError
        For options that join tables or choose rows, which are for `estimate`, `fit` and `load`.

    Examples
    --------
    >>> table = read_table(b"police;survey\\n1;0\\n1;1\\n0;1\\n")
    >>> list(table.frame.columns), len(table.frame), table.options.delimiter
    (['police', 'survey'], 3, 'semicolon')
    """
    options = options or ReadOptions()
    if options != options.for_one_table():
        raise SettingsError(
            msg(
                "read_table reads one whole table, and was given options that join or filter "
                "tables."
            ),
            msg("Give those options to estimate, fit or load."),
            "bad_option",
        )
    data = source if isinstance(source, bytes) else load_bytes(Path(source))
    name = name or ("data" if isinstance(source, bytes) else Path(source).name)
    check_bytes(len(data))
    try:
        grid = read_grid(data, options)
        if len(grid.filled_rows) == 0:
            raise FileError(
                msg("The sheet {sheet} is empty.", sheet=quoted(grid.sheet))
                if grid.sheet
                else msg("The file is empty."),
                msg("Check that the export finished, and that this is the right file and sheet."),
                "empty_file",
            )
        layout = find_layout(grid, options)
        _check_split(layout)
        found = {key: getattr(grid, key) for key in ("sheet", "encoding", "delimiter")}
        options = replace(options, header_row=layout.header_row, **found)
        digest = hashlib.sha256(data).hexdigest()
        table = Table(
            pd.DataFrame(), name, digest, options, grid.steps, grid.sheets, roles=grid.roles
        )
        return _with_columns(table, layout, grid.start)
    except MemoryError:
        raise FileError(
            msg("This computer ran out of memory while reading the file."),
            msg("Close other programs, or keep only the list columns and the covariates."),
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
            msg(
                "The file {path} cannot be opened: {reason}.",
                path=path,
                reason=error.strerror.lower() if error.strerror else msg("no reason given"),
            ),
            msg("Check its name and folder, and that no other program has it locked."),
            "unreadable_file",
        ) from None


def _check_split(layout: Layout) -> None:
    name, *others = layout.names
    if not others and max(map(name.count, ",;|")) > 1:
        raise FileError(
            msg(
                "Each row is a single cell, and the only column is called {name}.",
                name=quoted(name),
            ),
            msg(
                "Choose the delimiter that separates the columns. If the rows are whole in a "
                "spreadsheet too, split them there (Data, Text to Columns) and save again."
            ),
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
    commas, ungrouped = used.count("comma"), len(long_names)
    said = {
        "decimal_comma": (
            commas,
            plural(
                "Read the numbers in {count} column with a decimal comma.",
                "Read the numbers in {count} columns with a decimal comma.",
                commas,
            ),
        ),
        "group_names": (
            ungrouped,
            plural(
                "Dropped the group from the name of {count} column.",
                "Dropped the group from the name of {count} columns.",
                ungrouped,
            ),
        ),
        "repeated_names": (
            renamed,
            plural(
                "Numbered {count} column whose names were repeated.",
                "Numbered {count} columns whose names were repeated.",
                renamed,
            ),
        ),
    }
    steps = [Notice(code, text, "routine", count) for code, (count, text) in said.items() if count]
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
            plural(
                "{count} column is called {name}.",
                "{count} columns are called {name}.",
                len(new),
                name=quoted(old),
            ),
            msg("Counting from the left, choose {choices}.", choices=listed(new, "or")),
            "ambiguous_column",
        )
        for old, new in sharing.items()
    }
