"""The limits past which a sign warns, and the verdict that the warnings add up to.

The limits were set on the tuning seeds of tests/benchmarks/coverage.py, so that stable runs cover
as stated and most precise runs are stable. docs/validation.md has the outcome on other seeds.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from ..language.notices import Notice, Severity
from ..settings import HeadlineName, Missingness

Verdict = Literal["stable", "caution", "unreliable"]
Concern = Literal["imprecise", "may_be_off"]


@dataclass(frozen=True)
class Limits:
    """The values from which a sign warns. Higher is worse, unless ``unreliable`` is the lower."""

    caution: float
    unreliable: float

    def severity(self, value: float) -> Severity | None:
        direction = 1 if self.unreliable > self.caution else -1
        if direction * value >= direction * self.unreliable:
            return "unreliable"
        return "caution" if direction * value >= direction * self.caution else None


LIMITS = {
    "thin_profile": Limits(19, 2),
    "imprecise": Limits(0.4, 1.0),
    "isolated_category": Limits(0.15, 0.02),
    "thin_corner": Limits(0.4, -math.inf),
    "thin_categories": Limits(0.25, math.inf),
    "dominant_record": Limits(0.4, 0.75),
    "many_floored": Limits(0.25, 0.5),
    "rarely_complete": Limits(0.03, 0.01),
    "seed_noise": Limits(0.5, 1.0),
    "large_adjustment": Limits(2.0, 4.0),
    "missed_pattern": Limits(0.5, 2.0),
    "poor_fit": Limits(0.5, 2.0),
}
# The one-step leaves in the bias that the adjustment measures, so far less of it is a warning.
ONE_STEP_LIMITS = LIMITS | {"large_adjustment": Limits(0.5, 2.0)}
# These say that an answer is too imprecise to be of much use. Every other says that it may be off.
IMPRECISION = ("imprecise", "thin_profile")
# Blanks that depend on known values speak against the paper's assumption, and not the default one.
DEPENDENT_BLANKS: dict[Missingness, Severity] = {"by-pattern": "note", "all-or-nothing": "caution"}


def past_limits(signs: dict[str, float], headline: HeadlineName) -> dict[str, Severity]:
    """The severity of every sign that is past a limit, by its code, the gravest first."""
    limits = LIMITS if headline == "adjusted" else ONE_STEP_LIMITS
    found = {
        code: severity
        for code, value in signs.items()
        if code in limits and math.isfinite(value) and (severity := limits[code].severity(value))
    }
    if "isolated_category" in found:  # It says all that the milder sign would.
        found.pop("thin_corner", None)
    return dict(sorted(found.items(), key=lambda item: item[1] != "unreliable"))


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
