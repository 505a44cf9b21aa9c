"""Charts of simulations: error and coverage where the true size is known."""

from typing import Any

import plotly.graph_objects as go

from ..simulation import PaperStudy
from ..simulation.performance import MEASURES, Measured, Scenario
from ..simulation.replicates import ESTIMATORS
from ..wording import confidence
from .labels import label
from .theme import (
    ESTIMATOR_COLOURS,
    ESTIMATOR_SYMBOLS,
    GREY,
    PURPLE,
    category_axis,
    new_figure,
)

# Colour, marker and dash. The ways of handling gaps that the method improves on are dashed.
STYLES = {
    **{
        name: (colour, ESTIMATOR_SYMBOLS[name], "solid")
        for name, colour in ESTIMATOR_COLOURS.items()
    },
    "one_step_imputed": (PURPLE, "circle-open", "dash"),
    "plug_in_imputed": (PURPLE, "square-open", "dot"),
    "complete_cases": (GREY, "x", "dashdot"),
}


def study_chart(study: PaperStudy, measure: str) -> go.Figure:
    """One of `MEASURES` against the share missing, with bars of one Monte Carlo error."""
    figure = new_figure(
        380,
        xaxis={
            "title": "Share of records incomplete",
            "tickformat": ".0%",
            "tickvals": study.missing,
        },
        yaxis={"title": MEASURES[measure], "tickformat": ",~f", "rangemode": "tozero"},
        hovermode="x unified",
    )
    highest = {}
    for name, (colour, symbol, dash) in STYLES.items():
        points: dict[float, Measured] = {
            rate: getattr(scenario.performance[name], measure)
            for rate, scenario in zip(study.missing, study.scenarios, strict=True)
            if name in scenario.performance
        }
        highest[name] = max((each.value + each.error for each in points.values()), default=0.0)
        figure.add_scatter(
            name=ESTIMATORS[name],
            x=list(points),
            y=[each.value for each in points.values()],
            error_y=_error_bars(list(points.values()), colour),
            mode="lines+markers",
            line={"color": colour, "dash": dash},
            marker={"symbol": symbol, "size": 8},
            yhoverformat=".0%" if measure == "coverage" else ",.0f",
        )
    if measure == "coverage":
        figure.update_yaxes(tickformat=".0%", range=[-0.03, 1.05])
        return figure.add_hline(study.settings.level, **_promised(study.settings.level))
    # Dropping records errs by so much that the other five would be flattened into one line.
    dropped, top = highest.pop("complete_cases"), 1.1 * max(highest.values())
    if dropped > top > 0:
        figure.update_yaxes(range=[0, top])
        figure.update_traces(
            selector={"name": ESTIMATORS["complete_cases"]},
            name=f"{ESTIMATORS['complete_cases']} (off the scale)",
        )
    return figure


def coverage_chart(scenario: Scenario, level: float) -> go.Figure:
    """How often each estimator's interval held the true size."""
    names = [label(ESTIMATORS[name], 20) for name in scenario.performance]
    figure = new_figure(
        120 + 36 * len(names),
        xaxis={
            "title": "Intervals that held the true size",
            "tickformat": ".0%",
            "range": [0, 1.05],
            "showgrid": True,
        },
        yaxis=category_axis(names),
        showlegend=True,
    )
    for row, (name, performance) in enumerate(scenario.performance.items()):
        colour, symbol, _ = STYLES[name]
        figure.add_scatter(
            x=[performance.coverage.value],
            y=[row],
            error_x=_error_bars([performance.coverage], colour),
            marker={"color": colour, "symbol": symbol, "size": 11},
            mode="markers",
            hovertemplate="%{x:.0%}<extra></extra>",
            showlegend=False,
        )
    return figure.add_vline(level, **_promised(level))


def _error_bars(points: list[Measured], colour: str) -> dict[str, Any]:
    return {"array": [each.error for each in points], "color": colour, "thickness": 1, "width": 0}


def _promised(level: float) -> dict[str, Any]:
    line = {"color": GREY, "dash": "dot", "width": 1.5}
    return {"line": line, "name": f"The promised {confidence(level)}", "showlegend": True}
