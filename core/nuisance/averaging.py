"""Means over the complete cells within strata: M(v), and each pattern's mean score h_r.

A well-filled stratum gets its own mean. A thin one, as with continuous covariates, leans on a ridge
regression across the strata. See docs/method.md, "Means within strata".
"""

import numpy as np

from ..computing.arrays import Floats, summing_matrix
from .design import Strata
from .learners import Sample, Task
from .learners.task import normalised
from .learners.terms import build_terms

# The regression counts as this many complete records in each stratum. From 5 to 50 it made no
# difference to coverage, since an error here reaches the total only through an error in the odds.
PRIOR_PEOPLE = 20.0
# The variance of a log-score among people who are alike in what is known, which sets the ridge.
# It was set by judgement, and matters as little for the same reason.
SPREAD_WITHIN = 0.25
MOST_COEFFICIENTS = 80


class Averager:
    """Sized to ``strata``, with ``people`` the complete records in each cell."""

    def __init__(self, strata: Strata, people: Floats, prior_people: float = PRIOR_PEOPLE) -> None:
        self.strata, self._prior_people = strata, prior_people
        self._summing = summing_matrix(strata.of_cell, strata.size)
        counts = np.column_stack([self.sums(people) + 1e-6, np.zeros(strata.size)])
        terms = build_terms(Task(strata.columns, Sample(counts), (), 0, MOST_COEFFICIENTS))
        self._features = terms.features
        ridge = np.zeros(terms.features.shape[1])
        for term in terms.terms:
            ridge[term.features] = SPREAD_WITHIN / term.scale**2
        self._ridge = np.diag(ridge)

    def sums(self, values: Floats) -> Floats:
        """``values`` by cell, summed within each stratum."""
        return np.asarray(self._summing @ values)

    def means(
        self, values: Floats, weights: Floats, people: Floats, guess: Floats | float
    ) -> Floats:
        """The weighted means of positive ``values``, shape (strata, columns of ``values``).

        ``values`` and ``weights`` have a row for each cell, and ``people`` are the complete records
        behind each. The regression is on the log of each mean's ratio to a ``guess`` at it.
        """
        weight, size = self.sums(weights), self.sums(people)
        total = self.sums(weights * values)
        own = np.where(weight > 0, total / np.maximum(weight, 1e-300), guess)
        smooth = guess * np.exp(self.regression(np.log(own / guess), size))
        # The mean of logs lies below the log of the mean, so the level is set anew.
        smooth *= total.sum(axis=0) / (weight * smooth).sum(axis=0)
        return np.asarray(smooth + self.trust(size)[:, None] * (own - smooth))

    def shares(self, inside: Floats, weights: Floats, people: Floats) -> Floats:
        """The weighted share of each group, shape (strata, columns of ``weights``, groups).

        ``inside`` is the share of each cell's people in each group, shape (cells, groups).
        ``people`` has one column for all the weights, or one for each.
        """
        parts = np.stack([self.sums(weights * share[:, None]) for share in inside.T], axis=2)
        own = parts / np.maximum(parts.sum(axis=2, keepdims=True), 1e-300)
        everyone = people.sum(axis=1)
        size, mean = self.sums(everyone), everyone @ inside / everyone.sum()
        pooled = self.sums(inside * everyone[:, None]) / np.maximum(size, 1e-300)[:, None]
        lift = np.maximum(1 + self.regression(pooled - mean, size) / np.maximum(mean, 1e-12), 0.01)
        smooth = normalised(lift[:, None, :] * parts.sum(axis=0))
        return np.asarray(smooth + self.trust(self.sums(people))[:, :, None] * (own - smooth))

    def regression(self, outcome: Floats, size: Floats) -> Floats:
        """The ridge regression of each column of ``outcome``, for ``size`` people a stratum."""
        weighted = self._features.T * size
        return np.asarray(
            self._features
            @ np.linalg.solve(weighted @ self._features + self._ridge, weighted @ outcome)
        )

    def trust(self, size: Floats) -> Floats:
        return size / np.maximum(size + self._prior_people, 1e-300)
