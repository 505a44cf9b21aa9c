from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from core import estimate
from core.errors import SettingsError
from core.estimation import fit_dataset
from core.explore import group_table
from core.explore.groups import as_shown, order_from
from core.explore.tables import groups_table
from core.groups.membership import name_groups
from core.groups.names import group_name, rounded_groups
from core.groups.sentences import group_sentence
from core.groups.totals import estimate_groups
from core.inference import Ratio
from core.mapping.dataset import Covariate
from core.words.phrases import NOTHING_TO_QUOTE
from tests.explore import expected_counts
from tests.explore.known_truth import draw, two_list_kinds
from tests.populations import MixedPopulation


def assert_groups_add_up(fit):
    for column in fit.dataset.covariates:
        groups = estimate_groups(fit, column.name).values()
        assert sum(group.total for group in groups) == pytest.approx(fit.result.one_step.total)
        assert sum(group.recorded for group in groups) == pytest.approx(fit.result.observed)
        assert all(group.known <= group.lower <= group.upper for group in groups)


def test_gaza_adds_up_with_imputed_sex_and_blank_ages(gaza_fit):
    assert_groups_add_up(gaza_fit)


def test_continuous_columns_add_up_under_other_assumptions(quick):
    settings = replace(quick, assume_among=("list1", "list3"), dependence=1.5)
    fit = fit_dataset(MixedPopulation(size=3000).draw(0), settings, workers=1)
    assert_groups_add_up(fit)
    assert len(estimate_groups(fit, "age")) == 5


def test_a_known_month_is_counted_although_the_age_is_blank(gaza_fit):
    groups = estimate_groups(gaza_fit, "month_death").values()
    assert sum(group.known for group in groups) == 29_271 - 142
    assert all(0 < group.recorded - group.known < 142 for group in groups)


def test_one_group_of_everyone_is_the_overall_estimate(two_lists, quick):
    everyone = Covariate("all", np.zeros(len(two_lists.counts)), ("everyone",))
    dataset = replace(two_lists, always_observed=(*two_lists.always_observed, everyone))
    fit = fit_dataset(dataset, replace(quick, by=("all",)), workers=1)
    group, overall = fit.result.groups["all"]["everyone"], fit.result.one_step
    assert (group.total, group.se) == pytest.approx((overall.total, overall.se))


def test_a_huge_sample_finds_each_groups_true_size_and_share(quick):
    dataset, truth = draw(two_list_kinds(5_000_000), seed=1)
    fit = fit_dataset(dataset, quick, workers=1)
    for column in ("sex", "age"):
        sizes = truth.groupby(column)[["people", "recorded"]].sum()
        for name, group in estimate_groups(fit, column).items():
            people, recorded = sizes.loc[name]
            assert group.total == pytest.approx(people, rel=0.01)
            assert group.share_recorded.value == pytest.approx(recorded / people, rel=0.01)


def test_group_intervals_cover_and_are_no_wider_than_need_be(quick):
    errors = []
    for seed in range(40):
        dataset, truth = draw(two_list_kinds(), seed)
        fit = fit_dataset(dataset, replace(quick, repeats=1, folds=5, seed=seed), workers=1)
        sizes = truth.groupby("age")["people"].sum()
        errors += [(g.total - sizes[n]) / g.se for n, g in estimate_groups(fit, "age").items()]
    assert 0.8 < np.sqrt(np.mean(np.square(errors))) < 1.25


def test_a_thin_group_keeps_its_key_and_is_shown_joined(quick):
    kinds = two_list_kinds()
    kinds.loc[kinds["age"] == "child", "expected"] /= 100
    table = group_table(fit_dataset(draw(kinds, 0)[0], quick, workers=1), "age")
    assert [name for name, group in table.groups.items() if group.thin] == ["child"]
    shown = groups_table(table).set_index("Group")
    assert list(shown.index) == ["adult", "elder and child", "All groups"]
    assert shown["Unrecorded"].notna().all()
    parts = sum(table.groups[name].headline.total for name in ("elder", "child"))
    assert table.joined[1].headline.total == pytest.approx(parts)


@pytest.mark.parametrize("by", ["age", "place", "sex:age", "age:place"])
def test_groups_have_their_true_sizes_under_several_patterns(expected_fit, by):
    columns, everyone = by.split(":"), expected_counts.people()
    sizes = everyone.groupby(columns).n.sum()
    seen = everyone[everyone[list("abc")].any(axis=1)].groupby(columns).n.sum()
    groups = estimate_groups(expected_fit, by).values()
    assert [group.headline.total for group in groups] == pytest.approx(list(sizes), rel=1e-3)
    assert [group.recorded for group in groups] == pytest.approx(list(seen), rel=1e-4)


def test_two_columns_add_up_to_the_one_that_is_always_known(two_list_fit):
    crossed = group_table(two_list_fit, "sex", "age")
    assert group_name(crossed.joined[0]) == "female · adult" == next(iter(crossed.groups))
    for sex, alone in estimate_groups(two_list_fit, "sex").items():
        parts = [group for group in crossed.joined if group.blocks[0].levels == (sex,)]
        assert sum(part.headline.total for part in parts) == pytest.approx(alone.headline.total)
        assert sum(part.recorded for part in parts) == pytest.approx(alone.recorded)


def test_figures_are_rounded_to_the_precision_they_have(gaza_fit):
    table = group_table(gaza_fit, "gender")
    shown = rounded_groups(table.joined, gaza_fit.result)
    assert 1000 < table.joined[0].headline.se < 10_000
    assert shown["Total"].iloc[0] == f"{round(table.joined[0].headline.total, -2):,.0f}"
    assert f"estimate {shown['Total'].iloc[-1]} in all" in gaza_fit.result.sentence


def test_a_gap_between_groups_is_not_claimed_from_the_extremes_of_many(two_list_fit):
    real = group_table(two_list_fit, "age")
    assert real.sentence.endswith("does not explain.")

    def sentence(*shares):
        adult = real.joined[0]
        groups = [
            replace(adult, headline=replace(adult.headline, share_recorded=Ratio(s, 0.02, 0, 1)))
            for s in shares
        ]
        return group_sentence(two_list_fit.result, groups)

    assert sentence(0.46, 0.54).endswith("does not explain.")
    assert sentence(0.46, 0.54, *[0.5] * 40).endswith("could explain.")


def test_an_unreliable_estimate_has_no_group_to_quote(two_list_fit):
    fit = replace(two_list_fit, result=replace(two_list_fit.result, verdict="unreliable"))
    assert group_table(fit, "sex").sentence == NOTHING_TO_QUOTE


def test_months_run_from_october_unless_another_order_is_given(gaza, gaza_fit):
    table = group_table(gaza_fit, "month_death")
    months = [month for group in table.joined for month in group.blocks[0].levels]
    assert months == ["10", "11", "12", "1", "2", "3", "4", "5", "6"]
    assert next(iter(table.groups)) == "1"
    age, month = gaza.sometimes_missing
    order = order_from(month.levels, ["3"])
    month = replace(month, order=tuple(map(month.levels.index, order)))
    fit = as_shown(gaza_fit, replace(gaza, sometimes_missing=(age, month)))
    shown = group_table(fit, "month_death")
    assert tuple(shown.groups) == order
    assert shown.joined[0].blocks[0].levels[0] == "3"


@pytest.mark.parametrize(
    "values", [[0] * 99 + list(range(9)), np.linspace(1e6, 1e6 + 0.01, 50), range(-50, 50), [3, 1]]
)
def test_any_number_falls_into_distinctly_named_bands_in_order(values):
    values = np.array(values, dtype=float)
    names, group = name_groups(Covariate("x", values), np.ones(len(values), dtype=int))
    assert 2 <= len(set(names)) == len(names) == len(set(group)) <= 5
    assert (np.diff(group[np.argsort(values)]) >= 0).all()


def test_a_column_that_is_no_covariate_is_refused_with_the_choices(two_list_fit):
    with pytest.raises(SettingsError, match="sex, age"):
        group_table(two_list_fit, "region")


@pytest.mark.parametrize(("known", "thin"), [(0, True), (3, True), (300, False)])
def test_a_list_outside_the_assumption_needs_known_values_too(known, thin):
    profiles = {(1, 0, 0): 400, (0, 1, 0): 300, (1, 1, 0): 200, (0, 0, 1): known}
    rows = [(*on, age, n) for on, n in profiles.items() for age in ("child", "adult")]
    frame = pd.DataFrame([*rows, (0, 0, 1, None, 2000)], columns=[*"abc", "age", "n"])
    options = {"count": "n", "assume_among": ["a", "b"], "by": "age", "repeats": 1}
    groups = estimate(frame, list("abc"), [], ["age"], **options).groups["age"]
    assert [group.thin for group in groups.values()] == [thin, thin]


@pytest.mark.parametrize("by", ["sex:sex", "sex:region", "sex:age:sex"])
def test_two_columns_must_be_two_different_covariates(two_list_fit, by):
    with pytest.raises(SettingsError):
        group_table(two_list_fit, by)
