from dataclasses import replace

import pytest
from pydantic import TypeAdapter
from sklearn.dummy import DummyClassifier

from core.errors import NotEstimableError, SettingsError
from core.estimation import fit_dataset
from core.explore import (
    Exploration,
    Grid,
    Reference,
    Run,
    classical_estimates,
    compare_missing_data,
    compare_subsets,
    dependence_curve,
    group_table,
    learner_sentence,
    run_grid,
    tilt_curve,
)
from core.explore.grid import grid_plans
from core.explore.runs import Plan, run_labels
from core.inference.intervals import symmetric
from core.settings import Settings

SMALL = Grid(["logistic", "forest"], [2], repeats=2)


class Broken(DummyClassifier):
    def fit(self, X, y, sample_weight=None):
        raise RuntimeError("out of order")


def run(learner, one_step, plug_in, peers="", verdict="stable"):
    totals = [symmetric(total, 100, 1000, 0.95) for total in (plug_in, one_step)]
    return Run(learner + peers, "", peers, {"learner": learner}, 1000, *totals, verdict)


def test_a_run_of_the_grid_is_the_estimate_with_those_settings(two_lists, two_list_fit, quick):
    logistic, forest = run_grid(two_lists, quick, SMALL, workers=1)
    assert logistic == Plan(two_lists, quick).finished(two_list_fit.result)
    assert forest.one_step != logistic.one_step
    assert forest.peers == logistic.peers
    assert run_labels([logistic, forest]) == ["logistic, 2 folds", "forest, 2 folds"]


def test_finished_runs_are_reused_only_for_the_same_data(two_lists, two_list_fit, quick):
    marked = replace(Plan(two_lists, quick).finished(two_list_fit.result), warnings=("reused",))
    assert next(run_grid(two_lists, quick, SMALL, [marked], workers=1)) is marked
    other = replace(two_lists, counts=two_lists.counts + 1)
    assert next(run_grid(other, quick, SMALL, [marked], workers=1)).key != marked.key


def test_a_failed_run_keeps_its_reason_and_the_rest_go_on(two_lists, quick):
    grid = Grid([Broken(), "logistic"], [2], repeats=1)
    failed, sound = run_grid(two_lists, quick, grid, workers=1)
    assert "out of order" in failed.failure
    assert failed.quotable is None
    assert sound.quotable


def test_covariate_sets_are_crossed_without_repeating_a_run(gaza):
    grid = replace(SMALL, covariates=("all", "none", "v", "leave-one-out"))
    kept = [plan.covariates for plan in grid_plans(gaza, Settings(), grid)]
    assert kept.count(()) == 1
    assert kept.count(("gender",)) == kept.count(("gender", "age")) == 2
    assert len(kept) == 11
    (bare,) = run_grid(gaza, Settings(), Grid(covariates="none"), workers=1)
    assert bare.one_step.total == pytest.approx(64_696.07, abs=0.01)


@pytest.mark.parametrize(
    "axes", [{"seeds": range(99)}, {"folds": [1]}, {"learners": ["lasso"]}, {"covariates": "x"}]
)
def test_a_bad_grid_is_refused_before_any_run(two_lists, axes):
    with pytest.raises(SettingsError):
        run_grid(two_lists, Settings(), Grid(**axes))


def test_the_sentence_goes_whichever_way_the_spreads_do():
    calm = learner_sentence([run("a", 2000, 2000), run("b", 2020, 2400)])
    assert "(standard deviation 14) is smaller than the sampling error" in calm
    assert "spread (280) is larger than the one-step estimate's" in calm
    wild = learner_sentence([run("a", 2000, 2000), run("b", 2400, 2020)])
    assert "(standard deviation 280) is larger than the sampling error" in wild
    assert "spread (14) is smaller than the one-step estimate's" in wild


def test_only_reliable_runs_alike_in_all_else_are_compared():
    runs = [run("a", 2000, 2000), run("b", 2020, 2020), run("c", 9000, 0, verdict="unreliable")]
    sentence = learner_sentence([*runs, run("a", 5000, 5000, peers="other covariates")])
    assert "leaves out 1 run that failed or proved unreliable" in sentence
    assert "from 2,000 to 2,020" in sentence
    assert learner_sentence(runs[1:]).startswith("No two usable runs")


def test_kosovo_among_every_subset_of_its_lists(count_table):
    found = compare_subsets(count_table("kosovo"), Settings())
    totals = {label: each.one_step for label, each in zip(found.labels, found.runs, strict=True)}
    assert len(totals) == 11
    assert totals["all 4 lists"].total == pytest.approx(16_941.88, abs=0.01)
    assert totals["ABA and HRW"].total == pytest.approx(12_740.97, abs=0.01)
    assert totals["ABA and HRW"].se == pytest.approx(1_600.7, abs=0.05)
    ignoring_the_others = next(
        each
        for each in classical_estimates(count_table("kosovo")).pairs
        if each.lists == ("ABA", "HRW")
    )
    assert ignoring_the_others.estimate.total == pytest.approx(9_691.5, abs=0.05)


@pytest.mark.parametrize("name", ["uk_modern_slavery", "rome_hiv"])
def test_sparse_lists_reach_an_estimate_by_the_advice_of_their_refusal(count_table, name):
    dataset = count_table(name)
    with pytest.raises(NotEstimableError) as refusal:
        fit_dataset(dataset, Settings())
    advice = next(fix.changes for fix in refusal.value.fixes if fix.changes.get("assume_among"))
    result = fit_dataset(dataset, Settings(**advice)).result
    assert result.verdict in ("stable", "caution")
    assert result.one_step in [each.one_step for each in compare_subsets(dataset, Settings()).runs]


def test_dropping_incomplete_records_is_shown_beside_this_method(two_lists, two_list_fit, quick):
    found = compare_missing_data(two_lists, quick, workers=1)
    ours, dropped, imputed = found.runs
    assert ours.one_step == two_list_fit.result.one_step
    assert dropped.observed == two_list_fit.result.complete
    assert dropped.one_step.upper < ours.one_step.lower
    assert imputed.observed == ours.observed
    assert (ours.standing, dropped.standing) == (ours.verdict, "comparison only")
    assert f"dropping the {ours.observed - dropped.observed:,} incomplete records" in found.sentence


def test_the_whole_record_survives_json(two_lists, two_list_fit, quick):
    references = (Reference("Count", 5000),)
    compared = compare_missing_data(two_lists, quick, workers=1)
    record = Exploration(
        compared.runs,
        references,
        dependence_curve(two_list_fit.result, 2, references),
        compare_subsets(two_lists, quick, workers=1),
        compared,
        (tilt_curve(two_list_fit, "age", "child"),),
        {"age": group_table(two_list_fit, "age")},
        classical_estimates(two_lists, two_list_fit.result),
    )
    adapter = TypeAdapter(Exploration)
    assert adapter.validate_json(adapter.dump_json(record)) == record
