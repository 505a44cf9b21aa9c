"""Blanks that come one by one."""

from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
import pandas as pd
import pytest

import core
from core.estimation import fit_dataset
from core.explore import tilt_curve
from core.inference.blank_check import dependent_blanks
from core.mapping.dataset import Covariate
from core.nuisance.association import joint_associations
from core.nuisance.columns import Column
from core.nuisance.patterns import MOST_PATTERNS
from core.settings import Settings
from core.simulation.like_mine import fitted_population
from tests.random_populations import DependentBlanks

LARGE = DependentBlanks(size=400_000)
QUICK = Settings("logistic", repeats=2)


@cache
def large_fit(**options):
    return fit_dataset(LARGE.draw(0).merged(), replace(QUICK, by=("age", "sex"), **options))


def error(estimate, truth):
    return (estimate.total - truth) / estimate.se


def severity(result, code):
    return {notice.code: notice.severity for notice in result.notices}.get(code)


@pytest.mark.parametrize("route", ["direct", "density"])
def test_blanks_that_depend_on_known_values_leave_no_bias(route):
    result = large_fit(route=route).result
    assert abs(error(result.headline, LARGE.size)) < 3
    assert abs(error(result.plug_in, LARGE.size)) < 3
    assert severity(result, "blanks_depend_on_values") == "note"


def test_under_the_papers_rule_they_do_and_the_result_is_not_stable():
    result = large_fit(missingness="all-or-nothing").result
    assert abs(error(result.headline, LARGE.size)) > 6
    assert severity(result, "blanks_depend_on_values") == "caution"


def test_the_result_counts_the_known_values_of_incomplete_records():
    fit = large_fit()
    age, place = (column.blank for column in fit.dataset.sometimes_missing)
    one_known = fit.dataset.counts[age != place].sum()
    ours, papers = fit.result.patterns, large_fit(missingness="all-or-nothing").result.patterns
    assert (ours.values_kept, ours.values_given_up, len(ours.modelled)) == (one_known, 0, 3)
    assert (papers.values_kept, papers.values_given_up, len(papers.modelled)) == (0, one_known, 1)


@pytest.mark.parametrize("column", ["age", "sex"])
def test_groups_are_right_and_add_up(column):
    result = large_fit().result
    on, columns, _ = LARGE.people(0)
    groups = list(result.groups[column].values())
    for code, group in enumerate(groups):
        inside = columns[column][0] == code
        assert abs(error(group.headline, inside.sum())) < 3.5
        assert group.recorded == pytest.approx((inside & on.any(axis=1)).sum(), rel=0.01)
    assert sum(group.total for group in groups) == pytest.approx(result.one_step.total)
    assert sum(group.headline.total for group in groups) == pytest.approx(result.adjusted.total)


def test_a_population_like_mine_has_my_patterns():
    fit = large_fit()
    drawn = fit_dataset(fitted_population(fit).draw(0), QUICK).result
    for ours, theirs in zip(fit.result.patterns.modelled, drawn.patterns.modelled, strict=True):
        assert (ours.blank, ours.people) == (theirs.blank, pytest.approx(theirs.people, rel=0.04))
    assert severity(drawn, "blanks_depend_on_values")


def test_the_check_names_the_columns_and_is_quiet_under_the_papers_assumption():
    found = dependent_blanks(DependentBlanks().draw(0))
    assert {(one.blank, one.known) for one in found} == {("age", "place"), ("place", "age")}
    at_random = DependentBlanks(continuous=True, dependent=False, size=5000)
    assert sum(bool(dependent_blanks(at_random.draw(seed))) for seed in range(30)) <= 2


def test_a_few_blanks_in_an_always_known_column_do_not_move_the_total():
    rng = np.random.default_rng(0)
    age = rng.integers(90, size=400_000)
    on = rng.random((len(age), 2)) < 0.35 + np.outer(age / 45 - 1, [0.25, -0.25])
    frame = pd.DataFrame(on * 1, columns=["a", "b"]).assign(age=age)
    gappy = frame.assign(age=frame.age.mask(rng.random(len(age)) < 0.019))
    whole, blanked = (
        core.estimate(each, ["a", "b"], ["age"], learner="logistic", repeats=2)
        for each in (frame, gappy)
    )
    for name, estimate in blanked.estimates.items():
        assert abs(error(estimate, whole.estimates[name].total)) < 0.5


def blanks_by(rule, columns):
    """The expected counts of 10 million people, with coin flips in V and a sometimes-blank age.

    ``rule`` turns the flips, as ±1, into a pull. It moves the chance of a blank for the people
    on one list.
    """
    rows = []
    for *flips, age, a, b in product((0, 1), repeat=columns + 3):
        pull = rule(2 * np.array(flips) - 1)
        reach, blank = 0.35 + 0.1 * age, 0.4 + 0.3 * pull * (a != b)
        people = 1e7 / 2 ** (columns + 1) * reach ** (a + b) * (1 - reach) ** (2 - a - b)
        for value, share in ((age, 1 - blank), (None, blank)):
            rows.append((*flips, value, a, b, round(people * share)))
    names = [f"v{number}" for number in range(columns)]
    frame = pd.DataFrame(rows, columns=[*names, "age", "a", "b", "n"])
    return frame[frame.a + frame.b > 0], {"always_observed": names, "sometimes_missing": ["age"]}


@pytest.mark.parametrize(
    ("rule", "columns"),
    [(np.prod, 2), (lambda flips: flips[0] * (1 + flips[1]) / 2, 2), (np.mean, 7)],
    ids=["two columns only together", "one column only with another", "seven columns"],
)
def test_the_odds_of_a_blank_miss_no_column(rule, columns):
    frame, roles = blanks_by(rule, columns)
    assert fit_of(frame, **roles).result.headline.total == pytest.approx(1e7, rel=0.001)


def test_the_odds_have_room_for_every_district_in_every_month():
    cells = pd.DataFrame(product(range(16), range(12)), columns=["district", "month"]).astype(str)
    cells["troubled"] = np.random.default_rng(0).random(len(cells)) < 0.25
    lists = pd.DataFrame({"a": [1, 0, 1], "b": [0, 1, 1], "people": [2400, 2400, 1600]})
    frame = cells.merge(lists, "cross").merge(pd.DataFrame({"age": [1, 2, None]}), "cross")
    blank = 0.1 + 0.6 * frame.troubled * (frame.a != frame.b)
    frame["n"] = (frame.people * np.where(frame.age.isna(), blank, (1 - blank) / 2)).round()
    roles = {"always_observed": ["district", "month"], "sometimes_missing": ["age"]}
    result = fit_of(frame, **roles, categorical=["district", "month"]).result
    assert result.headline.total == pytest.approx(len(cells) * 10_000, rel=0.001)


def test_the_test_of_pairs_keeps_its_level_beside_a_column_that_matters():
    rng = np.random.default_rng(0)
    alarms = []
    for _ in range(200):
        matters, idle, profile = rng.integers(3, size=(3, 2000))
        blank = rng.random(2000) < 0.1 + 0.2 * matters
        columns = [Column(matters, 3), Column(idle, 3)]
        alarms.append(joint_associations(columns, blank, np.ones(2000, int), profile) < 0.05)
    assert np.mean(alarms, axis=0) == pytest.approx([1, 0.05], abs=0.035)


def ten_columns(blank_shares):
    rng = np.random.default_rng(0)
    values = rng.integers(2, size=(10_000, 10))
    on = rng.random((len(values), 2)) < 0.3 + 0.25 * values[:, :1]
    frame = pd.DataFrame(np.where(rng.random(values.shape) < blank_shares, np.nan, values))
    frame = frame.add_prefix("x").assign(a=on[:, 0] * 1, b=on[:, 1] * 1)
    return frame, {"lists": ["a", "b"], "sometimes_missing": [f"x{n}" for n in range(10)]}


def test_hundreds_of_patterns_are_pooled_and_what_is_given_up_is_counted():
    frame, roles = ten_columns(0.15)
    result = core.estimate(frame, **roles, learner="logistic", repeats=2)
    use, recorded = result.patterns, frame[(frame.a + frame.b) > 0][roles["sometimes_missing"]]
    assert use.found > 200
    assert len(use.modelled) == MOST_PATTERNS
    known_in_incomplete = recorded[recorded.isna().any(axis=1)].notna().sum().sum()
    assert use.values_kept + use.values_given_up == known_in_incomplete
    assert use.values_kept > 2 * use.values_given_up
    assert abs(error(result.headline, len(frame))) < 3
    assert result.verdict == "stable"


def test_the_columns_that_leave_no_complete_record_are_left_out_in_one_step():
    frame, roles = ten_columns([0.05] * 7 + [0.98] * 3)
    with pytest.raises(core.NotEstimableError, match="blanks in x7, x8 and x9") as refusal:
        core.estimate(frame, **roles)
    mended = roles | refusal.value.fixes[0].changes
    assert core.estimate(frame, **mended, learner="logistic", repeats=1).verdict == "stable"


def test_a_result_with_few_complete_records_names_the_columns_at_fault():
    frame, roles = ten_columns([0.0] * 9 + [0.98])
    result = core.estimate(frame, **roles, learner="logistic", repeats=1)
    assert "“x9”" in next(each.message for each in result.notices if each.code == "few_complete")


def with_a_region_that_lacks_age(share_blank):
    """60,000 people, a third of whom are in a region that the lists rarely reach."""
    rows = []
    for region, reach, blank in (
        ("north", 0.5, 0.1),
        ("south", 0.5, 0.1),
        ("far", 0.1, share_blank),
    ):
        for a, b in ((1, 0), (0, 1), (1, 1)):
            people = 20_000 * reach ** (a + b) * (1 - reach) ** (2 - a - b)
            ages = {"young": (1 - blank) / 2, "old": (1 - blank) / 2, None: blank}
            rows += [(a, b, region, age, round(people * share)) for age, share in ages.items()]
    return pd.DataFrame(rows, columns=["a", "b", "region", "age", "n"])


def fit_of(frame, **roles):
    return core.fit(frame, ["a", "b"], count="n", learner="logistic", repeats=1, **roles)


@pytest.mark.parametrize("share_blank", [1.0, 0.99])
def test_a_value_that_is_hardly_ever_complete_is_not_stable(share_blank):
    fit = fit_of(with_a_region_that_lacks_age(share_blank), sometimes_missing=["region", "age"])
    assert severity(fit.result, "rarely_complete") in ("caution", "unreliable")


def test_a_value_that_is_never_complete_is_neither_divided_nor_tilted_toward():
    frame = with_a_region_that_lacks_age(1.0)
    with pytest.raises(core.SettingsError, match="nobody's age is known"):
        fit_of(frame, always_observed=["region"], sometimes_missing=["age"], by=["region:age"])
    frame.loc[0, "region"] = None
    with pytest.raises(core.SettingsError, match="No complete record has that value"):
        tilt_curve(fit_of(frame, sometimes_missing=["region", "age"]), "region", "far")


def test_another_datasets_models_are_never_shared():
    earlier, dataset = large_fit(), DependentBlanks().draw(1)
    assert fit_dataset(dataset, QUICK, like=earlier).models is not earlier.models


def test_the_check_keeps_its_power_beside_several_continuous_columns():
    dataset = DependentBlanks(size=4000).draw(0)
    noise = np.random.default_rng(0).random((3, len(dataset.counts)))
    columns = tuple(Covariate(f"noise{n}", values) for n, values in enumerate(noise))
    assert dependent_blanks(replace(dataset, always_observed=columns))
