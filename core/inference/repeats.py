"""Repeating the random split until the seed hardly matters."""

import math
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from statistics import stdev

from ..computing.parallel import run_each
from ..nuisance.crossfit import Split, cross_fit
from ..nuisance.folds import Stream, derive_seed
from ..nuisance.learners import Logistic
from ..nuisance.learners.task import Shares
from ..nuisance.learners.trees import Boosting, Forest
from ..nuisance.models import Models
from ..settings import REPEAT_RANGE, Settings
from .adjustment import Smoothing
from .measures import Measures, combine, measure

# The headline's standard deviation over seeds that is aimed at, in standard errors.
SEED_NOISE = 0.04
FEWEST_REPEATS = 2
# The bound on time is counted in work and not read off a clock, so that no number depends on the
# machine. A unit is one cell and profile in one fold of a logistic regression, and this many took
# about four seconds on one core. The other two figures were measured in the same units.
MOST_WORK = 4_000_000
WORK_A_FOLD = 8_000
COSTS = {Shares: 1, Logistic: 1, Forest: 3, Boosting: 6}
OTHER_COST = 15
# Less work than this is not worth starting other processes for.
WORTH_SHARING_SECONDS = 6.0


@dataclass(frozen=True)
class Machines:
    """Where to work, and whom to tell. None of it changes a number.

    ``on_split`` is called with the splits done, a part of one included, and the most to be made.
    """

    workers: int | None
    cluster: str | None
    on_split: Callable[[float, int], None]


def split_repeatedly(
    models: Models, smoothing: Smoothing, settings: Settings, machines: Machines
) -> tuple[list[Split], list[Measures]]:
    """Cross-fit and score as often as the settings say, or until more splits would not matter."""
    most = settings.repeats or affordable_repeats(models, settings.folds)
    splits, measures = [], []
    with closing(_splits(models, settings, most, machines)) as made:
        for split in made:
            splits.append(split)
            measures.append(measure(models.design, split, smoothing))
            if not settings.repeats and _is_enough(measures, smoothing, settings.estimator):
                break
    return splits, measures


def affordable_repeats(models: Models, folds: int) -> int:
    """The most splits that ``auto`` makes."""
    design = models.design
    size = design.cells * len(design.profiles) * (1 + len(design.patterns) / 4)
    work = folds * (WORK_A_FOLD + size) * COSTS.get(type(models.main), OTHER_COST)
    return int(min(max(MOST_WORK // work, FEWEST_REPEATS), REPEAT_RANGE[1]))


def seed_noise(measures: Sequence[Measures], smoothing: Smoothing, estimator: str) -> float:
    """The standard deviation over seeds of the mean of two or more splits, in standard errors."""
    spread = stdev(getattr(one, estimator) for one in measures)
    return float(spread / math.sqrt(len(measures)) / combine(measures, smoothing)[estimator][1])


def _is_enough(measures: Sequence[Measures], smoothing: Smoothing, estimator: str) -> bool:
    made = len(measures)
    # A few splits can agree by chance, so their spread is inflated. The 10 was set by judgement,
    # and docs/validation.md has the noise that is left over 20 seeds.
    return made > 2 and seed_noise(measures, smoothing, estimator) * (1 + 10 / made) <= SEED_NOISE


def _splits(
    models: Models, settings: Settings, most: int, machines: Machines
) -> Generator[Split, None, None]:
    def report(done: int, part: float = 0.0) -> None:
        machines.on_split(done + part, most)

    seeds = [derive_seed(settings.seed, Stream.SPLIT, number) for number in range(most)]
    started = time.perf_counter()
    yield cross_fit(models, settings.folds, seeds[0], partial(report, 0))
    workers, cluster = machines.workers, machines.cluster
    likely = min(most, settings.repeats or 40) - 1
    if workers is None and (time.perf_counter() - started) * likely < WORTH_SHARING_SECONDS:
        workers = 1
    if workers == 1 and cluster is None:
        for done, seed in enumerate(seeds[1:], 1):
            yield cross_fit(models, settings.folds, seed, partial(report, done))
        return
    elsewhere: Iterator[Split] = run_each(
        partial(cross_fit, models, settings.folds), seeds[1:], workers, cluster
    )
    for done, split in enumerate(elsewhere, 1):
        report(done)
        yield split
