from dataclasses import replace

import pytest

from core.errors import SettingsError
from core.estimation import fit_dataset
from core.explore import Reference, dependence_curve
from core.explore.dependence import compare, point_at
from core.inference.intervals import symmetric
from core.settings import Settings
from core.words.phrases import NOTHING_TO_QUOTE, factor


@pytest.fixture(scope="module")
def paper(gaza_fit):
    """A result with the total and interval that the paper reports for Gaza."""
    published = symmetric(59_441, 4_455, 29_271, 0.95)
    settings = replace(gaza_fit.settings, headline="one-step")
    return replace(
        gaza_fit.result, settings=settings, one_step=published, verdict="stable", unit="deaths"
    )


def test_kosovo_with_twice_and_half_the_unseen(count_table):
    result = fit_dataset(count_table("kosovo"), Settings()).result
    doubled = point_at(result, 2).estimate
    assert doubled.total == pytest.approx(29_483.8, abs=0.06)
    # These limits were worked with z = 1.96; the exact 1.959964 moves them by 0.43.
    assert (doubled.lower, doubled.upper) == pytest.approx((6_210.5, 52_757.0), abs=0.5)
    assert point_at(result, 0.5).estimate.total == pytest.approx(10_670.9, abs=0.06)


def test_the_curve_equals_a_refit_from_any_starting_factor(two_lists, two_list_fit, quick):
    refit = fit_dataset(two_lists, replace(quick, dependence=3), workers=1).result
    assert vars(point_at(two_list_fit.result, 3).estimate) == pytest.approx(vars(refit.one_step))
    assert vars(point_at(refit, 1).estimate) == pytest.approx(vars(two_list_fit.result.one_step))


def test_the_headline_follows_the_factor_too(two_lists, two_list_fit, quick):
    refit = fit_dataset(two_lists, replace(quick, dependence=3), workers=1).result
    assert vars(point_at(two_list_fit.result, 3).headline) == pytest.approx(vars(refit.headline))


def test_each_ratio_names_its_own_denominator(paper):
    sentence = compare(paper, Reference("Official count", 37_877)).ratio_sentence
    assert "59,400 deaths is 57% above “Official count” (37,877), or 1.57 times" in sentence
    assert "is 36% below the estimate. It is 25% below the interval's lower limit" in sentence


@pytest.mark.parametrize(
    ("reference", "limit", "reached"),
    [
        (Reference("Count", 37_877), "lower", 37_877),
        (Reference("Survey", 90_000), "upper", 90_000),
        (Reference("Survey", 90_000, 80_000, 99_000), "upper", 80_000),
        (Reference("Study", 40_000, 20_000, 45_000), "lower", 45_000),
    ],
)
def test_at_the_tipping_point_the_interval_just_reaches_the_figure(
    paper, reference, limit, reached
):
    found = compare(paper, reference)
    assert getattr(point_at(paper, found.tipping_point).estimate, limit) == pytest.approx(reached)
    assert f"{limit} limit" in found.tipping_sentence
    factors = [point.factor for point in dependence_curve(paper, 1, [reference]).points]
    assert found.tipping_point in factors


def test_figures_that_need_no_tipping_or_allow_none(paper):
    assert "already reaches" in compare(paper, Reference("Study", 60_000)).tipping_sentence
    for value, words in ((20_000, "lists themselves record 29,271"), (10**11, "No d from")):
        found = compare(paper, Reference("Count", value))
        assert found.tipping_point is None
        assert words in found.tipping_sentence


def test_the_reading_of_d_turns_with_the_number_of_lists_in_the_assumption(paper):
    assert "odd number of lists, as here (3), that is a negative" in dependence_curve(paper).reading
    two = replace(paper, settings=Settings(assume_among=("list1", "list3")))
    reading = dependence_curve(two).reading
    assert reading.startswith("Take the people missed by list2.")
    assert "even number of lists, as here (2), that is a positive" in reading


def test_an_unreliable_estimate_is_not_quoted(paper):
    curve = dependence_curve(replace(paper, verdict="unreliable"), 2, [Reference("Count", 40_000)])
    assert curve.sentence == curve.comparisons[0].ratio_sentence == NOTHING_TO_QUOTE
    assert curve.comparisons[0].tipping_point is None


@pytest.mark.parametrize(
    "given",
    [(" ", 5), ("A", 0), ("A", None), ("A", float("nan")), ("A", 5, 4), ("A", 5, 6, 9)],
)
def test_bad_references_are_refused(given):
    with pytest.raises(SettingsError):
        Reference(*given)


def test_a_factor_is_never_rounded_to_one():
    assert [*map(factor, (1, 0.9996, 1.004, 0.4016, 1.569, 1000))] == (
        ["1", "0.9996", "1.004", "0.4", "1.57", "1,000"]
    )
