"""Penalised multinomial regression on a table of counts, by Newton's method.

scikit-learn's logistic regression has no offset and one penalty for all coefficients. The direct
route needs the first, and shrinking X apart from V needs a penalty for each term.
"""

from itertools import combinations_with_replacement

import numpy as np
from scipy.linalg import lapack

from ...arrays import Floats
from .terms import Terms

MOST_STEPS = 100
# The fit ends when a step could gain less log-likelihood than this.
TOLERANCE = 1e-8
CELLS_AT_ONCE = 8192


class Multinomial:
    """log p ∝ offset + Σ features · coefficients · contrastsᵀ, with the coefficients in one vector.

    ``term_of`` gives each coefficient's position in the terms.
    """

    def __init__(self, terms: Terms) -> None:
        self.features = terms.features
        self.contrasts = np.hstack(terms.contrasts)
        ends = np.cumsum([matrix.shape[1] for matrix in terms.contrasts])
        # Coefficients that share contrasts lie together, as a grid of features by ways.
        self._grids = []
        term_of, feature_of, way_of = [], [], []
        start = 0
        for index, matrix in enumerate(terms.contrasts):
            members = [
                (number, feature)
                for number, term in enumerate(terms.terms)
                if term.contrasts == index
                for feature in range(term.features.start, term.features.stop)
            ]
            if not members:
                continue
            numbers, features = np.array(members).T
            ways = np.arange(ends[index] - matrix.shape[1], ends[index])
            self._grids.append((slice(start, start + len(features) * len(ways)), features, matrix))
            start += len(features) * len(ways)
            term_of.append(np.repeat(numbers, len(ways)))
            feature_of.append(np.repeat(features, len(ways)))
            way_of.append(np.tile(ways, len(features)))
        self.term_of = np.concatenate(term_of)
        self.feature_of = np.concatenate(feature_of)
        self.way_of = np.concatenate(way_of)

    def log_probabilities(self, coefficients: Floats, offset: Floats | float) -> Floats:
        grid = np.zeros((self.features.shape[1], self.contrasts.shape[1]))
        grid[self.feature_of, self.way_of] = coefficients
        # Classes run along the first axis here, where NumPy reduces short axes much faster.
        logits = (self.contrasts @ grid.T) @ self.features.T + np.transpose(offset)
        logits -= logits.max(axis=0)
        logits -= np.log(np.exp(logits).sum(axis=0))
        return np.asarray(logits.T)

    def covariance(self, people: Floats, probabilities: Floats, penalty: Floats) -> Floats:
        """The inverse of the penalised Hessian."""
        size = len(penalty)
        hessian = np.diag(penalty)
        by_class = np.zeros((probabilities.shape[1], *[self.features.shape[1]] * 2))
        occupied = np.flatnonzero(people)
        for start in range(0, len(occupied), CELLS_AT_ONCE):
            cells = occupied[start : start + CELLS_AT_ONCE]
            features = self.features[cells] * np.sqrt(people[cells, None])
            chances = probabilities[cells]
            means = features[:, self.feature_of] * (chances @ self.contrasts)[:, self.way_of]
            hessian -= means.T @ means
            for index, root in enumerate(np.sqrt(chances.T)):
                scaled = features * root[:, None]
                by_class[index] += scaled.T @ scaled
        for first, second in combinations_with_replacement(self._grids, 2):
            (rows, row_features, row_ways), (columns, column_features, column_ways) = first, second
            moments = by_class[:, row_features][:, :, column_features]
            block = np.tensordot(moments, row_ways[:, :, None] * column_ways[:, None, :], (0, 0))
            hessian[rows, columns] += block.transpose(0, 2, 1, 3).reshape(
                rows.stop - rows.start, -1
            )
        # Only the upper triangle is complete, and only that is read. Rounding in sums over very
        # many people could otherwise outweigh the penalty where contrasts overlap.
        hessian[np.diag_indices(size)] *= 1 + 1e-10
        inverse = lapack.dpotri(lapack.dpotrf(hessian)[0])[0]
        return np.asarray(inverse + np.triu(inverse, 1).T)

    def quadratic_form(self, weight: Floats, form: Floats) -> Floats:
        """The matrix of Σ weight · ηᵀ form η over the cells' logits η, in the coefficients."""
        moments = (self.features * weight[:, None]).T @ self.features
        ways = self.contrasts.T @ form @ self.contrasts
        features_of, ways_of = np.ix_(*[self.feature_of] * 2), np.ix_(*[self.way_of] * 2)
        return np.asarray(moments[features_of] * ways[ways_of])

    def fit(
        self,
        counts: Floats,
        offset: Floats | float,
        penalty: Floats,
        start: Floats,
        covariance: Floats | None = None,
        tolerance: float = TOLERANCE,
    ) -> tuple[Floats, Floats]:
        """Maximise the penalised likelihood; return the coefficients and the probabilities.

        The maximum is unique, so ``start`` and ``covariance``, from a like fit, only save time.
        The Hessian is computed anew only when the old one stops giving fast progress.
        """
        people = counts.sum(axis=1)

        def evaluate(coefficients: Floats) -> tuple[float, Floats]:
            logs = self.log_probabilities(coefficients, offset)
            return float((counts * logs).sum() - penalty @ coefficients**2 / 2), logs

        coefficients, last_gain = start, np.inf
        value, logs = evaluate(coefficients)
        for _ in range(MOST_STEPS):
            probabilities = np.exp(logs)
            scores = self.features.T @ (counts - people[:, None] * probabilities) @ self.contrasts
            gradient = scores[self.feature_of, self.way_of] - penalty * coefficients
            if covariance is None or gradient @ covariance @ gradient > max(
                last_gain / 3, tolerance
            ):
                covariance = self.covariance(people, probabilities, penalty)
            step = covariance @ gradient
            last_gain = float(gradient @ step)
            if last_gain < max(tolerance, abs(value) * 1e-13):
                break
            for _ in range(30):
                new_value, logs = evaluate(coefficients + step)
                if new_value >= value:
                    break
                step /= 2
            coefficients, value = coefficients + step, new_value
        return coefficients, np.exp(logs)
