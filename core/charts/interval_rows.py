"""Intervals stacked in rows, and the lines that they are read against."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import plotly.graph_objects as go

from ..explore.references import Reference
from ..inference.intervals import Estimate
from .labels import label
from .theme import BLUE, RECORDED, REFERENCE, category_axis, new_figure, translucent

LABEL_WIDTH = 42


@dataclass(frozen=True)
class Series:
    """An estimate for each row, or None. ``shift`` moves it off the row's centre."""

    name: str
    estimates: Sequence[Estimate | None]
    colour: str = BLUE
    symbol: str = "circle"
    shift: float = 0.0


def rows_chart(
    names: Sequence[str], series: Sequence[Series], title: str, remarks: Sequence[str] = ()
) -> go.Figure:
    """``remarks`` stand at the right-hand end of the rows."""
    ticks = [label(name, LABEL_WIDTH) for name in names]
    lines = max((tick.count("<br>") + 1 for tick in ticks), default=1)
    pitch = max(16 * lines + 6, 32 if any(each.shift for each in series) else 26)
    figure = new_figure(
        120 + pitch * len(names),
        xaxis={"title": label(title), "tickformat": ",~f", "showgrid": True},
        yaxis=category_axis(ticks),
    )
    for each in series:
        drawn = [(row, one) for row, one in enumerate(each.estimates) if one is not None]
        if not drawn:
            continue
        figure.add_scatter(
            name=label(each.name),
            x=[one.total for _, one in drawn],
            y=[row + each.shift for row, _ in drawn],
            mode="markers",
            marker={"color": each.colour, "symbol": each.symbol, "size": 9},
            error_x={
                "array": [max(one.upper - one.total, 0) for _, one in drawn],
                "arrayminus": [max(one.total - one.lower, 0) for _, one in drawn],
                "color": each.colour,
                "width": 0,
            },
            customdata=[(one.lower, one.upper) for _, one in drawn],
            hovertemplate="%{x:,.0f} (%{customdata[0]:,.0f} to %{customdata[1]:,.0f})",
            showlegend=len(series) > 1,
        )
    if any(remarks):
        # An axis appears only if some trace uses it.
        figure.add_scatter(x=[None], y=[None], yaxis="y2", showlegend=False)
        right = category_axis([label(remark) for remark in remarks])
        figure.update_layout(yaxis2={**right, "overlaying": "y", "side": "right"})
    return figure


def add_landmarks(
    figure: go.Figure, observed: int, references: Sequence[Reference], axis: str = "x"
) -> go.Figure:
    """Mark the number recorded and each reference figure on the ``axis`` that holds the totals."""
    _line(figure, axis, observed, f"Recorded: {observed:,}", RECORDED, "solid")
    dashes = ("dash", "dot", "dashdot", "longdash")
    for number, each in enumerate(references):
        name = f"{each.label}: {each.value:,.0f}"
        _line(figure, axis, each.value, name, REFERENCE, dashes[number % len(dashes)])
        if each.lower:
            fill = translucent(REFERENCE, 0.1)
            span = _across(axis, *each.limits)
            figure.add_shape(type="rect", fillcolor=fill, line_width=0, layer="below", **span)
    return figure.update_layout(showlegend=True)


def _line(figure: go.Figure, axis: str, at: float, name: str, colour: str, dash: str) -> None:
    figure.add_shape(
        type="line",
        line={"color": colour, "dash": dash, "width": 1.5},
        name=label(name),
        showlegend=True,
        **_across(axis, at, at),
    )


def _across(axis: str, start: float, end: float) -> dict[str, Any]:
    other = "y" if axis == "x" else "x"
    along = {f"{axis}0": start, f"{axis}1": end, f"{axis}ref": axis}
    return {**along, f"{other}0": 0, f"{other}1": 1, f"{other}ref": "paper"}
