"""The paper's Table 1."""

from dataclasses import dataclass

import numpy as np

from ..computing.arrays import distinct_rows
from ..mapping.dataset import Dataset


@dataclass(frozen=True)
class ProfileCount:
    """The people on one combination of lists.

    Attributes
    ----------
    observed
        The people recorded.
    complete
        Those of them whose records are complete.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> fit = core.fit(table, ["a", "b"], count="n", workers=1)
    >>> fit.result.profiles["11"]
    ProfileCount(observed=200, complete=200)
    """

    observed: int
    complete: int


def count_profiles(dataset: Dataset) -> dict[str, ProfileCount]:
    """Every profile that occurs, by its digits, in binary order."""
    first, number = distinct_rows(list(dataset.membership.T), len(dataset.counts))
    profiles = ("".join("01"[int(on)] for on in row) for row in dataset.membership[first])
    observed = np.bincount(number, dataset.counts)
    complete = np.bincount(number, dataset.counts * dataset.complete)
    return {
        profile: ProfileCount(int(everyone), int(known))
        for profile, everyone, known in zip(profiles, observed, complete, strict=True)
    }
