"""From a dataset to a fit: check, choose the models, cross-fit, and judge."""

import time
from dataclasses import replace
from functools import partial

from ..mapping.dataset import Dataset
from ..nuisance.crossfit import Split, cross_fit, unsplit
from ..nuisance.design import Design, build_design
from ..nuisance.folds import Stream, derive_seed
from ..nuisance.imputation import impute_always_observed
from ..nuisance.learners import Logistic
from ..nuisance.models import Models
from ..parallel import Progress, check_workers, no_progress, one_thread, run_each
from ..settings import Settings
from .conclusion import conclude
from .fit import Fit
from .groups import estimate_groups
from .groups_membership import find_covariate
from .refusals import check_estimable
from .selection import choose_models, learners_by_model

DEFAULT_REPEATS = 10
# The default repeats fall once they would score more distinct rows than this in all.
MOST_ROWS_SCORED = 1_000_000
# Less work than this is not worth starting other processes for.
WORTH_SHARING_SECONDS = 4.0


def fit_dataset(
    dataset: Dataset,
    settings: Settings | None = None,
    *,
    workers: int | None = None,
    cluster: str | None = None,
    progress: Progress = no_progress,
) -> Fit:
    """Estimate a dataset's population size. ``workers`` and ``cluster`` never change a number."""
    settings = settings or Settings()
    check_workers(workers)
    learners_by_model(settings)
    by = [find_covariate(dataset, name).name for name in settings.by]
    check_estimable(dataset, settings)
    with one_thread():
        progress(0.0, "Preparing the records")
        dataset = impute_always_observed(dataset.merged(), settings.seed)
        design = build_design(dataset, settings.assume_among)
        if design.has_covariates:
            repeats = settings.repeats or _default_repeats(design)
            models, choice = choose_models(design, settings, repeats, progress)
            splits = _cross_fit_repeatedly(models, settings, repeats, workers, cluster, progress)
        else:
            models, choice = Models(design, Logistic, Logistic, settings.floor, settings.seed), None
            splits = (unsplit(models),)
        progress(0.95, "Checking the result")
        result = conclude(dataset, settings, models, splits, choice)
        fit = Fit(dataset, settings, result, design, splits)
        groups = {name: estimate_groups(fit, name) for name in by}
    progress(1.0, "Done")
    return replace(fit, result=replace(result, groups=groups))


def _default_repeats(design: Design) -> int:
    return max(2, min(DEFAULT_REPEATS, MOST_ROWS_SCORED // len(design.rows)))


def _cross_fit_repeatedly(
    models: Models,
    settings: Settings,
    repeats: int,
    workers: int | None,
    cluster: str | None,
    progress: Progress,
) -> tuple[Split, ...]:
    def report(done: float) -> None:
        progress(0.1 + 0.85 * done / repeats, f"Fitting split {int(done) + 1} of {repeats}")

    first_seed, *seeds = (derive_seed(settings.seed, Stream.SPLIT, n) for n in range(repeats))
    started = time.perf_counter()
    splits = [cross_fit(models, settings.folds, first_seed, report)]
    if workers is None and (time.perf_counter() - started) * len(seeds) < WORTH_SHARING_SECONDS:
        workers = 1
    if workers == 1 and cluster is None:
        for seed in seeds:
            splits.append(
                cross_fit(models, settings.folds, seed, lambda part: report(len(splits) + part))
            )
    else:
        for split in run_each(partial(cross_fit, models, settings.folds), seeds, workers, cluster):
            report(len(splits))
            splits.append(split)
    return tuple(splits)
