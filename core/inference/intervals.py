"""Totals with their standard errors and confidence intervals."""

import math
from dataclasses import dataclass
from statistics import NormalDist


@dataclass(frozen=True)
class Estimate:
    """A population size with its standard error and confidence limits.

    Attributes
    ----------
    total, se
        The number of people in all, and its standard error.
    lower, upper
        The limits of the confidence interval.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> fit = core.fit(table, ["a", "b"], count="n", workers=1)
    >>> found = fit.result.one_step
    >>> round(found.total), found.lower < found.total < found.upper
    (1500, True)
    """

    total: float
    se: float
    lower: float
    upper: float


@dataclass(frozen=True)
class Headline(Estimate):
    """The estimate to quote.

    Attributes
    ----------
    estimator
        ``adjusted`` or ``one_step``. The other attributes are an `Estimate`'s.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> fit = core.fit(table, ["a", "b"], count="n", workers=1)
    >>> fit.result.headline.estimator, round(fit.result.headline.total)
    ('adjusted', 1500)
    """

    estimator: str


@dataclass(frozen=True)
class Ratio:
    """A ratio or share with its standard error and confidence limits.

    Attributes
    ----------
    value, se
        The ratio and its standard error.
    lower, upper
        The limits of the confidence interval.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> fit = core.fit(table, ["a", "b"], count="n", workers=1)
    >>> round(fit.result.psi["one_step"].value, 2)  # 900 recorded of 1,500
    0.6
    """

    value: float
    se: float
    lower: float
    upper: float


def critical_value(level: float) -> float:
    return NormalDist().inv_cdf((1 + level) / 2)


def symmetric(total: float, se: float, observed: float, level: float) -> Estimate:
    """The paper's interval, equation (16), with no limit below the number recorded."""
    reach = critical_value(level) * se
    return Estimate(total, se, max(total - reach, float(observed)), max(total + reach, observed))


def skewed(total: float, se: float, observed: float, level: float) -> Estimate:
    """An interval that is log-normal in the unseen count, where that count is positive.

    This is Chao's (1987) interval. See docs/method.md, "Variance and intervals".
    """
    unseen = total - observed
    if unseen <= 0:
        return symmetric(total, se, observed, level)
    factor = math.exp(critical_value(level) * math.sqrt(math.log1p((se / unseen) ** 2)))
    return Estimate(total, se, observed + unseen / factor, observed + unseen * factor)


def interval_of(estimator: str, total: float, se: float, observed: float, level: float) -> Estimate:
    """The interval that goes with an estimator: skewed for the adjusted, else the paper's."""
    return (skewed if estimator == "adjusted" else symmetric)(total, se, observed, level)


def scale_unseen(total: float, se: float, observed: float, factor: float) -> tuple[float, float]:
    """The total and its standard error when every score φ becomes 1 + factor·(φ − 1).

    The variance is Σ(φ − 1)² plus the unseen count: the first scales with factor², the second
    with factor. See docs/extensions.md, "The dependence factor".
    """
    unseen = total - observed
    binomial = min(max(unseen, 0.0), se**2)
    variance = factor**2 * (se**2 - binomial) + factor * binomial
    return observed + factor * unseen, math.sqrt(variance)


def inverse_capture_probability(
    estimate: Estimate, observed: int, level: float, is_skewed: bool = False
) -> Ratio:
    """1/ψ, with the interval of the paper's Theorem 2, equation (14).

    Its variance lacks the binomial variation in the number recorded.
    """
    value = estimate.total / observed
    binomial = estimate.total * max(value - 1, 0.0)
    se = math.sqrt(max(estimate.se**2 - binomial, 0.0) / max(observed * (observed - 1), 1))
    interval = (skewed if is_skewed else symmetric)(value, se, 1.0, level)
    return Ratio(value, se, interval.lower, interval.upper)


def capture_probability(inverse: Ratio) -> Ratio:
    """ψ from 1/ψ: the limits are inverted and the standard error is the delta method's."""
    value = 1 / max(inverse.value, 1.0)
    return Ratio(value, inverse.se * value**2, 1 / inverse.upper, 1 / inverse.lower)
