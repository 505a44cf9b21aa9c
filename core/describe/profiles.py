"""The paper's Table 1."""

from dataclasses import dataclass

import numpy as np

from ..computing.arrays import distinct_rows
from ..mapping.dataset import Dataset


@dataclass(frozen=True)
class ProfileCount:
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
