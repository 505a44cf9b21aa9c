"""Hierarchical log-linear models of how the lists overlap, and the search among them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy import special

from ..computing.arrays import Floats, Ints
from ..inference.intervals import Estimate
from ..language import joined, listed, msg, plural
from ..mapping.dataset import Dataset
from ..words.phrases import doubt_about
from .poisson import PoissonFit, fit_poisson, profile_limits

MOST_LISTS_FOR_EVERY_MODEL = 4
# The table has a cell for every profile, so each further list doubles the work.
MOST_LISTS = 10
MOST_SEARCH_STEPS = 20
# A gap in BIC beyond this is conventionally very strong evidence against a model.
CLOSE_BIC = 10
MOST_BEST_MODELS = 5
# In a quick search, the models fitted at each step: those with the highest score statistics.
SHORTLIST = 4

# The positions of the lists that interact. A model is the set of its interactions.
Term = tuple[int, ...]
Model = frozenset[Term]


@dataclass(frozen=True)
class LogLinearModel:
    """One model, named by the lists that it lets depend on each other.

    ``formula`` is the usual bracket notation, with the lists numbered from 1. The numbers are
    None where the estimate does not exist. ``doubt`` says why a number should not be quoted.
    """

    formula: str
    label: str
    estimate: Estimate | None = None
    deviance: float | None = None
    degrees_of_freedom: int | None = None
    aic: float | None = None
    bic: float | None = None
    doubt: str | None = None


class ProfileTable:
    """The number of people in every possible profile, the empty ones included."""

    def __init__(self, dataset: Dataset) -> None:
        self.labels = dataset.list_labels
        self.lists = len(dataset.lists)
        self.observed = dataset.observed
        bits = 1 << np.arange(self.lists)
        self.membership: Ints = (np.arange(1, 2**self.lists)[:, None] & bits > 0).astype(np.int64)
        cells = np.bincount(dataset.membership @ bits, dataset.counts, 2**self.lists)
        self.counts: Floats = cells[1:].astype(np.float64)
        self._fits: dict[Model, PoissonFit | None] = {}

    def design(self, model: Model) -> Floats:
        interactions = [self.membership[:, term].prod(axis=1) for term in sorted(model)]
        return np.column_stack([np.ones(len(self.counts)), self.membership, *interactions])

    def fit(self, model: Model) -> PoissonFit | None:
        if model not in self._fits:
            self._fits[model] = fit_poisson(self.design(model), self.counts)
        return self._fits[model]

    def promise(self, model: Model, larger: list[Model]) -> Floats:
        """Roughly how much each model with one more interaction lowers the deviance.

        It is the score statistic on the scale of the Poisson deviance, which stays right for an
        overlap that is far from the count expected, or empty.
        """
        fit = self.fit(model)
        if fit is None:
            return np.zeros(len(larger))
        terms = (next(iter(one - model)) for one in larger)
        added = np.column_stack([self.membership[fit.kept][:, term].prod(axis=1) for term in terms])
        fitted = np.exp(fit.design @ fit.coefficients)
        seen, expected = fit.counts @ added, fitted @ added + 1e-12
        shared = (fit.design.T * fitted) @ added
        explained = shared * np.linalg.solve((fit.design.T * fitted) @ fit.design, shared)
        left = np.maximum(1 - explained.sum(axis=0) / expected, 1e-6)
        return np.asarray(2 * special.kl_div(seen, expected) / left)

    def criterion(self, model: Model, penalty: float) -> float:
        fit = self.fit(model)
        parameters = 1 + self.lists + len(model)
        return math.inf if fit is None else penalty * parameters - 2 * fit.log_likelihood

    def aic(self, model: Model) -> float:
        return self.criterion(model, 2)

    def bic(self, model: Model) -> float:
        return self.criterion(model, math.log(self.observed))


def log_linear_models(dataset: Dataset, level: float) -> tuple[tuple[LogLinearModel, ...], str]:
    """The models, lowest BIC first, and a statement of which were tried."""
    lists = len(dataset.lists)
    if lists > MOST_LISTS:
        return (), plural(
            "No log-linear model was fitted, since there is more than {count} list. "
            "Merge some lists to get them.",
            "No log-linear model was fitted, since there are more than {count} lists. "
            "Merge some lists to get them.",
            MOST_LISTS,
        )
    table = ProfileTable(dataset)
    if lists <= MOST_LISTS_FOR_EVERY_MODEL:
        models = _every_model(lists)
        search = plural(
            "Every hierarchical log-linear model for {count} list was fitted: {models} in all.",
            "Every hierarchical log-linear model for {count} lists was fitted: {models} in all.",
            lists,
            models=len(models),
        )
    else:
        all_pairs = frozenset(combinations(range(lists), 2))
        models = {all_pairs, *_forward_path(table, "bic"), *_forward_path(table, "aic")}
        too_many = plural(
            "{count} list allows too many log-linear models to fit them all.",
            "{count} lists allow too many log-linear models to fit them all.",
            lists,
        )
        paths = msg(
            "Starting from independent lists, the interaction that lowered BIC most was added "
            "until none did ({steps} at most), and likewise for AIC. The models on those two paths "
            "are shown, with the one that links every pair.",
            steps=MOST_SEARCH_STEPS,
        )
        search = joined([too_many, paths])
    return tuple(summarise(table, model, level) for model in _by_bic(table, models)), search


def best_models(
    dataset: Dataset, level: float
) -> Iterator[tuple[tuple[tuple[str, ...], ...], Estimate]]:
    """The few models whose BIC is close to the lowest: their dependent lists and their estimates.

    It spares the work on all other models, and past four lists it searches more briefly.
    """
    if len(dataset.lists) > MOST_LISTS:
        return
    table = ProfileTable(dataset)
    if table.lists <= MOST_LISTS_FOR_EVERY_MODEL:
        models = _every_model(table.lists)
    else:
        models = set(_forward_path(table, "bic", SHORTLIST))
    ranked = _by_bic(table, models)[:MOST_BEST_MODELS]
    for model in ranked:
        close = table.bic(model) <= table.bic(ranked[0]) + CLOSE_BIC
        if close and (estimate := summarise(table, model, level).estimate):
            terms = tuple(tuple(table.labels[one] for one in term) for term in _widest(model))
            yield terms, estimate


def _by_bic(table: ProfileTable, models: set[Model]) -> list[Model]:
    return sorted(models, key=lambda model: (table.bic(model), len(model), sorted(model)))


def _widest(model: Model) -> list[Term]:
    widest = [term for term in model if not any(set(term) < set(other) for other in model)]
    return sorted(widest, key=lambda term: (-len(term), term))


def summarise(table: ProfileTable, model: Model, level: float) -> LogLinearModel:
    widest = _widest(model)
    alone = [(one,) for one in range(table.lists) if not any(one in term for term in model)]
    between = "" if table.lists < 10 else "·"
    formula = ",".join(between.join(str(one + 1) for one in term) for term in widest + alone)
    links = [joined((table.labels[one] for one in term), "×") for term in widest]
    label = listed(links) if links else msg("Independent lists")
    fit = table.fit(model)
    limits = None if fit is None else profile_limits(fit, level)
    if fit is None or limits is None:
        doubt = msg("The estimate does not exist: overlaps that it needs are empty.")
        return LogLinearModel(f"[{formula}]", label, doubt=doubt)
    estimate = Estimate(table.observed + fit.unseen, fit.se, *limits)
    return LogLinearModel(
        f"[{formula}]",
        label,
        estimate,
        fit.deviance,
        fit.degrees_of_freedom,
        table.aic(model),
        table.bic(model),
        doubt_about(estimate, table.observed),
    )


def _extensions(model: Model, lists: int) -> Iterator[Model]:
    """The models with one more interaction. That of all the lists can never be estimated."""
    for size in range(2, min(lists, max(map(len, model), default=1) + 2)):
        for term in combinations(range(lists), size):
            allowed = size == 2 or all(part in model for part in combinations(term, size - 1))
            if allowed and term not in model:
                yield model | {term}


def _every_model(lists: int) -> set[Model]:
    models: set[Model] = set()
    newest: set[Model] = {frozenset()}
    while newest:
        models |= newest
        newest = {larger for model in newest for larger in _extensions(model, lists)}
    return models


def _forward_path(table: ProfileTable, criterion: str, shortlist: int | None = None) -> list[Model]:
    score = table.bic if criterion == "bic" else table.aic
    path: list[Model] = [frozenset()]
    for _ in range(MOST_SEARCH_STEPS):
        larger = list(_extensions(path[-1], table.lists))
        if shortlist and larger:
            order = np.argsort(-table.promise(path[-1], larger), kind="stable")
            larger = [larger[place] for place in order[:shortlist]]
        best = min(larger, key=score, default=path[-1])
        if score(best) >= score(path[-1]):
            break
        path.append(best)
    return path
