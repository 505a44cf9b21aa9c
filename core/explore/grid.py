"""Would another model have given another number?"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from itertools import product
from statistics import fmean, median, variance
from typing import Any

from ..errors import SettingsError
from ..inference.intervals import Estimate
from ..language import joined, msg, plural
from ..mapping.dataset import Dataset
from ..settings import LEARNERS, Route, Settings, check_choice
from ..words.phrases import runs_left_out
from .grid_words import NONE_TO_COMPARE, spread_sentence
from .runs import Plan, Run, run_plans

COVARIATE_SETS = {
    "all": msg("All covariates"),
    "none": msg("No covariates"),
    "v": msg("Always-known ones only"),
    "leave-one-out": msg("Each left out in turn"),
}
MOST_RUNS = 500


@dataclass(frozen=True)
class Grid:
    """The values to cross. An empty axis keeps the value in the settings that the grid varies.

    Parameters
    ----------
    learners, folds, seeds, routes, floors
        Values of the setting of that name: one, or several.
    covariates
        Which covariates to use: any of ``all``, ``none``, ``v`` (the always-known ones) and
        ``leave-one-out``.
    repeats
        The splits that each run averages, by default fewer than a single estimate does. None keeps
        the settings' own number.

    Raises
    ------
    SettingsError
        For an unknown set of covariates.

    Examples
    --------
    >>> Grid(learners=["logistic", "forest"], folds=5).folds
    (5,)
    """

    learners: tuple[Any, ...] = ("logistic", "forest", "boosting", "ensemble")
    folds: tuple[int, ...] = (2, 5, 10)
    seeds: tuple[int, ...] = ()
    routes: tuple[Route, ...] = ()
    floors: tuple[float, ...] = ()
    covariates: tuple[str, ...] = ()
    repeats: int | None = 5

    def __post_init__(self) -> None:
        for axis in (field.name for field in fields(self) if field.name != "repeats"):
            given = getattr(self, axis)
            values = given if isinstance(given, list | tuple | range) else [given]
            object.__setattr__(self, axis, () if given is None else tuple(values))
        for name in self.covariates:
            check_choice(msg("covariate set"), name, COVARIATE_SETS)


def run_grid(
    dataset: Dataset,
    settings: Settings,
    grid: Grid | None = None,
    finished: Iterable[Run] = (),
    *,
    workers: int | None = None,
    cluster: str | None = None,
) -> Iterator[Run]:
    """Estimate under each distinct combination of a grid's values.

    Parameters
    ----------
    dataset, settings
        The data and the estimate's settings, as `core.load` gives them.
    grid
        The values to cross, by default those of ``Grid()``. Without covariates they all give the
        same run.
    finished
        Earlier runs, which are reused instead of being fitted again.
    workers
        The number of processes, by default one a core where that pays.
    cluster
        The address of a cluster to run on instead.

    Returns
    -------
    Iterator[Run]
        The runs as they come in. One that fails has its reason, and leaving the loop cancels the
        rest.

    Raises
    ------
    SettingsError
        For a value that no setting can take, or a grid of more than 500 runs.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> dataset, settings = core.load(table, ["a", "b"], count="n")
    >>> [round(run.one_step.total) for run in run_grid(dataset, settings, workers=1)]
    [1500]
    """
    plans = grid_plans(dataset, settings, grid or Grid())
    return run_plans(plans, finished, workers=workers, cluster=cluster)


def grid_plans(dataset: Dataset, settings: Settings, grid: Grid) -> list[Plan]:
    """One plan for each distinct combination, those with the fewest folds first."""
    axes: dict[str, Sequence[Any]] = {
        "folds": grid.folds or [settings.folds],
        "learner": grid.learners or [settings.learner],
        "seed": grid.seeds or [settings.seed],
        "route": grid.routes or [settings.route],
        "floor": grid.floors or [settings.floor],
    }
    for learner in grid.learners:
        if isinstance(learner, str):
            check_choice("learner", learner, LEARNERS)
    sets = _covariate_sets(dataset, grid.covariates or ("all",))
    size = len(sets) * math.prod(map(len, axes.values()))
    if size > MOST_RUNS:
        raise SettingsError(
            plural(
                "This grid has {count} run, and the most is {most}.",
                "This grid has {count} runs, and the most is {most}.",
                size,
                most=MOST_RUNS,
            ),
            msg("Vary fewer things at a time."),
            "grid_too_large",
        )
    base = replace(settings, repeats=settings.repeats if grid.repeats is None else grid.repeats)
    plans = [
        Plan(dataset, replace(base, **dict(zip(axes, values, strict=True))), kept)
        for kept in sets
        for values in product(*axes.values())
    ]
    distinct = {plan.pending().key: plan for plan in plans}
    return sorted(distinct.values(), key=lambda plan: plan.settings.folds)


def learner_sentence(runs: Sequence[Run], data: str | None = None) -> str:
    """Compare the spread between learners with the sampling error, and with the plug-in's spread.

    Learners are compared only between runs alike in everything else, and their variances pooled,
    so that a change of covariates or assumption is not put down to the learner.

    Parameters
    ----------
    runs
        The runs, of which the failed and the unreliable are left out.
    data
        If given, only the runs with this `Run.data` count.

    Returns
    -------
    str
        The comparison in words, or that there is none to make.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> dataset, settings = core.load(table, ["a", "b"], count="n")
    >>> learner_sentence(list(run_grid(dataset, settings, workers=1)))
    'No two usable runs differ in the learner alone, so none can be compared.'
    """
    runs = [run for run in runs if data in (None, run.data)]
    peers: dict[str, dict[Estimate, tuple[Run, Estimate, Estimate]]] = defaultdict(dict)
    for run in runs:
        if run.quotable and run.plug_in:
            # auto repeats the numbers of the learner it chose, which must not count twice.
            peers[run.peers][run.quotable] = (run, run.quotable, run.plug_in)
    alike = [list(group.values()) for group in peers.values() if len(group) > 1]
    left_out = runs_left_out(sum(run.quotable is None for run in runs))
    if not alike:
        return joined([NONE_TO_COMPARE, left_out])
    compared = [run for group in alike for run, _, _ in group]
    totals = [headline for group in alike for _, headline, _ in group]
    spread = math.sqrt(fmean(variance(each.total for _, each, _ in group) for group in alike))
    plug_in = math.sqrt(fmean(variance(each.total for _, _, each in group) for group in alike))
    error = median(each.se for each in totals)
    return joined([spread_sentence(compared, totals, spread, error, plug_in), left_out])


def _covariate_sets(dataset: Dataset, names: Sequence[str]) -> list[tuple[str, ...]]:
    every = tuple(column.name for column in dataset.covariates)
    sets: dict[str, list[tuple[str, ...]]] = {
        "all": [every],
        "none": [()],
        "v": [tuple(column.name for column in dataset.always_observed)],
        "leave-one-out": [tuple(name for name in every if name != out) for out in every] or [()],
    }
    return list(dict.fromkeys(kept for name in names for kept in sets[name]))
