"""Figures as the exploration's sentences show them, and the sentences that several share."""

from collections.abc import Sequence
from statistics import median_low

from ..inference.intervals import Estimate
from ..language import Message, figure, joined, msg, plural
from ..language.numbers import confidence, rounded

NOTHING_TO_QUOTE = msg(
    "The estimate is unreliable, so there is no figure to quote here. Its notices say what to try."
)


def rounded_total(estimate: Estimate, observed: float) -> Message:
    return rounded(estimate.total, estimate.se, observed)


def with_interval(estimate: Estimate, observed: float, level: float, unit: str = "") -> Message:
    """``61,300 deaths (95% interval 52,900 to 69,700)``."""
    return msg(
        "{total} ({level} interval {lower} to {upper})",
        total=joined([rounded_total(estimate, observed), unit]),
        level=confidence(level),
        lower=rounded(estimate.lower, estimate.se, observed),
        upper=rounded(estimate.upper, estimate.se, observed),
    )


def extremes(estimates: Sequence[Estimate], observed: float) -> tuple[Message, Message]:
    """The lowest and the highest total, rounded alike."""
    totals, se = [each.total for each in estimates], median_low(each.se for each in estimates)
    return rounded(min(totals), se, observed), rounded(max(totals), se, observed)


def factor(value: float) -> Message:
    """A multiplier to two or three digits, never rounded to 1 when it is not 1."""
    digits = next((n for n in range(2, 8) if float(f"{value:.{n}g}") != 1), 2)
    return figure(float(f"{value:.{digits + (value > 1)}g}"), ",g")


def runs_left_out(count: int) -> Message | None:
    if not count:
        return None
    return plural(
        "This leaves out {count} run that failed or proved unreliable.",
        "This leaves out {count} runs that failed or proved unreliable.",
        count,
    )


def doubt_about(estimate: Estimate, observed: int) -> Message | None:
    """Why an estimate with no verdict of its own should not be quoted, if there is a reason."""
    if estimate.total < observed:
        return msg("It is below the number recorded on all the lists together.")
    # That is what an overlap of two people gives, on which our own estimate is unreliable.
    if estimate.se >= 0.7 * (estimate.total - observed):
        return msg("Its standard error is nearly as large as the unrecorded count, or larger.")
    return None
