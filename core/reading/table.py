"""A file's contents as a table, and the options that settle how it is read."""

import io
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass, field, fields, replace
from typing import Any

import numpy as np
import pandas as pd

from ..errors import FileError, SettingsError
from ..language import joined, msg
from ..language.notices import Notice
from ..settings import check_choice, check_range
from .cells import cell_text, clean_cell
from .limits import MAX_COLUMNS, MAX_ROWS, SPARE_ROWS
from .names import find_name

ENCODINGS: dict[str, str] = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": msg("Western European (Windows-1252)"),
    "cp1256": msg("Arabic (Windows-1256)"),
    "cp1250": msg("Central European (Windows-1250)"),
    "cp1251": msg("Cyrillic (Windows-1251)"),
    "cp1254": msg("Turkish (Windows-1254)"),
    "cp1253": msg("Greek (Windows-1253)"),
    "cp1255": msg("Hebrew (Windows-1255)"),
    "cp1257": msg("Baltic (Windows-1257)"),
    "mac-roman": msg("Western European (old Mac)"),
    "cp850": msg("Western European (MS-DOS)"),
    "iso8859-2": msg("Central European (ISO 8859-2)"),
    "cp852": msg("Central European (MS-DOS)"),
    "koi8-r": msg("Cyrillic (KOI8-R)"),
    "cp866": msg("Cyrillic (MS-DOS)"),
}
# A file with one column is split at a character that text does not hold.
DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "space": " ", "none": "\x1f"}
DECIMALS = {"point": ".", "comma": ","}
TOTALS = ("drop", "keep")
ID_MATCHES = ("exact", "loose")
# The options that say how tables are put together, and not how one is read.
JOINING = ("sheets", "table_options", "match_columns", "match_ids", "source_order")


@dataclass(frozen=True)
class ReadOptions:
    """Overrides for what is otherwise detected. Every field is also a keyword of `estimate`.

    Parameters
    ----------
    sheet
        The name of a workbook's sheet, of a file in a zip archive or of a table in an R file.
    encoding
        A key of `ENCODINGS`, or any other text encoding that Python knows.
    delimiter
        A key of `DELIMITERS`, or the character itself.
    decimal
        ``point`` or ``comma``: the decimal mark in numbers such as 1.234 that could have either.
    header_row, first_row, last_row
        The rows with the column names, the first record and the last, counted from 1 as in a
        spreadsheet. A ``header_row`` of 0 means that the columns have no names.
    totals
        ``drop`` or ``keep`` the rows that look like totals.
    mark_groups
        How many of the numbers after each history in a MARK file are the counts of groups.
    where
        For a column, the values of the rows to keep. A row must match in every column named.
    sheets
        The sheets of one file that each hold one list, to be joined on the ID.
    table_options
        For one of several tables, by its list's name, options from above that hold for it alone.
    match_columns
        For a column, the other names that it has in some of the tables.
    match_ids
        ``exact`` or ``loose``: whether IDs that differ only in case or leading zeros are two
        people or one.
    source_order
        The lists whose values to believe where tables disagree, the most trusted first.

    Raises
    ------
    SettingsError
        For a value that is unknown or out of range.

    Examples
    --------
    >>> ReadOptions(delimiter=";", header_row=3).delimiter
    'semicolon'
    """

    sheet: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header_row: int | None = None
    first_row: int | None = None
    last_row: int | None = None
    totals: str | None = None
    mark_groups: int | None = None
    where: dict[str, tuple[str, ...]] = field(default_factory=dict, hash=False)
    sheets: tuple[str, ...] = ()
    table_options: dict[str, dict[str, str | int]] = field(default_factory=dict, hash=False)
    match_columns: dict[str, tuple[str, ...]] = field(default_factory=dict, hash=False)
    match_ids: str | None = None
    source_order: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if self.sheet is not None:
            object.__setattr__(self, "sheet", str(self.sheet))
        if self.encoding is not None:
            _check_encoding(self.encoding)
        if self.totals is not None:
            check_choice(msg("choice for totals"), self.totals, TOTALS)
        for name, marks in (("delimiter", DELIMITERS), ("decimal", DECIMALS)):
            if (given := getattr(self, name)) is not None:
                spellings = {mark: word for word, mark in marks.items()} | {"\\t": "tab"}
                word = spellings.get(str(given), given)
                check_choice(name, word, marks)
                object.__setattr__(self, name, word)
        for name, lowest in (("header_row", 0), ("first_row", 1), ("last_row", 1)):
            if (given := getattr(self, name)) is not None:
                row = check_range(name, given, lowest, MAX_ROWS + SPARE_ROWS, whole=True)
                object.__setattr__(self, name, row)
        if self.mark_groups is not None:
            groups = check_range("mark_groups", self.mark_groups, 1, MAX_COLUMNS, whole=True)
            object.__setattr__(self, "mark_groups", groups)
        if self.match_ids is not None:
            check_choice(msg("way to match IDs"), self.match_ids, ID_MATCHES)
        for name in ("sheets", "source_order"):
            object.__setattr__(self, name, _texts(getattr(self, name)))
        for name, convert in (
            ("where", _texts),
            ("match_columns", _texts),
            ("table_options", _own_options),
        ):
            given = _by_name(name, getattr(self, name))
            object.__setattr__(self, name, {key: convert(value) for key, value in given.items()})

    def for_one_table(self, name: str = "") -> "ReadOptions":
        """The options that read the table of that name, without those that join or filter."""
        unset: dict[str, Any] = dict.fromkeys((*JOINING, "where"))
        unset.update(self.table_options.get(name, {}))
        return replace(self, **unset)


def _texts(given: Any) -> tuple[str, ...]:
    """One value or several, as the text that a file would hold."""
    if given is None:
        return ()
    many = isinstance(given, Iterable) and not isinstance(given, str)
    values = (sorted(given, key=str) if isinstance(given, Set) else given) if many else [given]
    plain = (value.item() if isinstance(value, np.generic) else value for value in values)
    return tuple(dict.fromkeys(cell_text(clean_cell(value)) for value in plain))


def _by_name(option: str, given: Any) -> dict[str, Any]:
    if given is not None and not isinstance(given, Mapping):
        raise SettingsError(
            msg("The option {option} does not say which column or table it is for.", option=option),
            msg("Give it as a dictionary: {example}.", example=f"{option}={{name: value}}"),
            "bad_option",
        )
    return {str(name).strip(): value for name, value in (given or {}).items()}


def _own_options(given: Any) -> dict[str, str | int]:
    options = {name: v for name, v in _by_name("table_options", given).items() if v is not None}
    allowed = [each.name for each in fields(ReadOptions) if each.name not in (*JOINING, "where")]
    for name in options:
        check_choice(msg("option for one table"), name, allowed)
    checked = ReadOptions(**options)
    return {name: getattr(checked, name) for name in options}


def _check_encoding(encoding: str) -> None:
    try:
        io.TextIOWrapper(io.BytesIO(), encoding)
    except (LookupError, TypeError, ValueError):
        raise SettingsError(
            msg("There is no text encoding called {encoding}.", encoding=repr(encoding)),
            msg("Choose one such as {choices}.", choices=joined(ENCODINGS, ", ")),
            "unknown_choice",
        ) from None


@dataclass(frozen=True, eq=False)
class Table:
    """The cells under the header, with no meaning given to them yet.

    Attributes
    ----------
    frame
        Column names are unique strings, and the index is each row's number in the file. A cell is
        NA only where it was empty: words such as ``NA`` stay text.
    name, digest
        What the table is called, and the SHA-256 of the file's bytes.
    options
        Those in force, whether given or detected. Where the records start and end is never filled
        in, so that they also fit a longer file.
    steps
        What was done to the file, and what was left out.
    sheets
        The names of the file's sheets, or of the tables in an archive or R file.
    doubts
        The question to ask about each column that could be read in two ways.
    long_names
        The file's own name for each column whose name was shortened.
    roles
        The keywords of `estimate` that the table itself settles, as a MARK file does its history
        and count.

    Examples
    --------
    >>> from core import read_table
    >>> table = read_table(b"Police,Survey\\n1,0\\n1,1\\n0,1\\n")
    >>> table.frame.index.tolist(), table.column_named("police")
    ([2, 3, 4], 'Police')
    """

    frame: pd.DataFrame
    name: str
    digest: str
    options: ReadOptions
    steps: tuple[Notice, ...] = ()
    sheets: tuple[str, ...] = ()
    doubts: dict[str, FileError] = field(default_factory=dict)
    long_names: dict[str, str] = field(default_factory=dict)
    roles: dict[str, Any] = field(default_factory=dict)

    def column_named(self, given: str) -> str:
        """The one column that ``given`` can mean, whatever its case, padding or Kobo group.

        Parameters
        ----------
        given
            A name as a user typed it.

        Returns
        -------
        str
            The column's name. Where there is none, or more than one, ``given`` as it is.
        """
        names = map(str, self.frame.columns)
        return find_name(given, {name: self.long_names.get(name, name) for name in names})

    def check_columns(self, used: Iterable[str]) -> None:
        """Ask about the first of these columns that is in doubt. The others block nothing.

        Parameters
        ----------
        used
            The names of the columns that an analysis needs.

        Raises
        ------
        FileError
            The question about that column, with its answers as ``fixes``.
        """
        for name in used:
            if doubt := self.doubts.get(self.column_named(name)):
                raise FileError(doubt.cause, doubt.remedy, doubt.code, doubt.fixes)
