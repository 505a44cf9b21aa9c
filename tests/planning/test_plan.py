"""A plan's figures against the estimator, against simulation, and in the terminal and the page."""

import json
from itertools import product

import numpy as np
import pytest

import core
from core.cli.main import main
from tests.count_tables import counts_frame
from tests.dashboard import open_page, settle, text_of


def simulated_counts(population, sizes, replicates=20_000):
    digits = np.array(list(product((0, 1), repeat=len(sizes))))
    shares = np.array(sizes) / population
    chances = np.where(digits, shares, 1 - shares).prod(axis=1)
    counts = np.random.default_rng(0).multinomial(population, chances, replicates)
    return digits[1:], counts[:, 1:]


def test_the_standard_error_is_the_estimators_own_at_the_expected_counts():
    counts = {"100": 2800, "010": 1200, "001": 700, "110": 1200, "101": 700, "011": 300, "111": 300}
    result = core.estimate(counts_frame(counts), ["a", "b", "c"], count="n")
    outlook = core.plan(10_000, [5000, 3000, 2000]).outlook
    assert outlook.expected.se == pytest.approx(result.one_step.se, rel=1e-3)
    assert (outlook.recorded, outlook.rarest) == pytest.approx((7200, 300))


@pytest.mark.parametrize("sizes", [(2000, 1500), (4000, 3000, 2500), (6000, 5000, 4000, 4000)])
def test_the_standard_error_matches_simulation(sizes):
    digits, counts = simulated_counts(10_000, sizes)
    totals = counts.sum(axis=1) + np.exp(np.log(counts) @ np.where(digits.sum(axis=1) % 2, 1, -1))
    assert core.plan(10_000, sizes).outlook.expected.se == pytest.approx(totals.std(), rel=0.04)


@pytest.mark.parametrize("sizes", [(60, 50), (400, 300, 150), (900, 700, 500, 300)])
def test_the_chances_of_an_empty_overlap_match_simulation(sizes):
    _, counts = simulated_counts(3000, sizes)
    complete = np.random.default_rng(1).binomial(counts, 0.6)
    outlook = core.plan(3000, sizes, missing=0.4).outlook
    assert outlook.chance_empty == pytest.approx((counts == 0).any(axis=1).mean(), abs=0.01)
    assert outlook.chance_none_complete == pytest.approx(
        (complete == 0).any(axis=1).mean(), abs=0.01
    )


def test_the_further_list_is_the_smallest_that_is_enough():
    sizes, guesses = [3000, 2000, 1500], {"missing": 0.3, "precision": 0.15}
    study = core.plan(20_000, sizes, **guesses)
    assert study.outlook.at_worst.margin > study.outlook.expected.margin > 0.15
    for others, found in (
        (sizes, study.further_list),
        ([study.outlook.recorded], study.further_list_if_merged),
    ):
        chances = study.scenario.chances(others)
        enough, short = (study.scenario.margin_with(chances, found.size - n) for n in (0, 1))
        assert found.outlook.expected.margin == pytest.approx(enough)
        assert enough <= 0.15 < short
    assert core.plan(20_000, [*sizes, study.further_list.size], **guesses).reached


def test_uneven_recording_with_blanks_matches_simulation():
    study = core.plan(200_000, [60_000, 50_000, 40_000], missing=0.4, contrast=3)
    chances = study.scenario.chances(study.sizes)
    assert 200_000 * chances.mean(axis=0) == pytest.approx(study.sizes)
    odds = chances / (1 - chances)
    assert odds[1] / odds[0] == pytest.approx([3] * 3)

    rng, digits = np.random.default_rng(0), np.array(list(product((0, 1), repeat=3)))
    cells = np.array([np.where(digits, half, 1 - half).prod(axis=1) for half in chances]) / 2
    people = rng.multinomial(200_000, cells.ravel(), 10_000).reshape(-1, 2, 8)[..., 1:]
    known = rng.binomial(people, 0.6)
    # The saturated estimate shares each profile's blanks out as its complete records are.
    shared = known * (people.sum(axis=1) / known.sum(axis=1))[:, None]
    unseen = np.exp(np.log(shared) @ np.where(digits[1:].sum(axis=1) % 2, 1, -1))
    totals = people.sum(axis=(1, 2)) + unseen.sum(axis=1)
    assert study.outlook.expected.se == pytest.approx(totals.std(), rel=0.03)


def test_a_plan_says_when_no_list_is_needed_and_when_there_is_no_precision():
    ample, sparse = core.plan(10_000, [5000, 5000]), core.plan(100_000, [300] * 5)
    assert ample.further_list is None and "no further list" in repr(ample)
    assert "±" not in sparse.sentence and "over 99.9%" in repr(sparse)


@pytest.mark.parametrize(
    ("population", "sizes"), [(10, [9] * 12), (10**9, [1] * 12), (10**9, [10**9 - 1] * 12)]
)
def test_extreme_guesses_give_finite_numbers(population, sizes):
    study = core.plan(population, sizes, missing=0.95, precision=0.001, contrast=20)
    assert json.dumps(study.to_dict(), allow_nan=False) and repr(study)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((1000, [100]), "2 to 12 lists"),
        ((1000, [100, 1000]), "not smaller than the population"),
        ((1000, [100, 0]), "sizes cannot be 0"),
        ((1000, [100, 100], 30), "from 0 to 0.95"),
    ],
)
def test_bad_guesses_are_refused(arguments, words):
    with pytest.raises(core.SettingsError, match=words):
        core.plan(*arguments)


def test_the_command_and_the_page_give_the_same_plan(capsys):
    expected = core.plan(30_000, [3000, 2000, 1500], missing=0.2)
    flags = ["--population", "30000", "--sizes", "3000,2000,1500", "--missing", "20%"]
    assert main(["plan", *flags, "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == {"plan": expected.to_dict()}
    app = open_page("plan")
    app.number_input[0].set_value(30_000)
    assert expected.sentence in text_of(settle(app))
    app.number_input[0].set_value(2500)
    assert "not smaller than the population" in text_of(settle(app))
