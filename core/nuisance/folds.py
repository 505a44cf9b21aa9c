"""Dealing people into folds, and the seeds that everything random draws from."""

from enum import IntEnum

import numpy as np

from ..computing.arrays import Ints

# Shuffling people one by one is the faster way to deal them, up to about this many.
SHUFFLED_A_ROW = 20
SHUFFLED_AT_LEAST = 2_000


class Stream(IntEnum):
    """The uses of randomness. Each has its own stream, so that none disturbs another."""

    SPLIT = 0
    PILOT = 1
    TUNING = 2
    IMPUTATION = 3
    REPLICATE = 4


def derive_seed(seed: int, *keys: int) -> int:
    """A 32-bit seed for one numbered use of the user's seed."""
    return int(np.random.SeedSequence(seed, spawn_key=keys).generate_state(1)[0])


def deal(counts: Ints, strata: Ints, folds: int, seed: int) -> Ints:
    """Deal the people of each row into folds at random, every stratum as evenly as possible.

    Returns the people of each row in each fold, shape (folds, rows). The work grows with the rows
    and not with the people.
    """
    rng = np.random.default_rng(seed)
    dealt = np.zeros((folds, len(counts)), dtype=np.int64)
    next_fold = 0
    for stratum in np.unique(strata):
        rows = np.flatnonzero(strata == stratum)
        left = counts[rows].copy()
        people = int(left.sum())
        if people <= SHUFFLED_A_ROW * len(rows) + SHUFFLED_AT_LEAST:
            fold = (next_fold + np.arange(people)) % folds
            row = rng.permutation(np.repeat(np.arange(len(rows)), left))
            dealt[:, rows] = np.bincount(
                fold * len(rows) + row, minlength=folds * len(rows)
            ).reshape(folds, -1)
        else:
            each, extra = divmod(people, folds)
            for turn in range(folds):
                drawn = rng.multivariate_hypergeometric(left, each + (turn < extra))
                dealt[(next_fold + turn) % folds, rows] = drawn
                left -= drawn
        # The next stratum's spare people go to the folds that got none of this one's.
        next_fold += people % folds
    return dealt
