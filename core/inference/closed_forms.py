"""What follows from the profiles' counts alone."""

import math
from dataclasses import replace

import numpy as np

from ..computing.arrays import Bools, Floats, Ints
from ..mapping.dataset import Dataset


def counts_only(dataset: Dataset) -> Dataset:
    """The dataset without its covariates, with a row for each profile."""
    return replace(dataset, always_observed=(), sometimes_missing=()).merged()


def counts_among(membership: Bools, counts: Ints, among: Bools) -> Floats:
    """The people in each profile of the lists ``among`` but 0, who are on no other list."""
    size = int(among.sum())
    inside = ~membership[:, ~among].any(axis=1)
    profile = membership[np.ix_(inside, among)] @ (1 << np.arange(size)[::-1])
    return np.bincount(profile, counts[inside], 2**size)[1:].astype(np.float64)


def parity_of(profiles: int) -> Floats:
    """s_y for that many profiles in binary order, starting from 1."""
    return np.where(np.bitwise_count(np.arange(1, profiles + 1)) % 2, 1.0, -1.0)


def unseen_from(counts: Floats) -> tuple[float, float]:
    """n₀ = Π n_y^s_y and the total's standard error, from positive `counts_among`."""
    unseen = math.exp(np.log(counts) @ parity_of(len(counts)))
    return unseen, math.sqrt(unseen + unseen**2 * (1 / counts).sum())
