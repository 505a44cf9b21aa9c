"""Folds, held-out fitting and imputation."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import core
from core.nuisance.folds import deal
from core.nuisance.imputation import complete_cases, impute_always_observed, impute_first
from core.simulation.populations import MixedPopulation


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


def test_blanks_in_v_are_filled_from_the_other_columns():
    frame = MixedPopulation(3000, lists=2).sample(0)
    frame["old"] = np.where(frame.distance > 8, "far", "near")
    frame["twice"] = 2 * frame.distance
    frame.loc[:19, "old"], frame.loc[20:39, "twice"] = None, None
    dataset, _ = core.load(frame, ["list1", "list2"], always_observed=["distance", "old", "twice"])
    filled = impute_always_observed(dataset, 0)
    distance, old, twice = (column.values for column in filled.always_observed)
    assert np.sum((old == 0) != (distance > 8)) <= 2
    assert np.abs(twice - 2 * distance).sum() / 20 < 3
    assert [step.count for step in filled.steps if step.code == "imputed"] == [20, 20]


def test_the_usual_shortcuts_leave_no_blank():
    dataset = MixedPopulation(1000, continuous=False).draw(0)
    imputed, dropped = impute_first(dataset, 0), complete_cases(dataset)
    assert imputed.complete.all()
    assert imputed.observed == dataset.observed
    assert dropped.observed == dataset.counts[dataset.complete].sum() < dataset.observed
