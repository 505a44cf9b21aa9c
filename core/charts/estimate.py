"""Charts of one result: recorded beside unrecorded, and the three estimates."""

from collections.abc import Sequence

import plotly.graph_objects as go

from ..explore.phrases import limits
from ..explore.references import Reference
from ..inference.result import Result
from ..wording import confidence, rounded
from .interval_rows import Series, add_landmarks, rows_chart
from .theme import (
    ESTIMATOR_COLOURS,
    ESTIMATOR_SYMBOLS,
    RECORDED,
    UNRECORDED,
    new_figure,
    translucent,
)

ESTIMATOR_NAMES = {"one_step": "One-step", "plug_in": "Plug-in", "adjusted": "Adjusted"}


def recorded_chart(result: Result) -> go.Figure:
    """One bar: those counted, then those estimated, with the total's interval beneath."""
    total, observed = result.one_step, result.observed
    unseen = max(total.total - observed, 0)
    figure = new_figure(
        height=190,
        barmode="stack",
        legend_traceorder="normal",
        legend_itemclick=False,
        legend_itemdoubleclick=False,
        xaxis={"tickformat": ",~f", "range": [0, total.upper * 1.03], "showgrid": True},
        yaxis={"visible": False, "range": [-0.85, 0.5]},
    )
    bar = {"y": [0], "orientation": "h", "hoverinfo": "skip"}
    figure.add_bar(x=[observed], name=f"Recorded: {observed:,}", marker_color=RECORDED, **bar)
    figure.add_bar(
        x=[unseen],
        name=f"On no list: about {rounded(unseen, total.se)}",
        marker={"color": translucent(UNRECORDED, 0.45), "line": {"color": UNRECORDED, "width": 1}},
        **bar,
    )
    return figure.add_scatter(
        x=[total.lower, total.upper],
        y=[-0.62, -0.62],
        name=f"Total, {confidence(result.settings.level)} interval: {limits(total, observed)}",
        mode="lines+markers",
        line={"color": UNRECORDED, "width": 2},
        marker={"symbol": "line-ns-open", "size": 10, "line_width": 2},
        hoverinfo="skip",
    )


def estimates_chart(result: Result, references: Sequence[Reference] = ()) -> go.Figure:
    """The one-step, plug-in and adjusted intervals, against the number recorded."""
    series = [
        Series(
            name,
            [getattr(result, field) if row == field else None for row in ESTIMATOR_NAMES],
            ESTIMATOR_COLOURS[field],
            ESTIMATOR_SYMBOLS[field],
        )
        for field, name in ESTIMATOR_NAMES.items()
    ]
    title = f"Total {result.unit}, with {confidence(result.settings.level)} intervals"
    figure = rows_chart(list(ESTIMATOR_NAMES.values()), series, title)
    figure.update_traces(showlegend=False, marker_size=11).update_layout(height=230)
    return add_landmarks(figure, result.observed, references)
