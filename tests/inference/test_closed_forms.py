"""Without covariates, the estimator must reduce to formulas that others have published."""

import math

import pytest

from core import estimate
from core.examples.files import examples
from tests.count_tables import GAZA_COUNTS, counts_frame


def kosovo(**options):
    (example,) = (one for one in examples() if "Kosovo" in one.title)
    return estimate(example.frame, example.mapping.lists, count=example.mapping.count, **options)


def test_gaza_counts_give_rcaptures_values():
    result = estimate(counts_frame(GAZA_COUNTS), ["a", "b", "c"], count="n")
    for found in result.estimates.values():
        assert found.total == pytest.approx(64_696.07, abs=0.005)
        assert found.se == pytest.approx(3_587.1, abs=0.05)
    assert result.choice is None


def test_kosovo_counts_give_rcaptures_values():
    found = kosovo().one_step
    assert (found.total, found.se) == pytest.approx((16_941.88, 5_937.6), abs=0.05)


def test_two_lists_give_lincoln_petersen_with_its_textbook_variance():
    first, second, both = 400, 250, 100
    table = counts_frame({"10": first - both, "01": second - both, "11": both})
    found = estimate(table, ["a", "b"], count="n", level=0.9).one_step
    variance = first * second * (first - both) * (second - both) / both**3
    assert (found.total, found.se) == pytest.approx((first * second / both, math.sqrt(variance)))
    assert found.upper == pytest.approx(1000 + 1.644854 * math.sqrt(variance))


def test_capture_probability_has_the_papers_interval():
    # Scores are 1 + 450/300, 1 + 450/150 and 1 - 450/100.
    table = counts_frame({"10": 300, "01": 150, "11": 100})
    result = estimate(table, ["a", "b"], count="n")
    mean = 1000 / 550
    squares = 300 * (2.5 - mean) ** 2 + 150 * (4 - mean) ** 2 + 100 * (-3.5 - mean) ** 2
    inverse, psi = result.inverse_psi["one_step"], result.psi["one_step"]
    assert (inverse.value, inverse.se) == pytest.approx((mean, math.sqrt(squares / 549 / 550)))
    assert (psi.value, psi.lower, psi.upper) == pytest.approx(
        (0.55, 1 / inverse.upper, 1 / inverse.lower)
    )


def test_adjusted_interval_is_log_normal_in_the_unseen():
    found = kosovo().adjusted
    unseen = found.total - 4400
    factor = math.exp(1.959964 * math.sqrt(math.log(1 + found.se**2 / unseen**2)))
    assert (found.lower, found.upper) == pytest.approx(
        (4400 + unseen / factor, 4400 + unseen * factor)
    )


def test_no_lower_limit_is_below_the_number_recorded():
    result = estimate(counts_frame({"10": 40, "01": 30, "11": 2}), ["a", "b"], count="n")
    assert result.one_step.total - 1.96 * result.one_step.se < 72
    assert result.one_step.lower == result.plug_in.lower == 72
    assert result.psi["one_step"].upper <= 1
