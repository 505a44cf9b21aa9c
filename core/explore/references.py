"""Figures from elsewhere, such as an official count, set beside the estimate."""

from dataclasses import dataclass
from numbers import Real

from ..errors import SettingsError
from ..language import Message, figure, msg

LARGEST_FIGURE = 10**12


@dataclass(frozen=True)
class Reference:
    """A count or another study's estimate, to set beside ours.

    Parameters
    ----------
    label
        Its name in sentences and charts.
    value
        Its figure, from 1 to a million million.
    lower, upper
        Both limits of its interval, or neither.

    Raises
    ------
    SettingsError
        For an empty name, a number out of range, or limits that do not enclose the figure.

    Examples
    --------
    >>> print(Reference("Survey", 1200, 1000, 1500))
    “Survey” (1,200, interval 1,000 to 1,500)
    """

    label: str
    value: float
    lower: float | None = None
    upper: float | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "label", str(self.label).strip())
        if not self.label:
            raise SettingsError(
                msg("The reference figure has no name."),
                msg("Name it, for example: Official count."),
                "bad_reference",
            )
        for name in ("value", "lower", "upper"):
            number = getattr(self, name)
            if number is None and name != "value":
                continue
            if not isinstance(number, Real) or not 1 <= float(number) <= LARGEST_FIGURE:
                raise SettingsError(
                    msg("“{label}” has no usable figure.", label=self.label)
                    if name == "value"
                    else msg("“{label}” has no usable limit.", label=self.label),
                    msg("Give a number from 1 to {most}.", most=LARGEST_FIGURE),
                    "bad_reference",
                )
            object.__setattr__(self, name, float(number))
        lower, upper = self.limits
        if (self.lower is None) != (self.upper is None) or not lower <= self.value <= upper:
            raise SettingsError(
                msg(
                    "The interval of “{label}” does not enclose its figure, {value}.",
                    label=self.label,
                    value=figure(self.value, ",.0f"),
                ),
                msg("Give a lower and an upper limit on either side of the figure, or neither."),
                "bad_reference",
            )

    @property
    def limits(self) -> tuple[float, float]:
        return self.lower or self.value, self.upper or self.value

    @property
    def described(self) -> Message:
        """The name with its figures, as a sentence cites it."""
        value, lower, upper = (figure(each, ",.0f") for each in (self.value, *self.limits))
        if self.lower is None:
            return msg("“{label}” ({value})", label=self.label, value=value)
        return msg(
            "“{label}” ({value}, interval {lower} to {upper})",
            label=self.label,
            value=value,
            lower=lower,
            upper=upper,
        )

    def __str__(self) -> str:
        return self.described
