"""What a chart shows, as data that any renderer can draw.

A chart has an axis of *places* (named rows, months, or a factor) and an axis of *values*. Text is
given as it should be read: the renderers word, wrap and escape it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from .theme import BLUE, REFERENCE

Dash = Literal["solid", "dash", "dot", "dashdot", "longdash"]
Symbol = Literal[
    "circle", "square", "diamond", "triangle-right", "x", "circle-open", "square-open", "line"
]


@dataclass(frozen=True)
class Axis:
    """A scale of numbers, or of ``names`` that stand at 0, 1, 2 and so on.

    ``numbers`` says how ticks are written: a ``share`` of 0.25 reads 25%. ``warning`` stands in
    bold under the title, since a downloaded chart travels without its page. ``remarks`` stand at
    the far end of named rows. Names are wrapped at ``wrap`` letters.
    """

    title: str = ""
    numbers: Literal["count", "share", "factor"] = "count"
    log: bool = False
    limits: tuple[float, float] | None = None
    from_zero: bool = False
    ticks: Sequence[float] = ()
    names: Sequence[str] = ()
    remarks: Sequence[str] = ()
    wrap: int = 42
    warning: str = ""
    visible: bool = True


@dataclass(frozen=True)
class Mark:
    """A value at a place, with its interval if it has one.

    ``text`` is written beside it, and ``hint`` replaces the figures shown under the pointer.
    ``colour`` is for a bar that differs from the rest of its series.
    """

    place: float
    value: float
    interval: tuple[float, float] | None = None
    text: str = ""
    hint: str = ""
    colour: str | None = None


@dataclass(frozen=True)
class Points:
    """Marks drawn as symbols, as a line with this ``dash``, or both.

    Their intervals are whiskers, or one shaded ``band``. Only a series with a ``name`` is in the
    legend, which is also true of bars and rules.
    """

    marks: Sequence[Mark]
    name: str = ""
    colour: str = BLUE
    symbol: Symbol | None = "circle"
    dash: Dash | None = None
    band: bool = False
    size: int = 9


@dataclass(frozen=True)
class Bars:
    """Bars, stacked on those of earlier series. An interval is that of the stack's top."""

    marks: Sequence[Mark]
    name: str = ""
    colour: str = BLUE
    pale: bool = False


@dataclass(frozen=True)
class Rule:
    """A line across the chart at one value, with a shaded ``span`` about it if given."""

    value: float
    name: str = ""
    colour: str = REFERENCE
    dash: Dash = "dash"
    span: tuple[float, float] | None = None


@dataclass(frozen=True)
class Grid:
    """Dots under upright bars: a row for each name, and for each bar the rows that it marks."""

    names: Sequence[str]
    marked: Sequence[Sequence[int]]
    colours: Sequence[str]


@dataclass(frozen=True)
class Chart:
    """A whole chart. ``alt`` says what it shows to a reader who cannot see it.

    In a ``horizontal`` chart the places run down the page and the values across. ``height`` is in
    pixels on a screen, and follows from the number of rows if None. ``note`` stands above it.
    """

    alt: str
    places: Axis
    values: Axis
    series: Sequence[Points | Bars]
    rules: Sequence[Rule] = ()
    horizontal: bool = False
    height: int | None = None
    note: str = ""
    grid: Grid | None = None
