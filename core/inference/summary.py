"""What a result means, in the words that pages, the terminal and reports share."""

from typing import TYPE_CHECKING

import pandas as pd

from ..wording import confidence, join_words, rounded
from .intervals import Estimate

if TYPE_CHECKING:
    from .result import Result

ESTIMATOR_LABELS = {"one_step": "One-step", "plug_in": "Plug-in", "adjusted": "Adjusted"}

ESTIMATOR_MEANINGS = {
    "one_step": "The published doubly robust estimate, and the one to quote.",
    "plug_in": "The models' own answer, before the one-step correction. It has no standard error "
    "of its own and borrows the one-step's, so its interval is only a guide.",
    "adjusted": "This project's extension, not in the paper: the one-step less its estimated "
    "remaining bias, with an interval that reaches further up than down.",
}

VERDICT_MEANINGS = {
    "stable": "The computation showed no sign of strain. This says nothing about whether the "
    "assumptions hold.",
    "caution": "The computation showed signs of strain, so the interval may be too narrow. Quote "
    "the number only together with the warnings.",
    "unreliable": "The computation cannot be trusted on these data with these settings. Do not "
    "quote its numbers.",
}

UNCHECKABLE = "No check on the data can confirm these assumptions."


def sentence(result: "Result") -> str:
    recorded = f"The lists record {result.observed:,} {result.unit}."
    if result.verdict == "unreliable":
        return f"{recorded} With these settings, the data cannot support an estimate of the total."
    estimate, settings = result.headline, result.settings
    total = rounded(estimate.total, estimate.se, result.observed)
    unrecorded = rounded(estimate.total - result.observed, estimate.se, 1)
    conditions = []
    if settings.assume_among:
        conditions.append(f"the assumption made among {join_words(assumed_labels(result))}")
    if settings.dependence != 1:
        conditions.append(f"a dependence factor of {settings.dependence:g}")
    opening = f"With {join_words(conditions)}, we" if conditions else "We"
    warning = " Treat this estimate with caution." if result.verdict == "caution" else ""
    return (
        f"{recorded} {opening} estimate {total} in all ({confidence(settings.level)} confidence "
        f"interval {interval_text(estimate, result.observed)}), so about {unrecorded} are on no "
        f"list.{warning}"
    )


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
    stated = {"How the lists overlap": overlap}
    if result.complete < result.observed:
        alike = f" and alike in {join_words(result.always_observed)}" * bool(result.always_observed)
        stated["Missing at random"] = (
            f"Among people on the same lists{alike}, those with a blank in "
            f"{join_words(result.sometimes_missing, 'or')} resemble those without."
        )
    stated["Perfect record linkage"] = (
        "Every record belongs to the population being counted, no one is counted twice, and no two "
        "people were taken for one."
    )
    return stated


def estimates_table(result: "Result") -> pd.DataFrame:
    """The three estimates as rounded text, for reading. `Result.tidy` has the numbers."""
    rows = {
        label: {
            "Total": rounded(estimate.total, estimate.se, result.observed),
            f"{confidence(result.settings.level)} interval": interval_text(
                estimate, result.observed
            ),
            "Standard error": rounded(estimate.se, estimate.se),
            "Share recorded (ψ)": f"{result.psi[name].value:.1%}",
        }
        for name, label in ESTIMATOR_LABELS.items()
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
        f"{choice.repeats} random split{'s' * (choice.repeats > 1)}, seed {settings.seed}."
    )
