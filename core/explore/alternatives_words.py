"""The estimates among other lists, and with missing values handled otherwise, in words."""

from collections.abc import Sequence

from ..language import Message, joined, listed, msg, plural
from ..mapping.dataset import Dataset
from ..words.phrases import extremes, rounded_total, runs_left_out
from .runs import Plan, Run

HANDLING_LABELS = {
    "missing at random": msg("This method"),
    "complete cases only": msg("Complete cases only"),
    "imputation first": msg("Imputation first"),
}
HANDLING_NOTE = msg(
    "Dropping incomplete records distorts the overlap when some lists have more of them. "
    "Filling in the blanks first treats guesses as facts, so its interval leaves out their "
    "uncertainty. Both are shown for comparison only."
)


def subset_label(plan: Plan) -> str:
    if len(plan.among) == len(plan.dataset.lists):
        return plan.pending().options["lists"]
    return listed(plan.among.values())


def subsets_sentence(runs: Sequence[Run], dataset: Dataset) -> Message:
    sound = [run.quotable for run in runs if run.quotable]
    if not sound:
        return msg("No subset of the lists gives a reliable estimate: there is no figure to quote.")
    lowest, highest = extremes(sound, dataset.observed)
    if lowest == highest:
        reach = plural(
            "Over {count} choice of the lists that the assumption is made among, the total is "
            "about {total} {unit}.",
            "Over {count} choices of the lists that the assumption is made among, the total is "
            "about {total} {unit}.",
            len(sound),
            total=lowest,
            unit=dataset.unit,
        )
    else:
        reach = plural(
            "Over {count} choice of the lists that the assumption is made among, the total ranges "
            "from {lowest} to {highest} {unit}.",
            "Over {count} choices of the lists that the assumption is made among, the total ranges "
            "from {lowest} to {highest} {unit}.",
            len(sound),
            lowest=lowest,
            highest=highest,
            unit=dataset.unit,
        )
    overlap = (
        msg("The intervals share a common value, though that confirms none of them.")
        if max(each.lower for each in sound) <= min(each.upper for each in sound)
        else msg("The intervals share no common value, so the choice matters.")
    )
    return joined(
        [reach, overlap if len(sound) > 1 else None, runs_left_out(len(runs) - len(sound))]
    )


def subsets_note(shown: int, usable: int) -> Message:
    meaning = msg(
        "Each row assumes no highest-order interaction among the lists it names, for the people "
        "missed by all other lists. That is not the same as ignoring the other lists."
    )
    chosen = plural(
        "Of {count} usable subset, these are the {shown} whose thinnest overlap holds the most "
        "complete records.",
        "Of {count} usable subsets, these are the {shown} whose thinnest overlap holds the most "
        "complete records.",
        usable,
        shown=shown,
    )
    return joined([meaning, chosen]) if usable > shown else meaning


def handling_sentence(run: Run, incomplete: int, unit: str) -> Message:
    """What one way of handling the ``incomplete`` records gives."""
    handling = run.options["missing data"]
    if run.quotable is None:
        return {
            "missing at random": msg("This method gives no reliable figure."),
            "complete cases only": msg("Dropping the incomplete records gives no reliable figure."),
            "imputation first": msg("Filling in the blanks first gives no reliable figure."),
        }[handling]
    total = rounded_total(run.quotable, run.observed)
    return {
        "missing at random": msg("This method gives {total} {unit}.", total=total, unit=unit),
        "complete cases only": plural(
            "With the same settings, dropping the {count} incomplete record gives {total} {unit}.",
            "With the same settings, dropping the {count} incomplete records gives {total} {unit}.",
            incomplete,
            total=total,
            unit=unit,
        ),
        "imputation first": msg(
            "Filling in the blanks first gives {total} {unit}.", total=total, unit=unit
        ),
    }[handling]
