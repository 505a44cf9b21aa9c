"""The posterior is the model's, the moves leave it alone, and the diagnostics measure truly."""

import numpy as np
import pytest
from scipy import integrate, stats

from core.latent import sampler
from core.latent.convergence import effective_draws, quantile_error, rhat
from core.latent.moves import hamiltonian_move, reorder_classes
from core.latent.posterior import CLASSES, Classes, Profiles, gradient, log_density
from core.latent.strata import whole
from tests.latent.populations import from_classes

DIGITS = np.array([[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 0], [1, 1, 1]], dtype=bool)
PROFILES = Profiles.of(DIGITS, np.array([40, 25, 9, 6, 2]))


def random_position(rng, chains):
    return rng.normal(-1, 1, (4, CLASSES, chains))


def test_the_gradient_matches_finite_differences():
    rng = np.random.default_rng(0)
    position, sizes = random_position(rng, 2), rng.normal(2, 1, (CLASSES, 2))
    expected = np.zeros_like(position)
    for place in np.ndindex(position.shape[:2]):
        nudge = np.zeros_like(position)
        nudge[place] = 1e-5
        up, down = (log_density(position + side * nudge, PROFILES, sizes) for side in (1, -1))
        expected[place] = (up - down) / 2e-5
    assert gradient(position, PROFILES, sizes) == pytest.approx(expected, abs=1e-6)


def plain_log_density(position):
    """The model as it is described, with the total and α summed out numerically."""
    chance, sticks = stats.logistic.cdf(position[:-1]), np.exp(position[-1, :-1])
    taken = np.append(1 - np.exp(-sticks), 1)
    shares = taken * np.append(1, np.cumprod(1 - taken)[:-1])

    def probability(digits):
        return shares @ np.where(np.array(digits)[:, None], chance, 1 - chance).prod(axis=0)

    def stick_density(alpha):
        return stats.gamma.pdf(alpha, 0.25, scale=4) * stats.beta.pdf(taken[:-1], 1, alpha).prod()

    totals = np.arange(82, 20_000)
    unseen = stats.binom.logpmf(82, totals, 1 - probability([0] * 3)) - np.log(totals)
    seen = np.array([probability(row) for row in DIGITS]) / (1 - probability([0] * 3))
    jacobian = np.log(chance * (1 - chance)).sum() + np.log(sticks * np.exp(-sticks)).sum()
    prior = np.log(integrate.quad(stick_density, 0, 40)[0])
    return np.logaddexp.reduce(unseen) + PROFILES.counts @ np.log(seen) + prior + jacobian


def test_the_density_is_that_of_the_model_as_described():
    position = random_position(np.random.default_rng(1), 3)
    ours = log_density(position, PROFILES, Classes(position).sizes(PROFILES.observed))
    plain = [plain_log_density(position[..., chain]) for chain in range(3)]
    assert np.diff(ours) == pytest.approx(np.diff(plain), abs=1e-6)


def exact_posterior_draws(rng, profiles, tries):
    """Draws from the prior, kept with a chance proportional to their likelihood."""
    alpha = rng.gamma(0.25, 4, tries).clip(1e-12)
    position = rng.logistic(size=(4, CLASSES, tries))
    position[-1] = np.log(rng.exponential(size=(CLASSES, tries)) / alpha)
    classes = Classes(position)
    likelihood = 1.0
    for digits, people in zip(profiles.design[:, :-1], profiles.counts, strict=True):
        own = np.where(digits[:, None, None], classes.chance, 1 - classes.chance).prod(axis=0)
        likelihood *= ((np.exp(classes.log_share) * own).sum(axis=0) / classes.recorded) ** people
    return position[..., rng.random(tries) < likelihood / likelihood.max()]


@pytest.mark.parametrize("move", ["hamiltonian", "reorder"])
def test_each_move_keeps_exact_posterior_draws_so_distributed(move):
    rng, profiles = np.random.default_rng(2), Profiles.of(DIGITS[[0, 3]], np.array([2, 1]))
    exact = exact_posterior_draws(rng, profiles, 100_000)
    position, untouched = exact[..., :1500], exact[..., 1500:]
    with np.errstate(all="ignore"):
        for _ in range(8):
            if move == "reorder":
                position = reorder_classes(position, rng)
            else:
                position = hamiltonian_move(position, profiles, np.full(1500, 0.5), 4, rng)[0]
    assert (position[0, 0] != exact[0, 0, :1500]).mean() > 0.1
    moved, reference = Classes(position), Classes(untouched)
    for measure in (lambda c: c.recorded, lambda c: c.sticks[0], lambda c: c.sticks[-1]):
        assert stats.ks_2samp(measure(moved), measure(reference)).pvalue > 0.001


def test_a_population_of_two_classes_is_recovered(monkeypatch):
    for name, value in {"CHAINS": 8, "WARM_UP": 100, "FEWEST_KEPT": 50}.items():
        monkeypatch.setattr(sampler, name, value)
    monkeypatch.setattr(sampler, "MOST_GRADIENTS", 0)
    dataset = from_classes(1500, (0.7, 0.3), [(0.15,) * 5, (0.7,) * 5], seed=0)
    draws = sampler.draw_unrecorded(whole(dataset).profiles, np.random.SeedSequence(0))
    lower, upper = dataset.observed + np.quantile(draws, [0.025, 0.975])
    # Independent lists would give about 1,100.
    assert 1250 < lower < 1500 < upper < 1900


def autoregressive(correlation, shape=(8, 4000)):
    draws = np.random.default_rng(3).standard_normal(shape)
    draws[:, 0] /= np.sqrt(1 - correlation**2)
    for step in range(1, shape[1]):
        draws[:, step] += correlation * draws[:, step - 1]
    return draws


@pytest.mark.parametrize("correlation", [0, 0.5, 0.9])
def test_effective_draws_of_autoregressive_chains(correlation):
    draws = autoregressive(correlation)
    expected = draws.size * (1 - correlation) / (1 + correlation)
    assert effective_draws(draws) == pytest.approx(expected, rel=0.15)
    assert rhat(draws) < 1.01


def test_rhat_sees_a_shifted_a_wider_a_drifting_and_a_frozen_chain():
    draws = autoregressive(0, (4, 1000))
    first = np.eye(4)[:, :1]
    frozen = np.arange(4.0)[:, None] * np.ones(1000)
    for faulty in (draws + first, draws * (1 + 3 * first), draws + np.linspace(0, 2, 1000), frozen):
        assert 1.05 < rhat(faulty) < np.inf
    assert effective_draws(draws + 5 * first) < 50


def test_the_monte_carlo_error_of_a_median():
    draws = autoregressive(0)
    assert quantile_error(draws, 0.5) == pytest.approx(np.sqrt(np.pi / 2 / draws.size), rel=0.15)
