"""The posterior of Manrique-Vallier's (2016) latent-class model, with the total summed out.

docs/latent-classes.md derives it. A position is an array of shape (lists + 1, classes, chains).
Row k holds logit λ_hk, the chance that someone in class h is on list k. The last row holds
log t_h, where t_h = −log(1 − V_h) and V_h is class h's share of the stick that is left. The last
class takes all that is left, so its entry in that row is unused. Functions compute in the
floating-point type of the position.
"""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..computing.arrays import Bools, Floats

Reals = NDArray[Any]

CLASSES = 10
# The concentration α has a Gamma prior. Integrating α out leaves p(t) ∝ (RATE + Σt)^−POWER.
SHAPE = RATE = 0.25
POWER = SHAPE + CLASSES - 1
# A size is log(SIZE_OFFSET + people recorded in the class), so that all tiny classes are alike.
SIZE_OFFSET = 5.0
SIZE_NOISE = 0.7
# Logs are kept above this, since arithmetic on subnormal numbers is slow.
NEGLIGIBLE = -50.0


@dataclass(frozen=True, eq=False)
class Profiles:
    """The recorded profiles. ``design`` has their digits, then a column of ones."""

    design: Reals
    counts: Reals

    @classmethod
    def of(cls, membership: Bools, counts: Reals) -> "Profiles":
        return cls(np.column_stack([membership, np.ones(len(counts))]), counts.astype(np.float64))

    def astype(self, kind: type) -> "Profiles":
        return Profiles(self.design.astype(kind), self.counts.astype(kind))

    @cached_property
    def observed(self) -> float:
        return float(self.counts.sum())


class Classes:
    """What a position says about the classes. Arrays have shape (classes, chains) unless noted.

    chance
        λ, of shape (lists, classes, chains).
    sticks
        t, with one row fewer than there are classes.
    log_share
        log π_h, the class's share of the population.
    log_missed, seen
        The log of a member's chance of being on no list, and the chance of being on some.
    recorded
        1 − p_0 for each chain: the chance that anyone is on some list.
    recorded_share
        The class's share of those recorded.
    """

    def __init__(self, position: Reals) -> None:
        odds = np.exp(position[:-1])
        both = 1 + odds
        self.chance = odds / both
        self.log_missed = -np.log(both).sum(axis=0)  # log1p would take four times as long.
        self.seen = -np.expm1(self.log_missed)
        self.sticks = np.exp(position[-1, :-1])
        self.taken = -np.expm1(-self.sticks)
        self.log_share = -(_earlier(position.dtype) @ self.sticks)
        self.log_share[:-1] += np.log(self.taken)
        joint = np.exp(np.maximum(self.log_share, NEGLIGIBLE)) * self.seen
        self.recorded = joint.sum(axis=0)
        self.recorded_share = joint / self.recorded

    def sizes(self, observed: float) -> Reals:
        return np.asarray(np.log(SIZE_OFFSET + observed * self.recorded_share))


@cache
def _earlier(kind: np.dtype[Any]) -> Reals:
    """The matrix that sums, for each class, the sticks of the classes before it."""
    return np.tri(CLASSES, CLASSES - 1, -1, dtype=kind)


def log_density(position: Floats, profiles: Profiles, noisy_sizes: Floats) -> Floats:
    """Each chain's log posterior density up to a constant, given its auxiliary ``noisy_sizes``.

    Those are `Classes.sizes` plus normal noise. The sampler takes its mass matrix from them.
    """
    classes = Classes(position)
    terms, log_scale = _mixture_terms(position, classes, profiles)
    likelihood = (np.log(terms.sum(axis=0)) + log_scale) @ profiles.counts
    likelihood -= profiles.observed * np.log(classes.recorded)
    chance_prior = position[:-1].sum(axis=(0, 1)) + 2 * classes.log_missed.sum(axis=0)
    stick_prior = position[-1, :-1].sum(axis=0) - POWER * np.log(RATE + classes.sticks.sum(axis=0))
    noise = (classes.sizes(profiles.observed) - noisy_sizes) / SIZE_NOISE
    return np.asarray(likelihood + chance_prior + stick_prior - (noise**2).sum(axis=0) / 2)


def gradient(position: Reals, profiles: Profiles, noisy_sizes: Reals) -> Reals:
    """The gradient of `log_density`, in the shape of ``position``."""
    classes, observed = Classes(position), profiles.observed
    terms, _ = _mixture_terms(position, classes, profiles)
    terms *= profiles.counts / terms.sum(axis=0)
    # The people expected in each class: on each list, and in the last row on any.
    slope: Reals = (profiles.design.T @ terms.reshape(-1, terms.shape[2]).T).reshape(position.shape)
    members = slope[-1]

    people = observed * classes.recorded_share
    padded = SIZE_OFFSET + people
    pull = (noisy_sizes - np.log(padded)) * people / (padded * SIZE_NOISE**2)
    # Each by_... is a derivative: by log(π_h·seen_h), by log π_h, by log_missed, and by t.
    by_joint = pull - (observed + pull.sum(axis=0)) * classes.recorded_share
    by_share = members + by_joint
    by_missed = members + 2 - by_joint * (1 / classes.seen - 1)
    by_stick = by_share[:-1] * (1 / classes.taken - 1) - _earlier(position.dtype).T @ by_share
    by_stick -= POWER / (RATE + classes.sticks.sum(axis=0))

    slope[:-1] += 1 - classes.chance * by_missed
    slope[-1, :-1] = 1 + classes.sticks * by_stick
    slope[-1, -1] = 0
    return slope


def _mixture_terms(position: Reals, classes: Classes, profiles: Profiles) -> tuple[Reals, Reals]:
    """π_h·P(y | h) over its largest value, by (class, chain, profile), and that value's log."""
    coefficients = position.copy()
    coefficients[-1] = classes.log_share + classes.log_missed
    terms = coefficients.reshape(len(position), -1).T @ profiles.design.T
    terms = terms.reshape(*position.shape[1:], -1)
    log_scale = terms.max(axis=0)
    terms -= log_scale
    return np.exp(np.maximum(terms, NEGLIGIBLE, out=terms), out=terms), log_scale
