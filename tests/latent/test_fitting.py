"""Strata, refusals, and what a latent-class result says of itself."""

import json

import numpy as np
import pandas as pd
import pytest

import core
from core.latent import LatentSettings, fit_latent_classes, fitting
from core.latent.strata import stratify
from tests.latent.populations import SPARSE_LISTS, many_sparse_lists, sample_briefly, sparse_file


def dataset_of(frame, lists=SPARSE_LISTS, **roles):
    return core.load(frame, lists, **{"always_observed": ["region"], **roles})[0]


def codes(result):
    return {notice.code for notice in result.notices}


def test_a_run_that_has_not_converged_is_never_quoted(monkeypatch):
    sample_briefly(monkeypatch, converges=False)
    result = fit_latent_classes(dataset_of(sparse_file()), LatentSettings(by="region"), workers=1)
    assert (result.converged, result.verdict) == (False, "unreliable")
    assert "has not converged" in result.sentence
    assert "interval" not in repr(result) and "Total" not in repr(result)
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False))["total"] > result.observed


def test_strata_are_fitted_alone_and_their_draws_added(monkeypatch):
    rng = np.random.default_rng(0)
    lengths = iter((400, 900))

    def normal_draws(profiles, *_):
        return rng.normal(profiles.observed, 30, (32, next(lengths)))

    monkeypatch.setattr(fitting, "draw_unrecorded", normal_draws)
    frame = sparse_file()
    result = fit_latent_classes(dataset_of(frame), LatentSettings(by="region"), workers=1)
    recorded = {each.groups[0]: each.observed for each in result.strata}
    assert recorded == frame["region"].value_counts().to_dict()
    assert result.total == pytest.approx(2 * len(frame), abs=2)
    assert result.upper - result.lower == pytest.approx(2 * 1.96 * 30 * np.sqrt(2), rel=0.03)
    assert result.verdict == "stable"


def test_one_stratum_that_fails_to_converge_fails_the_whole(monkeypatch):
    rng = np.random.default_rng(0)
    wide, narrow = rng.normal(5000, 500, (32, 400)), rng.normal(50, 1, (32, 400))
    drawn = iter((wide, narrow + np.linspace(0, 5, 32)[:, None]))
    monkeypatch.setattr(fitting, "draw_unrecorded", lambda *_: next(drawn))
    result = fit_latent_classes(dataset_of(sparse_file()), LatentSettings(by="region"), workers=1)
    assert [each.converged for each in result.strata] == [True, False]
    assert not result.converged and result.rhat > 1.05


def test_workers_change_no_number_and_the_seed_does(monkeypatch):
    sample_briefly(monkeypatch)
    monkeypatch.setattr(fitting, "_draw", draw_briefly)
    dataset = dataset_of(sparse_file())
    one, two, other = (
        fit_latent_classes(dataset, LatentSettings("region", seed=seed), workers=workers)
        for seed, workers in ((0, 1), (0, 2), (1, 1))
    )
    assert one == two
    assert one.monte_carlo_errors != other.monte_carlo_errors


def draw_briefly(effort, task):
    """A worker process has its own copy of the sampler, which must be cut short there too."""
    from core.latent.fitting import _draw

    with pytest.MonkeyPatch.context() as monkeypatch:
        sample_briefly(monkeypatch)
        return _draw(effort, task)


def test_thin_groups_are_joined_and_an_absent_list_is_left_out(monkeypatch):
    sample_briefly(monkeypatch)
    frame = sparse_file()
    frame.loc[frame["region"] == "South", "e"] = 0
    island = pd.DataFrame([{**dict.fromkeys(SPARSE_LISTS, 0), "a": 1, "region": "Island"}] * 30)
    dataset = dataset_of(pd.concat([frame, island]))
    parts = stratify(dataset, dataset.always_observed[0], np.random.default_rng(0))
    assert sorted(len(part.groups) for part in parts) == [1, 2]
    assert sorted(part.lists for part in parts) == [4, 5]
    result = fit_latent_classes(dataset, LatentSettings(by="region"), workers=1)
    assert sum(each.observed for each in result.strata) == dataset.observed
    assert {"strata_joined", "list_absent"} <= codes(result)
    assert result.verdict == "caution"


def test_records_with_a_blank_stratum_are_counted_and_kept(monkeypatch):
    sample_briefly(monkeypatch)
    frame = sparse_file()
    frame.loc[:7, "region"] = None
    result = fit_latent_classes(dataset_of(frame), LatentSettings(by="region"), workers=1)
    assert sum(each.observed for each in result.strata) == len(frame)
    assert [notice.count for notice in result.notices if notice.code == "blanks_dealt"] == [8]


def test_with_three_lists_the_prior_is_said_to_shape_the_answer(monkeypatch):
    sample_briefly(monkeypatch)
    three, five = (fit_latent_classes(dataset_of(sparse_file(), SPARSE_LISTS[:n])) for n in (3, 5))
    assert "prior_shapes_answer" in codes(three) - codes(five)
    assert "prior shapes the answer" in " ".join(repr(three).split())
    assert "another model" in repr(five)


def test_with_many_lists_the_total_is_said_to_run_low(monkeypatch):
    sample_briefly(monkeypatch)
    result = fit_latent_classes(many_sparse_lists(0, size=300)[0])
    assert "few_classes_favoured" in codes(result) and result.verdict == "caution"


def test_progress_rises_and_can_stop_the_run(monkeypatch):
    seen = []

    def progress(fraction, doing):
        seen.append(fraction)
        if len(seen) == 5:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        fit_latent_classes(dataset_of(sparse_file()), progress=progress)
    assert seen == sorted(set(seen))


def test_what_cannot_be_fitted_is_refused():
    frame = sparse_file()
    apart = frame[frame[SPARSE_LISTS].sum(axis=1) == 1]
    gappy = dataset_of(frame, always_observed=[], sometimes_missing=["region"])
    for dataset, settings, code in (
        (dataset_of(frame, ["a", "b"]), {}, "too_few_lists"),
        (dataset_of(apart), {}, "too_little_overlap"),
        (gappy, {"by": "region"}, "not_always_known"),
        (gappy, {"by": "town"}, "not_a_covariate"),
        (gappy, {"by": ["region", "town"]}, "bad_option"),
        (gappy, {"effort": 0}, "out_of_range"),
    ):
        with pytest.raises(core.UncountedError) as refusal:
            fit_latent_classes(dataset, LatentSettings(**settings))
        assert refusal.value.code == code
