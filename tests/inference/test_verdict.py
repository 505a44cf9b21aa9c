"""The verdict, and how it governs what is said."""

import math

import numpy as np
import pandas as pd
import pytest
from sklearn.linear_model import LogisticRegression

import core
from core.inference.strain import Strain
from core.inference.verdict import LIMITS, verdict_of
from core.language.numbers import rounded
from core.simulation.populations import PaperPopulation
from core.words.warnings import STEADIED, below_recorded, warnings_from
from tests.count_tables import GAZA_COUNTS, counts_frame
from tests.populations import MixedPopulation
from tests.uneven_populations import LocalEvents, UnevenPopulation, districts, hidden_infants

PAPER = PaperPopulation(0.25)


def paper_result(**options):
    return core.estimate(PAPER.sample(0), **vars(PAPER.mapping), repeats=2, **options)


def two_lists(both, **options):
    return core.estimate(
        counts_frame({"10": 300, "01": 200, "11": both}), ["a", "b"], count="n", **options
    )


@pytest.mark.parametrize(("both", "verdict"), [(100, "stable"), (8, "caution"), (1, "unreliable")])
def test_the_verdict_worsens_as_the_overlap_thins(both, verdict):
    assert two_lists(both).verdict == verdict


@pytest.mark.parametrize("code", LIMITS)
def test_every_sign_reaches_its_verdicts_and_says_what_to_try(code):
    sign = LIMITS[code]
    calm = sign.caution * (0.99 if sign.unreliable > sign.caution else 1.01)
    limits = {"stable": calm, "caution": sign.caution, "unreliable": sign.unreliable}
    for verdict, value in limits.items():
        if math.isfinite(value):
            found = warnings_from(Strain({code: value}), 3, "adjusted")
            assert verdict_of(found) == verdict
            assert all("Try " in notice.message for notice in found)


@pytest.mark.parametrize("lists", [2, 3])
def test_merging_is_advised_only_where_there_are_lists_to_merge(lists):
    notices = warnings_from(
        Strain({code: sign.caution for code, sign in LIMITS.items()}), lists, "adjusted"
    )
    advice = " ".join(each.message for each in (*notices, below_recorded(lists), STEADIED))
    assert ("merg" in advice) == (lists > 2)


def test_an_unreliable_total_is_in_no_headline_but_stays_in_the_data():
    result = two_lists(1)
    total = rounded(result.one_step.total, result.one_step.se)
    for shown in (repr(result), result._repr_html_()):
        before, after = shown.split("not to be quoted")
        assert total not in before
        assert total in after
    assert result.to_dict()["one_step"]["total"] == pytest.approx(60_501)
    assert set(result.tidy().verdict) == {"unreliable"}


def test_stable_says_that_it_is_not_about_the_assumptions():
    text = " ".join(repr(two_lists(100)).split())
    assert "says nothing about whether the assumptions hold" in text


def test_the_sentence_is_rounded_and_names_changed_assumptions():
    result = core.estimate(counts_frame(GAZA_COUNTS), ["a", "b", "c"], count="n", unit="deaths")
    assert result.sentence == (
        "The lists record 29,271 deaths. We estimate 64,700 in all (95% confidence interval "
        "58,300 to 72,500), so about 35,400 are on no list."
    )
    assert "dependence factor of 2" in two_lists(100, dependence=2).sentence


def test_names_stay_text_in_a_notebook():
    html = two_lists(100, unit="<b>x</b>", list_labels={"a": "<i>"})._repr_html_()
    assert "<b>" not in html
    assert "<i>" not in html
    assert "&lt;b&gt;x" in html


def test_a_learner_that_smooths_real_differences_away_is_not_stable():
    result = paper_result(learner="forest", learner_settings={"leaf_size": 1500, "trees": 10})
    assert result.headline.upper < PAPER.size
    assert result.verdict == "unreliable"
    assert "poor_fit" in [notice.code for notice in result.notices]


def test_the_result_says_where_the_adjustment_does_not_hold():
    def codes(**options):
        return {notice.code for notice in paper_result(**options).notices}

    assert "partial_adjustment" in codes(learner=LogisticRegression())
    assert "partial_adjustment" not in codes(learner="forest", folds=2)


def warning_codes(result):
    return {notice.code for notice in result.notices if notice.severity != "note"}


def by_group(**groups):
    tables = [
        counts_frame(dict(zip(("10", "01", "11"), counts, strict=True))).assign(group=name)
        for name, counts in groups.items()
    ]
    return core.estimate(pd.concat(tables), ["a", "b"], ["group"], count="n", repeats=2)


def test_steadying_a_fit_does_not_make_it_stable():
    thin = MixedPopulation(1500, lists=4, reach=0.3)
    assert "steadied" in warning_codes(
        core.estimate(thin.sample(0), **vars(thin.mapping), repeats=1)
    )
    assert by_group(many=(700, 600, 650), few=(25, 20, 22)).verdict == "stable"


def test_a_placeholder_in_any_language_shows_by_its_lack_of_overlap():
    result = by_group(north=(700, 600, 650), south=(500, 400, 300), haijulikani=(0, 300, 0))
    assert result.verdict == "unreliable"
    isolated = next(each for each in result.notices if each.code == "isolated_category")
    assert "range of group" in isolated.message
    assert "haijulikani" not in isolated.message


def test_an_end_of_a_number_with_hardly_any_overlap_is_not_stable():
    population = hidden_infants(20_000)
    frame = population.sample(0)
    infants = frame.kind <= 5
    frame = frame[~infants | (frame.a != frame.b) | (frame.kind == 3)]
    for people, isolated in ((frame, True), (frame[frame.kind > 5], False)):
        for direction in (1, -1):
            turned = people.assign(kind=100 + direction * people.kind)
            result = core.estimate(turned, **vars(population.mapping), repeats=1)
            assert ("isolated_category" in warning_codes(result)) == isolated


def test_a_corner_with_a_thin_and_low_overlap_is_not_stable_unless_it_is_well_measured():
    assert "thin_corner" in warning_codes(by_group(most=(900, 900, 900), few=(35, 35, 6)))
    assert by_group(most=(9000, 9000, 9000), few=(1050, 1050, 180)).verdict == "stable"


def test_the_end_of_a_strong_smooth_trend_is_not_isolated():
    population = UnevenPopulation(50_000, tuple(np.linspace(-2.5, 2, 90)), as_category=False)
    result = core.estimate(population.sample(0), **vars(population.mapping), repeats=1)
    assert "isolated_category" not in warning_codes(result)


@pytest.mark.parametrize(("ages", "categorical"), [((1, 2), ()), ((1,), ("age",))])
def test_one_person_on_both_lists_does_not_make_everyone_else_isolated(ages, categorical):
    tables = [counts_frame({"10": 900, "01": 900, "11": 90}).assign(age=age) for age in ages]
    frame = pd.concat([*tables, counts_frame({"11": 1}).assign(age=3)])
    result = core.estimate(frame, ["a", "b"], ["age"], count="n", categorical=categorical)
    assert result.signs["isolated_category"] > 0.9


def test_many_unrecorded_in_categories_with_a_thin_overlap_are_not_stable():
    thin = by_group(north=(300, 300, 300), **dict.fromkeys("abcde", (30, 30, 9)))
    assert thin.signs["thin_categories"] == pytest.approx(500 / 800, abs=0.08)
    assert "thin_categories" in warning_codes(thin)
    filled = by_group(north=(300, 300, 300), **dict.fromkeys("abcde", (30, 30, 10)))
    assert filled.signs["thin_categories"] == 0


@pytest.mark.parametrize("shrinkage", [1, 1000])
def test_differences_that_the_models_missed_are_found(shrinkage):
    population = districts(30, 30_000)
    options = {"learner": "logistic", "learner_settings": {"shrinkage_v": shrinkage}, "repeats": 1}
    options["headline"] = "one-step"
    result = core.estimate(population.sample(0), **vars(population.mapping), **options)
    assert ("missed_pattern" in warning_codes(result)) == (shrinkage > 1)
    shortfall = (population.size - result.one_step.total) / result.one_step.se
    assert result.signs["missed_pattern"] == pytest.approx(shortfall, rel=0.5, abs=2.5)


@pytest.mark.parametrize(("spread", "on_second"), [(0, 1), (0.6, 1), (0.6, -1)])
def test_a_bias_from_district_by_month_is_found_in_either_direction(spread, on_second):
    population = LocalEvents(30_000, spread, on_second)
    options = {"learner": "logistic", "repeats": 1}
    result = core.estimate(population.sample(0), **vars(population.mapping), **options)
    error = abs(result.headline.total - population.size) / result.headline.se
    assert result.verdict == ("unreliable" if spread else "stable")
    assert result.signs["missed_pattern"] == pytest.approx(error, rel=0.5, abs=2)


def test_many_placeholder_numbers_are_not_stable():
    frame = PAPER.sample(0)
    frame.loc[:200, "age"] = 999
    assert "suspect_numbers" in warning_codes(
        core.estimate(frame, **vars(PAPER.mapping), repeats=1)
    )
