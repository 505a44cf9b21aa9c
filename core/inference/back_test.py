"""The back-test: hide a list, and predict its people from the others.

See docs/extensions.md, "The back-test".
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import optimize, special

from ..computing.arrays import Bools, Floats
from ..mapping.dataset import Dataset
from ..nuisance.crossfit import Split
from ..nuisance.design import assumed_lists
from ..nuisance.models import Models
from ..settings import Settings
from .closed_forms import counts_among, counts_only, parity_of
from .intervals import critical_value
from .rescoring import Rescoring
from .scores import one_step_scores

# A ratio whose whole interval lies beyond this factor, either way, calls for caution. It was
# set by judgement, since no simulation can say how far an untestable assumption should be trusted.
FAR = 3.0
# At an exact limit an empty profile expects about ten people at most, so later terms are nil.
MOST_TERMS = 200


@dataclass(frozen=True)
class BackTest:
    """Among the people on one list, those whom the lists ``predicted_from`` missed, divided by
    the number that those lists' overlaps predict.

    Where a profile that it needs is empty, ``ratio`` is None and the limits are exact: ``lower``
    may then be 0, and ``upper`` None for no limit. ``with_covariates`` is False where the ratio
    comes from the counts alone.
    """

    ratio: float | None
    lower: float
    upper: float | None
    predicted_from: tuple[str, ...]
    with_covariates: bool = False

    @property
    def distance(self) -> float:
        """The factor by which the interval lies clear of 1, either way, or 1 if it does not."""
        return max(self.lower, 1 / (self.upper or math.inf), 1.0)

    @property
    def is_far(self) -> bool:
        return self.distance > FAR


def back_test(
    dataset: Dataset,
    settings: Settings,
    models: Models,
    splits: Sequence[Split],
    headline: tuple[float, float],
) -> dict[str, BackTest]:
    """Each list's back-test, or none with two lists.

    ``headline`` is the unseen count and its standard error, before any dependence factor.
    """
    if len(dataset.lists) < 3:
        return {}
    table, assumed = counts_only(dataset), assumed_lists(dataset, settings.assume_among)
    modelled = {}
    if models.design.has_covariates and assumed.sum() > 2 and headline[0] > 0:
        modelled = _with_covariates(Rescoring(models, splits), assumed, headline, settings)
    found = {}
    for hidden, name in enumerate(dataset.lists):
        others = _predictors(table, assumed, hidden)
        limits = modelled.get(hidden) or _from_counts(_on(table, hidden, others), settings.level)
        names = tuple(dataset.lists[other] for other in np.flatnonzero(others))
        found[name] = BackTest(*limits, names, hidden in modelled)
    return found


def _with_covariates(
    rescoring: Rescoring, assumed: Bools, headline: tuple[float, float], settings: Settings
) -> dict[int, tuple[float, float, float]]:
    """The headline's unseen divided by those under the assumption among the other lists."""
    ours = [one_step_scores(parts) - 1 for parts in rescoring.held_out]
    lists, found = np.flatnonzero(assumed), {}
    for hidden in lists.tolist():
        other = rescoring.among(lists != hidden, settings.estimator)
        if other.unseen <= 0:
            continue
        correlation = rescoring.product(ours, other.scores) / math.sqrt(
            rescoring.product(ours, ours) * rescoring.product(other.scores, other.scores)
        )
        first, second = _error_of_log(*headline), _error_of_log(other.unseen, other.se)
        error = math.sqrt(max(first**2 + second**2 - 2 * correlation * first * second, 0.0))
        found[hidden] = _with_limits(headline[0] / other.unseen, error, settings.level)
    return found


def _error_of_log(unseen: float, se: float) -> float:
    """Of the expected unseen count, so without the variation of the actual one around it."""
    # A count that is next to nothing has no usable logarithm, and its limits must stay finite.
    return min(math.sqrt(max(se**2 - unseen, 0.0)) / unseen, 10.0)


def _predictors(table: Dataset, assumed: Bools, hidden: int) -> Bools:
    """The other lists of the assumption. If that is only one, the best-overlapping list joins."""
    lists = np.arange(len(assumed))
    others: Bools = assumed & (lists != hidden)
    if others.sum() > 1:
        return others
    pairs: list[Bools] = [others | (lists == extra) for extra in np.flatnonzero(~assumed)]
    return min(pairs, key=lambda pair: (1 / (_on(table, hidden, pair) + 1e-3)).sum())


def _on(table: Dataset, hidden: int, others: Bools) -> Floats:
    """The people on the ``hidden`` list by their profile on the ``others``, 0 first."""
    rows = table.membership[:, hidden]
    rest = np.arange(len(others)) != hidden
    membership, counts = table.membership[np.ix_(rows, rest)], table.counts[rows]
    alone = counts[~membership.any(axis=1)].sum()
    return np.append(alone, counts_among(membership, counts, others[rest]))


def _from_counts(counts: Floats, level: float) -> tuple[float | None, float, float | None]:
    parity = np.append(1.0, -parity_of(len(counts) - 1))
    if counts.all():
        return _with_limits(math.exp(np.log(counts) @ parity), math.sqrt((1 / counts).sum()), level)
    above, below = counts[parity > 0], counts[parity < 0]
    if below.all():
        return None, 0.0, _exact_limit(above, below, level)
    return None, 1 / _exact_limit(below, above, level) if above.all() else 0.0, None


def _with_limits(ratio: float, error_of_log: float, level: float) -> tuple[float, float, float]:
    factor = math.exp(critical_value(level) * error_of_log)
    return ratio, ratio / factor, ratio * factor


def _exact_limit(above: Floats, below: Floats, level: float) -> float:
    """The upper limit of Π ``above`` / Π ``below``, one of the former being 0.

    Given all lower-order margins, a table can only move t people from each count below to each
    above: Fisher's noncentral hypergeometric law, for any number of lists.
    """
    moved = np.arange(min(below.min(), MOST_TERMS) + 1)
    tables = np.vstack([above[:, None] + moved, below[:, None] - moved])
    log_weights = -special.gammaln(tables + 1).sum(axis=0)
    log_weights -= log_weights[0]

    def gap(log_ratio: float) -> float:
        return float(special.logsumexp(log_weights + moved * log_ratio)) + math.log((1 - level) / 2)

    return math.exp(optimize.brentq(gap, -log_weights[1] - 10, -log_weights[1] + 10))
