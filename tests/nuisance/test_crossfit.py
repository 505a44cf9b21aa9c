"""Folds, held-out fitting and imputation."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import core
from core.nuisance.folds import deal
from core.nuisance.imputation import complete_cases, impute_first
from tests.populations import MixedPopulation


@settings(max_examples=50, derandomize=True, database=None)
@given(
    rows=st.lists(st.tuples(st.integers(1, 50), st.integers(0, 3)), min_size=1, max_size=12),
    folds=st.integers(2, 20),
)
def test_everyone_is_dealt_once_and_every_stratum_evenly(rows, folds):
    counts, strata = np.array(rows).T
    dealt = deal(counts, strata, folds, seed=0)
    assert dealt.min() >= 0
    assert (dealt.sum(axis=0) == counts).all()
    assert np.ptp(dealt.sum(axis=1)) <= 1
    assert all(np.ptp(dealt[:, strata == one].sum(axis=1)) <= 1 for one in strata)


def test_a_model_cannot_learn_a_record_by_heart():
    """A full-grown tree would give every record that it had seen its own profile."""
    from sklearn.tree import DecisionTreeClassifier

    frame = MixedPopulation(400, lists=2, missing=0.001).sample(0)
    options = {"learner": DecisionTreeClassifier(), "repeats": 1}
    fit = core.fit(frame, ["list1", "list2"], always_observed=["distance", "age"], **options)
    split = next(fit.splits)
    assert np.average(split.own(split.q_v), weights=split.people) < 0.5


@pytest.mark.parametrize("covariates", [(["group"], []), ([], ["age"]), (["distance"], ["age"])])
def test_either_kind_of_covariate_may_be_absent_or_continuous(covariates):
    frame = MixedPopulation(6000, lists=2).sample(3)
    result = core.estimate(frame, ["list1", "list2"], *covariates, learner="logistic", repeats=1)
    assert result.one_step.total == pytest.approx(6000, rel=0.1)
    assert result.diagnostics.held_out_loss < result.diagnostics.baseline_loss + 0.001


def test_imputation_draws_from_the_other_columns():
    frame = MixedPopulation(3000, lists=2).sample(0)
    frame["old"] = np.where(frame.distance > 8, "far", "near")
    frame["twice"] = 2 * frame.distance
    frame.loc[:19, "old"], frame.loc[20:39, "twice"] = None, None
    dataset, _ = core.load(frame, ["list1", "list2"], always_observed=["distance", "old", "twice"])
    filled = impute_first(dataset, 0)
    distance, old, twice = (column.values for column in filled.always_observed)
    assert np.sum((old == 0) != (distance > 8)) <= 5
    assert np.abs(twice - 2 * distance).sum() / 20 < 6


def test_imputation_does_not_write_the_lists_into_a_column():
    frame = MixedPopulation(40_000, lists=2, missing=0.5, continuous=False).sample(0)
    frame["coin"] = np.where(np.random.default_rng(0).random(len(frame)) < 0.7, "heads", "tails")
    frame["coin"] = frame.coin.mask(frame.age.isna())
    filled = impute_first(core.load(frame, ["list1", "list2"], sometimes_missing=["coin"])[0], 0)
    tails = filled.sometimes_missing[0].values
    for on in filled.membership.T:
        assert np.average(tails[~on], weights=filled.counts[~on]) == pytest.approx(0.3, abs=0.03)


def test_the_usual_shortcuts_leave_no_blank():
    dataset = MixedPopulation(1000, continuous=False).draw(0)
    imputed, dropped = impute_first(dataset, 0), complete_cases(dataset)
    assert imputed.complete.all()
    assert imputed.observed == dataset.observed
    assert dropped.observed == dataset.counts[dataset.complete].sum() < dataset.observed
