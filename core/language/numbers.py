"""Numbers and names as they stand in sentences."""

import math
from collections.abc import Iterable, Sequence

from .message import Message, figure, listed, msg, plural


def to_precision(value: float, se: float, at_least: float | None = None) -> int:
    """``value`` to the precision it has: the place of the second digit of its standard error.

    A value that is not below ``at_least``, such as the number recorded, is never rounded below it.
    """
    place = 10 ** max(math.floor(math.log10(se)) - 1, 0) if se > 0 else 1
    shown = round(value / place) * place
    if at_least is not None and value >= at_least and (shown < at_least or value == at_least):
        return round(at_least)
    return int(shown)


def rounded(value: float, se: float, at_least: float | None = None) -> Message:
    """`to_precision`, as text."""
    return figure(to_precision(value, se, at_least))


def percent(share: float) -> Message:
    """A share in percent, with a decimal only where rounding would hide a small part."""
    if 0 < share < 0.001:
        return msg("under {share}", share=figure(0.001, ".1%"))
    if 0.999 < share < 1:
        return msg("over {share}", share=figure(0.999, ".1%"))
    return figure(share, ".1%" if 0 < share < 0.1 or 0.99 < share < 1 else ".0%")


def confidence(level: float) -> Message:
    """``95%`` or ``97.5%``."""
    return figure(level, f".{len(f'{level * 100:g}'.partition('.')[2])}%")


def profile_digits(on_lists: Iterable[object]) -> str:
    """``101`` for someone on the first and third of three lists."""
    return "".join("1" if on else "0" for on in on_lists)


def profile_label(profile: str, list_labels: Sequence[str]) -> Message:
    """``Hospital only`` for 100, ``Hospital and Survey only`` for 110, ``All 3 lists`` for 111."""
    on = [label for digit, label in zip(profile, list_labels, strict=True) if digit == "1"]
    if len(on) == len(profile):
        if len(on) == 2:
            return msg("Both lists")
        return plural("All {count} list", "All {count} lists", len(on))
    return msg("{lists} only", lists=listed(on))
