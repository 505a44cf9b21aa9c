"""The estimate when the linkage missed some true pairs. See docs/extensions.md, "Missed links".

Each of a person's records comes loose with chance f, and then stands as a person on its list alone.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..computing.arrays import Bools, Floats, Ints
from ..nuisance.design import assumed_lists
from .closed_forms import counts_only
from .estimator import Estimation
from .intervals import Headline, interval_of
from .measures import combine_splits
from .rescoring import Rescoring, unseen_gradient

# Undoing missed links subtracts, so noise can leave a cell's probability near 0, and the score
# divides by it. It is kept above this fraction of its value under the overall change. On tuning
# seeds, 0.1 to 0.5 gave the same errors, and 0.01 gave errors four times as large.
FLOOR = 0.1


@dataclass(frozen=True)
class Relinked:
    """The ``headline``, and the number of distinct people ``recorded``."""

    headline: Headline
    recorded: float


def inverse_map(true: Ints, recorded: Bools, missed_share: float) -> Floats:
    """T[z,y]: the people with the ``true`` profile z that a row ``recorded`` as y stands for.

    ``missed_share`` is that of the true pairs, 1 − (1 − f)². The lists of ``true`` come first among
    those of ``recorded``, and z is on none of the rest.
    """
    a, b = _unthinning(missed_share)
    true_size, size = true.sum(axis=1)[:, None], recorded.sum(axis=1)
    within = true @ recorded[:, : true.shape[1]].T == true_size
    overlaps = a**true_size * b ** np.maximum(size - true_size, 0)
    return np.asarray(within * np.where(true_size > 1, overlaps, 1 - a + a * b ** (size - 1)))


def people_behind(size: Ints, missed_share: float) -> Floats:
    """Σ_z T[z,y] over every true profile, for a row on ``size`` lists."""
    a, b = _unthinning(missed_share)
    return np.asarray(1 - b**size + size * (1 - a))


def _unthinning(missed_share: float) -> tuple[float, float]:
    """1/(1 − f) and −f/(1 − f): thinning with these in place of 1 − f and f undoes it."""
    a = 1 / math.sqrt(1 - missed_share)
    return a, 1 - a


class Relinking:
    """A fit's headline at any share of true pairs missed, with no refit."""

    def __init__(self, fit: Estimation) -> None:
        self._fit, self._rescoring = fit, Rescoring(fit.models, fit.fitted)
        table, assumed = (
            counts_only(fit.dataset),
            assumed_lists(fit.dataset, fit.settings.assume_among),
        )
        self._rows = table.membership[:, np.argsort(~assumed, kind="stable")]
        self._counts = table.counts * 1.0
        self._outside = self._rows[:, assumed.sum() :].any(axis=1)
        self._in_design = fit.design.by_profile(fit.design.counts).sum(axis=0)
        self._unmoved = self._one_step(0.0)

    def can_hold(self, missed_share: float) -> bool:
        """Whether every profile that the estimate needs is left with people in it."""
        true = inverse_map(self._fit.design.profiles, self._rows, missed_share) @ self._counts
        return bool((true > 0).all())

    def at(self, missed_share: float) -> Relinked:
        """The estimate at a ``missed_share`` that the data `can_hold`."""
        # A few splits give the change, and the headline, with all its splits, gives the level.
        total, se = self._one_step(missed_share)
        ours, level = self._fit.estimates[self._fit.settings.estimator], self._fit.settings.level
        total, se = ours.total * (total / self._unmoved[0]), ours.se * (se / self._unmoved[1])
        recorded = float(self._counts @ people_behind(self._rows.sum(axis=1), missed_share))
        estimate = interval_of(self._fit.settings.estimator, total, se, recorded, level)
        return Relinked(
            Headline(**vars(estimate), estimator=self._fit.settings.estimator), recorded
        )

    def _one_step(self, missed_share: float) -> tuple[float, float]:
        design, settings = self._fit.design, self._fit.settings
        profiles = design.profiles
        own_map = inverse_map(profiles, profiles > 0, missed_share)
        # Rows on other lists are taken to be spread over the cells like those with the same
        # profile on the assumption's lists, since no model has been fitted to them.
        everyone = inverse_map(profiles, self._rows, missed_share) * self._counts
        whole_map = everyone @ self._like(self._rows) / self._in_design

        def by_true_profile(q: Floats) -> Floats:
            kept = (whole_map @ self._in_design) / self._in_design
            true = np.maximum(q @ whole_map.T, FLOOR * kept * q)
            return settings.dependence * unseen_gradient(true, design.parity)

        tables = self._fit.fitted[0].nuisances
        people = (tables.seen[..., None] * tables.q_vx).reshape(-1, len(profiles))
        gradients = by_true_profile(tables.q_vx).reshape(people.shape)
        by_profile = people.T @ gradients / people.sum(axis=0)[:, None]

        def mean_score(rows: Bools) -> Floats:
            unseen = inverse_map(profiles, rows, missed_share).T * (self._like(rows) @ by_profile)
            return np.asarray(people_behind(rows.sum(axis=1), missed_share) + unseen.sum(axis=1))

        outside, counts = mean_score(self._rows[self._outside]), self._counts[self._outside]
        shared = self._same_person(missed_share, mean_score)
        totals, variances = [], []
        unseen_scores = self._rescoring.scores(lambda q: by_true_profile(q) @ own_map)
        for parts, score in zip(self._rescoring.held_out, unseen_scores, strict=True):
            score = score + people_behind(profiles.sum(axis=1), missed_share)[parts.profile]
            totals.append(float(parts.people @ score + counts @ outside))
            squares = float(parts.people @ score**2 + counts @ outside**2)
            variances.append(max(squares + shared - totals[-1], 1.0))
        return combine_splits(totals, variances)

    def _like(self, rows: Bools) -> Floats:
        """Which of the design's profiles each row has on the assumption's lists, if any."""
        profiles = self._fit.design.profiles
        number = rows[:, : profiles.shape[1]] @ (1 << np.arange(profiles.shape[1])[::-1])
        return np.asarray((number[:, None] == np.arange(1, len(profiles) + 1)) * 1.0)

    def _same_person(self, missed_share: float, mean_score: Callable[[Bools], Floats]) -> float:
        """The variance added because rows that came from one person are not independent."""
        odds, lists = -_unthinning(missed_share)[1], np.eye(self._rows.shape[1], dtype=bool)
        linked = self._rows.sum(axis=1) > 1
        rows, counts = self._rows[linked], self._counts[linked]
        alone = rows * mean_score(lists)
        both_loose = alone.sum(axis=1) ** 2 - (alone**2).sum(axis=1)
        one_loose = sum(alone[:, k] * mean_score(rows & ~on) for k, on in enumerate(lists))
        return float(counts @ (2 * odds * one_loose + odds**2 * both_loose))
