"""Ridge logistic regression that learns from the data how much to shrink each term."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats
from ...wording import counted
from .breaks import next_break
from .multinomial import Multinomial
from .task import Sample, Task, normalised
from .terms import Break, build_terms

MOST_TUNING_ROUNDS = 12
MOST_BREAKS = 6
# A term's expected size counts as this many well-measured coefficients. It keeps a term that the
# data say little about from being shrunk to nothing.
PRIOR_WEIGHT = 2.0


class Logistic:
    """Each term's coefficients are taken to be normal around 0, with a variance of their own.

    The variances maximise the marginal likelihood, which scores every record by a fit to the
    records before it (MacKay's updates). ``shrinkage_v`` and ``shrinkage_x`` then multiply the
    penalties on terms without and with a sometimes-missing covariate.
    """

    def __init__(self, task: Task, shrinkage_v: float = 1.0, shrinkage_x: float = 1.0) -> None:
        breaks: list[Break] = []
        tuned = _tune(task, breaks)
        while len(breaks) < MOST_BREAKS and (
            found := next_break(task, tuned.regression, tuned.fitted, tuned.covariance, breaks)
        ):
            breaks.append(found)
            tuned = _tune(task, breaks)
        regression, expected, roles, variances, coefficients, _, covariance = tuned
        counts, offset, term_of = task.whole.counts, _offset(task.whole), regression.term_of
        people = counts.sum(axis=1)

        self._regression = regression
        self._expected, self._variances = np.where(roles == "", 0.0, expected), variances
        factors = np.select([roles == "v", roles == "x"], [shrinkage_v, shrinkage_x], 1.0)
        self._penalty = (factors / variances)[term_of]
        self._start, fitted = regression.fit(
            counts, offset, self._penalty, coefficients, covariance
        )
        self._covariance = regression.covariance(people, fitted, self._penalty)
        self._people, self._fitted = people, fitted
        measured = 1 - self._penalty * np.diag(self._covariance)
        self.detail = "; ".join(
            f"{role.upper()} terms shrunk from {of_role.sum()} coefficients "
            f"to an effective {measured[of_role].sum():.1f}"
            for role in ("v", "x")
            if (of_role := roles[term_of] == role).any()
        )
        if breaks:
            self.detail += f"; {counted(len(breaks), 'break')} from a smooth curve"

    def predict(self, sample: Sample, seed: int) -> Floats:
        _, fitted = self._regression.fit(
            sample.counts, _offset(sample), self._penalty, self._start, self._covariance
        )
        return fitted if sample.kept is None else normalised(fitted / sample.kept)

    def error_moments(self, weight: Floats, form: Floats, share: float) -> tuple[float, float]:
        """How ½ Σ weight · εᵀ form ε behaves, where ε is a cell's error in log-probabilities.

        For a fit to ``share`` of the data, returns the part of its mean that is due to shrinkage,
        and its variance, for effects of the size that the data attest.
        """
        regression, penalty = self._regression, self._penalty
        covariance = regression.covariance(share * self._people, self._fitted, penalty)
        pull = covariance * penalty
        from_shrinkage = (pull * self._attested_variances()) @ pull.T
        from_noise = covariance - pull @ covariance
        quadratic = regression.quadratic_form(weight, form)
        spread = quadratic @ (from_shrinkage + from_noise)
        return float((quadratic * from_shrinkage).sum() / 2), float((spread * spread.T).sum() / 2)

    def _attested_variances(self) -> Floats:
        """Each coefficient's variance, less the share of it that comes from the expected size.

        On thin data that share is nearly all, and a correction for effects that nothing in the data
        shows would raise the total by a tenth.
        """
        term_of = self._regression.term_of
        penalty = 1 / self._variances[term_of]
        covariance = self._regression.covariance(self._people, self._fitted, penalty)
        resolution = np.eye(len(term_of)) - covariance * penalty
        within_term = resolution * resolution.T * (term_of[:, None] == term_of)
        evidence = np.bincount(term_of, within_term.sum(axis=1))
        assumed = self._expected * PRIOR_WEIGHT / (evidence + PRIOR_WEIGHT)
        return np.asarray(np.maximum(self._variances - assumed, 0.0)[term_of])


class _Tuned(NamedTuple):
    """A regression; each term's expected variance, role and learned variance; and the last fit."""

    regression: Multinomial
    expected: Floats
    roles: NDArray[np.str_]
    variances: Floats
    coefficients: Floats
    fitted: Floats
    covariance: Floats


def _tune(task: Task, breaks: Sequence[Break]) -> _Tuned:
    terms = build_terms(task, breaks)
    regression = Multinomial(terms)
    counts, offset = task.whole.counts, _offset(task.whole)
    people = counts.sum(axis=1)
    expected = np.array([term.scale for term in terms.terms]) ** 2
    roles = np.array([term.role or "" for term in terms.terms])
    term_of = regression.term_of

    variances, coefficients, covariance = expected, np.zeros(len(term_of)), None
    for _ in range(MOST_TUNING_ROUNDS):
        penalty = 1 / variances[term_of]
        coefficients, fitted = regression.fit(
            counts, offset, penalty, coefficients, covariance, tolerance=0.01
        )
        covariance = regression.covariance(people, fitted, penalty)
        measured = np.bincount(term_of, 1 - penalty * np.diag(covariance))
        squares = np.bincount(term_of, coefficients**2)
        updated = (squares + PRIOR_WEIGHT * expected) / (measured + PRIOR_WEIGHT)
        previous, variances = variances, np.where(roles == "", expected, updated)
        if np.abs(np.log(variances / previous)).max() < 0.1:
            break
    assert covariance is not None
    return _Tuned(regression, expected, roles, variances, coefficients, fitted, covariance)


def _offset(sample: Sample) -> Floats | float:
    known = [np.log(table) for table in (sample.kept, sample.base) if table is not None]
    return sum(known, 0.0)
