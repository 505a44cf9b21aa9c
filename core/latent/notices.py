"""What a latent-class fit says while it runs, when it refuses, and beside its answer.

No notice names a stratum or gives a count in one, so all of them can be exported.
"""

from ..errors import NotEstimableError, SettingsError
from ..language import figure, joined, msg, plural
from ..language.notices import Notice
from .sampler import Standard

THREE_LISTS = Notice(
    "prior_shapes_answer",
    msg(
        "Three lists are too few to tell the classes apart, so the model's prior shapes the "
        "answer however many records there are."
    ),
    "caution",
)
FEW_LISTS_IN_A_STRATUM = Notice(
    "prior_shapes_answer",
    msg(
        "Some strata have people on only two or three lists. That is too few to tell the classes "
        "apart, so there the model's prior shapes the answer."
    ),
    "caution",
)
MANY_LISTS = Notice(
    "few_classes_favoured",
    msg(
        "With this many lists, the model's prior strongly favours few classes. If people differ "
        "more than those few allow, the total is too low and the interval too narrow."
    ),
    "caution",
)
WIDE_INTERVAL = Notice(
    "wide_interval",
    msg(
        "The interval for the number on no list spans more than a factor of ten, so these data "
        "say little about that number. Quote the interval, and never the middle figure alone."
    ),
    "caution",
)
LIST_ABSENT = Notice(
    "list_absent",
    msg("Some lists have no one in some strata. Each stratum was fitted on the lists that do."),
)


def doing(finished: int, strata: int) -> str:
    if strata == 1:
        return msg("Sampling until the chains agree")
    return msg("Sampling stratum {number} of {strata}", number=finished + 1, strata=strata)


def not_converged(rhat: float, ess: float, needed: Standard) -> Notice:
    message = joined(
        [
            plural(
                "The sampler has not converged: R-hat is {rhat} and there is {count} effective "
                "draw, where at most {highest_rhat} and at least {fewest_draws} are needed.",
                "The sampler has not converged: R-hat is {rhat} and there are {count} effective "
                "draws, where at most {highest_rhat} and at least {fewest_draws} are needed.",
                int(ess),
                rhat=figure(rhat, ".3f"),
                highest_rhat=needed.rhat,
                fewest_draws=figure(needed.ess, ",.0f"),
            ),
            msg("Try a longer run (a higher effort), or other strata."),
        ]
    )
    return Notice("not_converged", message, "unreliable")


def thin_overlap(fewest: int, in_a_stratum: bool) -> Notice:
    message = (
        joined(
            [
                plural(
                    "In some strata fewer than {count} person is on several lists, so there the "
                    "model's prior shapes the answer, and it tends to be too low.",
                    "In some strata fewer than {count} people are on several lists, so there the "
                    "model's prior shapes the answer, and it tends to be too low.",
                    fewest,
                ),
                msg("Try fewer, wider strata."),
            ]
        )
        if in_a_stratum
        else plural(
            "Fewer than {count} person is on several lists, so the model's prior shapes the "
            "answer, and it tends to be too low.",
            "Fewer than {count} people are on several lists, so the model's prior shapes the "
            "answer, and it tends to be too low.",
            fewest,
        )
    )
    return Notice("thin_overlap", message, "caution")


def strata_joined(fewest: int) -> Notice:
    message = plural(
        "Groups with fewer than {count} person on several lists cannot be fitted alone, and were "
        "joined with others. If they are recorded less well than those, the total is too low.",
        "Groups with fewer than {count} people on several lists cannot be fitted alone, and were "
        "joined with others. If they are recorded less well than those, the total is too low.",
        fewest,
    )
    return Notice("strata_joined", message, "caution")


def dealt(column: str, blanks: int) -> Notice:
    message = plural(
        "“{column}” is blank in {count} record. For latent classes, each was given a stratum at "
        "random, in the proportions among others on the same lists.",
        "“{column}” is blank in {count} records. For latent classes, each was given a stratum at "
        "random, in the proportions among others on the same lists.",
        blanks,
        column=column,
    )
    return Notice("blanks_dealt", message, count=blanks)


def too_few_lists() -> NotEstimableError:
    return NotEstimableError(
        msg(
            "Latent classes need at least three lists. With two, the answer would come from the "
            "model's prior and not from the data."
        ),
        msg("Use the doubly robust estimate, or add a list."),
        "too_few_lists",
    )


def too_little_overlap(fewest: int) -> NotEstimableError:
    return NotEstimableError(
        plural(
            "Fewer than {count} person is on more than one list, so the lists say almost nothing "
            "about how many they missed.",
            "Fewer than {count} people are on more than one list, so the lists say almost nothing "
            "about how many they missed.",
            fewest,
        ),
        msg("Check the list columns and the record linkage, or add another list."),
        "too_little_overlap",
    )


def too_many_profiles(profiles: int, most: int) -> NotEstimableError:
    return NotEstimableError(
        plural(
            "People are on {count} different combination of lists, and latent classes can be "
            "fitted to at most {limit}.",
            "People are on {count} different combinations of lists, and latent classes can be "
            "fitted to at most {limit}.",
            profiles,
            limit=most,
        ),
        msg("Merge the smallest lists."),
        "too_many_profiles",
    )


def not_always_known(column: str) -> SettingsError:
    return SettingsError(
        msg(
            "Latent classes cannot be fitted by {column}, because it is sometimes missing and "
            "every record needs a stratum.",
            column=column,
        ),
        msg("Choose an always-known column, or none."),
        "not_always_known",
    )
