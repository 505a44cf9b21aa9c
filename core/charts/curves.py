"""Charts of the total as one assumption is loosened."""

from collections.abc import Sequence

from ..estimation.result import Result
from ..explore import DependenceCurve, Reference, TiltCurve
from ..language import msg
from ..words.phrases import factor
from .description import Axis, Chart, Mark, Points
from .layouts import WARNINGS, curve_chart, landmarks, mark, totals_axis
from .theme import REFERENCE

FACTOR_TICKS = (0.001, 0.01, 0.1, 0.25, 0.5, 1, 2, 4, 10, 100, 1000)


def dependence_chart(curve: DependenceCurve, result: Result) -> Chart:
    """The total against d, with the curve's references and their tipping points."""
    tipping = []
    for each in curve.comparisons:
        if each.tipping_point and each.tipping_point != result.settings.dependence:
            lowest, highest = each.reference.limits
            total = highest if highest < result.headline.total else lowest
            text = msg("d = {factor}", factor=factor(each.tipping_point))
            tipping.append(
                Mark(
                    each.tipping_point,
                    total,
                    text=text,
                    hint=msg("Tipping point: {point}", point=text),
                )
            )
    return curve_chart(
        msg("The total and its interval against the factor d."),
        [mark(point.factor, point.headline) for point in curve.points],
        _factors(msg("d: the factor on the unrecorded"), result),
        totals_axis(result.unit, from_zero=True),
        landmarks(result.observed, [each.reference for each in curve.comparisons]),
        [
            Points([Mark(curve.chosen.factor, curve.chosen.headline.total)], size=12),
            Points(tipping, colour=REFERENCE, symbol="diamond"),
        ],
    )


def tilt_chart(curve: TiltCurve, result: Result, references: Sequence[Reference] = ()) -> Chart:
    """The total against the tilt, as far as it can be trusted."""
    chosen = [] if curve.chosen.doubt else [Mark(curve.chosen.factor, curve.chosen.headline.total)]
    title = msg(
        "Tilt: odds of {column} “{level}”, incomplete against complete records",
        column=curve.column,
        level=curve.level,
    )
    return curve_chart(
        msg("The total and its interval against the tilt."),
        [mark(point.factor, point.headline) for point in curve.points if not point.doubt],
        _factors(title, result),
        totals_axis(result.unit, from_zero=True),
        landmarks(result.observed, references),
        [Points(chosen, size=12)],
    )


def _factors(title: str, result: Result) -> Axis:
    warning = WARNINGS.get(result.verdict, "")
    return Axis(title, "factor", log=True, ticks=FACTOR_TICKS, warning=warning)
