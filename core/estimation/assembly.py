"""Gathering a result: the estimates, what was checked, and the verdict."""

from dataclasses import replace

from ..describe.profiles import count_profiles
from ..inference.back_test import BackTest, back_test
from ..inference.blank_check import dependent_blanks
from ..inference.completeness import columns_to_leave_out
from ..inference.diagnostics import diagnose
from ..inference.estimator import Estimation
from ..inference.measures import combine
from ..inference.strain import Strain, read_strain
from ..inference.verdict import verdict_of
from ..language.notices import Notice
from ..nuisance.learners import name_of
from ..settings import Settings
from ..words import warnings
from ..words.back_test import leaning
from ..words.models import describe_choice
from .result import Result


def assemble_result(found: Estimation) -> Result:
    dataset, settings, models = found.dataset, found.settings, found.models
    choice, diagnostics = None, None
    if found.selection:
        choice = describe_choice(found.selection, models, len(found.fitted))
        totals = [dataset.observed + settings.dependence * one.one_step for one in found.measures]
        diagnostics = diagnose(dataset, next(found.splits), found.measures, totals)
    strain = read_strain(found, diagnostics)
    unseen = combine(found.measures, found.smoothing)[settings.estimator]
    tested = back_test(dataset, settings, models, found.fitted, unseen)
    notices = _notices(found, strain, tested)
    return Result(
        lists=dataset.lists,
        list_labels=dataset.list_labels,
        always_observed=tuple(column.name for column in dataset.always_observed),
        sometimes_missing=tuple(column.name for column in dataset.sometimes_missing),
        unit=dataset.unit,
        observed=dataset.observed,
        complete=int(dataset.counts[dataset.complete].sum()),
        profiles=count_profiles(dataset),
        plug_in=found.estimates["plug_in"],
        one_step=found.estimates["one_step"],
        adjusted=found.estimates["adjusted"],
        verdict=verdict_of(notices),
        notices=tuple(notices),
        steps=dataset.steps,
        settings=_described(settings),
        choice=choice,
        diagnostics=diagnostics,
        signs=strain.values,
        patterns=found.design.blanks.use,
        back_test=tested,
    )


def _notices(found: Estimation, strain: Strain, tested: dict[str, BackTest]) -> list[Notice]:
    dataset, settings, lists = found.dataset, found.settings, len(found.dataset.lists)
    notices = warnings.warnings_from(strain, lists, settings.headline)
    if found.estimates[settings.estimator].total <= dataset.observed:
        notices.insert(0, warnings.below_recorded(lists))
    too_few = {notice.code for notice in notices} & {"thin_profile", "rarely_complete"}
    if too_few and (at_fault := columns_to_leave_out(dataset, settings)):
        notices.append(warnings.few_complete(at_fault))
    notices += leaning(tested, dataset.list_labels)
    notices += [step for step in dataset.steps if step.severity != "routine"]
    notices += warnings.about_blanks(dataset, dependent_blanks(dataset), settings.missingness)
    if found.selection and found.selection.firmer:
        notices.append(warnings.STEADIED)
    if not found.smoothing.known:
        notices.append(warnings.PARTIAL_ADJUSTMENT)
    if dataset.merges or 0 < len(settings.assume_among) < lists:
        notices.append(warnings.FEWER_LISTS_USED)
    return notices


def _described(settings: Settings) -> Settings:
    if isinstance(settings.learner, dict):
        names = {model: name_of(one) for model, one in settings.learners.items()}
        return replace(settings, learner=names)
    return replace(settings, learner=name_of(settings.learner))
