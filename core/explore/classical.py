"""The estimates that reviewers know, none of which uses covariates."""

import math
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
from scipy import optimize

from ..inference.intervals import Estimate, skewed
from ..inference.result import Result
from ..mapping.dataset import Dataset
from ..settings import Settings
from .loglinear import CLOSE_BIC, MOST_LISTS, LogLinearModel, ProfileTable, log_linear_models
from .phrases import doubt_about, figure, ranges, with_interval
from .poisson import fit_poisson

# Robson and Regier (1964): with fewer people on both lists the pair's estimate is badly biased.
FEWEST_ON_BOTH = 7

ASSUMPTIONS = {
    "Lincoln–Petersen and Chapman": "Being on one list of the pair says nothing about being on "
    "the other. The remaining lists are ignored. Chapman's form is less biased in small samples.",
    "Chao's lower bound": "People differ in how likely they are to be recorded, but for any one "
    "person the lists act independently. The plain form also takes the lists to be equally "
    "thorough, and is no lower bound when they are not.",
    "Log-linear models": "Only the lists joined by × depend on each other, and in the same way "
    "for everyone. AIC and BIC judge the fit to the people recorded, not to those missed.",
}


@dataclass(frozen=True)
class SimpleEstimate:
    """``estimate`` is None where it does not exist; ``doubt`` says why not to quote it."""

    method: str
    lists: tuple[str, ...]
    estimate: Estimate | None
    doubt: str | None = None


@dataclass(frozen=True)
class Classical:
    """The classical estimates. ``models`` come lowest BIC first; ``search`` says which they are."""

    observed: int
    pairs: tuple[SimpleEstimate, ...]
    chao: tuple[SimpleEstimate, ...]
    models: tuple[LogLinearModel, ...]
    search: str
    sentence: str


def classical_estimates(
    dataset: Dataset, result: Result | None = None, level: float = Settings.level
) -> Classical:
    """Lincoln–Petersen, Chapman, Chao and log-linear estimates, worded beside ``result``.

    The intervals have the result's confidence level, or without one ``level``.
    """
    level = (result.settings if result else Settings(level=level)).level
    models, search = log_linear_models(dataset, level)
    chao = [_chao(dataset, level)]
    if len(dataset.lists) <= MOST_LISTS:
        chao.append(_chao_for_unequal_lists(dataset, level))
    sentence = _sentence(models, dataset, result, level)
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
        for method, added in (("Lincoln–Petersen", 0), ("Chapman", 1)):
            if both + added == 0:
                doubt = "The estimate does not exist: nobody is on both lists."
                found.append(SimpleEstimate(method, lists, None, doubt))
                continue
            size = (first + added) * (second + added) / (both + added)
            variance = size * (first - both) * (second - both) / (both + added) / (both + 2 * added)
            estimate = skewed(size - added, math.sqrt(variance), first + second - both, level)
            if estimate.total >= dataset.observed:
                estimate = replace(estimate, lower=max(estimate.lower, float(dataset.observed)))
            thin = f"Fewer than {FEWEST_ON_BOTH} people are on both lists."
            reason = thin if both < FEWEST_ON_BOTH else doubt_about(estimate, dataset.observed)
            found.append(SimpleEstimate(method, lists, estimate, reason))
    return tuple(found)


def _chao(dataset: Dataset, level: float) -> SimpleEstimate:
    method, lists = "Chao's lower bound", len(dataset.lists)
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
    return _bound("Chao's lower bound for unequal lists", found, dataset, level)


def _bound(
    method: str, unseen_and_se: tuple[float, float] | None, dataset: Dataset, level: float
) -> SimpleEstimate:
    if unseen_and_se is None:
        doubt = "The estimate does not exist: too few people are on exactly one or two lists."
        return SimpleEstimate(method, (), None, doubt)
    unseen, se = unseen_and_se
    estimate = skewed(dataset.observed + unseen, se, dataset.observed, level)
    return SimpleEstimate(method, (), estimate, doubt_about(estimate, dataset.observed))


def _sentence(
    models: tuple[LogLinearModel, ...], dataset: Dataset, result: Result | None, level: float
) -> str:
    ranked = [(model.bic, model) for model in models if model.bic is not None]
    close = [model for bic, model in ranked if bic <= ranked[0][0] + CLOSE_BIC]
    sound = [model.estimate for model in close if model.estimate and not model.doubt]
    if not close or close[0].doubt:
        return (
            "There is no log-linear figure to quote: "
            f"{'the model with the lowest BIC is too uncertain' if close else 'none was found'}."
        )
    best = with_interval(sound[0], dataset.observed, level, dataset.unit)
    sentence = f"Without covariates, the best-fitting log-linear model (lowest BIC) gives {best}"
    if result is not None and result.verdict != "unreliable":
        sentence += f", against this analysis's {figure(result.headline, result.observed)}"
    if len(sound) > 1:
        sentence += (
            f"; over the {len(sound)} usable models that fit about as well (BIC within "
            f"{CLOSE_BIC}) the total {ranges(sound, dataset.observed)}"
        )
    return f"{sentence}; each rests on a different assumption, which no data can confirm."
