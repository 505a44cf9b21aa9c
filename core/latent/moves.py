"""The Markov transitions, each of which leaves the posterior as it is and moves all chains."""

import numpy as np

from ..computing.arrays import Floats
from .posterior import (
    POWER,
    RATE,
    SIZE_NOISE,
    SIZE_OFFSET,
    Classes,
    Profiles,
    gradient,
    log_density,
)

# The information in the prior: 1/3 for a logistic distribution, and 1 for a Gumbel.
CHANCE_PRIOR_MASS = 1 / 3
STICK_PRIOR_MASS = 1.0


def hamiltonian_move(
    position: Floats, profiles: Profiles, step: Floats, steps: int, rng: np.random.Generator
) -> tuple[Floats, Floats]:
    """One Hamiltonian trajectory a chain. Returns the positions and the chances of acceptance.

    A large class is known far more precisely than an empty one, and classes fill and empty as a
    chain runs, so no fixed mass matrix suits. One that depended on the position would bias the
    draws. It depends instead on a noisy copy of the class sizes, which is an auxiliary variable
    that is drawn here and held fixed along the trajectory.
    """
    sizes = Classes(position).sizes(profiles.observed)
    noisy_sizes = sizes + SIZE_NOISE * rng.standard_normal(sizes.shape)
    momentum = rng.standard_normal(position.shape)
    momentum[-1, -1] = 0
    stride = step / np.sqrt(_mass(profiles, noisy_sizes))
    before = log_density(position, profiles, noisy_sizes) - _kinetic_energy(momentum)

    # Single precision is enough to steer by, as the acceptance step is exact for any force.
    single, single_sizes = profiles.astype(np.float32), noisy_sizes.astype(np.float32)
    proposal = position + stride / 2 * momentum
    for _ in range(steps):
        momentum += stride * gradient(proposal.astype(np.float32), single, single_sizes)
        proposal += stride * momentum
    proposal -= stride / 2 * momentum

    gain = log_density(proposal, profiles, noisy_sizes) - _kinetic_energy(momentum) - before
    acceptance = np.where(np.isfinite(gain), np.exp(np.minimum(gain, 0)), 0.0)
    return np.where(rng.random(len(acceptance)) < acceptance, proposal, position), acceptance


def _kinetic_energy(momentum: Floats) -> Floats:
    return np.asarray((momentum**2).sum(axis=(0, 1)) / 2)


def _mass(profiles: Profiles, noisy_sizes: Floats) -> Floats:
    """Roughly the Fisher information of each coordinate, were the classes of those sizes."""
    people = np.maximum(np.exp(noisy_sizes) - SIZE_OFFSET, 0.5)
    people *= np.minimum(profiles.observed / people.sum(axis=0), 1)
    list_sizes = (profiles.counts @ profiles.design)[:-1, None, None]
    mass = np.ones((len(list_sizes) + 1, *people.shape))
    # A binomial's information is at most a quarter of its trials, and at most its successes.
    mass[:-1] = CHANCE_PRIOR_MASS + 1 / (4 / people + 1 / list_sizes)
    own, later = people[:-1], np.cumsum(people[:0:-1], axis=0)[::-1]
    mass[-1, :-1] = STICK_PRIOR_MASS + np.log1p(own / later) ** 2 * (own + later) * later / own
    return mass


def reorder_classes(position: Floats, rng: np.random.Generator, always: bool = False) -> Floats:
    """Propose a size-biased order of the classes, each keeping its share and its chances.

    The likelihood ignores the order, and no trajectory would cross from one order to another.
    Stick-breaking gives a size-biased order but for its last class, so all else cancels from the
    Metropolis–Hastings ratio. ``always`` skips that test, and is for the warm-up: it frees a chain
    whose largest class is last, which is an improbable state but a slow one to leave.
    """
    classes = Classes(position)
    order = np.argsort(-classes.log_share - rng.gumbel(size=classes.log_share.shape), axis=0)
    log_share = np.take_along_axis(classes.log_share, order, axis=0)
    log_left = np.logaddexp.accumulate(log_share[:0:-1])[::-1]
    sticks = np.logaddexp(0, log_share[:-1] - log_left)
    proposal = np.take_along_axis(position, order[None], axis=1)
    proposal[-1, :-1], proposal[-1, -1] = np.log(sticks), 0
    ratio = ((RATE + classes.sticks.sum(axis=0)) / (RATE + sticks.sum(axis=0))) ** POWER
    accept = (always | (rng.random(len(ratio)) < ratio)) & np.isfinite(proposal).all(axis=(0, 1))
    return np.where(accept, proposal, position)
