"""With the true nuisances, or ones that are off by a known amount, theory says what must happen."""

import math
from dataclasses import replace

import numpy as np
import pytest

from core.inference.scores import one_step_scores, plug_in_scores, total_variance
from core.nuisance.crossfit import HeldOut
from core.simulation.populations import PaperPopulation

SIGNS = np.array([1.0, 1.0, -1.0])
SIZE = 5000


def truth(missing):
    """Every kind of record in the paper's population, with its expected count as ``people``."""
    population = PaperPopulation(missing)
    sex, step, region = np.indices((2, 60, 10)).reshape(3, -1)
    first, second = population.capture(sex, population.age_at((step + 0.5) / 60), region).T
    listed = np.column_stack([(1 - first) * second, first * (1 - second), first * second])
    unlisted = (1 - first) * (1 - second)

    def over_x(values):
        return np.repeat(values.reshape(120, 10, -1).sum(axis=1), 10, axis=0)

    seen_by_v = over_x(listed).sum(axis=1, keepdims=True)
    pi = 1 - population.incomplete(sex)
    people = SIZE * np.where(sex, 0.48, 0.52)[:, None] / 600 * listed
    complete, cell, profile = np.indices((2, *listed.shape)).reshape(3, -1)
    mean_unseen, q_v = over_x(unlisted) / seen_by_v, over_x(listed) / seen_by_v
    # These are the fields of release 0.1.0, which must keep working.
    return HeldOut(
        row=cell,
        fold=np.zeros_like(cell),
        people=(people * np.stack([1 - pi, pi])).ravel(),
        profile=profile,
        complete=complete == 1,
        signs=SIGNS,
        q_v=q_v[cell],
        pi=pi[cell],
        q_vx=(listed / listed.sum(axis=1, keepdims=True))[cell],
        mean_unseen=mean_unseen[cell, 0],
        floored=np.zeros(len(cell), bool),
    )


@pytest.mark.parametrize(("missing", "bound"), [(0, 130), (0.25, 135), (0.45, 142), (0.7, 218)])
def test_true_nuisances_give_no_bias_and_the_efficiency_bound(missing, bound):
    kinds = truth(missing)
    scores = one_step_scores(kinds)
    assert kinds.people @ scores == pytest.approx(SIZE)
    assert kinds.people @ plug_in_scores(kinds) == pytest.approx(SIZE)
    # The bounds were themselves found by simulation, to about 1%.
    assert math.sqrt(total_variance(scores, kinds.people)) == pytest.approx(bound, rel=0.02)


def test_the_probabilities_answer_to_their_released_names():
    kinds = truth(0.25)
    assert kinds.signs.tolist() == [1, 1, -1]
    assert kinds.unseen == pytest.approx(kinds.q_vx[:, 0] * kinds.q_vx[:, 1] / kinds.q_vx[:, 2])


def test_the_stated_standard_error_is_the_spread_of_the_totals():
    kinds = truth(0.45)
    scores = one_step_scores(kinds)
    chances = np.append(kinds.people, SIZE - kinds.people.sum()) / SIZE
    draws = np.random.default_rng(0).multinomial(SIZE, chances, size=1500)[:, :-1]
    totals = draws @ scores
    errors = np.sqrt([total_variance(scores, people) for people in draws])
    assert errors.mean() == pytest.approx(totals.std(), rel=0.06)
    assert np.mean(np.abs(totals - SIZE) < 1.96 * errors) == pytest.approx(0.95, abs=0.02)


def biases(kinds, epsilon):
    """Each estimator's exact bias when every nuisance is off by about ``epsilon``."""

    def tilted(q, direction):
        q = q * np.exp(epsilon * np.array(direction))
        return q / q.sum(axis=1, keepdims=True)

    wrong = replace(
        kinds,
        mean_ratio=kinds.mean_ratio * np.exp(epsilon * np.array([2, 1, 4]))[kinds.profile, None],
        q_vx=tilted(kinds.q_vx, [1, 0.5, -1]),
        odds=kinds.odds * math.exp(epsilon),
        mean_unseen=kinds.mean_unseen * math.exp(3 * epsilon),
    )
    return np.array([kinds.people @ f(wrong) - SIZE for f in (plug_in_scores, one_step_scores)])


def test_bias_falls_as_epsilon_for_the_plug_in_and_as_its_square_for_the_one_step():
    kinds = truth(0.45)
    orders = np.log10(biases(kinds, 0.01) / biases(kinds, 0.001))
    assert orders == pytest.approx([1, 2], abs=0.02)


def test_a_wrong_completeness_model_alone_leaves_no_bias():
    kinds = truth(0.7)
    wrong = replace(kinds, odds=np.ones_like(kinds.odds))
    assert kinds.people @ one_step_scores(wrong) == pytest.approx(SIZE)
