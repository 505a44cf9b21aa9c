"""What the total would be if the lists depended on each other more, or less, than assumed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import optimize

from ..inference.intervals import Estimate, Headline, interval_of, scale_unseen
from ..inference.result import Result
from ..inference.summary import assumed_labels
from ..settings import check_range
from ..wording import join_words
from .phrases import NOTHING_TO_QUOTE, factor, with_interval
from .references import Reference, ratio_sentence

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
    """The total against the dependence factor d. ``reading`` explains d by an example."""

    points: tuple[CurvePoint, ...]
    chosen: CurvePoint
    comparisons: tuple[Comparison, ...]
    reading: str
    sentence: str


def dependence_curve(
    result: Result, dependence: float = 2.0, references: Sequence[Reference] = ()
) -> DependenceCurve:
    """Rescale ``result`` over a range of d, with no refit, and word it at d = ``dependence``."""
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
        _reading(result),
        _sentence(result, chosen),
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
    lowest, highest = reference.limits
    current = result.settings.dependence
    target = f"{'the interval of ' if reference.lower else ''}“{reference.label}”"

    def gap(log_factor: float) -> float:
        """Positive while the interval lies wholly on the side of the reference it began on."""
        ours = point_at(result, math.exp(log_factor)).headline
        return ours.lower - highest if above else lowest - ours.upper

    above = result.headline.lower > highest
    start, end = math.log(current), math.log(FACTOR_RANGE[0 if above else 1])
    tipping_point: float | None = None
    if gap(start) <= 0:
        tipping_point = current
        sentence = f"The estimate's interval already reaches {target}, at d = {factor(current)}."
    elif highest < result.observed:
        sentence = (
            f"No dependence between the lists could bring the estimate down to {target}: the "
            f"lists themselves record {result.observed:,} {result.unit}."
        )
    elif gap(end) >= 0:
        sentence = f"No d from {FACTOR_RANGE[0]} to {FACTOR_RANGE[1]:,} reaches {target}."
    else:
        tipping_point = math.exp(optimize.brentq(gap, start, end))
        shown = factor(tipping_point)
        sentence = (
            f"The interval's {'lower' if above else 'upper'} limit would reach {target} at "
            f"d = {shown}, that is, if the unrecorded were {shown} times as many as the "
            "assumption about the lists implies."
        )
    return Comparison(reference, tipping_point, ratio_sentence(result, reference), sentence)


def _sentence(result: Result, chosen: CurvePoint) -> str:
    if result.verdict == "unreliable":
        return NOTHING_TO_QUOTE
    total = with_interval(chosen.headline, result.observed, result.settings.level, result.unit)
    if chosen.factor == 1:
        return f"If the assumption about the lists holds exactly (d = 1), the total is {total}."
    shown = factor(chosen.factor)
    return (
        f"If the unrecorded were {shown} times as many as the assumption about the lists implies "
        f"(d = {shown}), the total would be {total}."
    )


def _reading(result: Result) -> str:
    among = assumed_labels(result)
    first, second, *rest = among
    others = [label for label in result.list_labels if label not in among]
    scope = f"Take the people missed by {join_words(others)}. " if others else ""
    if result.always_observed or result.sometimes_missing:
        scope += "Compare people who are alike in the covariates. "
    if not rest:
        example = (
            f"If being on {first} doubles the odds of being on {second}, as when one list refers "
            "people to the other, d is 2. If it halves them, as when the lists serve different "
            "communities, d is 0.5."
        )
    else:
        example = (
            f"Say that being on {first} triples the odds of being on {second}. The method allows "
            f"that, so long as it holds alike on and off {rest[0]}. If the odds are tripled for "
            f"people on {rest[0]} but multiplied by six for people off it, d is 6 ÷ 3 = 2"
        )
        example += "." if len(rest) == 1 else " for those three lists."
        for label in rest[1:]:
            example += f" Adding {label}, d becomes that ratio off {label} ÷ the same ratio on it."
    parity, sign = ("an odd", "negative") if len(rest) % 2 else ("an even", "positive")
    return (
        f"{scope}{example} A d above 1 always means more unrecorded people. With {parity} number "
        f"of lists, as here ({len(rest) + 2}), that is a {sign} interaction of all of them; the "
        "sign turns with each list added."
    )
