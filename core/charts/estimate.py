"""Charts of one result: recorded beside unrecorded, and the three estimates."""

from collections.abc import Sequence

from ..estimation.result import Result
from ..explore.references import Reference
from ..language import msg
from ..language.numbers import confidence, rounded
from ..words.summary import ESTIMATOR_LABELS, interval_text
from .description import Axis, Bars, Chart, Mark, Points
from .layouts import WARNINGS, Series, landmarks, rows_chart
from .theme import ESTIMATOR_COLOURS, ESTIMATOR_SYMBOLS, RECORDED, UNRECORDED


def recorded_chart(result: Result) -> Chart:
    """One bar: those counted, then those estimated, with the total's interval beneath."""
    total, observed = result.headline, result.observed
    unseen = max(total.total - observed, 0)
    level = confidence(result.settings.level)
    names = (
        msg("Recorded: {count}", count=observed),
        msg("On no list: about {count}", count=rounded(unseen, total.se, 1)),
        msg(
            "Total, {level} interval: {limits}", level=level, limits=interval_text(total, observed)
        ),
    )
    limits = [Mark(0.55, limit, hint=names[2]) for limit in (total.lower, total.upper)]
    series: list[Points | Bars] = [
        Bars([Mark(0, observed, hint=names[0])], names[0], RECORDED),
        Bars([Mark(0, unseen, hint=names[1])], names[1], UNRECORDED, pale=True),
        Points(limits, names[2], UNRECORDED, "line", "solid"),
    ]
    values = Axis(
        msg("Number of {unit}", unit=result.unit),
        limits=(0, total.upper * 1.03),
        warning=WARNINGS.get(result.verdict, ""),
    )
    places = Axis(limits=(-0.45, 0.75), visible=False)
    return Chart(result.sentence, places, values, series, horizontal=True, height=200)


def estimates_chart(result: Result, references: Sequence[Reference] = ()) -> Chart:
    """The three estimators' intervals, the headline first, against the number recorded."""
    quoted = result.headline.estimator
    order = sorted(ESTIMATOR_LABELS, key=lambda name: name != quoted)
    series = [
        Series(
            "",
            [result.estimates[name] if row == name else None for row in order],
            ESTIMATOR_COLOURS[name],
            ESTIMATOR_SYMBOLS[name],
        )
        for name in order
    ]
    names = [
        msg("{estimator} (headline)", estimator=ESTIMATOR_LABELS[quoted]),
        *(ESTIMATOR_LABELS[n] for n in order[1:]),
    ]
    values = Axis(
        msg(
            "Total {unit}, with {level} intervals",
            unit=result.unit,
            level=confidence(result.settings.level),
        ),
        warning=WARNINGS.get(result.verdict, ""),
    )
    alt = msg("The three estimates and their intervals, against the number recorded.")
    return rows_chart(alt, names, series, values, landmarks(result.observed, references))
