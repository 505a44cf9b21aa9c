"""Pieces of wording that the exploration's sentences share."""

from collections.abc import Sequence
from statistics import median_low

from ..inference.intervals import Estimate
from ..inference.summary import interval_text
from ..wording import confidence, rounded

NOTHING_TO_QUOTE = (
    "The estimate is unreliable, so there is no figure to quote here. Its notices say what to try."
)


def figure(estimate: Estimate, observed: float) -> str:
    return rounded(estimate.total, estimate.se, observed)


def with_interval(estimate: Estimate, observed: float, level: float, unit: str = "") -> str:
    """``61,300 deaths (95% interval 52,900 to 69,700)``."""
    amount = f"{figure(estimate, observed)} {unit}".rstrip()
    return f"{amount} ({confidence(level)} interval {interval_text(estimate, observed)})"


def ranges(estimates: Sequence[Estimate], observed: float) -> str:
    """``ranges from 58,000 to 64,000``, or ``is about 58,000`` where the two ends round alike."""
    totals, se = [each.total for each in estimates], median_low(each.se for each in estimates)
    lowest, highest = rounded(min(totals), se, observed), rounded(max(totals), se, observed)
    return f"is about {lowest}" if lowest == highest else f"ranges from {lowest} to {highest}"


def factor(value: float) -> str:
    """A multiplier to two or three digits, never rounded to 1 when it is not 1."""
    digits = next((n for n in range(2, 8) if float(f"{value:.{n}g}") != 1), 2)
    return f"{float(f'{value:.{digits + (value > 1)}g}'):,g}"


def doubt_about(estimate: Estimate, observed: int) -> str | None:
    """Why an estimate with no verdict of its own should not be quoted, if there is a reason."""
    if estimate.total < observed:
        return "It is below the number recorded on all the lists together."
    # That is what an overlap of two people gives, on which our own estimate is unreliable.
    if estimate.se >= 0.7 * (estimate.total - observed):
        return "Its standard error is nearly as large as the unrecorded count, or larger."
    return None
