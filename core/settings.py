"""The analyst's choices about how to estimate."""

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from numbers import Integral, Real
from typing import Any, Literal, get_args

from .errors import SettingsError
from .language import figure, joined, msg

LearnerName = Literal["auto", "logistic", "forest", "boosting", "ensemble"]
Route = Literal["auto", "direct", "density"]
HeadlineName = Literal["adjusted", "one-step"]
Missingness = Literal["by-pattern", "all-or-nothing"]
# q_y(v), the odds of each pattern of blanks, and q_y(v,x) or λ_x(y,v).
ModelName = Literal["profile", "completeness", "covariates"]

LEARNERS: tuple[LearnerName, ...] = get_args(LearnerName)
ROUTES: tuple[Route, ...] = get_args(Route)
HEADLINES: tuple[HeadlineName, ...] = get_args(HeadlineName)
MISSINGNESS_RULES: tuple[Missingness, ...] = get_args(Missingness)
MODELS: tuple[ModelName, ...] = get_args(ModelName)
FOLD_RANGE = (2, 20)
REPEAT_RANGE = (1, 200)

# The keywords of `estimate` that follow the paper's simulation. Its Gaza analysis has 5 folds.
AS_IN_THE_PAPER: dict[str, Any] = {
    "missingness": "all-or-nothing",
    "headline": "one-step",
    "learner": "forest",
    "route": "density",
    "folds": 2,
    "repeats": 1,
}


@dataclass(frozen=True)
class LearnerSetting:
    """One adjustable setting of the built-in learners, with its allowed range."""

    label: str
    learners: tuple[LearnerName, ...]
    lowest: float
    highest: float
    whole: bool = True


LEARNER_SETTINGS = {
    "shrinkage_v": LearnerSetting(
        msg("Shrinkage of always-known covariates"),
        ("logistic", "ensemble"),
        1e-3,
        1e4,
        whole=False,
    ),
    "shrinkage_x": LearnerSetting(
        msg("Shrinkage of sometimes-missing covariates"), ("logistic", "ensemble"), 1e-3, 1e4, False
    ),
    "trees": LearnerSetting(msg("Trees in the forest"), ("forest", "ensemble"), 1, 2000),
    "leaf_size": LearnerSetting(msg("Fewest people in a leaf"), ("forest", "ensemble"), 1, 10**9),
    "rounds": LearnerSetting(msg("Boosting rounds"), ("boosting", "ensemble"), 1, 2000),
    "depth": LearnerSetting(msg("Depth of boosted trees"), ("boosting", "ensemble"), 1, 12),
    "learning_rate": LearnerSetting(msg("Learning rate"), ("boosting", "ensemble"), 1e-3, 1, False),
}


@dataclass(frozen=True)
class Settings:
    """How to estimate. Every field is also a keyword of `estimate`.

    Parameters
    ----------
    learner
        One of `LEARNERS` or a scikit-learn classifier, or a dict from `MODELS` to those.
    learner_settings
        Values for keys of `LEARNER_SETTINGS`. The rest are sized to the data.
    route
        How q_y(v,x) is learned. ``auto`` is the direct route.
    folds
        The parts that the records are split into for cross-fitting, from 2 to 20.
    repeats
        Random splits to average. None, or ``auto``, goes on until the seed hardly matters.
    seed
        The source of all randomness.
    level
        The interval's confidence level, from 0.5 to 0.9999.
    floor
        No profile's probability may fall below this fraction of its value in the simpler model.
    assume_among
        The lists among which no highest-order interaction is assumed. Empty means all.
    dependence
        The unseen are taken to be this many times what the assumption implies.
    by
        Covariates to give group totals for.
    headline
        The estimate to quote: ``adjusted``, or the paper's ``one-step``.
    missingness
        ``by-pattern`` uses every known value. ``all-or-nothing`` is the paper's rule, under which
        a record with one blank in X loses all of X.

    Raises
    ------
    SettingsError
        For a value that is unknown or out of range.

    Examples
    --------
    >>> Settings(folds=2, by="sex").by
    ('sex',)
    """

    learner: Any = "auto"
    learner_settings: dict[str, float] = field(default_factory=dict)
    route: Route = "auto"
    folds: int = 5
    repeats: int | None = None
    seed: int = 0
    level: float = 0.95
    floor: float = 0.01
    assume_among: tuple[str, ...] = ()
    dependence: float = 1.0
    by: tuple[str, ...] = ()
    headline: HeadlineName = "adjusted"
    missingness: Missingness = "by-pattern"

    def __post_init__(self) -> None:
        check_choice("route", self.route, ROUTES)
        if self.headline == "one_step":  # type: ignore[comparison-overlap]
            object.__setattr__(self, "headline", "one-step")  # As results spell it.
        check_choice("headline", self.headline, HEADLINES)
        check_choice(msg("rule for missing values"), self.missingness, MISSINGNESS_RULES)
        if self.repeats == "auto":  # type: ignore[comparison-overlap]
            object.__setattr__(self, "repeats", None)
        self._settle("folds", *FOLD_RANGE, whole=True)
        if self.repeats is not None:
            self._settle("repeats", *REPEAT_RANGE, whole=True)
        self._settle("seed", 0, 2**63 - 1, whole=True)
        self._settle("level", 0.5, 0.9999)
        self._settle("floor", 0.001, 0.9)
        self._settle("dependence", 0.001, 1000)
        for name in ("assume_among", "by"):
            object.__setattr__(self, name, distinct_names(getattr(self, name)))
        if not isinstance(self.learner_settings or {}, dict):
            raise SettingsError(
                msg("The learner settings cannot be {value}.", value=repr(self.learner_settings)),
                msg("Give a dict, such as {example}.", example='{"trees": 200}'),
                "bad_option",
            )
        checked = {}
        for name, value in (self.learner_settings or {}).items():
            check_choice(msg("learner setting"), name, LEARNER_SETTINGS)
            allowed = LEARNER_SETTINGS[name]
            checked[name] = check_range(name, value, allowed.lowest, allowed.highest, allowed.whole)
        object.__setattr__(self, "learner_settings", checked)

    @property
    def estimator(self) -> str:
        """The headline's name among a result's estimates: ``adjusted`` or ``one_step``."""
        return self.headline.replace("-", "_")

    @property
    def sizing(self) -> "Settings":
        """These settings without those that play no part in choosing the models."""
        return replace(
            self, folds=5, repeats=None, level=0.95, dependence=1, by=(), headline="adjusted"
        )

    @property
    def learners(self) -> dict[str, Any]:
        """The learner of each nuisance model, checked. One that is not named gets ``auto``."""
        given = self.learner
        by_model = given if isinstance(given, dict) else dict.fromkeys(MODELS, given)
        for name, learner in by_model.items():
            check_choice(msg("nuisance model"), name, MODELS)
            check_learner(learner)
        return {name: by_model.get(name, "auto") for name in MODELS}

    def _settle(self, name: str, lowest: float, highest: float, whole: bool = False) -> None:
        value = check_range(name, getattr(self, name), lowest, highest, whole)
        object.__setattr__(self, name, value)


def distinct_names(given: Any) -> tuple[str, ...]:
    """One name, several or None, as a tuple of text."""
    if given is None:
        return ()
    several = isinstance(given, Iterable) and not isinstance(given, str)
    return tuple(dict.fromkeys(map(str, given if several else [given])))


def check_choice(name: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise SettingsError(
            msg("There is no {kind} called {value}.", kind=name, value=repr(value)),
            msg("Choose one of: {choices}.", choices=joined(choices, ", ")),
            "unknown_choice",
        )


def check_learner(learner: Any) -> None:
    if isinstance(learner, str):
        check_choice(msg("learner"), learner, LEARNERS)
    elif isinstance(learner, type) or not all(
        hasattr(learner, method) for method in ("fit", "predict_proba", "get_params")
    ):
        raise SettingsError(
            msg(
                "The learner {learner} is not a classifier that gives probabilities.",
                learner=repr(learner),
            ),
            msg(
                "Pass a scikit-learn classifier object with predict_proba, or one of: {names}.",
                names=", ".join(LEARNERS),
            ),
            "bad_learner",
        )


def check_range(name: str, value: Any, lowest: float, highest: float, whole: bool = False) -> float:
    """Return ``value`` as a plain Python number, or refuse it."""
    is_number = isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)
    is_whole = is_number and (isinstance(value, Integral) or float(value).is_integer())
    if not (is_whole if whole else is_number) or not lowest <= value <= highest:
        raise SettingsError(
            msg("The setting {name} cannot be {value}.", name=name, value=repr(value)),
            msg(
                "Give a whole number from {lowest} to {highest}.",
                lowest=figure(lowest),
                highest=figure(highest),
            )
            if whole
            else msg(
                "Give a number from {lowest} to {highest}.",
                lowest=figure(lowest),
                highest=figure(highest),
            ),
            "out_of_range",
        )
    return int(value) if whole else float(value)
