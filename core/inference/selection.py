"""Setting up the models that the settings ask for, and choosing them where they say ``auto``."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..nuisance.choice import Candidate, Choice
from ..nuisance.crossfit import cross_fit
from ..nuisance.design import Design
from ..nuisance.folds import Stream, derive_seed
from ..nuisance.learners import Logistic, learner_for, name_of
from ..nuisance.models import Models
from ..nuisance.routes import Direct
from ..parallel import Progress
from ..settings import MODELS, Settings, check_choice
from .adjustment import Smoothing
from .measures import better_fit, measure

PILOT_FOLDS = 2
PILOT_TREES = 12
# A rival must fit held-out records better by this many standard errors.
CLEARLY_BETTER = 3.0
# A fit is unsteady when the sampling variance of log m̂ between cells is above this: the one-step
# correction is linear, and fails on larger errors. It is worked out from the regression, and not
# from a split, so that the seed plays no part.
UNSTEADY_NOISE = 0.16
# Penalty multiples tried in turn on an unsteady fit, for X and for V.
FIRMER = ((2.0, 1.0), (4.0, 2.0), (16.0, 4.0), (64.0, 16.0))


@dataclass(frozen=True)
class _Plan:
    """``learner`` takes the place of ``auto`` in the model of q_y(v,x)."""

    label: str
    learner: str
    learner_settings: dict[str, float] = field(default_factory=dict)


def learners_by_model(settings: Settings) -> dict[str, Any]:
    """The learner of each nuisance model, checked. One that is not named gets ``auto``."""
    given = settings.learner
    by_model = given if isinstance(given, dict) else dict.fromkeys(MODELS, given)
    for name, learner in by_model.items():
        check_choice("nuisance model", name, MODELS)
        learner_for(learner, settings.learner_settings)
    return {name: by_model.get(name, "auto") for name in MODELS}


def choose_models(design: Design, settings: Settings, progress: Progress) -> tuple[Models, Choice]:
    """Size the models to the data. No choice looks at the value of an estimate.

    The choice's ``repeats`` is left at 0, since no split has been made yet.
    """
    builder = _Builder(design, settings)
    plan = default = _Plan(f"logistic, {builder.route} route", "logistic")
    models = builder.build(plan)
    if builder.learners[builder.main_model] != "auto":
        return models, builder.describe(plan, models, "The learner was set by hand.")

    for of_x, of_v in FIRMER:
        if noise_in_unseen(models) <= UNSTEADY_NOISE:
            break
        label = f"{default.label}, X shrunk {of_x:g} and V {of_v:g} times harder"
        plan = _Plan(label, "logistic", {"shrinkage_x": of_x, "shrinkage_v": of_v})
        shrinkage = plan.learner_settings | settings.learner_settings
        models = models.shrunk(shrinkage["shrinkage_v"], shrinkage["shrinkage_x"])

    progress(0.0, "Comparing learners")
    tried = [(plan, models)]
    # Data that are too thin for the regression are too thin for a forest.
    if plan is default:
        rival = _Plan(f"forest, {builder.route} route", "forest", {"trees": PILOT_TREES})
        tried.append((rival, builder.build(rival)))
    seed = derive_seed(settings.seed, Stream.PILOT)
    pilots = [cross_fit(each, PILOT_FOLDS, seed) for _, each in tried]
    best = int(better_fit(pilots[-1].held_out(design), pilots[0].held_out(design)) > CLEARLY_BETTER)
    seen = [measure(design, pilot, Smoothing(np.zeros(design.cells))) for pilot in pilots]
    candidates = tuple(
        Candidate(tried[n][0].label, one.held_out_loss, one.largest_share, n == best)
        for n, one in enumerate(seen)
    )
    if best:
        plan = _Plan(tried[best][0].label, "forest")
        models, reason = builder.build(plan), "It fitted held-out records clearly better."
    elif plan is default:
        reason = "The forest did not fit held-out records clearly better."
    else:
        reason = "With less shrinkage, the models changed too much with a few records."
    return models, builder.describe(plan, models, f"Auto chose {plan.label}. {reason}", candidates)


def noise_in_unseen(models: Models) -> float:
    """The variance of log m̂ between cells and training sets, or 0 where it has no formula."""
    if not (isinstance(models.main, Logistic) and isinstance(models.route, Direct)):
        return 0.0
    signs = models.design.signs
    return models.main.noise_between_cells(models.unseen_by_cell, signs)


class _Builder:
    """Turns plans into models, sizing the models that plans share only once."""

    def __init__(self, design: Design, settings: Settings) -> None:
        self._design, self._settings = design, settings
        self.learners = learners_by_model(settings)
        self.main_model = "covariates" if design.has_x else "profile"
        self.route = "density" if settings.route == "density" and design.has_x else "direct"
        self._shared: dict[tuple[str, float | None], Models] = {}

    def build(self, plan: _Plan) -> Models:
        settings = self._settings
        options = {**plan.learner_settings, **settings.learner_settings}
        choices = self._choices(plan)
        learners = {name: learner_for(choice, options) for name, choice in choices.items()}
        # Without X, the plan's learner and settings are those of the profile model.
        key = (
            "" if self._design.has_x else repr(plan),
            options.get("shrinkage_v"),
        )
        if key not in self._shared:
            seed = derive_seed(settings.seed, Stream.TUNING)
            self._shared[key] = Models(
                self._design, learners["profile"], learners["completeness"], settings.floor, seed
            )
        return self._shared[key].with_route(self.route, learners["covariates"])

    def describe(
        self,
        plan: _Plan,
        models: Models,
        reason: str,
        candidates: tuple[Candidate, ...] = (),
    ) -> Choice:
        details = {
            "profile": models.profile.detail,
            "completeness": f"by profile for {len(self._design.patterns)} patterns of blanks, and "
            f"by covariates too for {models.odds.regressions} of them",
            "covariates": models.route.model.detail if models.route.model else "not needed",
        }
        names = {name: name_of(choice) for name, choice in self._choices(plan).items()}
        steadied = "shrinkage_x" in plan.learner_settings
        return Choice(names, self.route, 0, reason, details, candidates, steadied)

    def _choices(self, plan: _Plan) -> dict[str, Any]:
        for_auto = dict.fromkeys(self.learners, "logistic") | {self.main_model: plan.learner}
        return {
            name: for_auto[name] if choice == "auto" else choice
            for name, choice in self.learners.items()
        }
