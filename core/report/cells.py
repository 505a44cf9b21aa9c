"""A table as a report prints it: cells of text, and columns as wide as they need to be."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from numbers import Real

import numpy as np
import pandas as pd

from ..charts.direction import fenced
from ..charts.labels import named
from ..charts.lettering import printable, width_of
from ..language import figure, joined, table_of
from ..words.terminal import Block

REMARKS = "Remarks"
# In multiples of the type's size: a cell's margins, and the longest word that is kept whole.
PADDING, LONGEST_WORD = 1.0, 14.0
BOLD = 1.14
_NUMBER = re.compile(r"(?:[-+−]?[\d,.]+%?(?: to [\d,.]+%?)?)?")


@dataclass(frozen=True)
class Grid:
    """Worded cells under a ``header``. The first column names the rows."""

    caption: str
    header: list[str]
    numeric: list[bool]
    rows: list[list[str]]

    def fitted(self, width: float, size: float) -> tuple[list[float], float]:
        """The columns' widths, which fill ``width``, and the type's size, at most ``size``."""
        columns = zip(self.header, self.numeric, *self.rows, strict=True)
        least, most = np.transpose([_needs(*column) for column in columns]) + PADDING
        size = min(size, width / least.sum())
        spare, wanted = width / size - least.sum(), most - least
        if wanted.sum() > spare:
            return (size * (least + wanted * spare / max(wanted.sum(), 1e-9))).tolist(), size
        return (width * most / most.sum()).tolist(), size


def printed(frame: pd.DataFrame) -> Iterator[Block]:
    """``frame`` as text, and under it each of its remarks with the rows that it is about."""
    kept = [place for place, name in enumerate(frame.columns) if name != REMARKS]
    rows = [[_cell(value) for value in row] for row in frame.astype(object).to_numpy()]
    yield table_of(
        ([row[place] for place in kept[1:]] for row in rows),
        [frame.columns[place] for place in kept[1:]],
        [row[0] for row in rows],
    )
    if REMARKS in frame:
        about: dict[str, list[str]] = {}
        for row in rows:
            about.setdefault(row[list(frame.columns).index(REMARKS)], []).append(row[0])
        yield [named(joined(names, "; "), remark) for remark, names in about.items() if remark]


def grid_of(cells: pd.DataFrame, caption: str, corner: object) -> Grid:
    """A frame of text, whose index names the rows, in the current language."""
    rows = [[_cell(value) for value in row] for row in cells.astype(object).to_numpy()]
    columns = range(len(cells.columns))
    return Grid(
        caption,
        [fenced(name) for name in (corner, *cells.columns)],
        [False, *(all(_NUMBER.fullmatch(row[place]) for row in rows) for place in columns)],
        [[*map(fenced, (name, *row))] for name, row in zip(cells.index, rows, strict=True)],
    )


def _cell(value: object) -> str:
    if isinstance(value, str):
        return value
    if value is None or value is pd.NA or value != value:
        return ""
    return figure(value) if isinstance(value, Real) else str(value)


def _needs(heading: str, numeric: bool, *cells: str) -> tuple[float, float]:
    """The width of a column's longest word, and the width at which no cell would wrap."""

    def longest_word(text: str) -> float:
        return max(map(width_of, text.split(" ")))

    heading, texts = printable(heading), [printable(cell) for cell in cells]
    least = min(max([BOLD * longest_word(heading), *map(longest_word, texts)]), LONGEST_WORD)
    most = max([least, min(BOLD * width_of(heading), 10), *map(width_of, texts)])
    if not numeric:  # A column of phrases would otherwise have one word on each line.
        least, most = max(least, min(most, 7)) + 0.6, most + 0.6
    return least, min(most, 5 * LONGEST_WORD)
