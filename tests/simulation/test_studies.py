"""The simulation tools, and a quick check of coverage."""

import numpy as np
import pytest

import core
from core.examples.population import ThreeListPopulation
from core.inference import Estimate
from core.settings import Settings
from core.simulation import paper_study, simulate_like_mine
from core.simulation.like_mine import fitted_population
from core.simulation.performance import VerdictCount, summarise
from core.simulation.populations import PaperPopulation
from core.simulation.replicates import Replicate, run_replicates
from tests.populations import MixedPopulation

QUICK = Settings(learner="logistic", repeats=1)


@pytest.mark.parametrize("missing", [0, 0.25, 0.7])
def test_the_papers_population_has_its_stated_shares(missing):
    population = PaperPopulation(missing, size=200_000)
    frame = population.sample(0)
    assert len(frame) / population.size == pytest.approx(0.7, abs=0.005)
    assert frame.region.isna().mean() == pytest.approx(missing, abs=0.005)
    assert frame.age.between(10, 70).all()
    assert population.capped == (missing > 0.49)


@pytest.mark.parametrize(
    "population", [ThreeListPopulation(10**6), MixedPopulation(10**6, continuous=False)]
)
def test_the_assumptions_hold_in_the_synthetic_populations(population):
    found = core.inference.fit_dataset(population.draw(0), QUICK).result.adjusted
    assert abs(found.total - population.size) < 3 * found.se < 0.02 * population.size


def test_the_papers_population_is_drawn_as_its_table_would_be_mapped():
    population = PaperPopulation(0.25)
    mapped = core.load(population.sample(0), **vars(population.mapping))[0]
    assert population.draw(0).counts.tolist() == mapped.counts.tolist()
    for ours, theirs in zip(population.draw(0).covariates, mapped.covariates, strict=True):
        assert ours.levels == theirs.levels
        assert np.array_equal(ours.values, theirs.values, equal_nan=True)


def test_coverage_on_the_papers_population():
    """At a true 95%, under 42 of 50 would cover once in a thousand seeds."""
    population = PaperPopulation(0.45)
    runs = [one for _, one in run_replicates([population], QUICK, 50, workers=1)]
    performance = summarise(runs, population.size).performance
    adjusted = performance["adjusted"]
    assert adjusted.coverage.value >= 0.84
    assert abs(adjusted.bias.value) < 3 * adjusted.bias.error
    assert 0.75 < adjusted.median_se / adjusted.spread < 1.3
    assert performance["one_step"].bias.value < adjusted.bias.value


def test_thin_data_are_not_corrected_for_effects_that_they_do_not_show():
    population = MixedPopulation(300, reach=0.45, continuous=False)
    runs = [one for _, one in run_replicates([population], QUICK, 30, workers=1)]
    bias = summarise(runs, population.size).performance["adjusted"].bias
    assert abs(bias.value) < 3 * bias.error


def test_the_study_shows_what_the_shortcuts_cost():
    study = paper_study(QUICK, missing=[0.7], replicates=3, workers=1)
    errors = study.tidy().set_index("estimator").absolute_error
    assert len(errors) == 6
    assert errors.complete_cases > 5 * errors.one_step
    assert "capped" in study.notes[-1]


def test_measures_and_their_monte_carlo_errors():
    runs = [
        Replicate({"one_step": Estimate(total, 5, total - 10, total + 10)}, verdict)
        for total, verdict in ((94, "stable"), (102, "stable"), (120, "caution"), (100, "stable"))
    ]
    scenario = summarise([*runs, Replicate({})], 100)
    found = scenario.performance["one_step"]
    values = [found.bias, found.absolute_error, found.rmse, found.coverage, found.width]
    assert [one.value for one in values] == pytest.approx([4, 7, 110**0.5, 0.75, 20])
    assert found.bias.error == pytest.approx(np.std([-6, 2, 20, 0], ddof=1) / 2)
    assert (scenario.refused, scenario.verdicts["caution"]) == (1, VerdictCount(runs=1, covered=0))


@pytest.mark.parametrize("options", [{}, {"assume_among": ["hospital", "survey"], "dependence": 2}])
def test_a_population_like_mine_resembles_the_file(options):
    source = ThreeListPopulation()
    fit = core.fit(
        source.sample(0), **vars(source.mapping), **options, learner="logistic", repeats=1
    )
    population = fitted_population(fit)
    assert population.size == pytest.approx(fit.result.plug_in.total, rel=0.01)
    drawn = core.inference.fit_dataset(population.draw(0), fit.settings).result
    for digits, count in fit.result.profiles.items():
        assert abs(drawn.profiles[digits].complete - count.complete) < 4 * count.complete**0.5
    outcome = simulate_like_mine(fit, replicates=6, workers=1)
    adjusted = outcome.scenario.performance["adjusted"]
    assert abs(adjusted.bias.value) < 3 * adjusted.median_se / 6**0.5
    assert "not the assumptions" in outcome.caveat
