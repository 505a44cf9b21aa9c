"""Drawing a chart with Plotly, for the pages and for notebooks.

Text and background colours are set in the template alone, so that the dashboard's light or dark
theme can replace them.
"""

import math
import re
from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from ..language import Language, current_language, msg, speaking, worded
from ..language import figure as number
from .description import Axis, Bars, Chart, Grid, Mark, Points, Rule
from .labels import label, named, written
from .theme import BAR_WIDTH, FAINT, INK, PALE, translucent

GRID_ROW = 30
TICK_FORMATS = {"count": ",~f", "share": ".1~%", "factor": "~g"}
_AXIS = {"gridcolor": FAINT, "linecolor": FAINT, "zeroline": False, "automargin": True}
_TEMPLATE = {
    "layout": {
        "font": {"family": "system-ui, sans-serif", "size": 13, "color": INK},
        "paper_bgcolor": "white",
        "plot_bgcolor": "white",
        "xaxis": _AXIS,
        "yaxis": _AXIS,
    }
}


def to_plotly(chart: Chart, language: Language | None = None) -> go.Figure:
    """``chart`` as a Plotly figure, in ``language`` or else the current one."""
    with speaking(language or current_language()):
        return _figure(chart)


def _separators() -> str:
    """The decimal sign and then the sign between thousands, as Plotly takes them."""
    thousands, decimal = re.findall(r"(?<=\d)\D(?=\d)", worded(number(1000.5)))
    return f"{decimal}{thousands}"


def _figure(chart: Chart) -> go.Figure:
    place, value = "yx" if chart.horizontal else "xy"
    height = chart.height or _height(chart)
    figure = go.Figure(
        layout={
            "template": _TEMPLATE,
            "height": height,
            "margin": {"l": 8, "r": 16, "t": 44, "b": 56 if chart.horizontal else 8},
            "title": {"text": label(chart.note), "font": {"size": 13, "weight": "normal"}},
            "showlegend": any(each.name for each in (*chart.series, *chart.rules)),
            "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
            "legend_traceorder": "normal",
            "separators": _separators(),
            "barmode": "stack",
            "dragmode": False,  # Dragging would trap a finger that means to scroll the page.
            f"{place}axis": _axis(chart.places, downward=chart.horizontal),
            f"{value}axis": _axis(chart.values),
        }
    )
    tops: dict[float, float] = {}
    for each in chart.series:
        if isinstance(each, Bars):
            _add_bars(figure, chart, each, tops)
        else:
            _add_points(figure, chart, each)
    for rule in chart.rules:
        _add_rule(figure, rule, value, place)
    if any(chart.places.remarks):
        # An axis appears only if some trace uses it.
        figure.add_scatter(x=[None], y=[None], yaxis="y2", showlegend=False)
        right = _axis(Axis(names=chart.places.remarks), downward=True)
        figure.update_layout(yaxis2={**right, "overlaying": "y", "side": "right"})
    if chart.grid:
        _add_grid(figure, chart.grid, height)
    return figure


def _height(chart: Chart) -> int:
    if not chart.horizontal:
        return 380
    names = [label(name, chart.places.wrap) for name in chart.places.names]
    lines = max((name.count("<br>") + 1 for name in names), default=1)
    return 130 + max(16 * lines + 6, 32) * len(names)


def _axis(axis: Axis, downward: bool = False) -> dict[str, Any]:
    title = label(axis.title, 70) + (f"<br><b>{label(axis.warning)}</b>" if axis.warning else "")
    shared = {"title": title, "visible": axis.visible, "zeroline": False, "automargin": True}
    if axis.names:
        ends = [-0.5, len(axis.names) - 0.5]
        return shared | {
            "tickvals": list(range(len(axis.names))),
            "ticktext": [label(name, axis.wrap) for name in axis.names],
            "range": ends[::-1] if downward else ends,
            "showgrid": False,
        }
    limits = axis.limits and [math.log10(end) if axis.log else end for end in axis.limits]
    return shared | {
        "type": "log" if axis.log else "linear",
        "range": limits[::-1] if limits and downward else limits,
        "rangemode": "tozero" if axis.from_zero else "normal",
        "tickvals": list(axis.ticks) or None,
        "tickformat": TICK_FORMATS[axis.numbers],
        "showgrid": True,
    }


def _trace(chart: Chart, series: Points | Bars, centres: Sequence[float]) -> dict[str, Any]:
    """What bars and points share. Whiskers reach out from ``centres``."""
    place, value = "yx" if chart.horizontal else "xy"
    marks = series.marks
    trace = {
        place: [mark.place for mark in marks],
        value: [mark.value for mark in marks],
        "name": label(series.name),
        "showlegend": bool(series.name),
        "text": [label(mark.text) for mark in marks],
        "hovertext": [label(mark.hint or _hint(chart, mark), 60) for mark in marks],
        "hoverinfo": "text",
    }
    if any(mark.interval for mark in marks) and not (isinstance(series, Points) and series.band):
        pairs = [(at, mark.interval or (at, at)) for mark, at in zip(marks, centres, strict=True)]
        trace[f"error_{value}"] = {
            "array": [max(upper - at, 0) for at, (_, upper) in pairs],
            "arrayminus": [max(at - lower, 0) for at, (lower, _) in pairs],
            "color": series.colour,
            "width": 3 if isinstance(series, Bars) else 0,
        }
    return trace


def _hint(chart: Chart, mark: Mark) -> str:
    numbers = chart.values.numbers
    hint = written(mark.value, numbers)
    if mark.interval:
        lower, upper = (written(limit, numbers) for limit in mark.interval)
        hint = msg("{value} ({lower} to {upper})", value=hint, lower=lower, upper=upper)
    if chart.places.names or not chart.places.visible:
        return hint
    return named(written(mark.place, chart.places.numbers), hint)


def _add_bars(figure: go.Figure, chart: Chart, bars: Bars, tops: dict[float, float]) -> None:
    for mark in bars.marks:
        tops[mark.place] = tops.get(mark.place, 0) + mark.value
    colours = [mark.colour or bars.colour for mark in bars.marks]
    fills = [translucent(colour, PALE) for colour in colours] if bars.pale else colours
    figure.add_bar(
        orientation="h" if chart.horizontal else "v",
        width=BAR_WIDTH,
        marker_color=fills,
        textposition="outside",
        cliponaxis=False,
        **_trace(chart, bars, [tops[mark.place] for mark in bars.marks]),
    )


def _add_points(figure: go.Figure, chart: Chart, points: Points) -> None:
    if points.band:
        place, value = "yx" if chart.horizontal else "xy"
        spans = [(mark.place, *mark.interval) for mark in points.marks if mark.interval]
        outline = [(at, upper) for at, _, upper in spans] + [span[:2] for span in spans[::-1]]
        figure.add_scatter(
            mode="none",
            fill="toself",
            fillcolor=translucent(points.colour),
            hoverinfo="skip",
            showlegend=False,
            **{place: [at for at, _ in outline], value: [limit for _, limit in outline]},
        )
    parts = {
        "lines": points.dash,
        "markers": points.symbol,
        "text": any(mark.text for mark in points.marks),
    }
    marker = {"color": points.colour, "symbol": points.symbol, "size": points.size}
    if points.symbol == "line":
        marker |= {"symbol": "line-ns-open", "line_width": 2}
    figure.add_scatter(
        mode="+".join(part for part, wanted in parts.items() if wanted),
        marker=marker,
        line={"color": points.colour, "dash": points.dash},
        textposition="top center",
        **_trace(chart, points, [mark.value for mark in points.marks]),
    )


def _add_rule(figure: go.Figure, rule: Rule, value: str, place: str) -> None:
    def across(start: float, end: float) -> dict[str, Any]:
        along = {f"{value}0": start, f"{value}1": end, f"{value}ref": value}
        return {**along, f"{place}0": 0, f"{place}1": 1, f"{place}ref": "paper"}

    figure.add_shape(
        type="line",
        line={"color": rule.colour, "dash": rule.dash, "width": 1.5},
        name=label(rule.name),
        showlegend=bool(rule.name),
        **across(rule.value, rule.value),
    )
    if rule.span:
        fill = translucent(rule.colour, 0.1)
        figure.add_shape(
            type="rect", fillcolor=fill, line_width=0, layer="below", **across(*rule.span)
        )


def _add_grid(figure: go.Figure, grid: Grid, height: int) -> None:
    rows = range(len(grid.names))
    split = GRID_ROW * len(rows) / (height - 50)
    names = _axis(Axis(names=grid.names, wrap=32), downward=True)
    figure.update_layout(
        yaxis_domain=[split + 0.02, 1], yaxis2={"domain": [0, split], "anchor": "x", **names}
    )
    dots = {"yaxis": "y2", "hoverinfo": "skip", "showlegend": False}
    figure.add_scatter(
        x=[column for column in range(len(grid.marked)) for _ in rows],
        y=[*rows] * len(grid.marked),
        mode="markers",
        marker={"color": FAINT, "size": 11},
        **dots,
    )
    for column, (marked, colour) in enumerate(zip(grid.marked, grid.colours, strict=True)):
        figure.add_scatter(
            x=[column] * len(marked),
            y=list(marked),
            mode="lines+markers",
            marker_size=12,
            line={"color": colour, "width": 3},
            **dots,
        )
