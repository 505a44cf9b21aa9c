"""What a latent-class fit says while it runs, when it refuses, and beside its answer.

No notice names a stratum or gives a count in one, so all of them can be exported.
"""

from ..errors import NotEstimableError, SettingsError
from ..notices import Notice
from ..wording import counted
from .sampler import Standard

THREE_LISTS = Notice(
    "prior_shapes_answer",
    "Three lists are too few to tell the classes apart, so the model's prior shapes the answer "
    "however many records there are.",
    "caution",
)
FEW_LISTS_IN_A_STRATUM = Notice(
    "prior_shapes_answer",
    "Some strata have people on only two or three lists. That is too few to tell the classes "
    "apart, so there the model's prior shapes the answer.",
    "caution",
)
MANY_LISTS = Notice(
    "few_classes_favoured",
    "With this many lists, the model's prior strongly favours few classes. If people differ more "
    "than those few allow, the total is too low and the interval too narrow.",
    "caution",
)
WIDE_INTERVAL = Notice(
    "wide_interval",
    "The interval for the number on no list spans more than a factor of ten, so these data say "
    "little about that number. Quote the interval, and never the middle figure alone.",
    "caution",
)
LIST_ABSENT = Notice(
    "list_absent",
    "Some lists have no one in some strata. Each stratum was fitted on the lists that do.",
)


def doing(finished: int, strata: int) -> str:
    if strata == 1:
        return "Sampling until the chains agree"
    return f"Sampling stratum {finished + 1} of {strata}"


def not_converged(rhat: float, ess: float, needed: Standard) -> Notice:
    message = (
        f"The sampler has not converged: R-hat is {rhat:.3f} and there are {int(ess):,} effective "
        f"draws, where at most {needed.rhat} and at least {needed.ess:,.0f} are needed. Try a "
        "longer run (a higher effort), or other strata."
    )
    return Notice("not_converged", message, "unreliable")


def thin_overlap(fewest: int, in_a_stratum: bool) -> Notice:
    message = (
        f"In some strata fewer than {fewest} people are on several lists, so there the model's "
        "prior shapes the answer, and it tends to be too low. Try fewer, wider strata."
        if in_a_stratum
        else f"Fewer than {fewest} people are on several lists, so the model's prior shapes the "
        "answer, and it tends to be too low."
    )
    return Notice("thin_overlap", message, "caution")


def strata_joined(fewest: int) -> Notice:
    message = (
        f"Groups with fewer than {fewest} people on several lists cannot be fitted alone, and were "
        "joined with others. If they are recorded less well than those, the total is too low."
    )
    return Notice("strata_joined", message, "caution")


def dealt(column: str, blanks: int) -> Notice:
    message = (
        f"“{column}” is blank in {counted(blanks, 'record')}. For latent classes, each was given a "
        "stratum at random, in the proportions among others on the same lists."
    )
    return Notice("blanks_dealt", message, count=blanks)


def too_few_lists() -> NotEstimableError:
    return NotEstimableError(
        "Latent classes need at least three lists. With two, the answer would come from the "
        "model's prior and not from the data.",
        "Use the doubly robust estimate, or add a list.",
        "too_few_lists",
    )


def too_little_overlap(fewest: int) -> NotEstimableError:
    return NotEstimableError(
        f"Fewer than {fewest} people are on more than one list, so the lists say almost nothing "
        "about how many they missed.",
        "Check the list columns and the record linkage, or add another list.",
        "too_little_overlap",
    )


def too_many_profiles(profiles: int, most: int) -> NotEstimableError:
    return NotEstimableError(
        f"People are on {profiles:,} different combinations of lists, and latent classes can be "
        f"fitted to at most {most:,}.",
        "Merge the smallest lists.",
        "too_many_profiles",
    )


def not_always_known(column: str) -> SettingsError:
    return SettingsError(
        f"Latent classes cannot be fitted by {column}, because it is sometimes missing and every "
        "record needs a stratum.",
        "Choose an always-known column, or none.",
        "not_always_known",
    )
