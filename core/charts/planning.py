"""The chart of a study's plan."""

import numpy as np
import plotly.graph_objects as go

from ..planning import StudyPlan, words
from .theme import BLUE, ORANGE, RECORDED, REFERENCE, new_figure


def further_list_chart(plan: StudyPlan) -> go.Figure:
    """The margin at worst against the size of a further list, for both ways to use that list."""
    now = plan.outlook.at_worst.margin
    top = min(max(1.5 * now, 2 * plan.precision), 4 * plan.precision)
    figure = new_figure(
        360,
        xaxis={
            "title": "People on the further list",
            "tickformat": ",~f",
            "range": [0, plan.population],
        },
        yaxis={"title": "Margin of error (±)", "tickformat": "~%", "range": [0, top]},
    )
    ways = (
        ("As one more list", plan.sizes, plan.further_list, BLUE, "solid"),
        ("Against the others merged", [plan.merged], plan.further_list_if_merged, ORANGE, "dash"),
    )
    grid = np.union1d(np.geomspace(1e-4, 0.1, 40), np.linspace(0.1, 0.999, 90)) * plan.population
    for name, others, found, colour, dash in ways:
        sizes = np.union1d(grid, [found.size] if found else []).tolist()
        margins = [plan.scenario.precision([*others, n], 1 - plan.missing).margin for n in sizes]
        figure.add_scatter(
            x=sizes,
            y=margins,
            name=name,
            mode="lines+markers",
            line={"color": colour, "dash": dash},
            marker={"size": [10 * bool(found and n == found.size) for n in sizes], "opacity": 1},
            hovertemplate="%{x:,.0f} people: ±%{y:.1%}",
        )
    levels = [(f"Wanted: {words.margin(plan.precision)}", plan.precision, REFERENCE)]
    if now < top:
        levels.append((f"With no further list: {words.margin(now)}", now, RECORDED))
    for name, value, colour in levels:
        line = {"color": colour, "dash": "dot", "width": 1.5}
        figure.add_hline(value, line=line, name=name, showlegend=True)
    return figure
