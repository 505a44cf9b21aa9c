import json
import math

import pytest
from scipy.stats.contingency import odds_ratio

from core import estimate
from core.words.back_test import back_test_sentence
from tests.count_tables import GAZA_COUNTS, counts_frame
from tests.explore.expected_counts import PAIRS, fitted, people, recorded

# On list c, the lists a and b overlap ten times as often as chance would have it.
LEANING = {"100": 900, "010": 800, "001": 1000, "110": 200, "101": 100, "011": 100, "111": 100}


def result_of(counts, **options):
    frame = counts_frame(counts)
    return estimate(frame, list(frame.columns[:-1]), count="n", **options)


def codes(result):
    return {notice.code for notice in result.notices}


@pytest.mark.parametrize("options", [{}, {"dependence": 3}, {"assume_among": ["a", "b"]}])
def test_gaza_has_the_closed_form_and_is_not_flagged(options):
    result = result_of(GAZA_COUNTS, **options)
    found = result.to_dict()["back_test"]
    assert [found[name]["ratio"] for name in "abc"] == pytest.approx([1.658, 1.485, 0.703], 1e-3)
    error = math.sqrt(1 / 19048 + 1 / 1173 + 1 / 1929 + 1 / 197)
    assert found["a"]["upper"] / found["a"]["ratio"] == pytest.approx(math.exp(1.959964 * error))
    assert "leans_on_assumption" not in codes(result)


def test_a_far_ratio_calls_for_caution_and_names_its_list():
    result = result_of(LEANING, list_labels={"c": "Commission"})
    assert result.back_test["c"].ratio == pytest.approx(10)
    assert result.verdict == "caution"
    assert codes(result) == {"leans_on_assumption"}
    assert "on Commission, other lists missed 10 times" in result.notices[0].message
    assert "neither confirm nor refute" in back_test_sentence(result)


def test_the_whole_interval_must_lie_beyond_three_either_way():
    tenth = LEANING | {"001": 100, "101": 300, "011": 300, "111": 90}
    assert result_of(tenth).back_test["c"].is_far
    few = result_of({profile: count // 25 for profile, count in LEANING.items()}).back_test["c"]
    assert few.ratio == pytest.approx(10)
    assert not few.is_far


def test_two_lists_have_none_and_say_so():
    result = result_of({"10": 100, "01": 200, "11": 50})
    assert result.to_dict()["back_test"] == {}
    assert "no back-test exists" in back_test_sentence(result)


@pytest.mark.parametrize("empty", [["111"], ["101"], ["101", "111"]])
def test_an_empty_overlap_gives_fishers_exact_limit_and_no_ratio(empty):
    counts = LEANING | dict.fromkeys(empty, 0)
    result = result_of(counts, assume_among=["a", "b"])
    table = [[counts["001"], counts["011"]], [counts["101"], counts["111"]]]
    lower, upper = odds_ratio(table).confidence_interval()
    test = result.back_test["c"]
    assert test.ratio is None
    assert (test.lower, test.upper or math.inf) == pytest.approx((lower, upper), rel=1e-6)
    assert test.is_far == (empty == ["101"])
    json.dumps(result.to_dict(), allow_nan=False)


def test_with_covariates_and_blanks_each_ratio_is_the_other_lists_true_odds_ratio():
    found = fitted(recorded(people())).result.back_test
    truth = [math.exp(PAIRS[1, 2]), 1, math.exp(PAIRS[0, 1])]
    assert [test.ratio for test in found.values()] == pytest.approx(truth, rel=1e-3)
    assert all(test.with_covariates for test in found.values())


def test_a_covariate_that_says_nothing_leaves_the_counts_interval():
    counts = {profile: 1000 * count for profile, count in GAZA_COUNTS.items()}
    frame = counts_frame(counts).merge(counts_frame({"1": 1, "0": 1})["a"].rename("v"), how="cross")
    found = estimate(frame, list("abc"), ["v"], count="n", learner="logistic", repeats=2).back_test
    for name, plain in result_of({key: 2 * n for key, n in counts.items()}).back_test.items():
        assert found[name].ratio == pytest.approx(plain.ratio, rel=1e-3)
        widths = [math.log(test.upper / test.lower) for test in (found[name], plain)]
        assert widths[0] == pytest.approx(widths[1], rel=0.02)
