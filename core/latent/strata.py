"""Dividing the records into strata that can each be fitted on their own."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Bools, distinct_rows
from ..inference.groups_membership import name_groups
from ..mapping.dataset import Covariate, Dataset
from .posterior import Profiles

# With fewer people than this on several lists, a total would be the prior's and not the data's.
FEWEST_OVERLAPPING = 5


@dataclass(frozen=True, eq=False)
class Part:
    """A stratum's ``groups`` of the column, and its profiles on the lists that have anyone."""

    groups: tuple[str, ...]
    profiles: Profiles

    @property
    def lists(self) -> int:
        return int(self.profiles.design.shape[1] - 1)

    @property
    def overlapping(self) -> int:
        """The number of people on two or more lists."""
        return int(self.profiles.counts @ (self.profiles.design[:, :-1].sum(axis=1) > 1))


def whole(dataset: Dataset) -> Part:
    return _part(dataset, (), dataset.counts > 0)


def stratify(dataset: Dataset, column: Covariate) -> list[Part]:
    """A stratum for each group of ``column``, which has no blanks.

    Groups with too little overlap form one stratum together. If that is still too thin, it takes
    in the thinnest of the others.
    """
    names, group = name_groups(column, dataset.counts)
    overlapping = np.bincount(group, dataset.counts * (dataset.membership.sum(axis=1) > 1))
    thin = overlapping < FEWEST_OVERLAPPING
    if thin.any() and overlapping[thin].sum() < FEWEST_OVERLAPPING:
        thin[np.where(thin, np.inf, overlapping).argmin()] = True
    members = [[each] for each in np.flatnonzero(~thin)] + [list(np.flatnonzero(thin))]
    return [
        _part(dataset, tuple(names[each] for each in joined), np.isin(group, joined))
        for joined in members
        if joined
    ]


def _part(dataset: Dataset, groups: tuple[str, ...], rows: Bools) -> Part:
    membership, counts = dataset.membership[rows], dataset.counts[rows]
    # A list with no one here did not work here. Kept, it would count as evidence of a small total.
    membership = membership[:, membership.any(axis=0)]
    first, profile = distinct_rows(list(membership.T), len(counts))
    return Part(groups, Profiles.of(membership[first], np.bincount(profile, counts)))
