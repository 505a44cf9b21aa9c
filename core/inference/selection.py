"""Setting up the models that the settings ask for, and choosing them where they say ``auto``."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from ..nuisance.crossfit import cross_fit
from ..nuisance.design import Design
from ..nuisance.folds import Stream, derive_seed
from ..nuisance.learners import Logistic, learner_for
from ..nuisance.models import Models
from ..nuisance.routes import Direct
from ..settings import Settings
from .adjustment import Smoothing
from .measures import Measures, better_fit, measure

# The pilot only has to show a clear difference, so it is kept small.
PILOT_FOLDS = 2
PILOT_TREES = 12
# The forest must fit held-out records better by this many standard errors, which chance alone does
# about once in a thousand files.
CLEARLY_BETTER = 3.0
# A fit is unsteady when the sampling variance of log m̂ between cells is above this, an error of
# about half in m̂: the second-order expansion behind the adjustment fails on larger errors. It is
# worked out from the regression, and not from a split, so that the seed plays no part.
UNSTEADY_NOISE = 0.16
# Penalty multiples tried in turn on an unsteady fit, for V and for X. They were set by judgement,
# with X ahead because it is learned from the complete records alone.
FIRMER = ((1.0, 2.0), (2.0, 4.0), (4.0, 16.0), (16.0, 64.0))


@dataclass(frozen=True)
class Trial:
    """A ``learner`` that ``auto`` tried for q_y(v,x), and its pilot split's ``measures``."""

    learner: str
    measures: Measures
    chosen: bool


@dataclass(frozen=True)
class Selection:
    """Each nuisance model's learner, and why. ``firmer`` is the entry of `FIRMER` used, if any."""

    learners: dict[str, Any]
    route: str
    reason: Literal["by_hand", "no_better_fit", "better_fit", "unsteady"]
    trials: tuple[Trial, ...] = ()
    firmer: tuple[float, float] | None = None


def choose_models(design: Design, settings: Settings) -> tuple[Models, Selection]:
    """Size the models to the data. No choice looks at the value of an estimate."""
    route = "density" if settings.route == "density" and design.has_x else "direct"
    main, asked = "covariates" if design.has_x else "profile", settings.learners
    learners = {name: "logistic" if one == "auto" else one for name, one in asked.items()}
    models = _sized(design, settings, route, learners)
    if asked[main] != "auto":
        return models, Selection(learners, route, "by_hand")

    models, firmer = _steadied(models, settings)
    tried, with_forest = {"logistic": models}, learners | {main: "forest"}
    if firmer is None:  # Data that are too thin for the regression are too thin for a forest.
        tried["forest"] = _sized(design, settings, route, with_forest, models, trees=PILOT_TREES)
    seed = derive_seed(settings.seed, Stream.PILOT)
    pilots = [cross_fit(each, PILOT_FOLDS, seed) for each in tried.values()]
    switch = better_fit(pilots[-1].held_out(design), pilots[0].held_out(design)) > CLEARLY_BETTER
    unadjusted = Smoothing(np.zeros(design.cells))
    trials = tuple(
        Trial(name, measure(design, pilot, unadjusted), (name == "forest") == switch)
        for name, pilot in zip(tried, pilots, strict=True)
    )
    if switch:
        forest = _sized(design, settings, route, with_forest, models)
        return forest, Selection(with_forest, route, "better_fit", trials)
    return models, Selection(
        learners, route, "unsteady" if firmer else "no_better_fit", trials, firmer
    )


def noise_in_unseen(models: Models) -> float:
    """The variance of log m̂ between cells and training sets, or 0 where it has no formula."""
    if not (isinstance(models.main, Logistic) and isinstance(models.route, Direct)):
        return 0.0
    return models.main.noise_between_cells(models.unseen_by_cell, models.design.parity)


def _steadied(models: Models, settings: Settings) -> tuple[Models, tuple[float, float] | None]:
    """``models`` with the first of the `FIRMER` penalties that makes them steady, if needed."""
    used, by_hand = None, settings.learner_settings
    for of_v, of_x in FIRMER:
        if noise_in_unseen(models) <= UNSTEADY_NOISE:
            break
        models = models.shrunk(by_hand.get("shrinkage_v", of_v), by_hand.get("shrinkage_x", of_x))
        used = of_v, of_x
    return models, used


def _sized(
    design: Design,
    settings: Settings,
    route: str,
    choices: dict[str, Any],
    like: Models | None = None,
    **options: float,
) -> Models:
    """Models with those learners. With X, ``like`` lends its models of the odds and of q_y(v)."""
    options |= settings.learner_settings
    learners = {name: learner_for(choice, options) for name, choice in choices.items()}
    if like is None or not design.has_x:
        seed = derive_seed(settings.seed, Stream.TUNING)
        like = Models(design, learners["profile"], learners["completeness"], settings.floor, seed)
    return like.with_route(route, learners["covariates"])
