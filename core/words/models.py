"""Which models were used and why, and why one could not be fitted."""

from typing import Any

from ..errors import NotEstimableError, SettingsError, UncountedError
from ..inference.choice import Candidate, Choice
from ..inference.selection import Selection
from ..language import figure, joined, msg, msg_in, plural
from ..nuisance.learners import name_of
from ..nuisance.learners.task import Detail
from ..nuisance.models import Models
from ..nuisance.obstacle import Obstacle

# In English these are the keywords' own values.
NAMES = {
    "auto": msg_in("learner or route", "auto"),
    "logistic": msg_in("learner", "logistic"),
    "forest": msg_in("learner", "forest"),
    "boosting": msg_in("learner", "boosting"),
    "ensemble": msg_in("learner", "ensemble"),
    "direct": msg_in("route", "direct"),
    "density": msg_in("route", "density"),
}
REASONS = {
    "by_hand": msg("The learner was set by hand."),
    "better_fit": msg("It fitted held-out records clearly better."),
    "no_better_fit": msg("The forest did not fit held-out records clearly better."),
    "unsteady": msg("With less shrinkage, the models changed too much with a few records."),
}


def named(name: str) -> str:
    """A learner's or a route's name. That of a user's own classifier stays as it is."""
    return NAMES.get(name, name)


def describe_choice(selection: Selection, models: Models, repeats: int) -> Choice:
    candidates = tuple(
        Candidate(
            _label(one.learner, selection), seen.held_out_loss, seen.largest_share, one.chosen
        )
        for one in selection.trials
        for seen in [one.measures]
    )
    chosen = [msg("Auto chose {models}.", models=one.label) for one in candidates if one.chosen]
    main = models.route.model
    details = {
        "profile": _detail(models.profile.detail),
        "completeness": msg(
            "patterns of blanks: {patterns}; modelled by covariates as well as by profile: "
            "{modelled}",
            patterns=len(models.design.patterns),
            modelled=models.odds.regressions,
        ),
        "covariates": _detail(main.detail) if main else msg("not needed"),
    }
    names = {name: name_of(choice) for name, choice in selection.learners.items()}
    reason = joined([*chosen, REASONS[selection.reason]])
    steadied = selection.firmer is not None
    return Choice(names, selection.route, repeats, reason, details, candidates, steadied)


def _label(learner: str, selection: Selection) -> str:
    plain = msg("{learner}, {route} route", learner=named(learner), route=named(selection.route))
    if selection.firmer is None:
        return plain
    of_v, of_x = selection.firmer
    return joined([plain, msg("X shrunk {x} and V {v} times harder", x=of_x, v=of_v)], ", ")


def _detail(detail: Detail) -> str:
    values: dict[str, Any] = detail.values
    match detail.code:
        case "logistic":
            parts = [
                msg(
                    "{role} terms shrunk from {all} coefficients to an effective {effective}",
                    role=role.upper(),
                    all=size,
                    effective=figure(effective, ".1f"),
                )
                for role, (size, effective) in values["terms"].items()
            ]
            if breaks := values["breaks"]:
                parts.append(
                    plural(
                        "{count} break from a smooth curve",
                        "{count} breaks from a smooth curve",
                        breaks,
                    )
                )
            return joined(parts, "; ")
        case "forest":
            return msg(
                "trees: {trees}; leaves a tree: {leaves}; fewest people a leaf: {fewest}; passes: "
                "{passes}",
                **values,
            )
        case "boosting":
            return msg("rounds: {rounds}; depth: {depth}; learning rate: {rate}", **values)
        case "ensemble":
            shares = (joined([figure(share, ".0%"), named(name)]) for name, share in values.items())
            return joined(shares, ", ")
        case "classifier":
            return (
                msg("fitted on merged rows")
                if values["merged"]
                else msg("fitted on a row a person")
            )
    return msg("overall shares")


def error_for(obstacle: Obstacle) -> UncountedError:
    """The error that a user gets for a model that could not be fitted."""
    values = obstacle.values
    if obstacle.code == "singular_fit":
        return NotEstimableError(
            msg("The logistic regression broke down on these covariates."),
            msg("Use fewer covariates, wider bins or more shrinkage."),
            obstacle.code,
        )
    if obstacle.code == "learner_failed":
        return SettingsError(
            msg("{classifier} could not be fitted to these data: {reason}.", **values),
            msg("Change its settings, or use a built-in learner such as auto."),
            obstacle.code,
        )
    if obstacle.code == "numeric_x":
        cause = msg(
            "The density route cannot be used here: a sometimes-missing covariate is a number and "
            "not a category."
        )
    elif obstacle.code == "many_x_levels":
        cause = msg(
            "The density route cannot be used here: the sometimes-missing covariates have {levels} "
            "combinations, which is too many.",
            **values,
        )
    else:
        cause = msg(
            "The density route cannot be used here: the always-observed covariates have {v_cells} "
            "combinations and the sometimes-missing ones {levels}, which together is too many.",
            **values,
        )
    remedy = msg("Use the direct route, or give the covariates fewer, wider bins.")
    return SettingsError(cause, remedy, "no_density_route")
