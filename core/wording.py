"""Numbers and names as they stand in sentences."""

import math
from collections.abc import Iterable, Sequence


def join_words(words: Sequence[str], last: str = "and") -> str:
    """``a``, ``a and b``, or ``a, b and c``."""
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} {last} {words[-1]}"


def counted(number: float, singular: str, plural: str | None = None) -> str:
    """``1 record`` or ``1,042 records``."""
    return f"{number:,.0f} {singular if number == 1 else plural or singular + 's'}"


def rounded(value: float, se: float, at_least: float | None = None) -> str:
    """``value`` to the precision it has: the place of the second digit of its standard error.

    A value that is not below ``at_least``, such as the number recorded, is never rounded below it.
    """
    place = 10 ** max(math.floor(math.log10(se)) - 1, 0) if se > 0 else 1
    shown = round(value / place) * place
    if at_least is not None and value >= at_least and (shown < at_least or value == at_least):
        return f"{at_least:,.0f}"
    return f"{shown:,}"


def percent(share: float) -> str:
    """A share in percent, with a decimal only where rounding would hide a small part."""
    if 0 < share < 0.001:
        return "under 0.1%"
    if 0.999 < share < 1:
        return "over 99.9%"
    return f"{share:.1%}" if 0 < share < 0.1 or 0.99 < share < 1 else f"{share:.0%}"


def confidence(level: float) -> str:
    """``95%`` or ``97.5%``."""
    return f"{level * 100:g}%"


def profile_digits(on_lists: Iterable[object]) -> str:
    """``101`` for someone on the first and third of three lists."""
    return "".join("1" if on else "0" for on in on_lists)


def profile_label(profile: str, list_labels: Sequence[str]) -> str:
    """``Hospital only`` for 100, ``Hospital and Survey only`` for 110, ``All 3 lists`` for 111."""
    on = [label for digit, label in zip(profile, list_labels, strict=True) if digit == "1"]
    if len(on) == len(profile):
        return "Both lists" if len(on) == 2 else f"All {len(on)} lists"
    return f"{join_words(on)} only"
