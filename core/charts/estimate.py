"""Charts of one result: recorded beside unrecorded, and the three estimates."""

from collections.abc import Sequence

import plotly.graph_objects as go

from ..explore.references import Reference
from ..inference.result import Result
from ..inference.summary import ESTIMATOR_LABELS, interval_text
from ..wording import confidence, rounded
from .interval_rows import Series, add_landmarks, rows_chart
from .labels import label
from .theme import (
    ESTIMATOR_COLOURS,
    ESTIMATOR_SYMBOLS,
    RECORDED,
    UNRECORDED,
    new_figure,
    translucent,
)

# A downloaded chart travels without the page around it, so it carries its own warning.
WARNINGS = {"caution": "Treat with caution", "unreliable": "Unreliable: do not quote"}


def recorded_chart(result: Result) -> go.Figure:
    """One bar: those counted, then those estimated, with the total's interval beneath."""
    total, observed = result.one_step, result.observed
    unseen = max(total.total - observed, 0)
    figure = new_figure(
        height=200,
        barmode="stack",
        legend_traceorder="normal",
        legend_itemclick=False,
        legend_itemdoubleclick=False,
        xaxis={
            "title": _axis_title(result, result.unit[:1].upper() + result.unit[1:]),
            "tickformat": ",~f",
            "range": [0, total.upper * 1.03],
            "showgrid": True,
        },
        yaxis={"visible": False, "range": [-0.85, 0.5]},
    )
    bar = {"y": [0], "orientation": "h", "hoverinfo": "skip"}
    figure.add_bar(x=[observed], name=f"Recorded: {observed:,}", marker_color=RECORDED, **bar)
    figure.add_bar(
        x=[unseen],
        name=f"On no list: about {rounded(unseen, total.se, 1)}",
        marker={"color": translucent(UNRECORDED, 0.45), "line": {"color": UNRECORDED, "width": 1}},
        **bar,
    )
    level = confidence(result.settings.level)
    return figure.add_scatter(
        x=[total.lower, total.upper],
        y=[-0.62, -0.62],
        name=f"Total, {level} interval: {interval_text(total, observed)}",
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
            [result.estimates[field] if row == field else None for row in ESTIMATOR_LABELS],
            ESTIMATOR_COLOURS[field],
            ESTIMATOR_SYMBOLS[field],
        )
        for field, name in ESTIMATOR_LABELS.items()
    ]
    title = f"Total {result.unit}, with {confidence(result.settings.level)} intervals"
    names = {**ESTIMATOR_LABELS, "adjusted": "Adjusted (extension)"}
    figure = rows_chart(list(names.values()), series, title)
    figure.update_xaxes(title=_axis_title(result, title))
    figure.update_traces(showlegend=False, marker_size=11).update_layout(height=230)
    return add_landmarks(figure, result.observed, references)


def _axis_title(result: Result, title: str) -> str:
    warning = WARNINGS.get(result.verdict)
    return f"{label(title)}<br><b>{warning}</b>" if warning else label(title)
