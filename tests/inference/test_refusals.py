"""Input that cannot be used is refused with its cause, and the offered fixes work."""

import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sklearn.neighbors import KNeighborsClassifier
from sklearn.svm import LinearSVC

import core
from tests.count_tables import counts_frame, kinds_frame
from tests.populations import MixedPopulation

ROLES = {"lists": ["a", "b"], "sometimes_missing": ["x"], "count": "n"}
SOUND = {(digits, x): 30 for digits in ("01", "10", "11") for x in "pq"}
NO_OVERLAP = {key: n for key, n in SOUND.items() if key[0] != "11"}


@pytest.mark.parametrize(
    ("kinds", "folds", "code", "words"),
    [
        ({**NO_OVERLAP, ("11", None): 20}, 5, "no_complete_record", "Both lists"),
        ({**NO_OVERLAP, ("11", "p"): 1, ("11", None): 9}, 5, "too_few_records", "only one"),
        ({**NO_OVERLAP, ("11", "p"): 1}, 5, "too_few_records", "only one"),
        (dict.fromkeys(SOUND, 2), 20, "too_few_records", "too few for 20 folds"),
    ],
)
def test_thin_data_are_refused_with_fixes_that_work(kinds, folds, code, words):
    options = {**ROLES, "folds": folds}
    with pytest.raises(core.NotEstimableError, match=words) as refusal:
        core.estimate(kinds_frame(kinds), **options)
    assert refusal.value.code == code
    assert refusal.value.fixes
    for fix in refusal.value.fixes:
        result = core.estimate(kinds_frame(kinds), **{**options, **fix.changes})
        assert result.observed == sum(kinds.values())


def test_an_empty_profile_is_named():
    with pytest.raises(core.NotEstimableError, match=r"Both lists \(11\).*record linkage"):
        core.estimate(kinds_frame(NO_OVERLAP), **ROLES)


def test_an_empty_profile_outside_the_assumption_is_no_obstacle():
    table = counts_frame({"100": 60, "010": 40, "110": 20, "001": 7, "111": 2})
    result = core.estimate(table, ["a", "b", "c"], count="n", assume_among=["a", "b"])
    assert result.one_step.total == pytest.approx(129 + 60 * 40 / 20)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"folds": 1}, "from 2 to 20"),
        ({"folds": 2.5}, "whole number"),
        ({"repeats": 0}, "from 1 to 200"),
        ({"seed": -1}, "seed"),
        ({"level": 95}, "0.5 to 0.9999"),
        ({"dependence": float("nan")}, "dependence"),
        ({"workers": 0}, "workers"),
        ({"learner": "tree"}, "auto, logistic"),
        ({"learner": LinearSVC()}, "gives probabilities"),
        ({"learner": KNeighborsClassifier(10_000)}, "could not be fitted"),
        ({"learner": {"outcome": "forest"}}, "profile, completeness"),
        ({"learner_settings": {"depth": 0}}, "from 1 to 12"),
        ({"assume_among": ["a"]}, "two or more"),
        ({"assume_among": ["a", "z"]}, "two or more"),
        ({"fold": 3}, "Did you mean folds"),
    ],
)
def test_bad_settings_name_what_is_allowed(options, words):
    with pytest.raises(core.SettingsError, match=words):
        core.estimate(kinds_frame(SOUND), **ROLES, **options)


def test_the_density_route_names_the_always_observed_covariates_when_they_make_it_too_large():
    rng = np.random.default_rng(0)
    frame = pd.DataFrame(rng.integers((2, 2, 128, 128, 150), size=(60_000, 5)), columns=[*"abuvx"])
    with pytest.raises(core.SettingsError, match=r"always-observed covariates have [\d,]+ comb"):
        core.estimate(frame, ["a", "b"], ["u", "v"], ["x"], categorical=[*"uvx"], route="density")


def test_the_density_route_refuses_a_continuous_x():
    with pytest.raises(core.SettingsError, match="is a number"):
        core.estimate(
            MixedPopulation(500).sample(0), ["list1", "list2"], [], ["age"], route="density"
        )


def test_errors_survive_the_trip_from_a_worker():
    error = pickle.loads(pickle.dumps(core.SettingsError("Cause.", "Remedy.", "code")))
    assert (type(error), str(error), error.code) == (core.SettingsError, "Cause. Remedy.", "code")


KINDS = [(digits, x) for digits in ("01", "10", "11") for x in ("p", "q", "r", None)]


@settings(max_examples=40, derandomize=True, deadline=None, database=None)
@given(
    counts=st.lists(st.sampled_from([0, 1, 2, 5, 40, 10**6]), min_size=24, max_size=24),
    learner=st.sampled_from(["auto", "logistic", "forest", "boosting"]),
    route=st.sampled_from(["direct", "density"]),
)
def test_any_table_gives_finite_numbers_or_a_refusal(counts, learner, route):
    frame = kinds_frame(dict.fromkeys(KINDS, 0)).merge(
        counts_frame({"0": 0, "1": 0})[["a"]].rename(columns={"a": "v"}), how="cross"
    )
    try:
        result = core.estimate(
            frame.assign(n=counts),
            **ROLES,
            always_observed=["v"],
            learner=learner,
            learner_settings={"trees": 3, "rounds": 2},
            route=route,
            folds=2,
            repeats=1,
        )
    except (core.NotEstimableError, core.MappingError):
        return
    assert result.tidy().notna().all(axis=None)
    assert all(result.observed <= one.lower <= one.upper for one in result.estimates.values())
    assert result.one_step.total > result.observed or result.verdict == "unreliable"
