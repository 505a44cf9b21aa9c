"""Figures from elsewhere, such as an official count, set beside the estimate."""

from dataclasses import dataclass
from numbers import Real

from ..errors import SettingsError
from ..inference.result import Result
from ..wording import percent
from .phrases import NOTHING_TO_QUOTE, factor, figure

LARGEST_FIGURE = 10**12


@dataclass(frozen=True)
class Reference:
    """A count or another study's estimate, with both limits of its interval or neither."""

    label: str
    value: float
    lower: float | None = None
    upper: float | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "label", str(self.label).strip())
        if not self.label:
            raise SettingsError(
                "The reference figure has no name.",
                "Name it, for example: Official count.",
                "bad_reference",
            )
        for name in ("value", "lower", "upper"):
            number = getattr(self, name)
            if number is None and name != "value":
                continue
            if not isinstance(number, Real) or not 1 <= float(number) <= LARGEST_FIGURE:
                raise SettingsError(
                    f"“{self.label}” has no usable {'figure' if name == 'value' else 'limit'}.",
                    f"Give a number from 1 to {LARGEST_FIGURE:,}.",
                    "bad_reference",
                )
            object.__setattr__(self, name, float(number))
        lower, upper = self.limits
        if (self.lower is None) != (self.upper is None) or not lower <= self.value <= upper:
            raise SettingsError(
                f"The interval of “{self.label}” does not enclose its figure, {self.value:,.0f}.",
                "Give a lower and an upper limit on either side of the figure, or neither.",
                "bad_reference",
            )

    @property
    def limits(self) -> tuple[float, float]:
        return self.lower or self.value, self.upper or self.value

    def __str__(self) -> str:
        interval = f", interval {self.lower:,.0f} to {self.upper:,.0f}" if self.lower else ""
        return f"“{self.label}” ({self.value:,.0f}{interval})"


def ratio_sentence(result: Result, reference: Reference) -> str:
    """Both ratios between the two figures, each with its own denominator named."""
    if result.verdict == "unreliable":
        return NOTHING_TO_QUOTE
    ours, theirs = result.headline, reference.value
    opening = f"The estimate of {figure(ours, result.observed)} {result.unit} is"
    if abs(ours.total / theirs - 1) < 0.005:
        return f"{opening} within 0.5% of {reference}."
    at_limits = (
        f"{_gap(theirs, ours.lower)} the interval's lower limit and "
        f"{_gap(theirs, ours.upper)} its upper limit"
    )
    return (
        f"{opening} {_gap(ours.total, theirs)} {reference}, or {factor(ours.total / theirs)} "
        f"times that figure; put the other way, that figure is {_gap(theirs, ours.total)} the "
        f"estimate ({at_limits})."
    )


def _gap(value: float, base: float) -> str:
    """How far ``value`` lies from ``base``, as a share of ``base``."""
    if value == base:
        return "equal to"
    return f"{percent(abs(value / base - 1))} {'above' if value > base else 'below'}"
