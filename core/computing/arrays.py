"""Array types, and the merging of identical rows that every layer relies on."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

LARGEST_KEY = 2**62


def distinct_rows(columns: Sequence[NDArray[Any]], length: int) -> tuple[Ints, Ints]:
    """Number the distinct rows of ``columns`` in sorted order, NaN being a value like any other.

    Returns one representative row for each number, and each row's number. With no columns all
    ``length`` rows are alike.
    """
    number, size = np.zeros(length, dtype=np.int64), 1
    for column in columns:
        codes, levels = _coded(column)
        if size * levels > LARGEST_KEY:
            number, size = _coded(number)
        number, size = number * levels + codes, size * levels
    number, size = _coded(number)
    first = np.zeros(size, dtype=np.int64)
    first[number[::-1]] = np.arange(length)[::-1]
    return first, number


def _coded(column: NDArray[Any]) -> tuple[Ints, int]:
    """Each value's rank among the distinct values, and their number."""
    if column.dtype.kind in "bi" and len(column):
        # Counting is much faster than sorting, where the values are few.
        shifted = column.astype(np.int64) - int(column.min())
        if 0 <= shifted.min() <= shifted.max() <= 4 * len(column):
            rank = np.cumsum(np.bincount(shifted) > 0) - 1
            return rank[shifted], int(rank[-1]) + 1
    values, codes = np.unique(column, return_inverse=True)
    return codes, len(values)


def sum_by(group: Ints, weight: NDArray[Any]) -> Floats:
    """Sum ``weight`` within each group."""
    return np.bincount(group, weight).astype(np.float64, copy=False)


def summing_matrix(group: Ints, groups: int | None = None) -> csr_array:
    """The matrix whose product with a table sums its rows within each ``group``."""
    rows = len(group)
    shape = None if groups is None else (groups, rows)
    return csr_array((np.ones(rows), (group, np.arange(rows))), shape=shape)


def tabulate(row: Ints, column: Ints, weight: NDArray[Any], shape: tuple[int, int]) -> Floats:
    """Sum ``weight`` into a table of the given shape."""
    sums = np.bincount(row * shape[1] + column, weights=weight, minlength=shape[0] * shape[1])
    return sums.astype(np.float64, copy=False).reshape(shape)
