from dataclasses import replace

import pytest

from core.errors import SettingsError
from core.estimation import fit_dataset
from core.explore import tilt_curve
from tests.explore.expected_counts import SIZE, fitted, people, recorded
from tests.explore.known_truth import draw, two_list_kinds
from tests.populations import MixedPopulation


def test_no_tilt_is_the_estimate_itself(gaza_fit):
    untilted = tilt_curve(gaza_fit, "month_death", "10", 1).chosen.estimate
    assert vars(untilted) == pytest.approx(vars(gaza_fit.result.one_step))


def test_a_band_can_be_typed_with_a_hyphen(gaza_fit):
    assert tilt_curve(gaza_fit, "age", "0-14").level == "0–14"


def test_no_tilt_is_the_estimate_under_other_assumptions_too(quick):
    settings = replace(quick, assume_among=("list1", "list3"), dependence=1.5)
    fit = fit_dataset(MixedPopulation(size=3000, continuous=False).draw(0), settings, workers=1)
    untilted = tilt_curve(fit, "age", fit.dataset.sometimes_missing[0].levels[0], 1).chosen
    assert vars(untilted.estimate) == pytest.approx(vars(fit.result.one_step))


@pytest.mark.parametrize("tilt", [0.25, 4])
def test_the_true_tilt_removes_the_bias_of_assuming_none(quick, tilt):
    kinds = two_list_kinds(5_000_000)
    dataset, _ = draw(kinds, 0, tilt, kinds["age"] == "child")
    fit = fit_dataset(dataset, quick, workers=1)
    tilted = tilt_curve(fit, "age", "child", tilt).chosen.estimate
    assert abs(fit.result.one_step.total - 5_000_000) > 8 * tilted.se
    assert abs(tilted.total - 5_000_000) < 3 * tilted.se


@pytest.mark.parametrize(("lists", "tilt"), [(2, 0.25), (2, 4), (3, 4)])
def test_the_true_tilt_returns_the_true_size_under_several_patterns(lists, tilt):
    fit = fitted(recorded(people(lists), tilt))
    tilted = tilt_curve(fit, "age", "c0", tilt).chosen.headline
    assert fit.result.headline.total != pytest.approx(SIZE, rel=0.005)
    assert tilted.total == pytest.approx(SIZE, rel=3e-4)


def test_the_share_of_the_level_follows_the_tilt(two_list_fit):
    shares = [point.share for point in tilt_curve(two_list_fit, "age", "child").points]
    assert shares == sorted(shares)
    assert shares[0] < 0.05
    assert shares[-1] > 0.6


@pytest.mark.parametrize("given", [("sex", "male"), ("age", "infant"), ("age", "child", 0)])
def test_a_bad_column_level_or_tilt_is_refused(two_list_fit, given):
    with pytest.raises(SettingsError):
        tilt_curve(two_list_fit, *given)
