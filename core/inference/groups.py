"""Totals for the groups that a covariate defines."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Bools, Floats
from ..nuisance.crossfit import HeldOut
from .groups_membership import Membership, find_covariate, name_groups
from .intervals import Estimate, Ratio, skewed
from .measures import combine_splits

if TYPE_CHECKING:
    from . import Fit

# Complete records that a group needs in every profile. See docs/explore.md for the simulation.
FEWEST_IN_A_PROFILE = 5


@dataclass(frozen=True)
class Group(Estimate):
    """One group's one-step total, which is ``recorded`` plus ``unrecorded``.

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


def estimate_groups(fit: "Fit", column: str) -> dict[str, Group]:
    """The one-step total of each group of a covariate. The groups add up to the overall total."""
    dataset, settings, design = fit.dataset, fit.result.settings, fit.design
    covariate = find_covariate(dataset, column)
    names, group = name_groups(covariate, dataset.counts)
    membership = Membership(dataset, group, len(names))
    shares = None if covariate in dataset.always_observed else membership.unseen_shares(fit.splits)
    recorded = membership.recorded()
    sums: list[list[Floats]] = [[] for _ in names]
    for split in fit.splits:
        parts, row = UnseenParts.of(split), split.row
        for number, of_group in enumerate(sums):
            inside = group[row] == number
            share = inside * 1.0 if shares is None else shares[membership.v_cell[row], number]
            unseen = settings.dependence * parts.scores(inside, share)
            terms = np.stack([unseen, unseen**2, unseen * recorded.of(number)[row]])
            of_group.append(terms @ split.people)
    groups, stand_ins = {}, membership.fewest_stand_ins()
    for number, name in enumerate(names):
        inside, seen = group == number, recorded.of(number)
        complete = design.counts * design.complete * inside[design.rows]
        groups[name] = _summarise(
            known=int(dataset.counts[inside].sum()),
            recorded=float(dataset.counts @ seen),
            recorded_squares=float(dataset.counts @ seen**2),
            sums=np.array(sums[number]),
            rarest=min(np.bincount(design.profile, complete).min(), stand_ins[number]),
            level=settings.level,
        )
    return groups


@dataclass(frozen=True, eq=False)
class UnseenParts:
    """The pieces of φ − 1 for each part of a split: s_y·μ, s_y·m/q_y(v,x) and R/π."""

    expected: Floats
    actual: Floats
    weight: Floats

    @classmethod
    def of(cls, split: HeldOut) -> "UnseenParts":
        sign = split.signs[split.profile]
        return cls(
            expected=sign * split.mean_unseen / split.own(split.q_v),
            actual=sign * split.unseen / split.own(split.q_vx),
            weight=split.complete / split.own(split.pi),
        )

    def scores(self, inside: Bools, share: Floats) -> Floats:
        """The group's part of φ − 1, given its ``share`` of the unseen with each part's v."""
        expected = share * self.expected
        return np.asarray(expected + self.weight * (inside * self.actual - expected))


def _summarise(
    known: int, recorded: float, recorded_squares: float, sums: Floats, rarest: float, level: float
) -> Group:
    """``sums`` holds Σu, Σu² and Σu·r for each split, with u the unseen and r the recorded score.

    The three variances below add up to Σφ_g² − n̂_g.
    """
    each, squares, products = sums.T
    unseen, unseen_se = combine_splits(each.tolist(), (squares + np.maximum(each, 0)).tolist())
    recorded_variance = max(recorded_squares - recorded, 0.0)
    bound = unseen_se * math.sqrt(recorded_variance)
    covariance = float(np.clip(products.mean() - unseen, -bound, bound))

    def spread(of_recorded: float, of_unseen: float) -> float:
        variance = of_recorded**2 * recorded_variance + (of_unseen * unseen_se) ** 2
        return math.sqrt(max(variance + 2 * of_recorded * of_unseen * covariance, 0.0))

    total = skewed(recorded + unseen, spread(1, 1), known, level)
    # The share recorded is 1/(1 + odds), for the odds of being missed.
    seen = max(recorded, 1.0)
    odds = skewed(unseen / seen, spread(-unseen / seen, 1) / seen, 0, level)
    share = 1 / (1 + max(odds.total, 0.0))
    doubt = None
    if rarest < FEWEST_IN_A_PROFILE:
        doubt = f"A combination of lists has fewer than {FEWEST_IN_A_PROFILE} complete records."
    elif unseen_se >= unseen or total.total < known:
        doubt = "The standard error is as large as the unrecorded count itself."
    return Group(
        **vars(total),
        known=known,
        recorded=recorded,
        unrecorded=skewed(unseen, unseen_se, 0, level),
        share_recorded=Ratio(share, odds.se * share**2, 1 / (1 + odds.upper), 1 / (1 + odds.lower)),
        thin=doubt is not None,
        doubt=doubt,
    )
