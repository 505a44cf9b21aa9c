"""A file's contents as a table, and the options that settle how it is read."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import pandas as pd

from ..errors import FileError
from ..notices import Notice


@dataclass(frozen=True)
class ReadOptions:
    """Overrides for what is otherwise detected. Every field is also a keyword of `estimate`."""

    sheet: str | None = None


@dataclass(frozen=True, eq=False)
class Table:
    """The cells under the header, with no meaning given to them yet.

    Column names are unique strings, and the index is each row's number in the file. A cell is NA
    only where it was empty: words such as ``NA`` stay text. ``digest`` is the SHA-256 of the
    file's bytes, and ``options`` are the ones in force, whether given or detected. ``doubts``
    holds the question to ask about each column that could be read in two ways.
    """

    frame: pd.DataFrame
    name: str
    digest: str
    options: ReadOptions
    steps: tuple[Notice, ...] = ()
    sheets: tuple[str, ...] = ()
    doubts: dict[str, FileError] = field(default_factory=dict)

    def check_columns(self, used: Iterable[str]) -> None:
        """Ask about the first of these columns that is in doubt. The others block nothing."""
        for name in used:
            if name in self.doubts:
                raise self.doubts[name].with_traceback(None)
