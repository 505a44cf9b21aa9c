"""The estimator on published data."""

from functools import cache

import numpy as np
import pytest
from sklearn.ensemble import RandomForestClassifier

import core
from tests.shared_data import GAZA_MAPPING, shared_file


@cache
def table(name):
    return core.read_table(shared_file(name))


@cache
def gaza(**options):
    return core.estimate(table("gaza.xlsx"), **GAZA_MAPPING, workers=1, **options)


def test_gaza_profiles_are_the_papers_table_1():
    found = {digits: (p.observed - p.complete, p.complete) for digits, p in gaza().profiles.items()}
    assert found == {
        "001": (979, 490),
        "010": (3, 5101),
        "011": (0, 351),
        "100": (0, 19048),
        "101": (0, 1173),
        "110": (0, 1929),
        "111": (0, 197),
    }
    assert (gaza().observed, gaza().complete) == (29_271, 28_289)
    assert [
        notice.count for notice in gaza().notices if notice.code == "blank_always_observed"
    ] == [56]


@pytest.mark.parametrize(
    "options",
    [
        {},
        *({"learner": name, "repeats": 2} for name in ("logistic", "forest", "boosting")),
        {"learner": "ensemble", "repeats": 1},
        {"learner": "forest", "route": "density", "repeats": 1},
    ],
    ids=str,
)
def test_gaza_lies_inside_the_papers_interval(options):
    result = gaza(**options)
    assert 50_708 < result.one_step.total < 68_173
    assert 3_000 < result.one_step.se < 7_000
    assert result.verdict != "unreliable"


def test_gaza_default_repeats_leave_under_one_percent_to_the_seed():
    totals = gaza().diagnostics.split_totals
    assert np.std(totals, ddof=1) / np.sqrt(len(totals)) < 0.01 * gaza().one_step.total


def test_an_unshrunk_forest_on_gaza_is_called_unreliable():
    classifier = RandomForestClassifier(10)
    result = gaza(learner=classifier, repeats=1, floor=0.01)
    assert result.verdict == "unreliable"
    assert "cannot support an estimate" in result.sentence


@pytest.mark.parametrize("seed", [0, 1, 2])
@pytest.mark.parametrize("option", ["keep_values", "missing_values"])
def test_khartoum_is_not_stable_and_lies_inside_its_authors_interval(option, seed):
    result = core.estimate(
        table("khartoum.csv"),
        ["list1", "list2", "list3"],
        ["gender"],
        ["age_cat", "cod"],
        seed=seed,
        **{option: {"cod": ["unknown / unclear"]}},
    )
    assert result.verdict != "stable"
    assert 16_135 < result.one_step.total < 206_539
    assert "harder" in result.choice.reason


def test_six_sparse_lists_are_refused_and_every_way_forward_works():
    slavery = table("uk_modern_slavery_counts.csv")
    roles = {"lists": ["LA", "NG", "PF", "GO", "GP", "NCA"], "count": "count"}
    with pytest.raises(core.NotEstimableError, match="no one is in 38 of them") as refusal:
        core.estimate(slavery, **roles)
    fixes = refusal.value.fixes
    assert any(fix.changes.get("merge") for fix in fixes)
    assert any(fix.changes.get("assume_among") for fix in fixes)
    for fix in fixes:
        assert core.estimate(slavery, **{**roles, **fix.changes}).observed == 2744
