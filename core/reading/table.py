"""A file's contents as a table, and the options that settle how it is read."""

from dataclasses import dataclass

import pandas as pd

from ..notices import Notice


@dataclass(frozen=True)
class ReadOptions:
    """Overrides for what is otherwise detected. Every field is also a keyword of `estimate`."""

    sheet: str | None = None


@dataclass(frozen=True, eq=False)
class Table:
    """The cells under the header, with no meaning given to them yet.

    Column names are unique strings. A cell is NA only where it was empty: words such as ``NA``
    stay text. ``digest`` is the SHA-256 of the file's bytes, and ``options`` are the ones in
    force, whether given or detected.
    """

    frame: pd.DataFrame
    name: str
    digest: str
    options: ReadOptions
    steps: tuple[Notice, ...] = ()
