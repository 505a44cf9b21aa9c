"""Ridge logistic regression that learns from the data how much to shrink each term."""

from collections.abc import Sequence
from copy import copy
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ...computing.arrays import Floats, sum_by
from .breaks import next_break
from .multinomial import Multinomial, posterior_covariance
from .task import Detail, Sample, Task, normalised
from .terms import Break, Term, build_terms

# The first four bound the time.
MOST_TUNING_ROUNDS = 12
# Tuning ends when no variance changes by more than this on the log scale.
SETTLED = 0.15
# A fit ends within this much log-likelihood of its maximum: a hundredth of a standard error.
TOLERANCE = 1e-4
MOST_BREAKS = 6

# The other three were set by judgement.
# docs/validation.md measures under "Constants" how far the headline depends on them.
# A term's expected size counts as this many well-measured coefficients. It keeps a term that the
# data say little about from being shrunk to nothing.
PRIOR_WEIGHT = 2.0
# The same for a whole family of terms.
FAMILY_WEIGHT = 4.0
# A family is expected to hold at least this many effects of the usual size.
FEW_EFFECTS = 4


class Errors(NamedTuple):
    """Each cell's mean error from shrinking effects of the size that the data attest, and from
    those that only the prior expects; and the variance of the whole weighted sum of errors.
    """

    attested: Floats
    unattested: Floats
    variance: float


class Logistic:
    """Each term's coefficients are taken to be normal around 0, with a variance of their own.

    The variances maximise the marginal likelihood, which scores every record by a fit to the
    records before it (MacKay's updates).

    Parameters
    ----------
    task
        The covariates and the whole data, on which the variances are learned.
    shrinkage_v, shrinkage_x
        Multiples of the penalties on terms without and with a sometimes-missing covariate.

    Attributes
    ----------
    detail
        The number of coefficients, how many of them the data measure, and the number of breaks.

    Examples
    --------
    >>> import numpy as np
    >>> from core.nuisance.columns import Column
    >>> people = Sample(np.array([[800.0, 200.0], [300.0, 700.0]]))
    >>> task = Task((Column(np.array([0, 1]), levels=2),), people)
    >>> Logistic(task).predict(people, seed=0).round(1).tolist()
    [[0.8, 0.2], [0.3, 0.7]]
    """

    def __init__(self, task: Task, shrinkage_v: float = 1.0, shrinkage_x: float = 1.0) -> None:
        breaks: list[Break] = []
        tuned = _tune(task, breaks)
        while len(breaks) < MOST_BREAKS and (
            found := next_break(task, tuned.regression, tuned.fitted, tuned.covariance, breaks)
        ):
            breaks.append(found)
            tuned = _tune(task, breaks)
        self._task, self._tuned, self._breaks = task, tuned, breaks
        self._fit(shrinkage_v, shrinkage_x)

    @property
    def numbers_as_categories(self) -> set[str]:
        """The numbers that follow no curve, and so have an effect for each of their values."""
        return {one.column.name for one in self._breaks if one.at is None}

    def shrunk(self, shrinkage_v: float, shrinkage_x: float) -> Self:
        """This model with other multiples of its learned penalties."""
        model = copy(self)
        model._fit(shrinkage_v, shrinkage_x)
        return model

    def _fit(self, shrinkage_v: float, shrinkage_x: float) -> None:
        tuned, whole = self._tuned, self._task.whole
        roles, term_of = tuned.roles, tuned.regression.term_of
        factors = np.select([roles == "v", roles == "x"], [shrinkage_v, shrinkage_x], 1.0)
        self._penalty = (factors / tuned.variances)[term_of]
        self._covariances = {1.0: tuned.covariance} if (factors == 1).all() else {}
        covariance = self._covariance(1.0)
        self._start, _ = tuned.regression.fit(
            whole.counts, _offset(whole), self._penalty, tuned.coefficients, covariance, TOLERANCE
        )
        measured = 1 - self._penalty * np.diag(covariance)
        sizes = {
            role: (int(of_role.sum()), float(measured[of_role].sum()))
            for role in ("v", "x")
            if (of_role := roles[term_of] == role).any()
        }
        self.detail = Detail("logistic", {"terms": sizes, "breaks": len(self._breaks)})

    def predict(self, sample: Sample, seed: int) -> Floats:
        # A rough share is enough to speed the fit, and lets all folds use one matrix.
        share = round(sample.counts.sum() / self._task.whole.counts.sum() * 4) / 4
        near = self._covariance(1.0 if share > 0.5 else 0.5)
        _, fitted = self._tuned.regression.fit(
            sample.counts, _offset(sample), self._penalty, self._start, near, TOLERANCE
        )
        return fitted if sample.kept is None else normalised(fitted / sample.kept)

    def errors(self, weight: Floats, form: Floats, share: float) -> Errors:
        """How ½ εᵀ form ε behaves, where ε is a cell's error in log-probabilities.

        The fit is taken to be to ``share`` of the data, and true effects to be drawn from the
        learned prior (empirical Bayes). ``weight`` is each cell's weight in the sum over cells.
        """
        regression, attested = self._tuned.regression, self._attested_variances()
        unattested = self._tuned.variances[regression.term_of] - attested
        of_attested, of_unattested, of_penalty = (
            self._shrinkage(share, each) for each in (attested, unattested, 1 / self._penalty)
        )
        errors = (of_attested + self._covariance(share) - of_penalty).astype(np.float32)
        spread = regression.quadratic_form(weight, form).astype(np.float32) @ errors
        return Errors(
            attested=regression.mean_by_cell(of_attested, form) / 2,
            unattested=regression.mean_by_cell(of_unattested, form) / 2,
            variance=float(np.einsum("ab,ba->", spread, spread)) / 2,
        )

    def noise_between_cells(self, weight: Floats, contrast: Floats) -> float:
        """The sampling variance of a contrast of log-probabilities, between the cells."""
        regression, weight = self._tuned.regression, weight / weight.sum()
        noise = self._covariance(1.0) - self._shrinkage(1.0, 1 / self._penalty)
        mean = (weight @ regression.features)[regression.feature_of]
        mean *= (contrast @ regression.contrasts)[regression.way_of]
        by_cell = regression.mean_by_cell(noise, np.outer(contrast, contrast))
        return float(weight @ by_cell - mean @ noise @ mean)

    def _covariance(self, share: float) -> Floats:
        """The posterior covariance of a fit to ``share`` of the data."""
        if share not in self._covariances:
            information = share * self._tuned.information
            self._covariances[share] = posterior_covariance(information, self._penalty)
        return self._covariances[share]

    def _shrinkage(self, share: float, variances: Floats) -> Floats:
        """The covariance of what the penalties take from true coefficients with ``variances``."""
        root = (self._covariance(share) * (self._penalty * np.sqrt(variances))).astype(np.float32)
        return np.asarray(root @ root.T, dtype=np.float64)

    def _attested_variances(self) -> Floats:
        """Each coefficient's variance, less the share of it that comes from the expected size.

        On thin data that share is nearly all, and a full correction for effects that nothing in the
        data shows would raise the total by a tenth.
        """
        tuned = self._tuned
        term_of = tuned.regression.term_of
        resolution = np.eye(len(term_of)) - tuned.covariance / tuned.variances[term_of]
        within_term = resolution * resolution.T * (term_of[:, None] == term_of)
        evidence = np.bincount(term_of, within_term.sum(axis=1))
        assumed = (tuned.roles != "") * tuned.expected * PRIOR_WEIGHT / (evidence + PRIOR_WEIGHT)
        return np.asarray(np.maximum(tuned.variances - assumed, 0.0)[term_of])


class _Tuned(NamedTuple):
    """A regression; each term's expected variance, role and learned variance; and the last fit."""

    regression: Multinomial
    expected: Floats
    roles: NDArray[np.str_]
    variances: Floats
    coefficients: Floats
    fitted: Floats
    information: Floats
    covariance: Floats


def _tune(task: Task, breaks: Sequence[Break]) -> _Tuned:
    terms = build_terms(task, breaks)
    regression = Multinomial(terms)
    counts, offset = task.whole.counts, _offset(task.whole)
    people = counts.sum(axis=1)
    expected = np.array([term.scale for term in terms.terms]) ** 2
    roles = np.array([term.role or "" for term in terms.terms])
    term_of = regression.term_of

    # The intercepts start at the classes' totals, which saves most of Newton's steps.
    variances, coefficients = expected, np.zeros(len(term_of))
    shares = people @ np.exp(regression.log_probabilities(coefficients, offset))
    gaps = np.log((counts.sum(axis=0) + 0.5) / (shares + 0.5))
    coefficients[term_of == 0] = np.linalg.lstsq(terms.contrasts[-1], gaps)[0]
    coefficients, fitted = regression.fit(
        counts, offset, 1 / variances[term_of], coefficients, tolerance=1.0
    )
    # The information hardly moves with the penalties, and takes longest to compute.
    information = regression.information(people, fitted)
    for _ in range(MOST_TUNING_ROUNDS):
        penalty = 1 / variances[term_of]
        covariance = posterior_covariance(information, penalty)
        coefficients, fitted = regression.fit(
            counts, offset, penalty, coefficients, covariance, 0.03
        )
        measured = sum_by(term_of, 1 - penalty * np.diag(covariance))
        squares = sum_by(term_of, coefficients**2)
        expected = _pooled_expectation(terms.terms, len(task.columns), squares, measured)
        updated = (squares + PRIOR_WEIGHT * expected) / (measured + PRIOR_WEIGHT)
        previous, variances = variances, np.where(roles == "", expected, updated)
        if np.abs(np.log(variances / previous)).max() < SETTLED:
            break
    information = regression.information(people, fitted)
    covariance = posterior_covariance(information, 1 / variances[term_of])
    coefficients, fitted = regression.fit(
        counts, offset, 1 / variances[term_of], coefficients, covariance, TOLERANCE
    )
    return _Tuned(
        regression, expected, roles, variances, coefficients, fitted, information, covariance
    )


def _pooled_expectation(
    terms: Sequence[Term], columns: int, squares: Floats, measured: Floats
) -> Floats:
    """Each term's expected variance, learned by all main effects or interactions of a contrast.

    Ten columns have 45 interactions, each too small to show by itself that it is absent. Together
    they are still expected to be as large as `FEW_EFFECTS` of the usual size.
    """
    expected = np.array([term.scale for term in terms]) ** 2
    interaction = np.array([term.interaction for term in terms])
    family = 2 * np.array([term.contrasts for term in terms]) + interaction
    relative = (sum_by(family, squares / expected) + FAMILY_WEIGHT) / (
        sum_by(family, measured) + FAMILY_WEIGHT
    )
    effects = np.where(interaction, np.bincount(family)[family], columns)
    least = FEW_EFFECTS / np.maximum(effects, FEW_EFFECTS)
    least[0] = 1.0  # The intercepts.
    return np.asarray(np.clip(relative[family], least, 1) * expected)


def _offset(sample: Sample) -> Floats | float:
    known = [np.log(table) for table in (sample.kept, sample.base) if table is not None]
    return sum(known, 0.0)
