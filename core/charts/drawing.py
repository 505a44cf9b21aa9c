"""Putting a chart on a matplotlib figure. `static` is the way in.

Numbers grow to the right in every language, so that an interval's limits keep their places.
"""

import math
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FixedLocator, FuncFormatter, LogLocator, MaxNLocator, NullLocator

from ..language import worded
from .description import Axis, Bars, Chart, Grid, Points, Rule
from .direction import ISOLATE, reads_right_to_left
from .labels import written
from .lettering import width_of
from .sheet import GAP, KEY_WIDTH, LINE, SIZE, Lines, Sheet, lines_of
from .theme import BAR_WIDTH, INK, PALE

RULING = "#e0e3e6"
TEXT: dict[str, Any] = {"fontsize": SIZE, "color": INK}
DASHES: dict[str | None, Any] = {
    None: "none",
    "solid": "-",
    "dash": "--",
    "dot": ":",
    "dashdot": "-.",
    "longdash": (0, (8, 3)),
}
SYMBOLS = {"circle": "o", "square": "s", "diamond": "D", "triangle": ">", "x": "X", "line": "|"}


def draw(chart: Chart, width: float) -> Figure:
    """``chart`` on a figure ``width`` points wide, in the current language."""
    sheet = Sheet(chart, width, SIZE * width_of(_tick(_largest(chart), chart.values)))
    figure = Figure((width / 72, sheet.height / 72), dpi=72, facecolor="white")
    axes = _panel(figure, sheet, sheet.top, sheet.plot)
    # With a name above it, a row's marks have only the lower part of the row.
    share = 16 * len(sheet.names) / sheet.plot if sheet.above else 1
    tops: dict[float, float] = {}
    for series in chart.series:
        if isinstance(series, Bars):
            _bars(axes, chart, series, tops, share)
        else:
            _points(axes, chart, series, share)
    _texts(axes, chart, sheet)
    for rule in chart.rules:
        _rule(axes, chart, rule)
    place, value = "yx" if chart.horizontal else "xy"
    _scale(axes, value, chart.values, sheet)
    if not chart.places.names:
        _scale(axes, place, chart.places, sheet)
        axes.yaxis.set_inverted(chart.horizontal)
    elif chart.horizontal:
        _rows(axes, sheet, share)
    else:
        _columns(axes, sheet)
    if chart.grid:
        _grid(_panel(figure, sheet, sheet.top + sheet.plot, sheet.grid), axes, chart.grid, sheet)
    _surroundings(figure, sheet)
    return figure


def _largest(chart: Chart) -> float:
    """A number as long as the longest tick."""
    if chart.values.numbers == "share":
        return 0.888
    marks = [mark for series in chart.series for mark in series.marks]
    values = [mark.interval[1] if mark.interval else mark.value for mark in marks]
    return 1.5 * max([100, *values, *(rule.value for rule in chart.rules)])


def _tick(number: float, axis: Axis) -> str:
    return ISOLATE.sub("", worded(written(number, axis.numbers)))


def _panel(figure: Figure, sheet: Sheet, top: float, height: float) -> Axes:
    across = sheet.left / sheet.width, sheet.plot_width / sheet.width
    axes = figure.add_axes(
        (across[0], 1 - (top + height) / sheet.height, across[1], height / sheet.height),
        frameon=False,
        axisbelow=True,
        xticks=[],
        yticks=[],
    )
    axes.tick_params(length=0, labelsize=SIZE, labelcolor=INK)
    return axes


def _look(of: Points | Bars | Rule) -> dict[str, Any]:
    """How a line or a symbol is drawn, in the plot and in the legend."""
    if isinstance(of, Bars):
        alpha = PALE if of.pale else 1
        return {"color": of.colour, "alpha": alpha, "linewidth": 7, "solid_capstyle": "butt"}
    look = {"color": of.colour, "linestyle": DASHES[of.dash], "linewidth": 1.2}
    if isinstance(of, Points) and of.symbol:
        look |= {"marker": SYMBOLS[of.symbol.partition("-")[0]], "markersize": 0.55 * of.size}
        look |= {"markerfacecolor": "white"} if of.symbol.endswith("open") else {}
    return look


def _at(chart: Chart, place: Any, value: Any) -> tuple[Any, Any]:
    return (value, place) if chart.horizontal else (place, value)


def _bars(axes: Axes, chart: Chart, bars: Bars, tops: dict[float, float], share: float) -> None:
    if not bars.marks:
        return
    places, values = [mark.place for mark in bars.marks], [mark.value for mark in bars.marks]
    starts = [tops.get(place, 0) for place in places]
    tops |= {mark.place: tops.get(mark.place, 0) + mark.value for mark in bars.marks}
    colours = [mark.colour or bars.colour for mark in bars.marks]
    bar = axes.barh if chart.horizontal else axes.bar
    bar(places, values, BAR_WIDTH * share, starts, color=colours, alpha=PALE if bars.pale else 1)
    _whiskers(axes, chart, bars, places)


def _points(axes: Axes, chart: Chart, points: Points, share: float) -> None:
    places = [round(m.place) + share * (m.place - round(m.place)) for m in points.marks]
    if points.band:
        spans = [(mark.place, *mark.interval) for mark in points.marks if mark.interval]
        outline = [(at, upper) for at, _, upper in spans] + [span[:2] for span in spans[::-1]]
        edge = _at(chart, [at for at, _ in outline], [limit for _, limit in outline])
        axes.fill(*edge, color=points.colour, alpha=0.2, linewidth=0)
    else:
        _whiskers(axes, chart, points, places)
    axes.plot(*_at(chart, places, [mark.value for mark in points.marks]), **_look(points))


def _whiskers(axes: Axes, chart: Chart, series: Points | Bars, places: list[float]) -> None:
    spans = [(at, *m.interval) for at, m in zip(places, series.marks, strict=True) if m.interval]
    if spans:
        at, lower, upper = zip(*spans, strict=True)
        lines = axes.hlines if chart.horizontal else axes.vlines
        lines(at, lower, upper, color=series.colour, linewidth=1.3, zorder=2)


def _texts(axes: Axes, chart: Chart, sheet: Sheet) -> None:
    for series in chart.series:
        texts = [(mark, lines_of(mark.text, 120, 1)) for mark in series.marks if mark.text]
        beside = chart.horizontal and isinstance(series, Bars)
        crowded = any(text.width > sheet.plot_width / len(texts) for _, text in texts)
        for mark, text in texts:
            axes.annotate(
                text.text,
                _at(chart, mark.place, mark.value),
                (3, 0) if beside else (0, 4),
                textcoords="offset points",
                ha="left" if beside else "center",
                va="center" if beside else "bottom",
                rotation=90 if crowded and not chart.horizontal else 0,
                **TEXT,
            )


def _rule(axes: Axes, chart: Chart, rule: Rule) -> None:
    (axes.axvline if chart.horizontal else axes.axhline)(rule.value, zorder=1.5, **_look(rule))
    if rule.span:
        span = axes.axvspan if chart.horizontal else axes.axhspan
        # A PNG's few colours would not tell a paler shade from the paper.
        span(*rule.span, color=rule.colour, alpha=0.16, linewidth=0)


def _scale(axes: Axes, which: str, axis: Axis, sheet: Sheet) -> None:
    if axis.log:
        axes.set(**{f"{which}scale": "log"})
    axes.autoscale_view()
    side = axes.xaxis if which == "x" else axes.yaxis
    low, high = axis.limits or side.get_view_interval()
    axes.set(**{f"{which}lim": (0 if axis.from_zero and not axis.log else low, high)})
    if not axis.visible:
        return
    longest = SIZE * width_of(_tick(high, axis)) + 3 * GAP
    room = int(sheet.plot_width / longest if which == "x" else sheet.plot / (2.5 * LINE))
    if axis.ticks:
        ticks = [tick for tick in axis.ticks if low <= tick <= high]
        side.set_major_locator(FixedLocator(ticks, nbins=max(room + 2, 2)))
    elif axis.log:
        side.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 100 * low else (1,)))
    else:
        whole = axis.numbers == "count"
        side.set_major_locator(MaxNLocator(min(max(room, 2), 8), steps=[1, 2, 5], integer=whole))
    side.set_minor_locator(NullLocator())
    side.set_major_formatter(FuncFormatter(lambda number, _: _tick(number, axis)))
    side.grid(color=RULING, linewidth=0.6)


def _rows(axes: Axes, sheet: Sheet, share: float) -> None:
    last = len(sheet.names) - 1
    axes.set_ylim(last + share / 2, share / 2 - 1)
    if not sheet.above:
        _beside(axes, sheet.names, 0)
        _beside(axes, sheet.remarks, 1)
        return
    end, align = (1, "right") if reads_right_to_left() else (0, "left")
    paper = {"facecolor": "white", "linewidth": 0, "pad": 1}
    for row, name in enumerate(sheet.names):
        at: dict[str, Any] = {"transform": axes.get_yaxis_transform(), "ha": align, "va": "bottom"}
        axes.text(end, row - share / 2, name.text, bbox=paper, **at, **TEXT)


def _beside(axes: Axes, texts: list[Lines], end: int) -> None:
    """Write ``texts`` by the rows, outside the plot's left ``end`` (0) or its right (1)."""
    for row, text in enumerate(texts):
        axes.annotate(
            text.text,
            (end, row),
            (GAP if end else -GAP, 0),
            xycoords=("axes fraction", "data"),
            textcoords="offset points",
            ha="left" if end else "right",
            va="center",
            **TEXT,
        )


def _columns(axes: Axes, sheet: Sheet) -> None:
    count = len(sheet.names)
    step = math.ceil(1.5 * LINE * count / sheet.plot_width) if sheet.slanted else 1
    slant: dict[str, Any] = (
        {"rotation": 45, "ha": "right", "rotation_mode": "anchor"} if sheet.slanted else {}
    )
    axes.set_xticks(range(0, count, step), [name.text for name in sheet.names[::step]], **slant)
    axes.set_xlim(-0.5, count - 0.5)


def _grid(axes: Axes, bars: Axes, grid: Grid, sheet: Sheet) -> None:
    rows, columns = range(len(grid.names)), range(len(grid.marked))
    size = min(7, 0.8 * sheet.plot_width / len(columns))
    every = [column for column in columns for _ in rows], [*rows] * len(columns)
    axes.plot(*every, "o", color=RULING, markersize=size)
    for column, marked, colour in zip(columns, grid.marked, grid.colours, strict=True):
        axes.plot([column] * len(marked), marked, "o-", color=colour, markersize=size)
    axes.set(xlim=bars.get_xlim(), ylim=(len(rows) - 0.5, -0.5))
    _beside(axes, sheet.names, 0)


def _surroundings(figure: Figure, sheet: Sheet) -> None:
    """The note, the legend and the axes' titles."""
    mirrored = reads_right_to_left()

    def across(start: float) -> float:
        return 1 - (start + 1) / sheet.width if mirrored else (start + 1) / sheet.width

    def write(text: Lines, x: float, top: float, **look: Any) -> None:
        look = {"ha": "right" if mirrored else "left", "va": "top", **look}
        figure.text(x, 1 - top / sheet.height, text.text, **TEXT, **look)

    write(sheet.note, across(0), 1)
    for key in sheet.keys:
        write(key.name, across(key.start + KEY_WIDTH), key.top)
        ends = [across(key.start + part * (KEY_WIDTH - GAP)) for part in (0, 0.5, 1)]
        level = [1 - (key.top + SIZE / 2) / sheet.height] * 3
        figure.add_artist(Line2D(ends, level, markevery=[1], **_look(key.of)))
    half = max(sheet.title.width, 1.15 * sheet.warning.width) / 2 + 2
    middle = min(max(sheet.left + sheet.plot_width / 2, half), sheet.width - half) / sheet.width
    write(sheet.title, middle, sheet.bottom, ha="center")
    write(sheet.warning, middle, sheet.bottom + sheet.title.height + 1, ha="center", weight="bold")
    upright = {"ha": "left", "va": "center", "rotation": 90, "multialignment": "center"}
    write(sheet.side, 1 / sheet.width, sheet.top + sheet.plot / 2, **upright)
