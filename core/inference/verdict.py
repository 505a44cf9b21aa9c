"""The signs that a computation cannot be trusted, and the verdict that they add up to.

The limits come from simulation: see docs/validation.md.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from ..notices import Notice, Severity

Verdict = Literal["stable", "caution", "unreliable"]

SIMPLER = "Try wider bins, fewer covariates or stronger shrinkage."


@dataclass(frozen=True)
class Sign:
    """A measurement, the values from which it warns, and its message with ``{}`` for the value.

    Higher is worse, unless ``unreliable`` is below ``caution``.
    """

    caution: float
    unreliable: float
    message: str

    def severity(self, value: float) -> Severity | None:
        direction = 1 if self.unreliable > self.caution else -1
        if direction * value >= direction * self.unreliable:
            return "unreliable"
        return "caution" if direction * value >= direction * self.caution else None


SIGNS = {
    "thin_profile": Sign(
        19,
        2,
        "The rarest combination of lists that the estimate needs has very few complete records "
        "({:.0f}), and the answer hangs on that count. {more_overlap}",
    ),
    "isolated_category": Sign(
        0.15,
        0.02,
        "In one category or range of {column}, people are on several lists only {:.0%} as often as "
        "elsewhere. Either it stands for “unknown”, or the lists say very little about that group. "
        "Try treating it as missing, or pooling it with another.",
    ),
    "thin_categories": Sign(
        0.25,
        math.inf,
        "{:.0%} of the unrecorded are in categories of {column} in which only a handful of people "
        "are on several lists. Differences between them are played down, so the total may be "
        "too low. Try pooling categories that are recorded alike, or wider bins.",
    ),
    "imprecise": Sign(
        0.4,
        0.9,
        "The standard error is {:.0%} of the estimated number unrecorded, so these data say "
        "little about that number. {more_overlap}",
    ),
    "dominant_record": Sign(
        0.25, 0.6, f"One single record accounts for {{:.0%}} of the uncertainty. {SIMPLER}"
    ),
    "many_floored": Sign(
        0.1,
        0.5,
        "{:.0%} of the unrecorded come from kinds of record whose estimated probabilities were so "
        f"small that they had to be raised to a floor. {SIMPLER}",
    ),
    "rarely_complete": Sign(
        0.05,
        0.01,
        "Some kinds of record are complete only {:.1%} of the time, so a few complete records "
        "stand in for very many. Try leaving out the column that is most often blank.",
    ),
    "split_spread": Sign(
        0.5,
        1.0,
        "The answer moves by {:.1f} standard errors from one random split of the records to the "
        f"next. {SIMPLER} More folds also help.",
    ),
    "large_adjustment": Sign(
        0.5,
        2.0,
        "Errors in the models have probably shifted this total by a noticeable amount ({:.1f} "
        "standard errors). The adjusted estimate allows for this, so read it alongside. Try wider "
        "bins or fewer covariates.",
    ),
    "plug_in_gap": Sign(
        1.2,
        4.0,
        "The plug-in and one-step totals are {:.1f} standard errors apart, so the models needed a "
        "large correction. Try the auto learner, wider bins or fewer covariates.",
    ),
    "missed_pattern": Sign(
        0.5,
        2.0,
        "The lists overlap differently for some kinds of people than the models allow, which makes "
        "the total too low by {:.1f} standard errors or more. Try bands or categories in place of "
        "a number, with an edge wherever recording changes sharply, or another learner.",
    ),
    "poor_fit": Sign(
        0.5,
        2.0,
        "The default logistic learner fits held-out records better than these models, and its "
        "adjusted total differs by {:.1f} standard errors. Try the auto learner, or less "
        "shrinkage.",
    ),
}

STEADIED = Notice(
    "steadied",
    "The answer hung on a few records, so differences between kinds of people were played down to "
    "steady it. If those differences are real, the total is too low and the interval too narrow. "
    "Try wider bins or fewer covariates.",
    "caution",
)

FEWER_LISTS_USED = Notice(
    "fewer_lists",
    "Merging lists, or making the assumption among some of them, changes what is assumed. Another "
    "such choice can give a total outside this interval, so try more than one and report them all.",
)


def more_overlap(lists: int) -> str:
    """What to try when too few people are on several lists."""
    if lists > 2:
        return "Try merging small lists, or make the assumption among fewer lists."
    return "Try adding a list if there is another, and check that the linkage missed no matches."


def below_recorded(lists: int) -> Notice:
    message = (
        "The estimate is no larger than the number actually recorded, so the computation has "
        f"broken down. {SIMPLER} {more_overlap(lists)}"
    )
    return Notice("below_recorded", message, "unreliable")


def warnings_from(signs: dict[str, float], lists: int, columns: dict[str, str]) -> list[Notice]:
    """A notice for every sign past a limit, the gravest first, naming its column at fault."""

    def message(code: str, value: float) -> str:
        words = {"column": columns.get(code), "more_overlap": more_overlap(lists)}
        return SIGNS[code].message.format(value, **words)

    notices = [
        Notice(code, message(code, value), severity)
        for code, value in signs.items()
        if (severity := SIGNS[code].severity(value)) and math.isfinite(value)
    ]
    return sorted(notices, key=lambda notice: notice.severity != "unreliable")


def verdict_of(notices: Iterable[Notice]) -> Verdict:
    severities = {notice.severity for notice in notices}
    if "unreliable" in severities:
        return "unreliable"
    return "caution" if "caution" in severities else "stable"
