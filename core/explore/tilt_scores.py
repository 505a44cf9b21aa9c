"""The estimate when blanks are not at random: an exponential tilt. See docs/extensions.md."""

from dataclasses import dataclass, replace

import numpy as np

from ..computing.arrays import Bools, Floats
from ..estimation.fit import Fit
from ..groups.membership import Membership
from ..inference.intervals import Estimate, interval_of, scale_unseen
from ..inference.measures import combine_splits, hidden_fraction
from ..inference.scores import one_step_scores, total_variance
from ..nuisance.crossfit import HeldOut, Split
from ..nuisance.learners.task import normalised
from ..nuisance.models import Nuisances
from ..nuisance.routes import unseen_per_seen


@dataclass(frozen=True)
class Tilted:
    """The ``one_step`` and ``adjusted`` totals, and the level's ``share`` of the tilted records."""

    estimates: dict[str, Estimate]
    share: float


class Tilting:
    """Tilts toward the dataset rows ``inside`` a level, in the patterns that lack ``column``."""

    def __init__(self, fit: Fit, column: str, inside: Bools) -> None:
        design, self._fit = fit.design, fit
        membership = Membership(fit.dataset, (column,), inside * 1, 2)
        self._lacking, self._inside = design.lacking([column]), membership.by_cell(design)[:, 1]
        self._weights = fit.pooled.complete_people
        self._people = self._weights.sum(axis=1)
        shares = membership.shares(
            design, fit.models.averagers, self._weights, self._people[:, None]
        )
        self._chance = shares[:, :, 1]
        self._untilted = self._mean_ratio(fit.pooled.q_vx, 1.0)
        self._hidden = [hidden_fraction(design, split, fit.smoothing) for split in fit.fitted]

    def at(self, tilt: float) -> Tilted:
        fit, settings, observed = self._fit, self._fit.settings, self._fit.result.observed
        # Each fold's mean scores move by the factor by which the pooled models' do.
        shift = self._mean_ratio(self._tilted(fit.pooled, tilt).q_vx, tilt) / self._untilted
        sums = []
        for split, hidden in zip(fit.fitted, self._hidden, strict=True):
            held_out = self._held_out(split, tilt, shift)
            scores = one_step_scores(held_out)
            unseen = held_out.people @ (scores - 1)
            sums.append(
                (unseen, unseen + held_out.implied @ hidden, total_variance(scores, split.people))
            )
        one_step, adjusted, variances = np.array(sums).T
        totals = {
            "one_step": combine_splits(one_step, variances),
            "adjusted": combine_splits(adjusted, variances + fit.smoothing.variance),
        }
        estimates = {
            name: interval_of(
                name,
                *scale_unseen(observed + unseen, se, observed, settings.dependence),
                observed,
                settings.level,
            )
            for name, (unseen, se) in totals.items()
        }
        return Tilted(estimates, self._share(tilt))

    def _held_out(self, split: Split, tilt: float, shift: Floats) -> HeldOut:
        design, tables = self._fit.design, self._tilted(split.nuisances, tilt)
        tables = replace(tables, mean_ratio=tables.mean_ratio * shift)
        held_out = replace(split, nuisances=tables).held_out(design)
        return replace(held_out, odds=held_out.odds * self._t(tilt)[design.cell[split.kind]])

    def _t(self, tilt: float) -> Floats:
        """t(x) for each cell and pattern: 1 in a pattern that knows the column."""
        return 1 + (tilt - 1) * np.outer(self._inside, self._lacking)

    def _tilted(self, tables: Nuisances, tilt: float) -> Nuisances:
        """π and q_y(v,x) with O_r·τ_r in place of O_r. The odds still lack the factor t(x)."""
        odds = tables.odds / (1 + (tilt - 1) * self._chance)
        by_cell = odds[..., self._fit.design.strata_of_cell, :] * self._t(tilt)[:, :, None]
        pi = 1 / (1 + by_cell.sum(axis=-2))
        return replace(tables, odds=odds, pi=pi, q_vx=normalised(tables.q_vx * tables.pi / pi))

    def _mean_ratio(self, q_vx: Floats, tilt: float) -> Floats:
        """E[τ_r·m/q_y(v,x) | y, v, x_r, complete] for every pattern's strata."""
        fit = self._fit
        ratio = unseen_per_seen(q_vx, fit.design.parity)[:, None] / q_vx
        ends = np.cumsum([strata.size for strata in fit.design.patterns])[:-1]
        guesses = np.split(fit.pooled.mean_ratio, ends)
        means = [
            averager.means(ratio * t[:, None], self._weights, self._people, guess)
            for averager, t, guess in zip(
                fit.models.averagers, self._t(tilt).T, guesses, strict=True
            )
        ]
        return np.asarray(np.concatenate(means) / (1 + (tilt - 1) * self._chance))

    def _share(self, tilt: float) -> float:
        design = self._fit.design
        kinds = np.append(False, self._lacking)[design.pattern]
        if kinds.any():
            chance = self._chance[design.strata_of_kind[kinds, 0], design.profile[kinds]]
            people = design.counts[kinds] * 1.0
        else:  # All the blanks are on lists outside the assumption.
            chance, people = self._inside, self._people
        return float(np.average(tilt * chance / (1 + (tilt - 1) * chance), weights=people))
