import json

import numpy as np
import pandas as pd
import pytest

from core.explore.classical import classical_estimates
from core.explore.loglinear import ProfileTable, summarise
from core.mapping.dataset import Dataset
from tests.shared_data import shared_file

PEER_DATA = ["gaza", "kosovo", "rome_hiv", "khartoum"]
# R's glm stops when the deviance changes by 1e-8 of itself, and takes its covariance from the
# weights of the step before the last. So estimates agree more closely than standard errors.
ESTIMATE, STANDARD_ERROR, DEVIANCE = 1e-8, 1e-4, 1e-6
# Both programs find the limits with a root finder, R's to about 1e-4 of a person.
LIMIT = 1e-6


def from_counts(counts):
    membership = np.array([[digit == "1" for digit in profile] for profile in counts])
    names = tuple("ABCDEFGHIJKL"[: membership.shape[1]])
    return Dataset(names, names, membership, np.array(list(counts.values())))


@pytest.fixture(scope="module")
def peers():
    return json.loads(shared_file("peer_values.json").read_text())


@pytest.fixture(scope="module", params=PEER_DATA)
def ours_and_rcapture(request, peers):
    theirs = peers["Rcapture 1.4-4"][request.param]
    return classical_estimates(from_counts(theirs["profile_counts"])), theirs


@pytest.fixture(scope="module")
def modern_slavery():
    frame = pd.read_csv(shared_file("uk_modern_slavery_counts.csv"))
    names = tuple(frame.columns[:-1])
    return Dataset(names, names, frame[list(names)].to_numpy(bool), frame["count"].to_numpy())


def assert_same_fit(model, theirs):
    assert model.estimate.total == pytest.approx(theirs["abundance"], rel=ESTIMATE)
    assert model.estimate.se == pytest.approx(theirs["stderr"], rel=STANDARD_ERROR)
    assert model.degrees_of_freedom == theirs["df"]
    assert (model.deviance, model.aic, model.bic) == pytest.approx(
        (theirs["deviance"], theirs["AIC"], theirs["BIC"]), abs=DEVIANCE
    )


def test_fits_and_profile_intervals_agree_with_rcapture(ours_and_rcapture):
    ours, rcapture = ours_and_rcapture
    models = {model.formula: model for model in ours.models}
    for theirs in rcapture["closedpCI.t"].values():
        model = models[theirs["call"].split('"')[1]]
        if "do_not_use" in theirs:
            assert model.estimate is None
            assert "does not exist" in model.doubt
            continue
        assert_same_fit(model, theirs)
        limits = theirs["profile_CI"]["infCL"], theirs["profile_CI"]["supCL"]
        assert (model.estimate.lower, model.estimate.upper) == pytest.approx(limits, rel=LIMIT)


def test_every_model_is_fitted_and_ranked_as_by_rcapture(ours_and_rcapture):
    ours, rcapture = ours_and_rcapture
    assert len(ours.models) == rcapture["closedpMS.t"]["n_models"]
    for model, theirs in zip(ours.models, rcapture["closedpMS.t"]["top5_by_BIC"], strict=False):
        assert model.formula == theirs["model"]
        assert_same_fit(model, theirs)


def test_both_of_chaos_bounds_agree_with_rcapture(ours_and_rcapture):
    ours, rcapture = ours_and_rcapture
    theirs = {row["model"]: row for row in rcapture["closedp.t"]["results"]}
    plain, unequal = (bound.estimate for bound in ours.chao)
    assert unequal.total == pytest.approx(theirs["Mth Chao (LB)"]["abundance"], rel=ESTIMATE)
    assert unequal.se == pytest.approx(theirs["Mth Chao (LB)"]["stderr"], rel=STANDARD_ERROR)
    # Ours is Chao's closed form. Rcapture fits a model that equals it unless a parameter is held
    # at zero, as one is on both four-list tables: its degrees of freedom are then one higher.
    closed_form = theirs["Mh Chao (LB)"]["df"] == 2 ** len(rcapture["lists"]) - 1 - len(
        rcapture["lists"]
    )
    expected = theirs["Mh Chao (LB)"]["abundance"]
    assert plain.total == pytest.approx(expected, rel=ESTIMATE if closed_form else 2e-3)
    expected = theirs["Mh Chao (LB)"]["stderr"]
    assert plain.se == pytest.approx(expected, rel=STANDARD_ERROR if closed_form else 1e-2)


def test_sparse_six_list_fits_agree_with_sparsemse(peers, modern_slavery):
    table = ProfileTable(modern_slavery)
    for theirs in peers["SparseMSE 2.0.1"]["uk_modern_slavery"].values():
        pairs = [term.split(":") for term in theirs["formula"].split(" + ") if ":" in term]
        model = frozenset(tuple(map(modern_slavery.lists.index, pair)) for pair in pairs)
        total = summarise(table, model, 0.95).estimate.total
        assert total == pytest.approx(theirs["estimate"], rel=1e-7)


def test_the_search_beyond_four_lists_is_stated_and_improves_on_independence(modern_slavery):
    found = classical_estimates(modern_slavery)
    independent = next(model for model in found.models if model.label == "Independent lists")
    assert found.models[0].bic < independent.bic - 20
    assert "lowered BIC most" in found.search


def test_lincoln_petersen_and_chapman_by_hand():
    petersen, chapman = classical_estimates(from_counts({"10": 60, "01": 30, "11": 20})).pairs
    assert petersen.estimate.total == pytest.approx(80 * 50 / 20)
    assert petersen.estimate.se**2 == pytest.approx(80 * 50 * 60 * 30 / 20**3)
    assert chapman.estimate.total == pytest.approx(81 * 51 / 21 - 1)
    assert chapman.estimate.se**2 == pytest.approx(81 * 51 * 60 * 30 / (21**2 * 22))


def test_lists_that_never_overlap_give_nothing_to_quote():
    found = classical_estimates(from_counts({"10": 60, "01": 30}))
    assert found.pairs[0].estimate is None
    assert found.pairs[1].doubt
    assert all(each.estimate is None for each in (*found.models, *found.chao))
    assert found.sentence.startswith("There is no log-linear figure to quote")


def test_an_empty_overlap_rules_out_only_the_models_that_need_it():
    found = classical_estimates(from_counts({"100": 40, "010": 30, "001": 20, "110": 6}))
    totals = {model.formula: model.estimate and model.estimate.total for model in found.models}
    assert totals["[13,23]"] == pytest.approx(96 + 40 * 30 / 6)
    assert {name for name, total in totals.items() if total is None} == {
        name for name in totals if "12" in name
    }


def test_a_pair_below_the_number_recorded_is_marked():
    found = classical_estimates(from_counts({"100": 5, "010": 5, "110": 50, "001": 90, "101": 9}))
    assert "below the number recorded" in found.pairs[0].doubt


def test_random_sparse_tables_give_finite_numbers_or_none():
    random = np.random.default_rng(0)
    for lists in [2, 3] * 15 + [4, 5]:
        cells = random.poisson(np.exp(random.normal(0, 3, 2**lists - 1)))
        cells[0] += 1
        found = classical_estimates(
            from_counts({f"{cell:0{lists}b}": n for cell, n in enumerate(cells, 1) if n})
        )
        for each in (*found.models, *found.chao):
            assert each.estimate or each.doubt
            if each.estimate:
                assert cells.sum() <= each.estimate.lower <= each.estimate.upper < np.inf


def test_too_many_lists_leave_the_simple_estimates():
    found = classical_estimates(from_counts({f"{cell:012b}": 9 for cell in range(1, 4096, 7)}))
    assert (len(found.pairs), len(found.chao), found.models) == (132, 1, ())
    assert "Merge some lists" in found.search


def test_an_overlap_of_two_people_gives_no_figure_to_quote():
    found = classical_estimates(from_counts({"10": 317, "01": 211, "11": 2}))
    assert all(each.doubt for each in (*found.models, *found.chao, *found.pairs))
    assert "no log-linear figure" in found.sentence
