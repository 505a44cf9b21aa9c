"""Whether being blank goes with a column's values, alone or jointly with another column's.

statsmodels has the Cochran–Mantel–Haenszel test for 2 × 2 tables only, and SciPy has Pearson's
test for one table at a time.
"""

from itertools import permutations

import numpy as np
from scipy.special import chdtrc

from ..computing.arrays import Bools, Floats, Ints, distinct_rows, tabulate
from .columns import Column

# A number is tested in this many equally filled bands, and in fewer beside another column, so that
# their cells are not too thin. Both were set by judgement.
BANDS = 6
BANDS_IN_A_PAIR = 3
# The χ² approximation needs about this variance in each count that it compares. It is like
# the usual rule of five expected people.
LEAST_VARIANCE = 3.0


def association(column: Column, flag: Bools, people: Ints, profile: Ints, stratum: Ints) -> float:
    """The p-value of "``flag`` is independent of ``column``, within each profile and stratum".

    All arguments have an entry for each row. The Cochran–Mantel–Haenszel test is made over all
    profiles, which is strong against an effect that they share, and in each alone, with
    Bonferroni's correction.
    """
    level = _bands(column, people, BANDS)
    first, block = distinct_rows([profile, stratum], len(people))
    shape = (len(first), int(level.max()) + 1)
    everyone = tabulate(block, level, people, shape)
    flagged = tabulate(block, level, people * flag, shape)
    parts = [
        _moments(everyone[of], flagged[of])
        for of in (profile[first] == y for y in np.unique(profile))
    ]
    alone = [p for part in parts if (p := _p_value(*part)) is not None]
    shared = _p_value(*(np.sum(each, axis=0) for each in zip(*parts, strict=True)))
    if shared is None:
        return 1.0
    return min(1.0, 2 * shared, 2 * len(alone) * min(alone) if alone else 1.0)


def joint_associations(columns: list[Column], flag: Bools, people: Ints, profile: Ints) -> Floats:
    """Each column's p-value of "``flag`` is independent of it, given the profile and any other".

    Pearson's χ² is added up over the other column's values, so effects that run in opposite
    directions there do not cancel. Bonferroni's correction allows for the choice of that column.
    """
    levels = [_bands(column, people, BANDS_IN_A_PAIR) for column in columns]
    least, flagged = np.ones(len(columns)), people * flag
    for one, other in permutations(range(len(columns)), 2):
        width = int(levels[other].max()) + 1
        block = profile * width + levels[other]
        shape = (int(block.max()) + 1, int(levels[one].max()) + 1)
        tables = (tabulate(block, levels[one], some, shape) for some in (people, flagged))
        least[one] = min(least[one], _pearson(*tables) * (len(columns) - 1))
    return least


def _pearson(everyone: Floats, flagged: Floats) -> float:
    """The p-value of "the share flagged is the same along each row", leaving out thin cells."""

    def moments(kept: Bools | bool) -> tuple[Floats, Floats]:
        size, hits = ((table * kept).sum(axis=1, keepdims=True) for table in (everyone, flagged))
        share = hits / np.maximum(size, 1)
        return flagged - everyone * share, everyone * share * (1 - share)

    telling = moments(True)[1] >= LEAST_VARIANCE
    excess, variance = moments(telling)
    telling &= variance > 0
    freedom = np.maximum(telling.sum(axis=1) - 1, 0).sum()
    statistic = (np.square(excess[telling]) / variance[telling]).sum()
    return float(chdtrc(freedom, statistic)) if freedom else 1.0


def _bands(column: Column, people: Ints, bands: int) -> Ints:
    if column.scores is None:
        return column.codes
    sizes = np.bincount(column.codes, people)
    middle = (sizes.cumsum() - sizes / 2) / sizes.sum()
    return np.asarray((middle * bands).astype(np.int64)[column.codes])


def _moments(everyone: Floats, flagged: Floats) -> tuple[Floats, Floats]:
    """The flagged by level less their expectation, and its hypergeometric covariance."""
    size, hits = everyone.sum(axis=1), flagged.sum(axis=1)
    shares = everyone / np.maximum(size, 1)[:, None]
    spread = hits * (size - hits) / np.maximum(size - 1, 1)
    covariance = np.diag(spread @ shares) - (shares * spread[:, None]).T @ shares
    return flagged.sum(axis=0) - hits @ shares, covariance


def _p_value(excess: Floats, covariance: Floats) -> float | None:
    """None where no comparison of levels rests on enough people."""
    variances, directions = np.linalg.eigh(covariance)
    telling = variances >= LEAST_VARIANCE
    if not telling.any():
        return None
    statistic = np.square(excess @ directions)[telling] @ (1 / variances[telling])
    return float(chdtrc(telling.sum(), statistic))
