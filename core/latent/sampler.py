"""Running the chains until they agree, or until the work allowed is spent.

Work is counted in gradients and never in seconds, so that the draws depend on the seed alone.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count

import numpy as np

from ..computing.arrays import Floats
from .convergence import effective_draws, rhat
from .moves import hamiltonian_move, reorder_classes
from .posterior import CLASSES, Classes, Profiles

CHAINS = 32
WARM_UP = 250
# Convergence is looked at this often, in iterations, once there are `FEWEST_KEPT`.
ROUND = 50
FEWEST_KEPT = 200
TARGET_ACCEPTANCE = 0.72
USUAL_GRADIENTS = 24_000
MOST_GRADIENTS = 130_000
# This many profiles double the cost of a gradient.
PROFILES_A_GRADIENT = 100


@dataclass(frozen=True)
class Standard:
    """The highest R-hat and the fewest effective draws that will do."""

    rhat: float
    ess: float

    def met_by(self, rhat: float, ess: float) -> bool:
        return rhat <= self.rhat and ess >= self.ess


# A run ends at AMPLE, or at ENOUGH once the usual work is done. Short of CONVERGED it has failed.
AMPLE, ENOUGH, CONVERGED = Standard(1.01, 5000), Standard(1.02, 1000), Standard(1.05, 400)


def draw_unrecorded(
    profiles: Profiles,
    seed: np.random.SeedSequence,
    effort: int = 1,
    report: Callable[[float], None] = lambda fraction: None,
) -> Floats:
    """Posterior draws of the number on no list, of shape (`CHAINS`, iterations kept).

    ``effort`` multiplies the warm-up and the limits on work. ``report`` is called at every
    iteration with a guess at the fraction done, and stops the run by raising.
    """
    rng, steps, warm_up = np.random.default_rng(seed), _leapfrog_steps(profiles), WARM_UP * effort
    cost = max(1.0, (1 + len(profiles.counts) / PROFILES_A_GRADIENT) / 2)
    fewest = warm_up + FEWEST_KEPT
    usual = max(fewest, effort * USUAL_GRADIENTS / (steps * cost))
    most = max(2 * fewest, effort * MOST_GRADIENTS / (steps * cost))
    positions, drawn = _positions(profiles, steps, warm_up, rng), []
    # A trajectory that diverges overflows, and is then rejected.
    with np.errstate(all="ignore"):
        while True:
            recorded = Classes(next(positions)).recorded.clip(1e-9, 1)
            drawn.append(rng.negative_binomial(profiles.observed, recorded))
            done = len(drawn)
            report(0.8 * done / usual if done <= usual else min(1, 1 - 0.2 * (most - done) / most))
            if done < fewest or done % ROUND:
                continue
            # The first half is left out, as a chain may be slow to leave a minor mode.
            kept = np.array(drawn[max(warm_up, done // 2) :], dtype=np.float64).T
            standard = AMPLE if done < usual else ENOUGH
            if done >= most or standard.met_by(rhat(kept), effective_draws(kept)):
                return kept


def _leapfrog_steps(profiles: Profiles) -> int:
    """The posterior's ridges narrow as 1/√N, but many profiles pin the classes down."""
    people = profiles.observed / max(1, len(profiles.counts) / PROFILES_A_GRADIENT)
    return min(max(round(0.45 * math.sqrt(people)), 20), 100)


def _positions(
    profiles: Profiles, steps: int, warm_up: int, rng: np.random.Generator
) -> Iterator[Floats]:
    """The chains, an iteration at a time. Step sizes adapt during the warm-up only."""
    position, step = _start(profiles, rng), np.full(CHAINS, 0.05)
    for iteration in count():
        is_early = iteration < 0.7 * warm_up
        jittered = step * rng.uniform(0.4, 1.4, CHAINS)
        position, acceptance = hamiltonian_move(position, profiles, jittered, steps, rng)
        position = reorder_classes(position, rng, always=is_early)
        if is_early:
            step *= np.exp(0.4 * (acceptance - TARGET_ACCEPTANCE))
        elif iteration < warm_up:
            step[:] = np.median(step) * np.exp(0.3 * (acceptance.mean() - TARGET_ACCEPTANCE))
        yield position


def _start(profiles: Profiles, rng: np.random.Generator) -> Floats:
    """Chains that disagree ninefold on the total, each with every class in use.

    A class that is not needed empties readily, but one that is needed is slow to appear.
    """
    on_list = (profiles.counts @ profiles.design)[:-1] / profiles.observed
    chance = on_list[:, None, None] * rng.uniform(0.1, 0.9, CHAINS)
    logits = np.log(chance / (1 - chance)) + rng.normal(0, 0.7, (len(on_list), CLASSES, CHAINS))
    return np.concatenate([logits, np.full((1, CLASSES, CHAINS), -1.3)])
