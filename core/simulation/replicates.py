"""Drawing lists from a population of known size, and estimating it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from ..computing.parallel import run_each
from ..errors import NotEstimableError
from ..estimation import Result, check_estimable, fit_dataset
from ..inference import Estimate
from ..inference.estimator import estimate_totals
from ..inference.repeats import Machines
from ..language import msg
from ..mapping import Dataset
from ..nuisance.folds import Stream, derive_seed
from ..nuisance.imputation import complete_cases, impute_first
from ..nuisance.obstacle import Obstacle
from ..settings import Settings, check_range
from .populations import Population

REPLICATE_RANGE = (2, 100_000)

ESTIMATORS = {
    "one_step": msg("One-step"),
    "plug_in": msg("Plug-in"),
    "adjusted": msg("Adjusted (this project's extension)"),
    "one_step_imputed": msg("One-step, imputation first"),
    "plug_in_imputed": msg("Plug-in, imputation first"),
    "complete_cases": msg("One-step, complete cases only"),
}


@dataclass(frozen=True)
class Replicate:
    """One draw's estimates by the names in `ESTIMATORS`. A refused draw has no verdict."""

    estimates: dict[str, Estimate]
    verdict: str | None = None
    signs: dict[str, float] = field(default_factory=dict)


def run_replicates(
    populations: Sequence[Population],
    settings: Settings,
    replicates: int,
    *,
    rivals: bool = False,
    workers: int | None = None,
    cluster: str | None = None,
) -> Iterator[tuple[int, Replicate]]:
    """Yield each replicate with its population's position, taking the populations in turn.

    ``rivals`` adds imputation first and complete cases. Replicate k has the same seed in every
    population, so that differences between them are not drowned in the noise of the draws.
    """
    count = int(check_range("replicates", replicates, *REPLICATE_RANGE, whole=True))
    tasks = ((population, number) for number in range(count) for population in populations)
    outcomes = run_each(partial(_replicate, settings, rivals), tasks, workers, cluster)
    for index, outcome in enumerate(outcomes):
        yield index % len(populations), outcome


def _replicate(settings: Settings, rivals: bool, task: tuple[Population, int]) -> Replicate:
    population, number = task
    drawing, fitting = (derive_seed(settings.seed, Stream.REPLICATE, number, use) for use in (0, 1))
    settings = replace(settings, seed=fitting, by=())
    dataset = population.draw(drawing)
    result = _result_unless_refused(dataset, settings)
    if result is None:
        return Replicate({})
    estimates = dict(result.estimates)
    if rivals:
        imputed = dropped = result.estimates
        if not dataset.complete.all():
            imputed = _estimates_unless_refused(impute_first(dataset, fitting), settings)
            dropped = _estimates_unless_refused(complete_cases(dataset), settings)
        if imputed:
            estimates |= {f"{name}_imputed": imputed[name] for name in ("one_step", "plug_in")}
        if dropped:
            estimates["complete_cases"] = dropped["one_step"]
    return Replicate(estimates, result.verdict, result.signs)


def _result_unless_refused(dataset: Dataset, settings: Settings) -> Result | None:
    try:
        return fit_dataset(dataset, settings, workers=1).result
    except NotEstimableError:
        return None


def _estimates_unless_refused(dataset: Dataset, settings: Settings) -> dict[str, Estimate]:
    """The totals alone: a rival's verdict is never shown, and takes a fifth of the time."""
    try:
        check_estimable(dataset, settings)
        return estimate_totals(dataset, settings, Machines(1, None, lambda *_: None)).estimates
    except (NotEstimableError, Obstacle):
        return {}
