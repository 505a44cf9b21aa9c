"""What a result means, in the words that pages, the terminal and reports share."""

import math
from typing import TYPE_CHECKING

import pandas as pd

from ..language import figure, joined, msg
from ..settings import AS_IN_THE_PAPER
from ..wording import confidence, counted, join_words, rounded
from .blank_words import blank_assumptions
from .intervals import Estimate
from .verdict import Concern

if TYPE_CHECKING:
    from .result import Result

ESTIMATOR_LABELS = {"one_step": "One-step", "plug_in": "Plug-in", "adjusted": "Adjusted"}

ESTIMATOR_MEANINGS = {
    "adjusted": msg(
        "This project's extension of the paper: the one-step less its estimated remaining "
        "bias, with an interval that reaches further up than down."
    ),
    "plug_in": msg(
        "The models' own answer, before the one-step correction. It has no standard error "
        "of its own and borrows the one-step's, so its interval is only a guide."
    ),
    "one_step": msg(
        "The paper's doubly robust estimate: the plug-in, corrected by how each record "
        "departs from the models."
    ),
}

VERDICT_MEANINGS = {
    "stable": msg(
        "The computation showed no sign of strain. This says nothing about whether the "
        "assumptions hold."
    ),
    "caution": msg(
        "The estimate is too imprecise to be useful, or it may be off. Quote the number "
        "only together with the warnings."
    ),
    "unreliable": msg(
        "The computation cannot be trusted on these data with these settings. Do not "
        "quote its numbers."
    ),
}

# What each concern means, and then its remedy.
CONCERN_MEANINGS: dict[Concern, str] = {
    "imprecise": msg(
        "It is too imprecise to be useful, because it rests on few records. Another "
        "learner or seed will not cure that. It takes more overlap, as from another list or from "
        "merging small ones, or more complete records."
    ),
    "may_be_off": msg(
        "It may be off by more than its interval shows. Other settings or columns may "
        "cure that, and each warning says what to try."
    ),
}
_CONCERN_OPENINGS = {
    "caution": msg("Quote the number only together with the warnings."),
    "unreliable": msg("Do not quote the number."),
}
_SENTENCE_ENDINGS: dict[tuple[str, ...], str] = {
    ("caution", "imprecise"): msg(
        "Treat this estimate with caution: it is too imprecise to be useful without its interval."
    ),
    ("caution", "may_be_off"): msg(
        "Treat this estimate with caution: it may be off by more than its interval shows."
    ),
    ("caution", "imprecise", "may_be_off"): msg(
        "Treat this estimate with caution: it is too imprecise "
        "to be useful without its interval, and it may be off by more than that shows."
    ),
    ("unreliable", "imprecise"): msg("Any such estimate would be too imprecise to be useful."),
    ("unreliable", "may_be_off"): msg("Any such estimate may be far off."),
    ("unreliable", "imprecise", "may_be_off"): msg(
        "Any such estimate would be too imprecise to be useful, and it may be far off."
    ),
}

UNCHECKABLE = "No check on the data can confirm these assumptions."


def sentence(result: "Result") -> str:
    recorded = f"The lists record {result.observed:,} {result.unit}."
    warning = _SENTENCE_ENDINGS.get((result.verdict, *result.concerns), "")
    if result.verdict == "unreliable":
        refusal = msg("With these settings, the data cannot support an estimate of the total.")
        return f"{recorded} {refusal} {warning}".rstrip()
    estimate, settings = result.headline, result.settings
    total = rounded(estimate.total, estimate.se, result.observed)
    unrecorded = rounded(estimate.total - result.observed, estimate.se, 1)
    conditions = []
    if settings.assume_among:
        conditions.append(f"the assumption made among {join_words(assumed_labels(result))}")
    if settings.dependence != 1:
        conditions.append(f"a dependence factor of {settings.dependence:g}")
    opening = f"With {join_words(conditions)}, we" if conditions else "We"
    return (
        f"{recorded} {opening} estimate {total} in all ({confidence(settings.level)} confidence "
        f"interval {interval_text(estimate, result.observed)}), so about {unrecorded} are on no "
        f"list. {warning}"
    ).rstrip()


def verdict_meaning(result: "Result") -> str:
    """What this result's verdict means, with the remedy for each of its concerns."""
    if not result.concerns or result.verdict == "stable":
        return VERDICT_MEANINGS[result.verdict]
    meanings = (CONCERN_MEANINGS[concern] for concern in result.concerns)
    return joined([_CONCERN_OPENINGS[result.verdict], *meanings])


def why_headline(result: "Result") -> str:
    """One sentence on how the headline differs from the other estimates, and why."""
    same_total = math.isclose(result.adjusted.total, result.one_step.total, abs_tol=0.5)
    if result.headline.estimator == "one_step" and same_total:
        return msg(
            "The headline here is the paper's one-step estimate; the adjusted estimate has the "
            "same total, with an interval that reaches further up than down."
        )
    if result.headline.estimator == "one_step":
        return msg(
            "The headline here is the paper's one-step estimate, which leaves in a bias from "
            "errors in the fitted models that the adjusted estimate allows for."
        )
    if same_total:
        return msg(
            "The headline has the same total as the paper's one-step estimate and differs only in "
            "its interval, which reaches further up than down, as the uncertainty does."
        )
    return msg(
        "The headline differs from the paper's one-step estimate because it also allows for "
        "errors in the fitted models, so that its interval holds the true number more often."
    )


def estimator_order(result: "Result") -> list[str]:
    """The estimators' names as they are shown: the headline first, the paper's two together."""
    if result.headline.estimator == "one_step":
        return ["one_step", "plug_in", "adjusted"]
    return ["adjusted", "one_step", "plug_in"]


def interval_text(estimate: Estimate, observed: float | None = None) -> str:
    """``50,700 to 68,200``, to the precision that the estimate has."""
    limits = (rounded(limit, estimate.se, observed) for limit in (estimate.lower, estimate.upper))
    return " to ".join(limits)


def assumed_labels(result: "Result") -> list[str]:
    """The names of the lists that the assumption is about."""
    among = result.settings.assume_among or result.lists
    pairs = zip(result.lists, result.list_labels, strict=True)
    return [label for name, label in pairs if name in among]


def assumptions(result: "Result") -> dict[str, str]:
    """What this result takes for granted, in plain words, by a short title."""
    labels = assumed_labels(result)
    covariates = [*result.always_observed, *result.sometimes_missing]
    who = ["on none of the other lists"] if len(labels) < len(result.lists) else []
    who += [f"alike in {join_words(covariates)}"] if covariates else []
    among = f"Among people who are {' and '.join(who)}, " if who else ""
    if len(labels) == 2:
        overlap = (
            f"being on {labels[0]} makes it neither more nor less likely to be on {labels[1]}."
        )
    else:
        overlap = (
            f"the lists may depend on each other, but not all {len(labels)} together: the way the "
            "others overlap is the same for people on any one list as for people off it."
        )
    overlap = among + overlap if among else overlap[0].upper() + overlap[1:]
    if result.settings.dependence != 1:
        overlap += (
            f" Here the unrecorded are taken to be {result.settings.dependence:g} times as many "
            "as that implies."
        )
    stated = {"How the lists overlap": overlap} | blank_assumptions(result)
    stated["Perfect record linkage"] = (
        "Every record belongs to the population being counted, no one is counted twice, and no two "
        "people were taken for one."
    )
    return stated


def estimates_table(result: "Result") -> pd.DataFrame:
    """The three estimates as rounded text, for reading. `Result.tidy` has the numbers."""
    rows = {
        ESTIMATOR_LABELS[name]: {
            "Total": rounded(estimate.total, estimate.se, result.observed),
            f"{confidence(result.settings.level)} interval": interval_text(
                estimate, result.observed
            ),
            "Standard error": rounded(estimate.se, estimate.se),
            "Share recorded (ψ)": f"{result.psi[name].value:.1%}",
        }
        for name in estimator_order(result)
        for estimate in [result.estimates[name]]
    }
    return pd.DataFrame.from_dict(rows, orient="index")


def settings_text(result: "Result") -> str:
    """How the estimate was computed, in one line."""
    choice, settings = result.choice, result.settings
    if choice is None:
        return "No covariates: the estimate follows from the counts alone, and nothing is learned."
    learners = join_words(list(dict.fromkeys(choice.learners.values())))
    return (
        f"Learner {learners}, {choice.route} route, {settings.folds} folds, "
        f"{counted(choice.repeats, 'random split')}, seed {settings.seed}."
    )


def computation(result: "Result") -> list[str]:
    """Sentences on how the estimate was computed: the settings, and what was chosen for them."""
    choice, settings = result.choice, result.settings
    if choice is None:
        return [settings_text(result)]
    said = [settings_text(result), choice.reason]
    departures = [name for name, value in AS_IN_THE_PAPER.items() if vars(settings)[name] != value]
    if not departures and not settings.learner_settings:
        said[1] = msg("These are the paper's settings.")
    elif departures == ["route"] and not settings.learner_settings:
        said[1] = msg(
            "These are the paper's settings, but for its density route, which is possible only "
            "where the sometimes-missing columns have few categories."
        )
    # In format 1, which has no patterns, the number of splits went by the size of the file.
    if settings.repeats is None and result.patterns and "seed_noise" in result.signs:
        said.append(
            msg(
                "The number of splits was automatic: after {splits}, another seed would move the "
                "headline by about {noise} standard errors.",
                splits=choice.repeats,
                noise=figure(result.signs["seed_noise"], ".2f"),
            )
        )
    return said
