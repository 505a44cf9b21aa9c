"""Penalised multinomial regression on a table of counts, by Newton's method.

scikit-learn's logistic regression has no offset and one penalty for all coefficients. The direct
route needs the first, and shrinking X apart from V needs a penalty for each term.
"""

from itertools import combinations_with_replacement

import numpy as np
from scipy.linalg import lapack

from ...computing.arrays import Floats, tabulate
from ..obstacle import Obstacle
from .terms import Terms

# These constants trade time and memory against rounding, and have no statistical meaning.
MOST_STEPS = 100
# The fit ends when a step could gain less log-likelihood than this.
TOLERANCE = 1e-8
# Progress is slow when a step promises this share of what the last one did.
SLOW = 0.7
CELLS_AT_ONCE = 2048
SINGLE_PRECISION_PEOPLE = 200_000


def posterior_covariance(information: Floats, penalty: Floats) -> Floats:
    """The inverse of the penalised Hessian: the covariance in Laplace's approximation."""
    # Transposed, the upper triangle is the lower one in the order that LAPACK needs no copy for.
    hessian = information.copy().T
    # Rounding in sums over very many people could outweigh the penalty where contrasts overlap.
    hessian[np.diag_indices(len(penalty))] = (np.diag(information) + penalty) * (1 + 1e-10)
    inverse, failed = lapack.dpotrf(hessian, lower=True, overwrite_a=True)
    if not failed:
        inverse, failed = lapack.dpotri(inverse, lower=True, overwrite_c=True)
    if failed:
        raise Obstacle("singular_fit")
    whole = inverse + inverse.T
    whole[np.diag_indices(len(penalty))] /= 2
    return np.asarray(whole)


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

    def information(self, people: Floats, probabilities: Floats) -> Floats:
        """The Fisher information of the coefficients. Only its upper triangle is complete."""
        size = len(self.term_of)
        information = np.zeros((size, size))
        by_class = np.zeros((probabilities.shape[1], *[self.features.shape[1]] * 2))
        occupied = np.flatnonzero(people)
        # Single precision is twice as fast, and its rounding stays far below any penalty until the
        # cells are very full.
        kind = np.float32 if people.sum() < SINGLE_PRECISION_PEOPLE else np.float64
        for start in range(0, len(occupied), CELLS_AT_ONCE):
            cells = occupied[start : start + CELLS_AT_ONCE]
            features = (self.features[cells] * np.sqrt(people[cells, None])).T.astype(kind, "C")
            chances = probabilities[cells]
            means = np.concatenate(
                [
                    (features[of, None, :] * (ways.T @ chances.T).astype(kind)).reshape(
                        -1, len(cells)
                    )
                    for _, of, ways in self._grids
                ]
            )
            information -= means @ means.T
            for index, root in enumerate(np.sqrt(chances.T).astype(kind, "C")):
                scaled = features * root
                by_class[index] += scaled @ scaled.T
        for first, second in combinations_with_replacement(self._grids, 2):
            (rows, row_features, row_ways), (columns, column_features, column_ways) = first, second
            moments = by_class[:, row_features][:, :, column_features]
            block = np.tensordot(moments, row_ways[:, :, None] * column_ways[:, None, :], (0, 0))
            information[rows, columns] += block.transpose(0, 2, 1, 3).reshape(
                rows.stop - rows.start, -1
            )
        return information

    def quadratic_form(self, weight: Floats, form: Floats) -> Floats:
        """The matrix of Σ weight · ηᵀ form η over the cells' logits η, in the coefficients."""
        moments = (self.features * weight[:, None]).T @ self.features
        ways = self.contrasts.T @ form @ self.contrasts
        features_of, ways_of = np.ix_(*[self.feature_of] * 2), np.ix_(*[self.way_of] * 2)
        return np.asarray(moments[features_of] * ways[ways_of])

    def mean_by_cell(self, covariance: Floats, form: Floats) -> Floats:
        """Each cell's mean of ηᵀ form η, for coefficients with mean 0 and that covariance."""
        ways = (self.contrasts.T @ form @ self.contrasts)[np.ix_(self.way_of, self.way_of)]
        width = self.features.shape[1]
        rows, columns = np.broadcast_arrays(self.feature_of[:, None], self.feature_of)
        by_features = tabulate(
            rows.ravel(), columns.ravel(), (covariance * ways).ravel(), (width, width)
        )
        return np.asarray(np.einsum("cf,cf->c", self.features @ by_features, self.features))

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
            step = None if covariance is None else covariance @ gradient
            if step is None or gradient @ step > max(last_gain * SLOW, tolerance):
                covariance = posterior_covariance(self.information(people, probabilities), penalty)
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
