"""From scored splits to a result: the three intervals, the notices and the verdict."""

from collections.abc import Sequence
from dataclasses import replace

from ..describe.profiles import count_profiles
from ..mapping.dataset import Dataset
from ..notices import Notice
from ..nuisance.choice import Choice
from ..nuisance.crossfit import Split
from ..nuisance.learners import name_of
from ..nuisance.models import Models
from ..settings import Settings
from . import verdict
from .adjustment import Smoothing
from .back_test import back_test
from .back_test_words import leaning
from .blank_check import dependent_blanks
from .completeness import columns_to_leave_out
from .diagnostics import diagnose
from .intervals import interval_of, scale_unseen
from .measures import Measures, combine
from .result import Result
from .selection import learners_by_model
from .signs import read_signs


def conclude(
    dataset: Dataset,
    settings: Settings,
    models: Models,
    splits: Sequence[Split],
    measures: Sequence[Measures],
    smoothing: Smoothing,
    choice: Choice | None,
) -> Result:
    design, observed, dependence = models.design, dataset.observed, settings.dependence
    totals = combine(measures, smoothing)
    scaled = {
        name: scale_unseen(observed + unseen, se, observed, dependence)
        for name, (unseen, se) in totals.items()
    }
    scaled["plug_in"] = scaled["plug_in"][0], scaled["one_step"][1]
    estimates = {
        name: interval_of(name, total, se, observed, settings.level)
        for name, (total, se) in scaled.items()
    }
    diagnostics = None
    if choice is not None:
        by_split = [observed + dependence * one.one_step for one in measures]
        diagnostics = diagnose(dataset, splits[0].held_out(design), measures, by_split)
    signs = read_signs(dataset, settings, models, splits, measures, smoothing, diagnostics)

    lists = len(dataset.lists)
    notices: list[Notice] = [verdict.below_recorded(lists)] * (totals[settings.estimator][0] <= 0)
    notices += verdict.warnings_from(signs.values, lists, signs.columns, settings.headline)
    if {notice.code for notice in notices} & {"thin_profile", "rarely_complete"}:
        notices += verdict.few_complete(columns_to_leave_out(dataset, settings))
    tested = back_test(dataset, settings, models, splits, totals[settings.estimator])
    notices += leaning(tested, dataset.list_labels)
    notices += [step for step in dataset.steps if step.severity != "routine"]
    notices += verdict.about_blanks(dataset, dependent_blanks(dataset), settings.missingness)
    notices += [verdict.STEADIED] * bool(choice and choice.steadied)
    notices += [verdict.PARTIAL_ADJUSTMENT] * (not smoothing.known)
    if dataset.merges or 0 < len(settings.assume_among) < lists:
        notices.append(verdict.FEWER_LISTS_USED)
    return Result(
        lists=dataset.lists,
        list_labels=dataset.list_labels,
        always_observed=tuple(column.name for column in dataset.always_observed),
        sometimes_missing=tuple(column.name for column in dataset.sometimes_missing),
        unit=dataset.unit,
        observed=observed,
        complete=int(dataset.counts[dataset.complete].sum()),
        profiles=count_profiles(dataset),
        plug_in=estimates["plug_in"],
        one_step=estimates["one_step"],
        adjusted=estimates["adjusted"],
        verdict=verdict.verdict_of(notices),
        notices=tuple(notices),
        steps=dataset.steps,
        settings=_described(settings),
        choice=choice,
        diagnostics=diagnostics,
        signs=signs.values,
        patterns=design.blanks.use,
        back_test=tested,
    )


def _described(settings: Settings) -> Settings:
    if isinstance(settings.learner, dict):
        names = {model: name_of(one) for model, one in learners_by_model(settings).items()}
        return replace(settings, learner=names)
    return replace(settings, learner=name_of(settings.learner))
