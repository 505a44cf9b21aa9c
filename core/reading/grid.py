"""Every cell of a sheet or file, before the table is found in it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, count, islice, zip_longest
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ..computing.arrays import Bools, Floats, Ints
from ..language import Message
from ..language.notices import Notice
from .cells import Cell, cell_text, clean_cell, quoted, readings
from .limits import check_shape

Codes = NDArray[np.int32]
# The top row, left column, bottom row and right column of merged cells.
Merged = tuple[int, int, int, int]

# Larger batches set off the garbage collector, whose passes lengthen with the file.
_ROWS_AT_ONCE = 128


@dataclass(frozen=True, eq=False)
class CellColumn:
    """Distinct values, and each row's position among them. Position 0 is the blank.

    Text is cleaned and parsed once for each distinct value. ``ordered`` says that the file
    itself gave the values their order.
    """

    values: list[Cell]
    codes: Codes
    ordered: bool = False

    @classmethod
    def cleaned(cls, raw: Iterable[object], codes: Codes | Ints, ordered: bool = False) -> Self:
        """From a reader's values and positions among them, with -1 for a blank."""
        position: dict[Cell, int] = defaultdict(count(1).__next__, {None: 0})
        moved = np.fromiter(chain(map(position.__getitem__, map(clean_cell, raw)), [0]), np.int32)
        return cls(list(position), moved[codes], ordered)

    @cached_property
    def readings(self) -> Floats:
        """Shape (values, 2): each value's number with a decimal point, and with a comma."""
        flat = chain.from_iterable(map(readings, self.values))
        return np.fromiter(flat, np.float64, 2 * len(self.values)).reshape(-1, 2)

    @cached_property
    def is_number(self) -> Bools:
        return np.asarray(~np.isnan(self.readings).all(axis=1))

    @cached_property
    def uses(self) -> Ints:
        """How many rows hold each value."""
        return np.bincount(self.codes, minlength=len(self.values))

    def numbers(self, mark: int = 0) -> Floats:
        """Each value's number, taking reading ``mark`` where it has two."""
        preferred, other = self.readings[:, mark], self.readings[:, 1 - mark]
        return np.where(np.isnan(preferred), other, preferred)


@dataclass(frozen=True, eq=False)
class Grid:
    """Columns of equal length, whose first row has the number ``start`` in the file.

    ``widths`` counts each row's fields, in a text file only. ``named`` says that the format itself
    puts the names in the first row, and no titles or notes around the records. ``sheet``,
    ``encoding`` and ``delimiter`` are those in force where the format has any, and ``roles`` the
    keywords of `estimate` that the format itself settles.
    """

    columns: list[CellColumn]
    start: int = 1
    widths: Codes | None = None
    merged: Sequence[Merged] = ()
    named: bool = False
    steps: tuple[Notice, ...] = ()
    sheet: str | None = None
    sheets: tuple[str, ...] = ()
    encoding: str | None = None
    delimiter: str | None = None
    roles: dict[str, str] = field(default_factory=dict)

    @cached_property
    def filled_rows(self) -> Ints:
        filled = np.zeros(len(self.columns[0].codes) if self.columns else 0, dtype=bool)
        for column in self.columns:
            filled |= column.codes > 0
        return np.flatnonzero(filled)

    def row(self, row: int) -> list[Cell]:
        return [column.values[column.codes[row]] for column in self.columns]

    def filled(self, row: int) -> dict[int, Cell]:
        """The row's cells that are not blank, by column."""
        return {place: cell for place, cell in enumerate(self.row(row)) if cell is not None}

    def number(self, row: int) -> int:
        return int(row) + self.start

    def shown(self, row: int) -> Message:
        """The row's cells as a message quotes them: ``“Total, 31, 12”``."""
        return quoted(", ".join(map(cell_text, self.filled(row).values())), 60)


def gather(rows: Iterable[Sequence[object]]) -> tuple[list[CellColumn], Codes]:
    """Turn rows of any lengths into columns, holding few rows at a time. Also gives the lengths."""
    positions: list[dict[object, int]] = []
    pieces: list[list[Codes]] = []
    widths = [np.zeros(0, np.int32)]
    height = 0
    remaining = iter(rows)
    while batch := list(islice(remaining, _ROWS_AT_ONCE)):
        widths.append(np.fromiter(map(len, batch), np.int32))
        width = max(int(widths[-1].max()), len(positions))
        check_shape(height + len(batch), width)
        while len(positions) < width:
            positions.append(defaultdict(count().__next__))
            pieces.append([np.full(height, -1, np.int32)])
        across = chain(zip_longest(*batch), [(None,) * len(batch)] * width)
        for position, piece, cells in zip(positions, pieces, across, strict=False):
            piece.append(np.fromiter(map(position.__getitem__, cells), np.int32, len(batch)))
        height += len(batch)
    columns = []
    while positions:  # popping frees each column's raw values as soon as they are cleaned
        columns.append(CellColumn.cleaned(positions.pop(0), np.concatenate(pieces.pop(0))))
    return columns, np.concatenate(widths)
