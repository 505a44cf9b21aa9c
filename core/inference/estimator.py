"""The whole estimator, in order: split, fit, score, adjust, interval."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..computing.parallel import one_thread
from ..mapping.dataset import Dataset
from ..nuisance.crossfit import HeldOut, Split, unsplit
from ..nuisance.design import Design, build_design
from ..nuisance.learners import Logistic
from ..nuisance.models import Models, Nuisances
from ..settings import Settings
from .adjustment import Smoothing, hidden_by_smoothing
from .intervals import Estimate, interval_of, scale_unseen
from .measures import Measures, combine, measure
from .repeats import Machines, split_repeatedly
from .selection import Selection, choose_models


@dataclass(frozen=True, eq=False, repr=False)
class Estimation:
    """The three ``estimates``, and all that they were computed from. It holds the records.

    ``fitted`` and ``measures`` have an entry for each random split. ``selection`` is None without
    covariates, where nothing is learned.
    """

    dataset: Dataset
    settings: Settings
    models: Models
    selection: Selection | None
    smoothing: Smoothing
    fitted: tuple[Split, ...]
    measures: tuple[Measures, ...]
    estimates: dict[str, Estimate]

    @property
    def design(self) -> Design:
        return self.models.design

    @property
    def splits(self) -> Iterator[HeldOut]:
        """Each split's probabilities by record, made one at a time because they can be large."""
        return (split.held_out(self.design) for split in self.fitted)

    @cached_property
    def pooled(self) -> Nuisances:
        """The models fitted to all records, for regressions that need no cross-fitting."""
        with one_thread():
            return self.models.predict(self.design.counts, self.settings.seed)


def estimate_totals(
    dataset: Dataset, settings: Settings, machines: Machines, sized: Estimation | None = None
) -> Estimation:
    """Estimate the population size in the three ways of docs/method.md.

    ``sized`` is an estimation from the same data and `Settings.sizing`, whose models are reused.
    """
    # Choose each model's form and shrinkage, once, on all the records.
    models, selection = (sized.models, sized.selection) if sized else _sized(dataset, settings)
    if selection is None:
        splits, smoothing = [unsplit(models)], Smoothing(np.zeros(models.design.cells))
        measures = [measure(models.design, splits[0], smoothing)]
    else:
        # The part of the second-order bias that all splits share.
        smoothing = hidden_by_smoothing(models, settings.folds)
        # Split and fit (`cross_fit`), then score and adjust (`measure`), several times over.
        splits, measures = split_repeatedly(models, smoothing, settings, machines)
    estimates = _intervals(combine(measures, smoothing), dataset.observed, settings)
    return Estimation(
        dataset, settings, models, selection, smoothing, tuple(splits), tuple(measures), estimates
    )


def _sized(dataset: Dataset, settings: Settings) -> tuple[Models, Selection | None]:
    design = build_design(dataset, settings)
    if design.has_covariates:
        return choose_models(design, settings)
    return Models(design, Logistic, Logistic, settings.floor, settings.seed), None


def _intervals(
    unseen_and_se: dict[str, tuple[float, float]], observed: int, settings: Settings
) -> dict[str, Estimate]:
    """Each estimator's total and interval, from its unseen count and standard error."""
    totals = {
        name: scale_unseen(observed + count, se, observed, settings.dependence)
        for name, (count, se) in unseen_and_se.items()
    }
    # The plug-in borrows again, because the scaling of an error depends on its own unseen count.
    totals["plug_in"] = totals["plug_in"][0], totals["one_step"][1]
    return {
        name: interval_of(name, total, se, observed, settings.level)
        for name, (total, se) in totals.items()
    }
