"""The estimate refitted under other assumptions: about the lists, and about missing values."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import get_args

from ..errors import NotEstimableError
from ..estimation.refusals import usable_subsets
from ..language import joined, msg
from ..mapping.dataset import Dataset
from ..settings import Settings
from . import alternatives_words as words
from .runs import Handling, Plan, Run, run_plans

MOST_SUBSETS = 30


@dataclass(frozen=True)
class Alternatives:
    """Runs that differ in one assumption, each with its label.

    Attributes
    ----------
    labels, runs
        A short name for each run, and the runs in the same order.
    sentence
        What the runs show together.
    note
        What a reader needs to compare them fairly.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> dataset, settings = core.load(table, ["a", "b"], count="n")
    >>> found = compare_subsets(dataset, settings, workers=1)
    >>> dict(zip(found.labels, (run.observed for run in found.runs)))
    {'all 2 lists': 900}
    """

    labels: tuple[str, ...]
    runs: tuple[Run, ...]
    sentence: str
    note: str


def compare_subsets(
    dataset: Dataset, settings: Settings, *, workers: int | None = None, cluster: str | None = None
) -> Alternatives:
    """The estimate with the assumption made among each usable subset of the lists.

    Parameters
    ----------
    dataset, settings
        The data and the estimate's settings, as `core.load` gives them.
    workers
        The number of processes, by default one a core where that pays.
    cluster
        The address of a cluster to run on instead.

    Returns
    -------
    Alternatives
        A run for each subset, the largest first. Of more than 30, the best filled are run.

    Raises
    ------
    NotEstimableError
        If no set of the lists overlaps enough.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> dataset, settings = core.load(table, ["a", "b"], count="n")
    >>> [round(run.one_step.total) for run in compare_subsets(dataset, settings, workers=1).runs]
    [1500]
    """
    plans = subset_plans(dataset, settings)
    return summarise_subsets(plans, run_plans(plans, workers=workers, cluster=cluster))


def compare_missing_data(
    dataset: Dataset, settings: Settings, *, workers: int | None = None, cluster: str | None = None
) -> Alternatives:
    """The estimate beside those from complete cases only and from imputation first.

    Parameters
    ----------
    dataset, settings
        The data and the estimate's settings, as `core.load` gives them.
    workers
        The number of processes, by default one a core where that pays.
    cluster
        The address of a cluster to run on instead.

    Returns
    -------
    Alternatives
        The three runs. The last two are known to be biased, and are for comparison only.

    Raises
    ------
    NotEstimableError
        If no record lacks a sometimes-missing covariate.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0] * 3, "b": [1, 0, 1] * 3, "n": [60, 90, 120] * 3})
    >>> table["sex"] = ["female"] * 3 + ["male"] * 3 + [None] * 3
    >>> roles = {"lists": ["a", "b"], "count": "n", "sometimes_missing": ["sex"]}
    >>> quick = {"learner": "logistic", "folds": 2, "repeats": 1}
    >>> compare_missing_data(*core.load(table, **roles, **quick), workers=1).labels
    ('This method', 'Complete cases only', 'Imputation first')
    """
    plans = handling_plans(dataset, settings)
    return summarise_handling(plans, run_plans(plans, workers=workers, cluster=cluster))


def subset_plans(dataset: Dataset, settings: Settings) -> list[Plan]:
    """A plan for each usable subset of the lists, or for the best filled where there are many."""
    usable = sorted(usable_subsets(dataset), key=lambda subset: -subset.rarest)
    if not usable:
        raise NotEstimableError(
            msg("No set of the lists overlaps enough to make the assumption among."),
            msg("Merge lists, or use fewer covariates."),
            "no_usable_subset",
        )
    subsets = [subset.lists for subset in usable[:MOST_SUBSETS]]
    subsets.sort(key=lambda subset: (-len(subset), [dataset.lists.index(one) for one in subset]))
    return [Plan(dataset, replace(settings, assume_among=subset)) for subset in subsets]


def summarise_subsets(plans: Sequence[Plan], finished: Iterable[Run]) -> Alternatives:
    runs, dataset = _in_order(plans, finished), plans[0].dataset
    labels = {plan.pending().key: words.subset_label(plan) for plan in plans}
    return Alternatives(
        tuple(labels[run.key] for run in runs),
        runs,
        words.subsets_sentence(runs, dataset),
        words.subsets_note(len(plans), len(usable_subsets(dataset))),
    )


def handling_plans(dataset: Dataset, settings: Settings) -> list[Plan]:
    """This method, complete cases only and imputation first, with the same settings."""
    if dataset.complete.all():
        raise NotEstimableError(
            msg("No record lacks a sometimes-missing covariate, so there is nothing to compare."),
            msg("This comparison needs a sometimes-missing column with blanks in it."),
            "nothing_missing",
        )
    return [Plan(dataset, settings, handling=handling) for handling in get_args(Handling)]


def summarise_handling(plans: Sequence[Plan], finished: Iterable[Run]) -> Alternatives:
    runs, dataset = _in_order(plans, finished), plans[0].dataset
    incomplete = int(dataset.counts[~dataset.complete].sum())
    return Alternatives(
        tuple(words.HANDLING_LABELS[run.options["missing data"]] for run in runs),
        runs,
        joined(words.handling_sentence(run, incomplete, dataset.unit) for run in runs),
        words.HANDLING_NOTE,
    )


def _in_order(plans: Sequence[Plan], finished: Iterable[Run]) -> tuple[Run, ...]:
    known = {run.key: run for run in finished}
    keys = [plan.pending().key for plan in plans]
    return tuple(known[key] for key in keys if key in known)
