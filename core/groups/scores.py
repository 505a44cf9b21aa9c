"""A group's score, in two parts: for its recorded people and for its unseen.

Both are the pattern score with 1_g·h in place of h. Where a pattern lacks the group's column, the
mean of that is the mean of h times the group's share of it. See docs/extensions.md, "Groups".
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from ..computing.arrays import Floats, Ints, distinct_rows
from ..inference.estimator import Estimation
from ..inference.measures import hidden_fraction
from ..inference.scores import one_step_scores
from ..nuisance.averaging import Averager
from ..nuisance.crossfit import Split
from ..nuisance.design import design_of_everyone
from ..nuisance.learners import Logistic
from ..nuisance.odds import Odds
from ..nuisance.routes import unseen_per_seen
from .membership import Membership


class RecordedScores:
    """The scores, with h = 1, that count the recorded in each group.

    A value that is known counts as it is, even where the rule in use sets it aside.
    """

    def __init__(self, fit: Estimation, membership: Membership) -> None:
        self._group, self._blank = membership.group, membership.group < 0
        if not self._blank.any():
            return
        design = fit.design
        if len(design.rows) == len(self._group):
            odds = fit.pooled.odds
        else:
            design = design_of_everyone(fit.dataset, design.blanks)
            odds = Odds(design, Logistic, fit.settings.floor, 0).predict(design.counts, 0)[0]
        complete = design.by_cell(design.counts)
        averagers = [Averager(strata, complete.sum(axis=1)) for strata in design.patterns]
        self._shares = membership.shares(design, averagers, complete, complete)

        self._kind, lacking = design.kind_of_row, design.lacking(membership.columns)
        self._own = design.strata_of_kind[:, lacking], design.profile[:, None]
        blanks = np.bincount(self._kind, fit.dataset.counts * self._blank, len(design.counts))
        really_blank = design.by_profile(blanks) / np.maximum(design.by_profile(design.counts), 1)
        weight = odds[self._own] * really_blank[1:][lacking].T[design.profile]
        self._odds = design.complete[:, None] * weight

    def of(self, groups: Ints) -> Floats:
        """Each dataset row's score for these ``groups`` together."""
        inside = np.isin(self._group, groups) * 1.0
        if not self._blank.any():
            return np.asarray(inside)
        share, kind = self._shares[..., groups].sum(axis=2)[self._own], self._kind
        known = inside * (1 + self._odds.sum(axis=1))[kind] - (self._odds * share).sum(axis=1)[kind]
        return np.asarray(np.where(self._blank, share[kind, 0], known))


@dataclass(frozen=True, eq=False)
class UnseenSums:
    """A group's unseen in each split, by both estimators, and the sums that its variance needs.

    With u its part of φ − 1 and a its recorded score, ``squares`` is Σu² and ``with_recorded``
    is Σu·a.
    """

    one_step: Floats
    adjusted: Floats
    squares: float
    with_recorded: float
    second_order_variance: float


class UnseenScores:
    """φ − 1 in terms: one that goes to a record's own group, and one for each pattern that lacks
    the column, which is shared out. Their moments by kind serve for every group.
    """

    def __init__(self, fit: Estimation, membership: Membership) -> None:
        design, self._fit = fit.design, fit
        self._lacking = design.lacking(membership.columns)
        group = membership.group[design.rows]
        first, self._unit = distinct_rows([design.kind_of_row, group], len(group))
        self._kind, self._group = design.kind_of_row[first], group[first]
        self._people = np.bincount(self._unit, fit.dataset.counts[design.rows])

        pooled = fit.pooled
        weights = (
            pooled.seen[:, None] * pooled.pi * unseen_per_seen(pooled.q_vx, design.parity)[:, None]
        )
        people = pooled.complete_people.sum(axis=1, keepdims=True)
        self._shares = None
        if self._lacking.any():
            self._shares = membership.shares(design, fit.models.averagers, weights, people)
        means, added, products = [], [], np.zeros(1)
        for split in fit.fitted:
            mean, extra, product = self._moments(split)
            means.append(mean[self._kind])
            added.append(extra[self._kind])
            products = products + product / len(fit.fitted)
        self._means, self._added = np.array(means), np.array(added)
        self._products = np.asarray(products)[self._kind]
        self._implied = self._people * design.complete[self._kind] * _implied_each(fit)[self._kind]

    def of(self, groups: Ints, recorded: Floats) -> UnseenSums:
        """``recorded`` is each dataset row's recorded score for these ``groups`` together."""
        design, people, factor = self._fit.design, self._people, self._fit.settings.dependence
        inside = np.isin(self._group, groups) * 1.0
        share = inside[:, None]
        if self._shares is not None:
            strata = design.strata_of_kind[self._kind][:, self._lacking]
            shared = self._shares[..., groups].sum(axis=2)[strata, design.profile[self._kind, None]]
            share = np.column_stack([inside, shared])
        unseen = np.einsum("sut,ut->su", self._means, share)
        seen = np.bincount(self._unit, (self._fit.dataset.counts * recorded)[design.rows])
        part = self._implied @ inside / self._implied.sum()
        return UnseenSums(
            one_step=factor * unseen @ people,
            adjusted=factor * (unseen + self._added * inside) @ people,
            squares=factor**2
            * float(np.einsum("ua,uab,ub,u->", share, self._products, share, people)),
            with_recorded=factor * float(unseen.mean(axis=0) @ seen),
            second_order_variance=factor**2 * part * self._fit.smoothing.variance,
        )

    def _moments(self, split: Split) -> tuple[Floats, Floats, Floats]:
        """Each kind's mean of the terms, of the adjustment, and of the terms' products."""
        design = self._fit.design
        held_out = split.held_out(design)
        own_pattern = design.pattern[split.kind, None] == np.arange(1, len(design.patterns) + 1)
        weight = np.where(held_out.complete[:, None], -held_out.odds, own_pattern)
        shared = (design.parity[held_out.profile, None] * weight * held_out.mean_ratio)[
            :, self._lacking
        ]
        terms = np.column_stack([one_step_scores(held_out) - 1 - shared.sum(axis=1), shared])
        added = held_out.implied * hidden_fraction(design, split, self._fit.smoothing)
        parts = np.arange(len(split.kind))
        mean = csr_array((split.people / design.counts[split.kind], (split.kind, parts)))
        products = mean @ (terms[:, :, None] * terms[:, None, :]).reshape(len(parts), -1)
        size = terms.shape[1]
        return mean @ terms, mean @ (added / split.people), products.reshape(-1, size, size)


def _implied_each(fit: Estimation) -> Floats:
    """The unseen that one complete person of each kind stands for."""
    design, pooled = fit.design, fit.pooled
    return (
        unseen_per_seen(pooled.q_vx, design.parity)[design.cell]
        / pooled.pi[design.cell, design.profile]
    )
