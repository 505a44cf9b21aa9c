"""Numbers whose effect on recording is not a smooth curve."""

import re

import numpy as np
import pandas as pd
import pytest
from scipy.special import softmax

import core
from core.nuisance.columns import Column
from core.nuisance.design import all_profiles
from core.nuisance.learners.breaks import MOST_JUMPS, score_by_code
from core.nuisance.learners.multinomial import Multinomial, posterior_covariance
from core.nuisance.learners.task import Sample, Task
from core.nuisance.learners.terms import Break, Term, Terms, build_terms
from core.nuisance.routes import profile_contrasts
from core.simulation.populations import PaperPopulation
from tests.uneven_populations import HiddenAges, UnevenPopulation, districts, hidden_infants


def estimated(population):
    return core.estimate(population.sample(0), **vars(population.mapping), repeats=2)


@pytest.mark.parametrize(
    ("population", "model", "breaks"),
    [
        (hidden_infants(200_000), "profile", "1 break"),
        (HiddenAges(100_000, 2, range(18, 30), 1.5), "covariates", "2 breaks"),
        (HiddenAges(100_000, 3, range(18, 30), 1.5), "covariates", "2 breaks"),
        (districts(30, 100_000, as_category=False), "profile", "breaks"),
    ],
)
def test_the_total_allows_for_breaks(population, model, breaks):
    result = estimated(population)
    assert breaks in result.choice.details[model]
    assert result.adjusted.total == pytest.approx(population.size, abs=3 * result.adjusted.se)


def test_a_jump_is_found_among_many_lists_and_many_ages():
    rng = np.random.default_rng(0)
    age = rng.integers(90, size=100_000)
    on = rng.random((len(age), 5)) < np.where(age < 10, 0.25, 0.5)[:, None]
    frame = pd.DataFrame(on, columns=list("abcde")).assign(age=age)[on.any(axis=1)]
    result = core.estimate(frame, list("abcde"), ["age"], learner="logistic", repeats=1)
    assert "1 break" in result.choice.details["profile"]


def test_an_effect_for_every_value_crowds_out_no_other_term():
    age, district = np.indices((60, 20)).reshape(2, -1)
    columns = (Column(age, 60, scores=np.linspace(-2, 2, 60)), Column(district, 20))
    task = Task(columns, Sample(np.ones((1200, 7))), profile_contrasts(all_profiles(3)))
    without = build_terms(task).terms
    *kept, added = build_terms(task, [Break(columns[0], None)]).terms
    assert [vars(term) for term in kept] == [vars(term) for term in without]
    assert added.features.stop - added.features.start == 59


def test_values_that_all_differ_get_their_own_effects_without_a_round_of_jumps():
    log_odds = tuple(np.random.default_rng(0).normal(-0.5, 0.5, 90))
    result = estimated(UnevenPopulation(200_000, log_odds, as_category=False))
    assert 1 <= int(re.search(r"(\d) break", result.choice.details["profile"])[1]) < MOST_JUMPS


def test_a_smooth_effect_gets_no_break():
    assert "break" not in str(estimated(PaperPopulation(0.25)).choice.details)


def test_codes_read_as_a_number_are_pointed_out():
    result = estimated(districts(30, 30_000, as_category=False))
    assert "read_as_amount" in [notice.code for notice in result.notices]


def test_score_and_information_are_those_of_the_enlarged_regression():
    rng = np.random.default_rng(0)
    column, ways = Column(np.arange(20) % 4, 4), all_profiles(3) * 1.0
    features, counts = rng.standard_normal((20, 2)), rng.integers(50, size=(20, 7)) * 1.0
    people, fitted = counts.sum(axis=1), softmax(rng.standard_normal((20, 7)), axis=1)
    old = Term(slice(0, 2), 0, 1.0, "v")
    regression = Multinomial(Terms(features, (np.eye(7),), (old,)))
    covariance = posterior_covariance(regression.information(people, fitted), np.ones(14))
    score, information = score_by_code(column, counts, ways, regression, fitted, covariance)

    own = np.eye(4)[column.codes]
    terms = (old, Term(slice(2, 6), 1, 1.0, "v"))
    enlarged = Multinomial(Terms(np.hstack([features, own]), (np.eye(7), ways), terms))
    precision = np.linalg.inv(
        posterior_covariance(enlarged.information(people, fitted), np.ones(26))[14:, 14:]
    )
    assert information.reshape(12, 12) + np.eye(12) == pytest.approx(precision, abs=1e-3)
    assert score == pytest.approx(own.T @ (counts - people[:, None] * fitted) @ ways)
