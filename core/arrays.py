"""Array types, and the merging of identical rows that every layer relies on."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]


def distinct_rows(columns: Sequence[NDArray[Any]], length: int) -> tuple[Ints, Ints]:
    """Number the distinct rows of ``columns`` in sorted order, NaN being a value like any other.

    Returns one representative row for each number, and each row's number. With no columns all
    ``length`` rows are alike.
    """
    first = np.zeros(min(length, 1), dtype=np.int64)
    number = np.zeros(length, dtype=np.int64)
    for column in columns:
        values, codes = np.unique(column, return_inverse=True)
        _, first, number = np.unique(
            number * len(values) + codes, return_index=True, return_inverse=True
        )
    return first, number


def tabulate(row: Ints, column: Ints, weight: NDArray[Any], shape: tuple[int, int]) -> Floats:
    """Sum ``weight`` into a table of the given shape."""
    sums = np.bincount(row * shape[1] + column, weights=weight, minlength=shape[0] * shape[1])
    return sums.astype(np.float64, copy=False).reshape(shape)
