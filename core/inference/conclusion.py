"""From cross-fitted splits to a result: the three estimates, their signs and the verdict."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..describe.profiles import count_profiles
from ..mapping.dataset import Dataset
from ..notices import Notice
from ..nuisance.choice import Choice
from ..nuisance.crossfit import Split, refit
from ..nuisance.learners import Logistic, name_of
from ..nuisance.models import Models
from ..settings import Settings
from .adjustment import limits_of_adjustment, shrinkage_bias
from .diagnostics import Diagnostics, diagnose
from .intervals import scale_unseen, skewed, symmetric
from .measures import Measures, better_fit, combine_splits, measure
from .misfit import missed_bias, most_isolated, thinnest
from .result import Result
from .selection import learners_by_model
from .verdict import FEWER_LISTS_USED, STEADIED, below_recorded, verdict_of, warnings_from


def conclude(
    dataset: Dataset,
    settings: Settings,
    models: Models,
    splits: Sequence[Split],
    choice: Choice | None,
) -> Result:
    design, observed = models.design, dataset.observed
    measures = [measure(design, split) for split in splits]
    variances = [one.variance for one in measures]
    unseen, se = combine_splits([one.one_step for one in measures], variances)
    plug_in = float(np.mean([one.plug_in for one in measures]))
    bias, error_variance = shrinkage_bias(models, splits[0])
    adjusted, adjusted_se = combine_splits(
        [one.adjusted - bias for one in measures], [value + error_variance for value in variances]
    )

    def scaled(count: float, error: float) -> tuple[float, float]:
        return scale_unseen(observed + count, error, observed, settings.dependence)

    total, total_se = scaled(unseen, se)
    signs = {"thin_profile": float(design.by_vx(design.counts).sum(axis=0).min())}
    if unseen > 0:
        signs["imprecise"] = se / unseen
    diagnostics = None
    columns: dict[str, str] = {}
    notices: list[Notice] = []
    if choice is not None:
        totals = [scaled(one.one_step, se)[0] for one in measures]
        held_out = splits[0].held_out(design)
        diagnostics = diagnose(dataset, held_out, measures, totals)
        used = dataset.take(design.rows)
        implied = np.bincount(splits[0].row, held_out.implied, len(design.rows)).astype(float)
        signs["isolated_category"], columns["isolated_category"] = most_isolated(used)
        signs["thin_categories"], columns["thin_categories"] = thinnest(used, implied)
        signs["missed_pattern"] = missed_bias(design, splits[0], held_out) / se
        signs |= _signs_of_strain(diagnostics, total_se)
        signs["large_adjustment"] = abs(adjusted - unseen) / se
        signs["plug_in_gap"] = abs(plug_in - unseen) / se
        if settings.learner != "auto" or settings.learner_settings or settings.route == "density":
            signs["poor_fit"] = _shortfall(models, splits[0], measures[0], settings) / se
        notices = [STEADIED] * choice.steadied + limits_of_adjustment(models)
    broken = [below_recorded(len(dataset.lists))] if unseen <= 0 else []
    about_file = [step for step in dataset.steps if step.severity != "routine"]
    if dataset.merges or 0 < len(settings.assume_among) < len(dataset.lists):
        notices.append(FEWER_LISTS_USED)
    notices = [*broken, *warnings_from(signs, len(dataset.lists), columns), *about_file, *notices]
    return Result(
        lists=dataset.lists,
        list_labels=dataset.list_labels,
        always_observed=tuple(column.name for column in dataset.always_observed),
        sometimes_missing=tuple(column.name for column in dataset.sometimes_missing),
        unit=dataset.unit,
        observed=observed,
        complete=int(dataset.counts[dataset.complete].sum()),
        profiles=count_profiles(dataset),
        plug_in=symmetric(scaled(plug_in, se)[0], total_se, observed, settings.level),
        one_step=symmetric(total, total_se, observed, settings.level),
        adjusted=skewed(*scaled(adjusted, adjusted_se), observed, settings.level),
        verdict=verdict_of(notices),
        notices=tuple(notices),
        steps=dataset.steps,
        settings=_described(settings),
        choice=choice,
        diagnostics=diagnostics,
        signs=signs,
    )


def _signs_of_strain(diagnostics: Diagnostics, se: float) -> dict[str, float]:
    signs = {
        "dominant_record": diagnostics.largest_share,
        "many_floored": diagnostics.floored_share,
        "rarely_complete": diagnostics.completeness.p05,
    }
    if diagnostics.split_spread is not None:
        signs["split_spread"] = diagnostics.split_spread / se
    return signs


def _shortfall(models: Models, split: Split, measures: Measures, settings: Settings) -> float:
    """How far the default learner's total lies from this one's, if it fits better.

    A learner that smooths real differences away is biased, yet looks calm by every other sign.
    """
    design = models.design
    default = Models(design, Logistic, Logistic, settings.floor, 0).with_route("direct", Logistic)
    reference = refit(default, split, 0)
    if better_fit(reference.held_out(design), split.held_out(design)) <= 0:
        return 0.0
    adjusted = measure(design, reference).adjusted - shrinkage_bias(default, reference)[0]
    return abs(adjusted - measures.one_step)


def _described(settings: Settings) -> Settings:
    if isinstance(settings.learner, dict):
        names = {model: name_of(one) for model, one in learners_by_model(settings).items()}
        return replace(settings, learner=names)
    return replace(settings, learner=name_of(settings.learner))
