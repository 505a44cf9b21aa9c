"""A run's settings, in words."""

from collections.abc import Sequence
from typing import Any

from ..language import Message, figure, joined, listed, msg, msg_in, plural
from ..nuisance.learners import name_of
from ..settings import Settings
from ..words.models import named

# Programs compare these with their codes, so the English is the code.
HANDLINGS = {
    "missing at random": msg("missing at random"),
    "complete cases only": msg("complete cases only"),
    "imputation first": msg("imputation first"),
}
STANDINGS = {
    "stable": msg_in("verdict", "stable"),
    "caution": msg_in("verdict", "caution"),
    "unreliable": msg_in("verdict", "unreliable"),
    "comparison only": msg_in("verdict", "comparison only"),
    "failed": msg_in("verdict", "failed"),
}
ABOUT_VALUES = msg("A question about some of the file's values was still open.")


def options_in_words(
    settings: Settings, covariates: Sequence[str], among: Sequence[str], lists: int, handling: str
) -> dict[str, str]:
    """A label for each setting. ``among`` names those of the ``lists`` in the assumption."""
    options = _model_options(settings) if covariates else {}
    if settings.headline == "one-step":
        options["headline"] = msg("one-step headline")
    options["covariates"] = (
        msg("with {covariates}", covariates=listed(covariates))
        if covariates
        else msg("no covariates")
    )
    options["lists"] = (
        plural("all {count} list", "all {count} lists", lists)
        if len(among) == lists
        else msg("among {lists}", lists=listed(among))
    )
    options["dependence"] = msg("d = {d}", d=figure(settings.dependence, "g"))
    options["missing data"] = HANDLINGS[handling]
    return options


def _model_options(settings: Settings) -> dict[str, str]:
    options = {
        "learner": _learner_name(settings.learner),
        "folds": plural("{count} fold", "{count} folds", settings.folds),
        "repeats": msg("auto repeats")
        if settings.repeats is None
        else plural("{count} repeat", "{count} repeats", settings.repeats),
        "seed": msg("seed {seed}", seed=figure(settings.seed, "d")),
        "route": msg("{route} route", route=named(settings.route)),
        "floor": msg("floor {floor}", floor=figure(settings.floor, "g")),
    }
    if settings.learner_settings:
        tuned = sorted(settings.learner_settings.items())
        options["tuning"] = joined((joined([name, figure(to, "g")]) for name, to in tuned), ", ")
    if settings.missingness == "all-or-nothing":
        options["rule"] = msg("all-or-nothing rule")
    return options


def _learner_name(learner: Any) -> str:
    if isinstance(learner, dict):
        each_model = (joined([model, _learner_name(each)], ": ") for model, each in learner.items())
        return joined(each_model, " / ")
    name = name_of(learner)
    return named(name)


def failure_of(error: Exception) -> Message:
    return msg("The fit failed: {kind}: {reason}", kind=type(error).__name__, reason=str(error))
