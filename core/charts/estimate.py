"""Charts of one result: recorded beside unrecorded, and the three estimates."""

from collections.abc import Sequence

from ..explore.references import Reference
from ..inference.result import Result
from ..inference.summary import ESTIMATOR_LABELS, interval_text
from ..wording import confidence, rounded
from .description import Axis, Bars, Chart, Mark, Points
from .layouts import WARNINGS, Series, landmarks, rows_chart
from .theme import ESTIMATOR_COLOURS, ESTIMATOR_SYMBOLS, RECORDED, UNRECORDED


def recorded_chart(result: Result) -> Chart:
    """One bar: those counted, then those estimated, with the total's interval beneath."""
    total, observed = result.headline, result.observed
    unseen = max(total.total - observed, 0)
    level = confidence(result.settings.level)
    names = (
        f"Recorded: {observed:,}",
        f"On no list: about {rounded(unseen, total.se, 1)}",
        f"Total, {level} interval: {interval_text(total, observed)}",
    )
    limits = [Mark(0.55, limit, hint=names[2]) for limit in (total.lower, total.upper)]
    series: list[Points | Bars] = [
        Bars([Mark(0, observed, hint=names[0])], names[0], RECORDED),
        Bars([Mark(0, unseen, hint=names[1])], names[1], UNRECORDED, pale=True),
        Points(limits, names[2], UNRECORDED, "line", "solid"),
    ]
    values = Axis(
        result.unit[:1].upper() + result.unit[1:],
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
    names = [f"{ESTIMATOR_LABELS[quoted]} (headline)", *(ESTIMATOR_LABELS[n] for n in order[1:])]
    values = Axis(
        f"Total {result.unit}, with {confidence(result.settings.level)} intervals",
        warning=WARNINGS.get(result.verdict, ""),
    )
    alt = "The three estimates and their intervals, against the number recorded."
    return rows_chart(alt, names, series, values, landmarks(result.observed, references))
