import math
from dataclasses import replace

import numpy as np
import pytest

from core import fit
from core.errors import SettingsError
from core.estimation import fit_dataset
from core.explore import Reference, missed_links_curve
from core.explore.missed_links_words import missed_links_sentence, tipping_sentence
from core.inference.closed_forms import counts_only
from core.inference.missed_links import Relinking, inverse_map, people_behind
from core.nuisance.design import all_profiles
from core.settings import Settings
from tests.count_tables import GAZA_COUNTS, counts_frame
from tests.explore import expected_counts
from tests.explore.departures import Departure
from tests.explore.expected_counts import fitted, people, recorded, with_missed_links
from tests.random_populations import DependentBlanks


def fit_counts(counts, **options):
    frame = counts_frame(counts)
    return fit(frame, list(frame.columns[:-1]), count="n", **options)


def test_gaza_without_covariates_has_the_closed_form():
    points = missed_links_curve(fit_counts(GAZA_COUNTS), [0.05, 0.1]).points
    assert [point.total for point in points] == pytest.approx([59_606.4, 54_719.6], abs=0.05)


def test_no_missed_link_is_the_headline_itself(gaza_fit):
    (point,) = missed_links_curve(gaza_fit, 0).points
    assert vars(gaza_fit.result.headline).items() <= vars(point).items()


def test_with_two_lists_the_total_falls_by_the_share_missed(two_list_fit):
    (point,) = missed_links_curve(two_list_fit, 0.1).points
    assert point.total == pytest.approx(0.9 * two_list_fit.result.headline.total, rel=1e-6)


def test_the_people_behind_a_row_are_the_sum_over_its_true_profiles():
    profiles = all_profiles(5)
    sums = inverse_map(profiles, profiles > 0, 0.17).sum(axis=0)
    assert people_behind(profiles.sum(axis=1), 0.17) == pytest.approx(sums)


@pytest.mark.parametrize(
    ("lists", "settings", "tolerance"),
    # Rows on a list outside the assumption have no model, so the last is an approximation.
    [(2, {}, 2e-4), (3, {}, 5e-4), (3, {"assume_among": ("a", "c")}, 5e-3)],
)
def test_the_true_share_returns_the_true_size_under_several_patterns(lists, settings, tolerance):
    everyone = people(lists)
    found = fitted(recorded(with_missed_links(everyone, 0.15)), **settings)
    (point,) = missed_links_curve(found, 0.15).points
    assert found.result.headline.total > 1.1 * everyone.n.sum()
    assert point.total == pytest.approx(everyone.n.sum(), rel=tolerance)
    assert point.recorded == pytest.approx(recorded(everyone).observed, rel=1e-5)


@pytest.mark.parametrize("among", [(), ("a", "c")])
def test_the_variance_is_that_of_people_and_not_of_rows(monkeypatch, among):
    """The exact variance, from each person's outcomes and a numerical gradient of the total."""
    monkeypatch.setattr(expected_counts, "SIZE", 10**9)
    share, lists = 0.3, list("abc")
    truth = people().query("sex == age == place == 0").reset_index(drop=True)
    table = counts_only(recorded(with_missed_links(truth, share)))

    def relinked(counts):
        return Relinking(fitted(replace(table, counts=counts), assume_among=among)).at(share)

    steps = 100 * np.eye(len(table.counts), dtype=np.int64)
    totals = [[relinked(table.counts + s * step).headline.total for s in (1, -1)] for step in steps]
    score = {
        tuple(on): (up - down) / 200
        for on, (up, down) in zip(table.membership, totals, strict=True)
    }
    score[False, False, False], loose, variance = 0.0, 1 - math.sqrt(1 - share), 0.0
    for on, size in zip(truth[lists].to_numpy(bool), truth.n, strict=True):
        for gone in np.ndindex(2, 2, 2):
            gone = np.array(gone, bool)
            rows = [on & ~gone, *np.eye(3, dtype=bool)[on & gone]]
            chance = np.where(gone, loose, 1 - loose).prod()
            variance += size * chance * (sum(score[tuple(row)] for row in rows) - 1) ** 2
    assert relinked(table.counts).headline.se == pytest.approx(math.sqrt(variance), rel=1e-3)


def test_the_curve_ends_where_a_count_would_be_negative():
    found = fit_counts({"10": 100, "01": 500, "11": 900})
    curve = missed_links_curve(found, [0.05, 0.2])
    assert curve.most == pytest.approx(0.1, abs=1e-5)
    assert [point.share for point in curve.points] == [0.05]
    assert curve.impossible == (0.2,)
    assert "cannot have missed 20%" in missed_links_sentence(curve, found.result)


def test_at_a_tipping_point_the_limit_meets_its_target():
    found = fit_counts(GAZA_COUNTS)
    references = [Reference(*each) for each in (("low", 45_000), ("in", 64_000), ("high", 90_000))]
    curve = missed_links_curve(found, references=references)
    low, inside, high = (each.tipping_point for each in curve.comparisons)
    own, other = missed_links_curve(found, [curve.tipping_point, low]).points
    assert own.total == pytest.approx(found.result.headline.lower, rel=1e-4)
    assert other.lower == pytest.approx(45_000, rel=1e-4)
    assert (inside, high) == (0, None)
    assert tipping_sentence(curve.comparisons[2], curve).startswith("No share")


def test_the_dependence_factor_scales_the_relinked_unseen():
    plain, doubled = (
        missed_links_curve(fit_counts(GAZA_COUNTS, dependence=d), 0.1).points[0] for d in (1, 2)
    )
    assert doubled.total - doubled.recorded == pytest.approx(2 * (plain.total - plain.recorded))


@pytest.mark.parametrize("share", [-0.1, 5, "0.1", math.nan])
def test_a_bad_share_is_refused(share):
    with pytest.raises(SettingsError, match="missed_links"):
        missed_links_curve(fit_counts(GAZA_COUNTS), share)


def test_a_cell_that_the_correction_empties_does_not_blow_up_the_total():
    departure = Departure(DependentBlanks(3, continuous=True), missed=0.2)
    found = fit_dataset(departure.draw(15), Settings("logistic", repeats=2, seed=15), workers=1)
    (point,) = missed_links_curve(found, 0.2).points
    assert point.total == pytest.approx(departure.population.size, rel=0.15)
    assert point.se < found.result.headline.se
