"""The arithmetic that gives totals away: some rows' numbers against those of the others."""

import re
from collections.abc import Iterator

import numpy as np

from ..computing.arrays import Bools, Floats, Ints
from .grid import CellColumn

HISTORY = re.compile("[01]+")
_PEAKS_KEPT = 8


class Sums:
    """The numbers in ``rows``. A group is a mask over them, and is compared with all the rest."""

    def __init__(self, columns: list[CellColumn], rows: Ints) -> None:
        self._rows = rows
        self._readings = [(column, numbers) for column in columns for numbers in amounts(column)]
        # Totals hold a column's largest number, which spares most groups any further look.
        self._peaks = np.zeros((len(self._readings), _PEAKS_KEPT), dtype=np.int64)
        for place, (column, numbers) in enumerate(self._readings):
            cells = numbers[column.codes[rows]]
            highest = np.flatnonzero(cells == cells.max())[:_PEAKS_KEPT]
            self._peaks[place] = np.resize(highest, _PEAKS_KEPT)

    def add_up(self, group: Bools) -> bool:
        """Whether in some column the group counts the rest over again, once a level of totals."""
        for sums, parts in self._standing_out(group):
            if np.count_nonzero(parts) > 2 and parts.sum() > 0:
                times = sums.sum() / parts.sum()
                if abs(times - round(times)) < 1e-9 and 1 <= round(times) <= len(sums):
                    return True
        return False

    def are_large(self, group: Bools) -> bool:
        """Whether in some column the group is of the size of totals, without being exact."""
        return any(
            sums.mean() > 1.5 * parts.mean()
            and (sums.sum() > parts.sum() / 2 or sums.max() > 1.5 * parts.max())
            for sums, parts in self._standing_out(group)
        )

    def _standing_out(self, group: Bools) -> Iterator[tuple[Floats, Floats]]:
        for place in np.flatnonzero(group[self._peaks].all(axis=1)):
            column, numbers = self._readings[place]
            cells = numbers[column.codes[self._rows]]
            sums, parts = cells[group], cells[~group]
            if (
                0 < parts.max(initial=0) < sums.max()
                and np.median(sums[sums > 0]) > np.median(parts[parts > 0])
                and not is_history(column, parts)
                and not (np.diff(np.sort(cells)) == 1).all()  # row numbers
            ):
                yield sums, parts


def amounts(column: CellColumn) -> list[Floats]:
    """Each value's number, or 0, under each decimal mark that makes a difference."""
    two_readings = (np.abs(column.readings[:, 0] - column.readings[:, 1]) > 0).any()
    marks = 1 + two_readings if column.is_number.any() else 0
    return [np.nan_to_num(column.numbers(mark)) for mark in range(marks)]


def is_history(column: CellColumn, parts: Floats) -> bool:
    """Whether these are capture histories, among which 01 and 10 only seem to add up to 11."""
    return bool(parts.max() > 1) and all(
        HISTORY.fullmatch(str(column.values[code])) for code in np.flatnonzero(column.is_number)
    )
