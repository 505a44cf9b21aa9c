"""A file's contents as a table, and the options that settle how it is read."""

import io
from collections.abc import Iterable
from dataclasses import dataclass, field

import pandas as pd

from ..errors import FileError, SettingsError
from ..notices import Notice
from ..settings import check_choice, check_range
from .limits import MAX_ROWS, SPARE_ROWS
from .names import find_name

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western European (Windows-1252)",
    "cp1256": "Arabic (Windows-1256)",
    "mac-roman": "Western European (old Mac)",
    "cp850": "Western European (MS-DOS)",
    "cp1251": "Cyrillic (Windows-1251)",
}
# A file with one column is split at a character that text does not hold.
DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "space": " ", "none": "\x1f"}
DECIMALS = {"point": ".", "comma": ","}
TOTALS = ("drop", "keep")


@dataclass(frozen=True)
class ReadOptions:
    """Overrides for what is otherwise detected. Every field is also a keyword of `estimate`.

    sheet
        The name of a workbook's sheet.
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
    """

    sheet: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header_row: int | None = None
    first_row: int | None = None
    last_row: int | None = None
    totals: str | None = None

    def __post_init__(self) -> None:
        if self.sheet is not None:
            object.__setattr__(self, "sheet", str(self.sheet))
        if self.encoding is not None:
            _check_encoding(self.encoding)
        if self.totals is not None:
            check_choice("choice for totals", self.totals, TOTALS)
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


def _check_encoding(encoding: str) -> None:
    try:
        io.TextIOWrapper(io.BytesIO(), encoding)
    except (LookupError, TypeError, ValueError):
        raise SettingsError(
            f"There is no text encoding called {encoding!r}.",
            f"Choose one such as {', '.join(ENCODINGS)}.",
            "unknown_choice",
        ) from None


@dataclass(frozen=True, eq=False)
class Table:
    """The cells under the header, with no meaning given to them yet.

    Column names are unique strings, and the index is each row's number in the file. A cell is NA
    only where it was empty: words such as ``NA`` stay text. ``digest`` is the SHA-256 of the
    file's bytes, and ``options`` are the ones in force, whether given or detected; where the
    records start and end is never filled in, so that they also fit a longer file. ``doubts``
    holds the question to ask about each column that could be read in two ways, and
    ``long_names`` the file's own name for each column whose name was shortened.
    """

    frame: pd.DataFrame
    name: str
    digest: str
    options: ReadOptions
    steps: tuple[Notice, ...] = ()
    sheets: tuple[str, ...] = ()
    doubts: dict[str, FileError] = field(default_factory=dict)
    long_names: dict[str, str] = field(default_factory=dict)

    def column_named(self, given: str) -> str:
        """The one column that ``given`` can mean, whatever its case, padding or Kobo group.

        Where there is none, or more than one, ``given`` comes back as it is.
        """
        names = map(str, self.frame.columns)
        return find_name(given, {name: self.long_names.get(name, name) for name in names})

    def check_columns(self, used: Iterable[str]) -> None:
        """Ask about the first of these columns that is in doubt. The others block nothing."""
        for name in used:
            if doubt := self.doubts.get(self.column_named(name)):
                raise FileError(doubt.cause, doubt.remedy, doubt.code, doubt.fixes)
