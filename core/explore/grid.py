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
from ..mapping.dataset import Dataset
from ..settings import LEARNERS, Route, Settings, check_choice
from ..wording import counted, rounded
from .phrases import ranges
from .runs import Plan, Run, run_plans

COVARIATE_SETS = {
    "all": "All covariates",
    "none": "No covariates",
    "v": "Always-known ones only",
    "leave-one-out": "Each left out in turn",
}
MOST_RUNS = 500


@dataclass(frozen=True)
class Grid:
    """The values to cross. An empty axis keeps the value in the settings that the grid varies.

    ``covariates`` holds keys of `COVARIATE_SETS`. Each run averages ``repeats`` splits, which by
    default is fewer than a single estimate does; None keeps the settings' own number.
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
            check_choice("covariate set", name, COVARIATE_SETS)


def run_grid(
    dataset: Dataset,
    settings: Settings,
    grid: Grid | None = None,
    finished: Iterable[Run] = (),
    *,
    workers: int | None = None,
    cluster: str | None = None,
) -> Iterator[Run]:
    """Yield the grid's runs as they come in, reusing those among ``finished``."""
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
            f"This grid has {size:,} runs, and the most is {MOST_RUNS}.",
            "Vary fewer things at a time.",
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
    so that a change of covariates or assumption is not put down to the learner. ``data`` keeps to
    the runs with that `Run.data`.
    """
    runs = [run for run in runs if data in (None, run.data)]
    peers: dict[str, dict[Estimate, tuple[Run, Estimate, Estimate]]] = defaultdict(dict)
    for run in runs:
        if run.quotable and run.plug_in:
            # auto repeats the numbers of the learner it chose, which must not count twice.
            peers[run.peers][run.quotable] = (run, run.quotable, run.plug_in)
    alike = [list(group.values()) for group in peers.values() if len(group) > 1]
    unusable = sum(run.quotable is None for run in runs)
    left_out = (
        f" (leaving out {counted(unusable, 'run')} that failed or proved unreliable)"
        if unusable
        else ""
    )
    if not alike:
        return f"No two usable runs differ in the learner alone{left_out}, so none can be compared."
    compared = [run for group in alike for run, _, _ in group]
    totals = [headline for group in alike for _, headline, _ in group]
    spread = math.sqrt(fmean(variance(each.total for _, each, _ in group) for group in alike))
    plug_in = math.sqrt(fmean(variance(each.total for _, _, each in group) for group in alike))
    error = median(each.se for each in totals)
    learners = len({run.options["learner"] for run in compared})
    shown = [rounded(each, each) for each in (spread, error, plug_in)]
    quoted = {run.estimator for run in compared}
    name = quoted.pop().replace("_", "-") if len(quoted) == 1 else "headline"
    return (
        f"Across {len(compared)} runs with {counted(learners, 'learner')}{left_out}, the {name} "
        f"total {ranges(totals, compared[0].observed)}: its spread between learners (standard "
        f"deviation {shown[0]}) is {_against(spread, error)} the sampling error (median "
        f"standard error {shown[1]}), and the plug-in's spread ({shown[2]}) is "
        f"{_against(plug_in, spread)} the {name} estimate's."
    )


def _against(value: float, other: float) -> str:
    if math.isclose(value, other, rel_tol=0.1):
        return "about the same as"
    return "larger than" if value > other else "smaller than"


def _covariate_sets(dataset: Dataset, names: Sequence[str]) -> list[tuple[str, ...]]:
    every = tuple(column.name for column in dataset.covariates)
    sets: dict[str, list[tuple[str, ...]]] = {
        "all": [every],
        "none": [()],
        "v": [tuple(column.name for column in dataset.always_observed)],
        "leave-one-out": [tuple(name for name in every if name != out) for out in every] or [()],
    }
    return list(dict.fromkeys(kept for name in names for kept in sets[name]))
