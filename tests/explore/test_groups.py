from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from core import estimate
from core.errors import SettingsError
from core.explore import group_table
from core.explore.groups import group_sentence, in_shown_order, order_from
from core.explore.phrases import NOTHING_TO_QUOTE
from core.explore.tables import groups_table
from core.inference import Ratio, fit_dataset
from core.inference.groups import estimate_groups
from core.inference.groups_membership import name_groups
from core.mapping.dataset import Covariate
from core.simulation.populations import MixedPopulation
from tests.explore.known_truth import draw, two_list_kinds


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


def test_a_thin_group_is_marked_and_not_quoted(quick):
    kinds = two_list_kinds()
    kinds.loc[kinds["age"] == "child", "expected"] /= 100
    table = group_table(fit_dataset(draw(kinds, 0)[0], quick, workers=1), "age")
    assert [name for name, group in table.groups.items() if group.thin] == ["child"]
    assert "child" not in table.sentence
    assert "1 of 3 groups as too thin" in table.sentence
    assert groups_table(table).set_index("Group")["Unrecorded"].isna()["child (too thin)"]


def test_a_gap_between_groups_is_not_claimed_from_the_extremes_of_many(two_list_fit):
    real = group_table(two_list_fit, "age")
    assert real.sentence.endswith("does not explain.")

    def sentence(*shares):
        adult = real.groups["adult"]
        groups = {
            str(number): replace(
                adult, headline=replace(adult.headline, share_recorded=Ratio(share, 0.02, 0, 1))
            )
            for number, share in enumerate(shares)
        }
        return group_sentence(two_list_fit.result, "town", groups)

    assert sentence(0.46, 0.54).endswith("does not explain.")
    assert sentence(0.46, 0.54, *[0.5] * 40).endswith("could explain.")


def test_an_unreliable_estimate_has_no_group_to_quote(two_list_fit):
    fit = replace(two_list_fit, result=replace(two_list_fit.result, verdict="unreliable"))
    assert group_table(fit, "sex").sentence == NOTHING_TO_QUOTE


def test_months_can_run_from_october(gaza, gaza_fit):
    age, month = gaza.sometimes_missing
    order = order_from(month.levels, ["10"])
    assert order == ("10", "11", "12", "1", "2", "3", "4", "5", "6")
    month = replace(month, order=tuple(map(month.levels.index, order)))
    table = group_table(gaza_fit, "month_death")
    shown = in_shown_order(table, replace(gaza, sometimes_missing=(age, month)))
    assert tuple(shown.groups) == order
    assert shown.groups == table.groups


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
