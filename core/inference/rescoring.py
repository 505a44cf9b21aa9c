"""Scores for another count of the unseen, from models that are already fitted.

Any count that is a sum over cells of a function of q_y(v,x), homogeneous of degree one, has that
function's gradient as its score. See docs/extensions.md, "Re-scoring".
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..computing.arrays import Bools, Floats
from ..nuisance.averaging import Averager
from ..nuisance.crossfit import Split
from ..nuisance.models import Models
from ..nuisance.routes import unseen_per_seen
from .adjustment import hidden_by_noise
from .measures import combine_splits
from .scores import total_variance, with_patterns

# What is re-scored either leaves out the rarest profiles or is taken relative to the estimate
# itself, so it moves far less from split to split than the estimate does.
MOST_SPLITS = 4
# Fewer are used where they would hold more probabilities than this, which bounds the time.
MOST_ENTRIES = 500_000

# From q_y(v,x) to the score of each profile, over the last axis.
Gradient = Callable[[Floats], Floats]


def unseen_gradient(q: Floats, parity: Floats) -> Floats:
    """∂m/∂q_y = s_y·m/q_y, over the last axis."""
    return parity * unseen_per_seen(q, parity)[..., None] / q


@dataclass(frozen=True, eq=False)
class Rescored:
    """An ``unseen`` count, its standard error, and each split's ``scores`` φ − 1 by part."""

    unseen: float
    se: float
    scores: list[Floats]


class Rescoring:
    """The first few ``splits`` of a fit, ready to be scored in other ways."""

    def __init__(self, models: Models, splits: Sequence[Split]) -> None:
        self._design, self._averagers = models.design, models.averagers
        self._splits = splits[
            : np.clip(MOST_ENTRIES // splits[0].nuisances.q_vx.size, 1, MOST_SPLITS)
        ]
        self.held_out = [split.held_out(self._design) for split in self._splits]
        self._weights = self._splits[0].nuisances.complete_people.mean(axis=0)

    def scores(self, gradient: Gradient) -> list[Floats]:
        """Each split's pattern score by part, with ``gradient`` as h.

        The means h_r are shared by the folds. They enter only through terms whose mean is zero.
        """
        design, own, mean = self._design, [], np.zeros_like(self._weights)
        for split, parts in zip(self._splits, self.held_out, strict=True):
            table = gradient(split.nuisances.q_vx)
            own.append(table[split.fold, design.cell[split.kind], parts.profile])
            mean += table.mean(axis=0) / len(self._splits)
        h_r = np.concatenate([mean[:0], *(self._means(one, mean) for one in self._averagers)])
        return [
            with_patterns(
                parts, h, h_r[design.strata_of_kind[parts.kind], parts.profile[:, None]], parts.odds
            )
            for parts, h in zip(self.held_out, own, strict=True)
        ]

    def among(self, lists: Bools, estimator: str) -> Rescored:
        """The unseen if the assumption is made among those of the design's ``lists``.

        The adjusted estimator allows for the models' noise here, but not for their smoothing.
        """
        design = self._design
        parity = design.parity * ~design.profiles[:, ~lists].any(axis=1)
        scores = self.scores(lambda q: unseen_gradient(q, parity))
        totals, variances = [], []
        for split, parts, score in zip(self._splits, self.held_out, scores, strict=True):
            unseen = float(parts.people @ score)
            if estimator == "adjusted":
                implied = (
                    parts.implied * unseen_per_seen(parts.q_vx, parity) / parts.unseen_per_seen
                )
                unseen += float(implied @ hidden_by_noise(split, parity)[design.cell[split.kind]])
            totals.append(unseen)
            variances.append(total_variance(1 + score, parts.people))
        return Rescored(*combine_splits(totals, variances), scores)

    def product(self, first: Sequence[Floats], second: Sequence[Floats]) -> float:
        """The sum over people of the product of two scores, averaged over the splits."""
        each = zip(self.held_out, first, second, strict=True)
        return float(np.mean([parts.people @ (one * other) for parts, one, other in each]))

    def _means(self, averager: Averager, values: Floats) -> Floats:
        """As `Averager.means`, but on the linear scale, since a gradient can have either sign."""
        weight, total = averager.sums(self._weights), averager.sums(self._weights * values)
        size, own = weight.sum(axis=1), total / np.maximum(weight, 1e-300)
        smooth = averager.regression(own, size)
        smooth += (total - weight * smooth).sum(axis=0) / weight.sum(axis=0)
        return np.asarray(smooth + averager.trust(size)[:, None] * (own - smooth))
