"""Setting up the models that the settings ask for, and choosing them where they say ``auto``."""

from dataclasses import dataclass, field
from typing import Any

from ..nuisance.choice import Candidate, Choice
from ..nuisance.crossfit import HeldOut, cross_fit
from ..nuisance.design import Design
from ..nuisance.folds import Stream, derive_seed
from ..nuisance.learners import learner_for, name_of
from ..nuisance.models import Models
from ..nuisance.routes import density_obstacle
from ..parallel import Progress
from ..settings import MODELS, Settings, check_choice
from .measures import Measures, better_fit, measure

PILOT_FOLDS = 5
PILOT_TREES = 20
# A rival must fit held-out records better by this many standard errors.
CLEARLY_BETTER = 2.5
# A fit is unsteady when one person holds this share of the variance, or when log m̂ varies this
# much between training sets: the one-step correction is linear, and fails on larger errors.
UNSTEADY_SHARE = 0.5
UNSTEADY_NOISE = 0.2
# Penalty multiples tried in turn on an unsteady fit, for X and for V.
FIRMER = ((4.0, 1.0), (16.0, 4.0), (64.0, 16.0))


@dataclass(frozen=True)
class _Plan:
    """``learner`` takes the place of ``auto`` in the model of q_y(v,x)."""

    label: str
    learner: str
    route: str
    learner_settings: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class _Trial:
    plan: _Plan
    models: Models
    held_out: HeldOut
    measures: Measures

    @property
    def strain(self) -> float:
        """Above 1, the fit is unsteady."""
        measures = self.measures
        return max(measures.largest_share / UNSTEADY_SHARE, measures.noise / UNSTEADY_NOISE)


def learners_by_model(settings: Settings) -> dict[str, Any]:
    """The learner of each nuisance model, checked. One that is not named gets ``auto``."""
    given = settings.learner
    by_model = given if isinstance(given, dict) else dict.fromkeys(MODELS, given)
    for name, learner in by_model.items():
        check_choice("nuisance model", name, MODELS)
        learner_for(learner, settings.learner_settings)
    return {name: by_model.get(name, "auto") for name in MODELS}


def choose_models(
    design: Design, settings: Settings, repeats: int, progress: Progress
) -> tuple[Models, Choice]:
    """Size the models to the data. No choice looks at the value of an estimate."""
    builder = _Builder(design, settings)
    route = "density" if settings.route == "density" and design.x_columns else "direct"
    default = _Plan(f"logistic, {route} route", "logistic", route)
    if builder.learners[builder.main_model] != "auto":
        models = builder.build(default)
        return models, builder.describe(default, models, repeats, "The learner was set by hand.")

    def attempt(plan: _Plan) -> _Trial:
        progress(0.0, f"Trying {plan.label}")
        models = builder.build(plan)
        seed = derive_seed(settings.seed, Stream.PILOT)
        split = cross_fit(models, min(settings.folds, PILOT_FOLDS), seed)
        trials.append(_Trial(plan, models, split.held_out(design), measure(design, split)))
        return trials[-1]

    trials: list[_Trial] = []
    best = attempt(default)
    reason = "No other learner or route tried fitted held-out records clearly better."
    rivals = [_Plan(f"forest, {route} route", "forest", route, {"trees": PILOT_TREES})]
    if settings.route == "auto" and design.x_columns and not density_obstacle(design):
        rivals.insert(0, _Plan("logistic, density route", "logistic", "density"))
    for rival in map(attempt, rivals):
        if rival.strain <= 1 and better_fit(rival.held_out, best.held_out) > CLEARLY_BETTER:
            best, reason = rival, "It fitted held-out records clearly better than the others."
    for of_x, of_v in FIRMER:
        if best.strain <= 1:
            break
        label = f"{default.label}, X shrunk {of_x:g} and V {of_v:g} times harder"
        best = attempt(_Plan(label, "logistic", route, {"shrinkage_x": of_x, "shrinkage_v": of_v}))
        reason = "With less shrinkage, the models changed too much with a few records."

    plan, models = best.plan, best.models
    if plan.learner == "forest":
        plan = _Plan(plan.label, plan.learner, plan.route)
        models = builder.build(plan)
    candidates = tuple(
        Candidate(
            one.plan.label, one.measures.held_out_loss, one.measures.largest_share, one is best
        )
        for one in trials
    )
    reason = f"Auto chose {plan.label}. {reason}"
    if plan.learner == "logistic":
        reason += " How much to shrink each effect of V and of X was learned from the data."
    return models, builder.describe(plan, models, repeats, reason, candidates)


class _Builder:
    """Turns plans into models, sizing the models that plans share only once."""

    def __init__(self, design: Design, settings: Settings) -> None:
        self._design, self._settings = design, settings
        self.learners = learners_by_model(settings)
        self.main_model = "covariates" if design.x_columns else "profile"
        self._shared: dict[tuple[str, float | None], Models] = {}

    def build(self, plan: _Plan) -> Models:
        settings = self._settings
        options = {**plan.learner_settings, **settings.learner_settings}
        choices = self._choices(plan)
        learners = {name: learner_for(choice, options) for name, choice in choices.items()}
        # Without X, the plan's learner and settings are those of the profile model.
        key = (
            "" if self._design.x_columns else repr(plan),
            options.get("shrinkage_v"),
        )
        if key not in self._shared:
            seed = derive_seed(settings.seed, Stream.TUNING)
            self._shared[key] = Models(
                self._design, learners["profile"], learners["completeness"], settings.floor, seed
            )
        return self._shared[key].with_route(plan.route, learners["covariates"])

    def describe(
        self,
        plan: _Plan,
        models: Models,
        repeats: int,
        reason: str,
        candidates: tuple[Candidate, ...] = (),
    ) -> Choice:
        modelled = len(models.completeness)
        details = {
            "profile": models.profile.detail,
            "completeness": f"modelled in {modelled} of {len(self._design.patterns)} profiles, "
            "and 1 in any other",
            "covariates": models.route.detail,
        }
        names = {name: name_of(choice) for name, choice in self._choices(plan).items()}
        steadied = "shrinkage_x" in plan.learner_settings
        return Choice(names, plan.route, repeats, reason, details, candidates, steadied)

    def _choices(self, plan: _Plan) -> dict[str, Any]:
        for_auto = dict.fromkeys(self.learners, "logistic") | {self.main_model: plan.learner}
        return {
            name: for_auto[name] if choice == "auto" else choice
            for name, choice in self.learners.items()
        }
