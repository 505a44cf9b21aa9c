"""The estimate refitted under other assumptions: about the lists, and about missing values."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import get_args

from ..errors import NotEstimableError
from ..inference.refusals import usable_subsets
from ..mapping.dataset import Dataset
from ..settings import Settings
from ..wording import counted, join_words
from .phrases import figure, ranges
from .runs import Handling, Plan, Run, run_plans

MOST_SUBSETS = 30


@dataclass(frozen=True)
class Alternatives:
    """Runs that differ in one assumption, each with its label."""

    labels: tuple[str, ...]
    runs: tuple[Run, ...]
    sentence: str
    note: str


def compare_subsets(
    dataset: Dataset, settings: Settings, *, workers: int | None = None, cluster: str | None = None
) -> Alternatives:
    """The estimate with the assumption made among each usable subset of the lists."""
    plans = subset_plans(dataset, settings)
    return summarise_subsets(plans, run_plans(plans, workers=workers, cluster=cluster))


def compare_missing_data(
    dataset: Dataset, settings: Settings, *, workers: int | None = None, cluster: str | None = None
) -> Alternatives:
    """The estimate beside those from complete cases only and from imputation first."""
    plans = handling_plans(dataset, settings)
    return summarise_handling(plans, run_plans(plans, workers=workers, cluster=cluster))


def subset_plans(dataset: Dataset, settings: Settings) -> list[Plan]:
    """A plan for each usable subset of the lists, or for the best filled where there are many."""
    usable = sorted(usable_subsets(dataset), key=lambda subset: -subset.rarest)
    if not usable:
        raise NotEstimableError(
            "No set of the lists overlaps enough to make the assumption among.",
            "Merge lists, or use fewer covariates.",
            "no_usable_subset",
        )
    subsets = [subset.lists for subset in usable[:MOST_SUBSETS]]
    subsets.sort(key=lambda subset: (-len(subset), [dataset.lists.index(one) for one in subset]))
    return [Plan(dataset, replace(settings, assume_among=subset)) for subset in subsets]


def summarise_subsets(plans: Sequence[Plan], finished: Iterable[Run]) -> Alternatives:
    runs, dataset = _in_order(plans, finished), plans[0].dataset
    sound = [run.quotable for run in runs if run.quotable]
    usable = len(usable_subsets(dataset))
    note = (
        "Each row assumes no highest-order interaction among the lists it names, for the people "
        "missed by all other lists. That is not the same as ignoring the other lists."
    )
    if usable > len(plans):
        note += (
            f" Of {usable:,} usable subsets, these are the {len(plans)} whose thinnest overlap "
            "holds the most complete records."
        )
    unusable = len(runs) - len(sound)
    left_out = f" (leaving out {unusable} that failed or proved unreliable)" if unusable else ""
    if not sound:
        sentence = "No subset of the lists gives a reliable estimate: there is no figure to quote."
    else:
        sentence = (
            f"Over {counted(len(sound), 'choice')} of the lists that the assumption is made "
            f"among{left_out}, the total {ranges(sound, dataset.observed)} {dataset.unit}"
        )
        if len(sound) > 1:
            common = max(each.lower for each in sound) <= min(each.upper for each in sound)
            sentence += (
                "; the intervals share a common value, though that confirms none of them"
                if common
                else "; the intervals share no common value, so the choice matters"
            )
        sentence += "."
    labels = [run.options["lists"].removeprefix("among ") for run in runs]
    return Alternatives(tuple(labels), runs, sentence, note)


def handling_plans(dataset: Dataset, settings: Settings) -> list[Plan]:
    """This method, complete cases only and imputation first, with the same settings."""
    if dataset.complete.all():
        raise NotEstimableError(
            "No record lacks a sometimes-missing covariate, so there is nothing to compare.",
            "This comparison needs a sometimes-missing column with blanks in it.",
            "nothing_missing",
        )
    return [Plan(dataset, settings, handling=handling) for handling in get_args(Handling)]


def summarise_handling(plans: Sequence[Plan], finished: Iterable[Run]) -> Alternatives:
    runs, dataset = _in_order(plans, finished), plans[0].dataset
    dropped = counted(int(dataset.counts[~dataset.complete].sum()), "incomplete record")
    wording = {
        "missing at random": ("This method", "this method"),
        "complete cases only": ("Complete cases only", f"dropping the {dropped}"),
        "imputation first": ("Imputation first", "filling in the blanks first"),
    }
    labels, clauses = [], []
    for run in runs:
        label, subject = wording[run.options["missing data"]]
        labels.append(label)
        total = run.quotable and f"{figure(run.quotable, run.observed)} {dataset.unit}"
        clauses.append(f"{subject} gives {total or 'no reliable figure'}")
    note = (
        "Dropping incomplete records distorts the overlap when some lists have more of them. "
        "Filling in the blanks first treats guesses as facts, so its interval leaves out their "
        "uncertainty. Both are shown for comparison only."
    )
    sentence = f"With the same settings, {join_words(clauses)}."
    return Alternatives(tuple(labels), runs, sentence, note)


def _in_order(plans: Sequence[Plan], finished: Iterable[Run]) -> tuple[Run, ...]:
    known = {run.key: run for run in finished}
    keys = [plan.pending().key for plan in plans]
    return tuple(known[key] for key in keys if key in known)
