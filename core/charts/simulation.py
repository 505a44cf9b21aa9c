"""Charts of simulations: error and coverage where the true size is known."""

from dataclasses import replace

from ..language import msg
from ..language.numbers import confidence
from ..simulation import PaperStudy
from ..simulation.performance import MEASURES, Measured, Scenario
from ..simulation.replicates import ESTIMATORS
from .description import Axis, Chart, Dash, Mark, Points, Rule, Symbol
from .theme import ESTIMATOR_COLOURS, ESTIMATOR_SYMBOLS, GREY, PURPLE

# The ways of handling gaps that the method improves on are dashed.
STYLES: dict[str, tuple[str, Symbol, Dash]] = {
    **{
        name: (colour, ESTIMATOR_SYMBOLS[name], "solid")
        for name, colour in ESTIMATOR_COLOURS.items()
    },
    "one_step_imputed": (PURPLE, "circle-open", "dash"),
    "plug_in_imputed": (PURPLE, "square-open", "dot"),
    "complete_cases": (GREY, "x", "dashdot"),
}


def study_chart(study: PaperStudy, measure: str) -> Chart:
    """One of `MEASURES` against the share missing, with bars of one Monte Carlo error."""
    series, highest = {}, {}
    for name, style in STYLES.items():
        marks = [
            _mark(rate, getattr(scenario.performance[name], measure))
            for rate, scenario in zip(study.missing, study.scenarios, strict=True)
            if name in scenario.performance
        ]
        series[name] = Points(marks, ESTIMATORS[name], *style, size=8)
        highest[name] = max((mark.interval[1] for mark in marks if mark.interval), default=0.0)
    values, rules = Axis(MEASURES[measure], from_zero=True), []
    dropped, top = highest.pop("complete_cases"), 1.1 * max(highest.values())
    if measure == "coverage":
        values = replace(values, numbers="share", limits=(-0.03, 1.05))
        rules = [_promised(study.settings.level)]
    elif dropped > top > 0:
        # Dropping records errs by so much that the other five would be flattened into one line.
        values = replace(values, limits=(0, top))
        name = msg("{estimator} (off the scale)", estimator=ESTIMATORS["complete_cases"])
        series["complete_cases"] = replace(series["complete_cases"], name=name)
    places = Axis(msg("Share of records incomplete"), "share", ticks=study.missing)
    alt = msg("How each estimator performs as the share of incomplete records grows.")
    return Chart(alt, places, values, list(series.values()), rules)


def coverage_chart(scenario: Scenario, level: float) -> Chart:
    """How often each estimator's interval held the true size."""
    series = [
        Points([_mark(row, performance.coverage)], "", *STYLES[name][:2], size=11)
        for row, (name, performance) in enumerate(scenario.performance.items())
    ]
    return Chart(
        msg("How often each estimator's interval held the true size."),
        Axis(names=[ESTIMATORS[name] for name in scenario.performance], wrap=20),
        Axis(msg("Intervals that held the true size"), "share", limits=(0, 1.05)),
        series,
        [_promised(level)],
        horizontal=True,
    )


def _mark(place: float, measured: Measured) -> Mark:
    value, error = measured.value, measured.error
    return Mark(place, value, (value - error, value + error))


def _promised(level: float) -> Rule:
    return Rule(level, msg("The promised {level}", level=confidence(level)), GREY, "dot")
