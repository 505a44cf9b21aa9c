"""Where the parts of a picture go. Lengths are in points, from the top left corner."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from ..language import joined
from .description import Bars, Chart, Points, Rule
from .direction import fenced
from .labels import directed
from .lettering import printable, width_of, wrapped

SIZE = 8.5
LINE = 1.25 * SIZE
GAP = 6.0
KEY_WIDTH = 22.0
GRID_ROW = 17.0
POINTS_A_PIXEL = 0.5


@dataclass(frozen=True)
class Lines:
    """Text that is worded, wrapped and ready to draw."""

    text: str
    width: float
    height: float


def lines_of(text: object, width: float, most_lines: int = 4) -> Lines:
    lines = wrapped(printable(fenced(text)), width / SIZE, most_lines) if text else []
    widest = max(map(width_of, lines), default=0)
    return Lines("\n".join(directed(lines)), SIZE * widest, LINE * len(lines))


@dataclass(frozen=True)
class Key:
    """An entry of the legend, ``start`` from the edge at which the reader begins."""

    of: Points | Bars | Rule
    name: Lines
    start: float
    top: float


class Sheet:
    """The measurements of one chart at one width.

    Where the names of rows would leave the marks too little room, as on a phone, they are
    ``above`` their rows. Names under upright bars are ``slanted`` if they would touch.
    """

    def __init__(self, chart: Chart, width: float, tick_width: float) -> None:
        self.width = width
        self.note = lines_of(chart.note, width - GAP)
        self.keys = self._legend(chart)
        self.top = max([self.note.height, *(k.top + k.name.height for k in self.keys)]) + GAP
        self.left, self.right, self.under = 2 * GAP, 3 * GAP, LINE + GAP
        self.names: list[Lines] = []
        self.remarks: list[Lines] = []
        self.above = self.slanted = False
        self.plot = POINTS_A_PIXEL * (chart.height or 380) - 35
        self.grid = GRID_ROW * len(chart.grid.names) if chart.grid else 0
        across, up = chart.values, chart.places
        if not chart.horizontal:
            across, up = up, across
        self.side = lines_of(up.title, self.plot, 1 if up.names else 3)
        if chart.horizontal and chart.places.names:
            self._rows(chart)
        elif chart.grid:
            self.names = [lines_of(name, 0.3 * width, 2) for name in chart.grid.names]
            self.grid = len(self.names) * max(GRID_ROW, _tallest(self.names) + 2)
            self.left, self.right, self.plot = _widest(self.names) + 2 * GAP, GAP, 105
            counts = [lines_of(m.text, 120, 1) for each in chart.series for m in each.marks]
            if _widest(counts) > self.plot_width / len(chart.grid.marked):  # They stand upright.
                self.top += _widest(counts) - LINE
        elif up.visible:
            self.left = self.side.height + tick_width + 2 * GAP
        if not chart.horizontal and chart.places.names:
            self._columns(chart.places.names)
        if not across.visible:
            self.under = 0
        self.title = lines_of(across.title, width - 2 * GAP)
        self.warning = lines_of(across.warning or up.warning, 0.85 * width)
        self.bottom = self.top + self.plot + self.grid + self.under
        self.height = self.bottom + self.title.height + self.warning.height + GAP

    @property
    def plot_width(self) -> float:
        return self.width - self.left - self.right

    def _legend(self, chart: Chart) -> list[Key]:
        keys: list[Key] = []
        start, top = 0.0, self.note.height + 2
        entries: list[Points | Bars | Rule] = [*chart.series, *chart.rules]
        for each in (entry for entry in entries if entry.name):
            name = lines_of(each.name, self.width - KEY_WIDTH - GAP, 2)
            if start + KEY_WIDTH + name.width > self.width - 2:
                start, top = 0, max(key.top + key.name.height for key in keys) + 2
            keys.append(Key(each, name, start, top))
            start += KEY_WIDTH + name.width + 2 * GAP
        return keys

    def _rows(self, chart: Chart) -> None:
        names, remarks = chart.places.names, chart.places.remarks
        self.remarks = [lines_of(remark, 0.3 * self.width) for remark in remarks]
        right = _widest(self.remarks) + 3 * GAP
        room = max(0.3 * self.width, min(0.5 * self.width, 0.6 * self.width - right))
        self.names = [lines_of(name, room) for name in names]
        left = self.side.height + _widest(self.names) + 2 * GAP
        # Neighbours share the space between their rows, so one long name need not widen them all.
        needed = [
            (one.height + other.height) / 2
            for texts in (self.names, self.remarks)
            for one, other in pairwise([*texts[:1], *texts, *texts[-1:]])
        ]
        pitch = max(max(needed) + 3, 20 if len(names) < 6 else 16 if len(names) < 16 else 14)
        self.above = self.width - left - right < 150
        if self.above:
            pairs = zip(names, remarks or [""] * len(names), strict=True)
            self.names = [lines_of(joined(pair, " · "), self.plot_width - GAP) for pair in pairs]
            self.side = lines_of("", 0)
            self.remarks, pitch = [], _tallest(self.names) + 18
        else:
            self.left, self.right = left, right
        self.plot = pitch * len(names)

    def _columns(self, names: Sequence[str]) -> None:
        self.names = [lines_of(name, 90, 1) for name in names]
        self.slanted = _widest(self.names) + 3 > self.plot_width / len(names)
        if self.slanted:
            self.under += 0.71 * _widest(self.names)
            self.left = max(self.left, 0.71 * self.names[0].width)


def _widest(texts: Sequence[Lines]) -> float:
    return max((each.width for each in texts), default=0)


def _tallest(texts: Sequence[Lines]) -> float:
    return max((each.height for each in texts), default=0)
