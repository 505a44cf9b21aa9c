"""Poisson regression on the table of profiles, extrapolated to the profile that nobody sees."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import linalg, optimize, sparse, special

from ..computing.arrays import Bools, Floats
from ..inference.intervals import critical_value

# Not statsmodels: with empty overlaps its GLM drifts toward infinite coefficients and reports a
# number, where we must know whether the estimate exists. The search and the profile limits also
# make thousands of tiny fits, which bare Newton steps do without building a model for each.

MOST_NEWTON_STEPS = 100
# An upper limit is given up once the unseen would be this many times the recorded.
FARTHEST_LIMIT = 1e9


@dataclass(frozen=True, eq=False)
class PoissonFit:
    """A fitted model, reduced to the cells it does not force to zero and to independent columns.

    ``unseen_row`` is the design's row for the people on no list, and ``kept`` marks the cells.
    """

    kept: Bools
    design: Floats
    counts: Floats
    unseen_row: Floats
    coefficients: Floats
    unseen: float
    se: float
    deviance: float
    degrees_of_freedom: int
    log_likelihood: float


def fit_poisson(design: Floats, counts: Floats) -> PoissonFit | None:
    """Fit a design of zeros and positive numbers, whose first column is the intercept.

    Returns None where the estimate does not exist: the likelihood is then highest at no unseen
    people, at infinitely many, or equally at any number.
    """
    kept = _cells_with_positive_fit(design, counts)
    design, counts = design[kept], counts[kept]
    basis = linalg.orth(design.T @ design)
    unseen_row = basis[0]
    # The intercept is determined only if it lies in the span of the remaining rows.
    if not math.isclose(unseen_row @ unseen_row, 1.0, abs_tol=1e-8):
        return None
    design = design @ basis
    start = np.linalg.lstsq(design, np.log(counts + 0.5))[0].astype(np.float64)
    coefficients = _maximise(design, counts, start)
    fitted = np.exp(design @ coefficients)
    unseen = math.exp(unseen_row @ coefficients)
    log_variance = unseen_row @ np.linalg.solve((design.T * fitted) @ design, unseen_row)
    return PoissonFit(
        kept,
        design,
        counts,
        unseen_row,
        coefficients,
        unseen,
        se=math.sqrt(unseen + unseen**2 * log_variance),
        deviance=_deviance(counts, fitted),
        degrees_of_freedom=len(counts) - basis.shape[1],
        log_likelihood=float(
            (special.xlogy(counts, fitted) - fitted - special.gammaln(counts + 1)).sum()
        ),
    )


def profile_limits(fit: PoissonFit, level: float) -> tuple[float, float] | None:
    """Limits for the total from the multinomial profile likelihood (Cormack, 1992).

    Returns None if the likelihood sets no upper limit.
    """
    observed = float(fit.counts.sum())
    design = np.vstack([fit.unseen_row, fit.design])
    coefficients = fit.coefficients

    def log_likelihood(log1p_unseen: float) -> float:
        nonlocal coefficients
        unseen = math.expm1(log1p_unseen)
        counts = np.append(unseen, fit.counts)
        coefficients = _maximise(design, counts, coefficients)
        deviance = _deviance(counts, np.exp(design @ coefficients))
        return _stirling_gap(observed + unseen) - _stirling_gap(unseen) - deviance / 2

    centre = math.log1p(fit.unseen)
    # The multinomial's maximum lies a little below the Poisson's.
    peak = optimize.minimize_scalar(
        lambda at: -log_likelihood(at), bounds=(0, centre + 0.1), options={"xatol": 1e-5}
    )
    cut = -peak.fun - critical_value(level) ** 2 / 2

    def limit(direction: int, end: float) -> float | None:
        inside, step = peak.x, 2 * fit.se / (1 + fit.unseen)
        while inside != end:
            outside = inside + direction * min(step, 2.0)
            outside = min(outside, end) if direction > 0 else max(outside, end)
            if log_likelihood(outside) < cut:
                root = optimize.brentq(
                    lambda at: log_likelihood(at) - cut, inside, outside, xtol=1e-9
                )
                return observed + math.expm1(root)
            inside, step = outside, 2 * step
        return None

    lower = limit(-1, 0.0) or observed
    coefficients = fit.coefficients
    upper = limit(+1, max(math.log(FARTHEST_LIMIT * observed), centre + 1))
    return None if upper is None else (lower, upper)


def _cells_with_positive_fit(design: Floats, counts: Floats) -> Bools:
    """The cells that some table with the observed margins fills (Fienberg and Rinaldo, 2012)."""
    kept: Bools = design[:, design.T @ counts == 0].sum(axis=1) == 0
    filled = counts > 0
    rank = np.linalg.matrix_rank
    if rank(design[filled]) == rank(design[kept]):
        return kept
    # Look for a direction of the coefficients that leaves the filled cells as they are, and
    # lowers as many of the empty cells as it can.
    empty = np.flatnonzero(kept & ~filled)
    # The design goes in as it is: a rounded basis of its null space can look infeasible.
    width, slack = design.shape[1], sparse.eye_array(len(empty))
    solution = optimize.linprog(
        np.append(np.zeros(width), -np.ones(len(empty))),
        A_ub=sparse.hstack([sparse.csr_array(design[empty]), slack]),
        b_ub=np.zeros(len(empty)),
        A_eq=np.pad(design[filled], ((0, 0), (0, len(empty)))),
        b_eq=np.zeros(filled.sum()),
        bounds=[(None, None)] * width + [(0, 1)] * len(empty),
    )
    if not solution.success:
        raise ArithmeticError(solution.message)
    kept[empty[solution.x[width:] > 0.5]] = False
    return kept


def _maximise(design: Floats, counts: Floats, coefficients: Floats) -> Floats:
    """Newton's method, with no step that changes a fitted count more than e²-fold."""
    for _ in range(MOST_NEWTON_STEPS):
        fitted = np.exp(design @ coefficients)
        step = np.linalg.solve((design.T * fitted) @ design, design.T @ (counts - fitted))
        largest = np.abs(design @ step).max()
        coefficients = coefficients + step * (2 / max(largest, 2))
        if largest < 1e-6:
            break
    return coefficients


def _deviance(counts: Floats, fitted: Floats) -> float:
    # Written around the ratio, so that huge counts do not cancel to noise.
    filled = counts > 0
    ratio = fitted[filled] / counts[filled]
    parts = counts[filled] * (ratio - 1 - np.log(ratio))
    return 2 * float(parts.sum() + fitted[~filled].sum())


def _stirling_gap(count: float) -> float:
    """log(count!) − count·log(count) + count."""
    if count > 1e4:
        return math.log(2 * math.pi * count) / 2 + 1 / (12 * count)
    return math.lgamma(count + 1) - float(special.xlogy(count, count)) + count
