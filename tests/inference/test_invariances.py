"""What must never change a number, and what must."""

import json
from dataclasses import replace
from functools import cache
from statistics import stdev

import pandas as pd
import pytest
from sklearn.ensemble import ExtraTreesClassifier

import core
from core.estimation import fit_dataset
from tests.count_tables import expanded
from tests.populations import MixedPopulation

ROLES = {
    "lists": ["list1", "list2"],
    "always_observed": ["group"],
    "sometimes_missing": ["age"],
    "folds": 3,
    "repeats": 3,
}
SMALL = {"trees": 5, "rounds": 3}
LEARNERS = ["auto", "forest", "boosting", "ensemble", ExtraTreesClassifier(4, min_samples_leaf=40)]


@cache
def people():
    frame = MixedPopulation(2500, lists=2, continuous=False).sample(2).drop(columns="distance")
    return frame.assign(group=frame.group.mask(frame.index % 100 == 0))


def numbers(frame, **options):
    result = core.estimate(frame, **{**ROLES, "learner_settings": SMALL, "workers": 1, **options})
    return result.estimates, result.signs, result.profiles


@pytest.mark.parametrize("learner", LEARNERS, ids=str)
def test_row_order_and_counting_rows_change_nothing(learner):
    table = people().value_counts(dropna=False).rename("n").reset_index()
    expected = numbers(people(), learner=learner)
    assert numbers(expanded(table).sample(frac=1, random_state=0), learner=learner) == expected
    assert numbers(table, learner=learner, count="n") == expected


def test_the_number_of_workers_changes_nothing():
    options = {"learner": {"profile": "boosting", "covariates": "forest"}}
    assert numbers(people(), **options, workers=2) == numbers(people(), **options)


@pytest.mark.parametrize("learner", ["auto", "boosting"])
def test_sharing_an_earlier_fits_models_changes_nothing(learner):
    dataset, settings = core.load(people(), **ROLES, learner=learner)
    earlier = fit_dataset(dataset, replace(settings, folds=2))
    shared, fresh = (fit_dataset(dataset, settings, like=like) for like in (earlier, None))
    assert shared.models is earlier.models
    assert shared.result == fresh.result
    assert (
        fit_dataset(dataset, replace(settings, seed=1), like=earlier).models is not earlier.models
    )


def test_auto_repeats_go_on_until_the_seed_hardly_matters():
    results = [core.estimate(people(), **ROLES | {"repeats": "auto"}, seed=n) for n in range(5)]
    totals = [result.headline.total for result in results]
    assert stdev(totals) < 0.08 * results[0].headline.se
    assert all(len(one.diagnostics.split_totals) == one.choice.repeats > 2 for one in results)


def test_the_seed_changes_the_split():
    assert numbers(people(), seed=1)[0] != numbers(people(), seed=2)[0]


def test_a_cluster_on_loopback_gives_the_same_numbers():
    from distributed import LocalCluster

    options = {"n_workers": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**options) as cluster, cluster.get_client() as client:
        client.get_task_stream()
        on_cluster = numbers(people(), cluster=cluster.scheduler_address)
        assert client.get_task_stream()
    assert on_cluster == numbers(people())


def test_the_callers_frame_is_left_alone():
    frame = people().copy()
    numbers(frame)
    pd.testing.assert_frame_equal(frame, people())


def test_a_classifier_leaves_the_result_plain():
    result = core.estimate(people(), **ROLES, learner={"covariates": LEARNERS[-1]})
    plain = json.loads(json.dumps(result.to_dict(), allow_nan=False))
    assert plain == result.to_dict()
    assert plain["choice"]["learners"] == {
        "profile": "logistic",
        "completeness": "logistic",
        "covariates": "ExtraTreesClassifier(min_samples_leaf=40, n_estimators=4)",
    }
