"""The estimates that reviewers know, none of which uses covariates."""

import math
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
from scipy import optimize

from ..estimation.result import Result
from ..inference.intervals import Estimate, skewed
from ..mapping.dataset import Dataset
from ..settings import Settings
from ..words.phrases import doubt_about
from . import classical_words as words
from .classical_words import ASSUMPTIONS as ASSUMPTIONS
from .loglinear import CLOSE_BIC, MOST_LISTS, LogLinearModel, ProfileTable, log_linear_models
from .poisson import fit_poisson

# Robson and Regier (1964): with fewer people on both lists the pair's estimate is badly biased.
FEWEST_ON_BOTH = 7


@dataclass(frozen=True)
class SimpleEstimate:
    """``estimate`` is None where it does not exist; ``doubt`` says why not to quote it."""

    method: str
    lists: tuple[str, ...]
    estimate: Estimate | None
    doubt: str | None = None


@dataclass(frozen=True)
class Classical:
    """The classical estimates, as `classical_estimates` gives them.

    Attributes
    ----------
    observed
        The number recorded.
    pairs
        Lincoln–Petersen's and Chapman's estimates for each pair of lists.
    chao
        Chao's lower bound, and with up to ten lists its form for unequal lists.
    models, search
        The log-linear models, lowest BIC first, and a statement of which were tried.
    sentence
        What the best-fitting models give.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> dataset, settings = core.load(table, ["a", "b"], count="n")
    >>> [each.method for each in classical_estimates(dataset).pairs]
    ['Lincoln–Petersen', 'Chapman']
    """

    observed: int
    pairs: tuple[SimpleEstimate, ...]
    chao: tuple[SimpleEstimate, ...]
    models: tuple[LogLinearModel, ...]
    search: str
    sentence: str


def classical_estimates(
    dataset: Dataset, result: Result | None = None, level: float = Settings.level
) -> Classical:
    """Lincoln–Petersen, Chapman, Chao and log-linear estimates.

    Parameters
    ----------
    dataset
        The data, as `core.load` gives them. Their covariates are ignored.
    result
        An estimate to word them beside. The intervals then have its confidence level.
    level
        The confidence level where there is no result.

    Returns
    -------
    Classical
        Every estimate. One that does not exist is None, with the reason as its ``doubt``.

    Raises
    ------
    SettingsError
        For a level that is out of range.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> dataset, settings = core.load(table, ["a", "b"], count="n")
    >>> round(classical_estimates(dataset).pairs[0].estimate.total)  # 500 × 600 ÷ 200
    1500
    """
    level = (result.settings if result else Settings(level=level)).level
    models, search = log_linear_models(dataset, level)
    chao = [_chao(dataset, level)]
    if len(dataset.lists) <= MOST_LISTS:
        chao.append(_chao_for_unequal_lists(dataset, level))
    sentence = words.models_sentence(_close_to_best(models), dataset, result, level)
    return Classical(
        dataset.observed, _pair_estimates(dataset, level), tuple(chao), models, search, sentence
    )


def _pair_estimates(dataset: Dataset, level: float) -> tuple[SimpleEstimate, ...]:
    on_both = (dataset.membership.T * dataset.counts.astype(float)) @ dataset.membership
    found = []
    for one, other in combinations(range(len(dataset.lists)), 2):
        lists = (dataset.list_labels[one], dataset.list_labels[other])
        both = float(on_both[one, other])
        first, second = float(on_both[one, one]), float(on_both[other, other])
        for method, added in ((words.LINCOLN_PETERSEN, 0), (words.CHAPMAN, 1)):
            if both + added == 0:
                found.append(SimpleEstimate(method, lists, None, words.NOBODY_ON_BOTH))
                continue
            size = (first + added) * (second + added) / (both + added)
            variance = size * (first - both) * (second - both) / (both + added) / (both + 2 * added)
            estimate = skewed(size - added, math.sqrt(variance), first + second - both, level)
            if estimate.total >= dataset.observed:
                estimate = replace(estimate, lower=max(estimate.lower, float(dataset.observed)))
            thin = words.few_on_both(FEWEST_ON_BOTH)
            reason = thin if both < FEWEST_ON_BOTH else doubt_about(estimate, dataset.observed)
            found.append(SimpleEstimate(method, lists, estimate, reason))
    return tuple(found)


def _chao(dataset: Dataset, level: float) -> SimpleEstimate:
    method, lists = words.CHAO, len(dataset.lists)
    once, twice = np.bincount(dataset.membership.sum(axis=1), dataset.counts, 3)[1:3].tolist()
    if once == 0 or twice == 0:
        return _bound(method, None, dataset, level)
    unseen = (lists - 1) / lists * once**2 / (2 * twice)
    se = math.sqrt(unseen + unseen**2 * (4 / once + 1 / twice))
    return _bound(method, (unseen, se), dataset, level)


def _chao_for_unequal_lists(dataset: Dataset, level: float) -> SimpleEstimate:
    """Rivest and Baillargeon (2007): list effects, plus a convex term in the number of lists."""
    table = ProfileTable(dataset)
    independent = table.design(frozenset())
    bends = np.maximum(table.membership.sum(axis=1)[:, None] - np.arange(2, table.lists), 0)
    design = np.hstack([independent, bends])
    shares, free = table.counts / table.observed, independent.shape[1]
    constrained = optimize.minimize(
        lambda beta: np.exp(design @ beta).sum() - shares @ design @ beta,
        np.append(-math.log(len(shares)), np.zeros(design.shape[1] - 1)),
        jac=lambda beta: design.T @ (np.exp(design @ beta) - shares),
        bounds=[(-40, 10)] * free + [(0, 10)] * bends.shape[1],
        options={"ftol": 1e-15, "gtol": 1e-11},
    )
    fit = fit_poisson(np.hstack([independent, bends[:, constrained.x[free:] > 0]]), table.counts)
    found = None if fit is None else (fit.unseen, fit.se)
    return _bound(words.CHAO_FOR_UNEQUAL_LISTS, found, dataset, level)


def _bound(
    method: str, unseen_and_se: tuple[float, float] | None, dataset: Dataset, level: float
) -> SimpleEstimate:
    if unseen_and_se is None:
        return SimpleEstimate(method, (), None, words.NO_BOUND)
    unseen, se = unseen_and_se
    estimate = skewed(dataset.observed + unseen, se, dataset.observed, level)
    return SimpleEstimate(method, (), estimate, doubt_about(estimate, dataset.observed))


def _close_to_best(models: tuple[LogLinearModel, ...]) -> list[LogLinearModel]:
    ranked = [(model.bic, model) for model in models if model.bic is not None]
    return [model for bic, model in ranked if bic <= ranked[0][0] + CLOSE_BIC]
