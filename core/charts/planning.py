"""The chart of a study's plan."""

import numpy as np

from ..language import msg
from ..planning import StudyPlan, words
from ..planning.precision import merged
from .description import Axis, Chart, Dash, Mark, Points, Rule
from .theme import BLUE, ORANGE, RECORDED

WAYS: tuple[tuple[str, str, Dash], ...] = (
    (msg("As one more list"), BLUE, "solid"),
    (msg("Against the others merged"), ORANGE, "dash"),
)


def further_list_chart(plan: StudyPlan) -> Chart:
    """The margin against the size of a further list, for both ways to use that list."""
    now = plan.outlook.expected.margin
    top = min(max(1.5 * now, 2 * plan.precision), 4 * plan.precision)
    chances = plan.scenario.chances(plan.sizes)
    uses = ((chances, plan.further_list), (merged(chances), plan.further_list_if_merged))
    grid = np.union1d(np.geomspace(1e-4, 0.1, 40), np.linspace(0.1, 0.999, 90)) * plan.population
    series = []
    for (name, colour, dash), (others, found) in zip(WAYS, uses, strict=True):
        marks = [
            Mark(size, plan.scenario.margin_with(others, size))
            for size in np.union1d(grid, [found.size] if found else []).tolist()
        ]
        enough = [mark for mark in marks if found and mark.place == found.size]
        series += [Points(marks, name, colour, None, dash), Points(enough, colour=colour)]
    rules = [
        Rule(
            plan.precision, msg("Wanted: {margin}", margin=words.margin(plan.precision)), dash="dot"
        )
    ]
    if now < top:
        name = msg("With no further list: {margin}", margin=words.margin(now))
        rules.append(Rule(now, name, RECORDED, "dot"))
    return Chart(
        msg("The margin of error against the size of a further list."),
        Axis(msg("People on the further list"), limits=(0, plan.population)),
        Axis(msg("Margin of error (±)"), "share", limits=(0, top)),
        series,
        rules,
    )
