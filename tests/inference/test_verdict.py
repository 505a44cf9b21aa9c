"""The verdict, and how it governs what is said."""

import pandas as pd
import pytest

import core
from core.inference.verdict import SIGNS, verdict_of, warnings_from
from core.simulation.populations import PaperPopulation
from core.wording import rounded
from tests.count_tables import GAZA_COUNTS, counts_frame
from tests.uneven_populations import districts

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


@pytest.mark.parametrize("code", SIGNS)
def test_every_sign_reaches_both_verdicts_and_says_what_to_try(code):
    sign = SIGNS[code]
    calm = sign.caution - (sign.unreliable - sign.caution) / 100
    found = [warnings_from({code: value}) for value in (calm, sign.caution, sign.unreliable)]
    assert list(map(verdict_of, found)) == ["stable", "caution", "unreliable"]
    assert "Try " in found[1][0].message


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
        "57,700 to 71,700), so about 35,400 are on no list."
    )
    assert "dependence factor of 2" in two_lists(100, dependence=2).sentence


def test_names_stay_text_in_a_notebook():
    html = two_lists(100, unit="<b>x</b>", list_labels={"a": "<i>"})._repr_html_()
    assert "<b>" not in html
    assert "<i>" not in html
    assert "&lt;b&gt;x" in html


def test_a_learner_that_smooths_real_differences_away_is_not_stable():
    result = paper_result(learner="forest", learner_settings={"leaf_size": 400, "trees": 10})
    assert result.one_step.upper < PAPER.size
    assert result.verdict == "unreliable"
    assert "poor_fit" in [notice.code for notice in result.notices]


def test_the_result_says_where_the_adjustment_does_not_hold():
    def codes(**options):
        return {notice.code for notice in paper_result(**options).notices}

    assert "partial_adjustment" in codes(learner="logistic", route="density")
    assert "partial_adjustment" not in codes(learner="logistic", folds=2)


def warning_codes(result):
    return {notice.code for notice in result.notices if notice.severity != "note"}


def by_group(**groups):
    tables = [
        counts_frame(dict(zip(("10", "01", "11"), counts, strict=True))).assign(group=name)
        for name, counts in groups.items()
    ]
    return core.estimate(pd.concat(tables), ["a", "b"], ["group"], count="n", repeats=2)


def test_steadying_a_fit_does_not_make_it_stable():
    assert "steadied" in warning_codes(by_group(many=(700, 600, 650), few=(25, 20, 1)))
    assert by_group(many=(700, 600, 650), few=(25, 20, 22)).verdict == "stable"


def test_a_placeholder_in_any_language_shows_by_its_lack_of_overlap():
    result = by_group(north=(700, 600, 650), south=(500, 400, 300), haijulikani=(0, 300, 0))
    assert result.verdict == "unreliable"
    isolated = next(each for each in result.notices if each.code == "isolated_category")
    assert "category of group" in isolated.message
    assert "haijulikani" not in isolated.message


@pytest.mark.parametrize("as_category", [False, True])
def test_differences_that_the_models_missed_are_found(as_category):
    population = districts(30, 30_000, as_category)
    result = core.estimate(
        population.sample(0), **vars(population.mapping), learner="logistic", repeats=1
    )
    assert ("missed_pattern" in warning_codes(result)) == (not as_category)
    assert ("read_as_amount" in [each.code for each in result.notices]) == (not as_category)
    shortfall = (population.size - result.one_step.total) / result.one_step.se
    assert result.signs["missed_pattern"] == pytest.approx(shortfall, rel=0.5, abs=2.5)


def test_many_placeholder_numbers_are_not_stable():
    frame = PAPER.sample(0)
    frame.loc[:200, "age"] = 999
    assert "suspect_numbers" in warning_codes(
        core.estimate(frame, **vars(PAPER.mapping), repeats=1)
    )
