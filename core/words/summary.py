"""What a result means, in the words that pages, the terminal and reports share."""

import math

import pandas as pd

from ..inference.answer import Answer
from ..inference.intervals import Estimate
from ..inference.verdict import Concern
from ..language import figure, joined, listed, msg, plural, table_of
from ..language.numbers import confidence, rounded
from ..settings import AS_IN_THE_PAPER
from .blanks import blank_assumptions
from .models import named

ESTIMATOR_LABELS = {
    "one_step": msg("One-step"),
    "plug_in": msg("Plug-in"),
    "adjusted": msg("Adjusted"),
}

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

# The steps after which a total is not for everyone, which a quoted sentence must not hide.
PART_OF_THE_FILE = ("blanks_set_aside", "categories_set_aside", "rows_filtered")

UNCHECKABLE = msg("No check on the data can confirm these assumptions.")


def sentence(result: Answer) -> str:
    recorded = msg("The lists record {number} {unit}.", number=result.observed, unit=result.unit)
    warning = _SENTENCE_ENDINGS.get((result.verdict, *result.concerns))
    if result.verdict == "unreliable":
        refusal = msg("With these settings, the data cannot support an estimate of the total.")
        return joined([recorded, refusal, warning])
    estimate, settings = result.headline, result.settings
    found = msg(
        "We estimate {total} in all ({level} confidence interval {lower} to {upper}), so about "
        "{unrecorded} are on no list.",
        total=rounded(estimate.total, estimate.se, result.observed),
        level=confidence(settings.level),
        lower=rounded(estimate.lower, estimate.se, result.observed),
        upper=rounded(estimate.upper, estimate.se, result.observed),
        unrecorded=rounded(estimate.total - result.observed, estimate.se, 1),
    )
    among = msg(
        "This is with the assumption made among {lists}.", lists=listed(assumed_labels(result))
    )
    factor = msg("This is with a dependence factor of {factor}.", factor=settings.dependence)
    conditions = [among] * bool(settings.assume_among) + [factor] * (settings.dependence != 1)
    if any(step.code in PART_OF_THE_FILE for step in result.steps):
        conditions.append(msg("This is only for the part of the file that was kept."))
    return joined([recorded, found, *conditions, warning])


def verdict_meaning(result: Answer) -> str:
    """What this result's verdict means, with the remedy for each of its concerns."""
    if not result.concerns or result.verdict == "stable":
        return VERDICT_MEANINGS[result.verdict]
    meanings = (CONCERN_MEANINGS[concern] for concern in result.concerns)
    return joined([_CONCERN_OPENINGS[result.verdict], *meanings])


def why_headline(result: Answer) -> str:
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


def estimator_order(result: Answer) -> list[str]:
    """The estimators' names as they are shown: the headline first, the paper's two together."""
    if result.headline.estimator == "one_step":
        return ["one_step", "plug_in", "adjusted"]
    return ["adjusted", "one_step", "plug_in"]


def interval_text(estimate: Estimate, observed: float | None = None) -> str:
    """``50,700 to 68,200``, to the precision that the estimate has."""
    lower, upper = (rounded(one, estimate.se, observed) for one in (estimate.lower, estimate.upper))
    return msg("{lower} to {upper}", lower=lower, upper=upper)


def assumed_labels(result: Answer) -> list[str]:
    """The names of the lists that the assumption is about."""
    among = result.settings.assume_among or result.lists
    pairs = zip(result.lists, result.list_labels, strict=True)
    return [label for name, label in pairs if name in among]


def assumptions(result: Answer) -> dict[str, str]:
    """What this result takes for granted, in plain words, by a short title."""
    labels = assumed_labels(result)
    covariates = [*result.always_observed, *result.sometimes_missing]
    if len(labels) == 2:
        overlap = [
            msg(
                "Being on {first} makes it neither more nor less likely to be on {second}.",
                first=labels[0],
                second=labels[1],
            )
        ]
    else:
        overlap = [
            msg(
                "The lists may depend on each other, but not all {number} together: the way the "
                "others overlap is the same for people on any one list as for people off it.",
                number=len(labels),
            )
        ]
    if covariates:
        overlap.append(
            msg(
                "This is assumed among people who are alike in {columns}.",
                columns=listed(covariates),
            )
        )
    if len(labels) < len(result.lists):
        overlap.append(msg("It is assumed only for people who are on none of the other lists."))
    if result.settings.dependence != 1:
        overlap.append(
            msg(
                "Here the unrecorded are taken to be {factor} times as many as that implies.",
                factor=result.settings.dependence,
            )
        )
    linkage = msg(
        "Every record belongs to the population being counted, no one is counted twice, and no two "
        "people were taken for one."
    )
    return {
        msg("How the lists overlap"): joined(overlap),
        **blank_assumptions(result),
        msg("Perfect record linkage"): linkage,
    }


def estimates_table(result: Answer) -> pd.DataFrame:
    """The three estimates as rounded text, for reading. `Result.tidy` has the numbers."""
    order = estimator_order(result)
    rows = [
        (
            rounded(estimate.total, estimate.se, result.observed),
            interval_text(estimate, result.observed),
            rounded(estimate.se, estimate.se),
            figure(result.psi[name].value, ".1%"),
        )
        for name in order
        for estimate in [result.estimates[name]]
    ]
    interval = msg("{level} interval", level=confidence(result.settings.level))
    columns = [msg("Total"), interval, msg("Standard error"), msg("Share recorded (ψ)")]
    return table_of(rows, columns, [ESTIMATOR_LABELS[name] for name in order])


def settings_text(result: Answer) -> str:
    """How the estimate was computed, in one line."""
    choice, settings = result.choice, result.settings
    if choice is None:
        return msg(
            "No covariates: the estimate follows from the counts alone, and nothing is learned."
        )
    return plural(
        "Learner {learners}, {route} route, {folds} folds, {count} random split, seed {seed}.",
        "Learner {learners}, {route} route, {folds} folds, {count} random splits, seed {seed}.",
        choice.repeats,
        learners=listed(map(named, dict.fromkeys(choice.learners.values()))),
        route=named(choice.route),
        folds=settings.folds,
        seed=str(settings.seed),
    )


def computation(result: Answer) -> list[str]:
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
