"""What the total would be if the lists depended on each other more, or less, than assumed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import optimize

from ..estimation.result import Result
from ..inference.intervals import Estimate, Headline, interval_of, scale_unseen
from ..settings import check_range
from ..words.phrases import NOTHING_TO_QUOTE
from . import dependence_words as words
from .references import Reference

FACTOR_RANGE = (0.001, 1000)
ROUND_FACTORS = (0.25, 0.33, 0.4, 0.5, 0.67, 0.8, 0.9, 1.0, 1.1, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0)
CURVE_POINTS = 41


@dataclass(frozen=True)
class CurvePoint:
    """The total when an assumption is off by ``factor``.

    ``estimate`` is the one-step, and ``headline`` the estimate to quote.
    """

    factor: float
    estimate: Estimate
    headline: Headline


@dataclass(frozen=True)
class Comparison:
    """The estimate beside one reference figure.

    ``tipping_point`` is the dependence factor nearest to the estimate's own at which its interval
    reaches the reference's figure, or its interval if it has one. It is None where none does.
    """

    reference: Reference
    tipping_point: float | None
    ratio_sentence: str
    tipping_sentence: str


@dataclass(frozen=True)
class DependenceCurve:
    """The total against the dependence factor d, as `dependence_curve` gives it.

    Attributes
    ----------
    points, chosen
        The totals in order of d, and the one at the d that was asked for.
    comparisons
        The estimate beside each reference figure.
    reading
        An explanation of d, by an example with these lists.
    sentence
        The chosen point in words.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> result = core.estimate(table, ["a", "b"], count="n", workers=1)
    >>> curve = dependence_curve(result)
    >>> curve.points[0].factor, curve.chosen.factor, curve.points[-1].factor
    (0.25, 2.0, 4.0)
    """

    points: tuple[CurvePoint, ...]
    chosen: CurvePoint
    comparisons: tuple[Comparison, ...]
    reading: str
    sentence: str


def dependence_curve(
    result: Result, dependence: float = 2.0, references: Sequence[Reference] = ()
) -> DependenceCurve:
    """Rescale an estimate over a range of the dependence factor d, with no refit.

    Parameters
    ----------
    result
        The estimate.
    dependence
        The d to word, from 0.001 to 1,000: how many times as many the unrecorded are as the
        assumption about the lists implies.
    references
        Figures to compare with, and to find tipping points for.

    Returns
    -------
    DependenceCurve
        The curve, which spans 0.25 to 4, the chosen d and every tipping point.

    Raises
    ------
    SettingsError
        For a d outside that range.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> result = core.estimate(table, ["a", "b"], count="n", workers=1)
    >>> round(dependence_curve(result, 2).chosen.estimate.total)  # 900 recorded + 2 × 600
    2100
    """
    dependence = check_range("dependence", dependence, *FACTOR_RANGE)
    comparisons = tuple(compare(result, reference) for reference in references)
    marked = [dependence, result.settings.dependence]
    marked += [each.tipping_point for each in comparisons if each.tipping_point]
    ends = min(ROUND_FACTORS[0], min(marked) / 1.25), max(ROUND_FACTORS[-1], *marked)
    steps = np.geomspace(*ends, CURVE_POINTS).round(6).tolist()
    factors = sorted({*steps, *ROUND_FACTORS, *marked})
    chosen = point_at(result, dependence)
    return DependenceCurve(
        tuple(point_at(result, each) for each in factors),
        chosen,
        comparisons,
        words.reading(result),
        words.curve_sentence(result, dependence, chosen.headline),
    )


def point_at(result: Result, dependence: float) -> CurvePoint:
    settings, observed = result.settings, result.observed

    def rescaled(estimator: str) -> Estimate:
        ours = result.estimates[estimator]
        total, se = scale_unseen(ours.total, ours.se, observed, dependence / settings.dependence)
        return interval_of(estimator, total, se, observed, settings.level)

    headline = Headline(**vars(rescaled(settings.estimator)), estimator=settings.estimator)
    return CurvePoint(dependence, rescaled("one_step"), headline)


def compare(result: Result, reference: Reference) -> Comparison:
    if result.verdict == "unreliable":
        return Comparison(reference, None, NOTHING_TO_QUOTE, "")
    tipping_point = _tipping_point(result, *reference.limits)
    return Comparison(
        reference,
        tipping_point,
        words.ratio_sentence(result, reference),
        words.tipping_sentence(result, reference, tipping_point, FACTOR_RANGE),
    )


def _tipping_point(result: Result, lowest: float, highest: float) -> float | None:
    current, above = result.settings.dependence, result.headline.lower > highest

    def gap(log_factor: float) -> float:
        """Positive while the interval lies wholly on the side of the reference it began on."""
        ours = point_at(result, math.exp(log_factor)).headline
        return ours.lower - highest if above else lowest - ours.upper

    start, end = math.log(current), math.log(FACTOR_RANGE[0 if above else 1])
    if gap(start) <= 0:
        return current
    if highest < result.observed or gap(end) >= 0:
        return None
    return math.exp(optimize.brentq(gap, start, end))
