"""Totals for the groups that a covariate defines. See docs/method.md, "Groups"."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from .groups_membership import Membership, find_covariate, name_groups
from .groups_scores import RecordedScores, UnseenScores
from .intervals import Estimate, Headline, Ratio, skewed
from .measures import combine_splits

if TYPE_CHECKING:
    from . import Fit

# Complete records that a group needs in every profile. See docs/explore.md for the simulation.
FEWEST_IN_A_PROFILE = 5


@dataclass(frozen=True)
class GroupHeadline(Headline):
    """A group's part of the headline total, with its ``unrecorded`` and its ``share_recorded``."""

    unrecorded: Estimate
    share_recorded: Ratio


@dataclass(frozen=True)
class Group(Estimate):
    """One group's one-step total, which is ``recorded`` plus ``unrecorded``, and its ``headline``.

    ``known`` people are recorded with this value; ``recorded`` adds the group's estimated part of
    those for whom it is blank. A ``thin`` group's figures keep the sum right, but cannot be
    trusted, and its ``doubt`` says why.
    """

    known: int
    recorded: float
    unrecorded: Estimate
    share_recorded: Ratio
    thin: bool
    doubt: str | None
    headline: GroupHeadline


def estimate_groups(fit: "Fit", column: str) -> dict[str, Group]:
    """The totals of each group of a covariate. The groups add up to the overall totals."""
    names, group = name_groups(find_covariate(fit.dataset, column), fit.dataset.counts)
    membership = Membership(fit.dataset, (column,), group, len(names))
    return dict(zip(names, group_totals(fit, membership), strict=True))


def group_totals(fit: "Fit", membership: Membership) -> list[Group]:
    counts, settings, design = fit.dataset.counts, fit.settings, fit.design
    recorded, unseen = RecordedScores(fit, membership), UnseenScores(fit, membership)
    complete = counts[design.rows] * design.complete[design.kind_of_row]
    profile, stand_ins = design.profile[design.kind_of_row], membership.fewest_stand_ins()
    groups = []
    for number in range(membership.size):
        inside, seen = membership.group == number, recorded.of(number)
        known, count = int(counts[inside].sum()), float(counts @ seen)
        sums = unseen.of(number, seen)
        figures = {}
        for name, each, doubt in (
            ("one_step", sums.one_step, 0.0),
            ("adjusted", sums.adjusted, sums.second_order_variance),
        ):
            total, se = combine_splits(each, sums.squares + np.maximum(each, 0) + doubt)
            covariance = sums.with_recorded - float(np.mean(sums.one_step))
            variance = max(float(counts @ seen**2) - count, 0.0)
            figures[name] = _figures(
                name, known, count, variance, total, se, covariance, settings.level
            )
        rarest = min(np.bincount(profile, complete * inside[design.rows]).min(), stand_ins[number])
        ours, headline = figures["one_step"], figures[settings.estimator]
        why = _doubt(headline, known, rarest)
        groups.append(
            Group(
                *(ours.total, ours.se, ours.lower, ours.upper),
                known=known,
                recorded=count,
                unrecorded=ours.unrecorded,
                share_recorded=ours.share_recorded,
                thin=why is not None,
                doubt=why,
                headline=headline,
            )
        )
    return groups


def _figures(
    estimator: str,
    known: int,
    recorded: float,
    recorded_variance: float,
    unseen: float,
    unseen_se: float,
    covariance: float,
    level: float,
) -> GroupHeadline:
    """The two variances and twice their ``covariance`` add up to Σφ_g² − n̂_g."""
    bound = unseen_se * math.sqrt(recorded_variance)
    covariance = min(max(covariance, -bound), bound)

    def spread(of_recorded: float, of_unseen: float) -> float:
        variance = of_recorded**2 * recorded_variance + (of_unseen * unseen_se) ** 2
        return math.sqrt(max(variance + 2 * of_recorded * of_unseen * covariance, 0.0))

    # The share recorded is 1/(1 + odds), for the odds of being missed.
    seen = max(recorded, 1.0)
    odds = skewed(unseen / seen, spread(-unseen / seen, 1) / seen, 0, level)
    share = 1 / (1 + max(odds.total, 0.0))
    return GroupHeadline(
        **vars(skewed(recorded + unseen, spread(1, 1), known, level)),
        estimator=estimator,
        unrecorded=skewed(unseen, unseen_se, 0, level),
        share_recorded=Ratio(share, odds.se * share**2, 1 / (1 + odds.upper), 1 / (1 + odds.lower)),
    )


def _doubt(figures: GroupHeadline, known: int, rarest: float) -> str | None:
    if rarest < FEWEST_IN_A_PROFILE:
        return f"A combination of lists has fewer than {FEWEST_IN_A_PROFILE} complete records."
    if figures.unrecorded.se >= figures.unrecorded.total or figures.total < known:
        return "The standard error is as large as the unrecorded count itself."
    return None
