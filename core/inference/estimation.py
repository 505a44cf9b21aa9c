"""The whole estimator, in order: split, fit, score, adjust, interval."""

from dataclasses import replace

import numpy as np

from ..mapping.dataset import Dataset
from ..nuisance.crossfit import unsplit
from ..nuisance.design import build_design
from ..nuisance.learners import Logistic
from ..nuisance.models import Models
from ..parallel import Progress, check_workers, no_progress, one_thread
from ..settings import Settings
from .adjustment import Smoothing, hidden_by_smoothing
from .conclusion import conclude
from .fit import Fit
from .groups import divide
from .groups_levels import columns_of
from .measures import measure
from .refusals import check_estimable
from .repeats import Machines, split_repeatedly
from .selection import choose_models, learners_by_model


def fit_dataset(
    dataset: Dataset,
    settings: Settings | None = None,
    *,
    workers: int | None = None,
    cluster: str | None = None,
    progress: Progress = no_progress,
    like: Fit | None = None,
) -> Fit:
    """Estimate a dataset's population size. ``workers`` and ``cluster`` never change a number.

    ``like`` is an earlier fit of the same dataset. If it has the same `Settings.sizing`, the models
    need not be chosen again, which changes no number either.
    """
    settings = settings or Settings()
    check_workers(workers)
    learners_by_model(settings)
    for name in settings.by:
        columns_of(dataset, name)
    check_estimable(dataset, settings)
    with one_thread():
        progress(0.0, "Preparing the records")
        dataset = dataset.assuming(settings.assume_among).merged()
        sized = like if like and like.settings.sizing == settings.sizing else None
        fit = _estimate(dataset, settings, Machines(workers, cluster, progress), sized)
        groups, joined = {}, {}
        for name in settings.by:
            groups[name], joined[name] = divide(fit, name)
    progress(1.0, "Done")
    return replace(fit, result=replace(fit.result, groups=groups, joined_groups=joined))


def _estimate(dataset: Dataset, settings: Settings, machines: Machines, sized: Fit | None) -> Fit:
    design = sized.design if sized else build_design(dataset, settings)
    if design.has_covariates:
        if sized and sized.result.choice:
            models, choice = sized.models, sized.result.choice
        else:
            models, choice = choose_models(design, settings, machines.progress)
        smoothing = hidden_by_smoothing(models, settings.folds)
        splits, measures = split_repeatedly(models, smoothing, settings, machines)
        choice = replace(choice, repeats=len(splits))
    else:  # Nothing is learned, so nothing is split or adjusted.
        models, choice = Models(design, Logistic, Logistic, settings.floor, settings.seed), None
        splits, smoothing = [unsplit(models)], Smoothing(np.zeros(design.cells))
        measures = [measure(design, splits[0], smoothing)]
    machines.progress(0.95, "Checking the result")
    result = conclude(dataset, settings, models, splits, measures, smoothing, choice)
    return Fit(dataset, settings, result, design, tuple(splits), smoothing, models)
