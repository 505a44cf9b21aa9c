"""The signs that a computation cannot be trusted, and the verdict that they add up to.

The limits come from simulation: see docs/validation.md.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from ..mapping.dataset import Dataset
from ..notices import Notice, Severity
from ..settings import HeadlineName, Missingness
from ..wording import counted, join_words
from .blank_check import BlankDependence

Verdict = Literal["stable", "caution", "unreliable"]
Concern = Literal["imprecise", "may_be_off"]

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
    "thin_corner": Sign(
        0.4,
        -math.inf,
        "In one category or range of {column}, only a handful of people are on several lists, "
        "{:.0%} as many as would be expected. Many more of that group may be unrecorded than the "
        "models allow, so the total may be too low. Try giving the group a band of its own.",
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
        1.0,
        "The standard error is {:.0%} of the estimated number unrecorded, so these data say "
        "little about that number. {more_overlap}",
    ),
    "dominant_record": Sign(
        0.4, 0.75, f"One single record accounts for {{:.0%}} of the uncertainty. {SIMPLER}"
    ),
    "many_floored": Sign(
        0.25,
        0.5,
        "{:.0%} of the unrecorded come from kinds of record whose estimated probabilities were so "
        f"small that they had to be raised to a floor. {SIMPLER}",
    ),
    "rarely_complete": Sign(
        0.03,
        0.01,
        "Some kinds of record are complete only {:.1%} of the time, so a few complete records "
        "stand in for very many. Try leaving out the column that is most often blank.",
    ),
    "seed_noise": Sign(
        0.5,
        1.0,
        "Another seed would move the answer by about {:.1f} standard errors. Try more repeats or "
        "more folds.",
    ),
    "large_adjustment": Sign(
        2.0,
        4.0,
        "The adjustment for errors in the models is {:.1f} standard errors, which is more than it "
        "can be relied on to put right. Try the auto learner, more folds or fewer covariates.",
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

# The one-step leaves in the bias that the adjustment measures, so far less of it is a warning.
ONE_STEP_SIGNS = SIGNS | {
    "large_adjustment": Sign(
        0.5,
        2.0,
        "Errors in the models have probably shifted the one-step total by {:.1f} standard errors. "
        "Try the adjusted headline, which allows for this.",
    )
}
# These say that an answer is too imprecise to be of much use. Every other says that it may be off.
IMPRECISION = ("imprecise", "thin_profile")

STEADIED = Notice(
    "steadied",
    "The answer hung on a few records, so differences between kinds of people were played down to "
    "steady it. If those differences are real, the total is too low and the interval too narrow. "
    "Try wider bins or fewer covariates.",
    "caution",
)

NAMED_PAIRS = 3
WHAT_FOLLOWS: dict[Missingness, tuple[Severity, str]] = {
    "by-pattern": (
        "note",
        "This estimate allows for that, because it uses every known value. The paper's "
        "all-or-nothing rule would not.",
    ),
    "all-or-nothing": (
        "caution",
        "The all-or-nothing rule assumes that this never happens, so the total may be off by more "
        "than its interval shows. Try the pattern-by-pattern rule, which allows for it.",
    ),
}

FEWER_LISTS_USED = Notice(
    "fewer_lists",
    "Merging lists, or making the assumption among some of them, changes what is assumed. Another "
    "such choice can give a total outside this interval, so try more than one and report them all.",
)


PARTIAL_ADJUSTMENT = Notice(
    "partial_adjustment",
    "With a classifier of your own, the adjusted estimate corrects for noise in the models but not "
    "for over-smoothing, and its interval can be too narrow.",
)


def about_blanks(
    dataset: Dataset, dependent: Sequence[BlankDependence], rule: Missingness
) -> list[Notice]:
    """Notices on blanks in always-known columns, and on blanks that go with known values."""
    notices = [
        Notice(
            "blank_always_observed",
            f"“{column.name}” is blank in {counted(blanks, 'record')}. Those records are kept, as "
            "one more pattern of blanks, and no value is filled in.",
            count=blanks,
        )
        for column in dataset.always_observed
        if (blanks := int(dataset.counts[column.blank].sum()))
    ]
    if dependent:
        seen = [
            f"Among otherwise similar people on the same lists, whether “{one.blank}” is blank "
            f"depends on the value of “{one.known}”."
            for one in dependent[:NAMED_PAIRS]
        ]
        severity, follows = WHAT_FOLLOWS[rule]
        notices.append(Notice("blanks_depend_on_values", " ".join([*seen, follows]), severity))
    return notices


def few_complete(columns: Sequence[str]) -> list[Notice]:
    names = join_words([f"“{name}”" for name in columns])
    message = (
        f"So few records are complete because of the blanks in {names}. Try leaving that out: "
        "every combination of lists would then have enough."
    )
    return [Notice("few_complete", message)] * bool(columns)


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


def warnings_from(
    signs: dict[str, float],
    lists: int,
    columns: dict[str, str],
    headline: HeadlineName = "adjusted",
) -> list[Notice]:
    """A notice for every sign past a limit, the gravest first, naming its column at fault."""

    limits = SIGNS if headline == "adjusted" else ONE_STEP_SIGNS
    notices = [
        Notice(
            code,
            sign.message.format(value, column=columns.get(code), more_overlap=more_overlap(lists)),
            severity,
        )
        for code, value in signs.items()
        if (sign := limits.get(code))
        and (severity := sign.severity(value))
        and math.isfinite(value)
    ]
    codes = {notice.code for notice in notices}
    if "isolated_category" in codes:  # It says all that the milder sign would.
        notices = [notice for notice in notices if notice.code != "thin_corner"]
    return sorted(notices, key=lambda notice: notice.severity != "unreliable")


def concerns_of(notices: Iterable[Notice], verdict: Verdict) -> tuple[Concern, ...]:
    """The kinds of trouble behind ``verdict``. Milder notices than it are not counted."""
    kinds = {notice.code in IMPRECISION for notice in notices if notice.severity == verdict}
    names: dict[Concern, bool] = {"imprecise": True, "may_be_off": False}
    return tuple(name for name, is_imprecision in names.items() if is_imprecision in kinds)


def verdict_of(notices: Iterable[Notice]) -> Verdict:
    severities = {notice.severity for notice in notices}
    if "unreliable" in severities:
        return "unreliable"
    return "caution" if "caution" in severities else "stable"
