"""The totals when the blanks are not at random, in words."""

from collections.abc import Sequence

from ..estimation.result import Result
from ..inference.intervals import Estimate
from ..language import Message, joined, msg, plural
from ..language.numbers import percent
from ..words.phrases import extremes, factor, with_interval


def doubtful_sentence(tilt: float, doubt: str) -> Message:
    return joined(
        [msg("At a tilt of {tilt} there is no figure to quote.", tilt=factor(tilt)), doubt]
    )


def total_sentence(
    result: Result,
    column: str,
    level: str,
    tilt: float,
    headline: Estimate,
    share: float,
    untilted_share: float,
) -> Message:
    total = with_interval(headline, result.observed, result.settings.level, result.unit)
    if tilt == 1:
        return msg(
            "If the blanks are at random, as the method assumes, the total is {total}.", total=total
        )
    return msg(
        "If incomplete records had {tilt} times the odds of {column} “{level}” that comparable "
        "complete ones have ({share} of them instead of {untilted}), the total would be {total}.",
        tilt=factor(tilt),
        column=column,
        level=level,
        share=percent(share),
        untilted=percent(untilted_share),
        total=total,
    )


def reach_sentence(tilts: Sequence[float], totals: Sequence[Estimate], observed: int) -> Message:
    lowest, highest = extremes(totals, observed)
    ends = {"least": factor(min(tilts)), "most": factor(max(tilts))}
    if lowest == highest:
        return msg("At tilts from {least} to {most} it is about {total}.", total=lowest, **ends)
    return msg(
        "At tilts from {least} to {most} it ranges from {lowest} to {highest}.",
        lowest=lowest,
        highest=highest,
        **ends,
    )


def tilt_note(column: str, tilted: int, known: int) -> Message:
    """``known`` of the ``tilted`` records have a value, which the rule sets aside."""
    applied = plural(
        "The tilt is applied to the {count} record treated as lacking {column}.",
        "The tilt is applied to the {count} records treated as lacking {column}.",
        tilted,
        column=column,
    )
    set_aside = msg(
        "For {known} of them {column} is known, but the rule in use sets it aside.",
        known=known,
        column=column,
    )
    return joined([applied, set_aside]) if known else applied
