"""Dividing the records into strata that can each be fitted on their own."""

from dataclasses import dataclass

import numpy as np

from ..computing.arrays import Bools, Floats, distinct_rows, tabulate
from ..estimation.ways_forward import LATENT_FEWEST_OVERLAPPING as FEWEST_OVERLAPPING
from ..groups.membership import name_groups
from ..mapping.dataset import Covariate, Dataset
from .posterior import Profiles, Reals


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
    first, profile = distinct_rows(list(dataset.membership.T), len(dataset.counts))
    return _part((), dataset.membership[first], np.bincount(profile, dataset.counts))


def stratify(dataset: Dataset, column: Covariate, rng: np.random.Generator) -> list[Part]:
    """A stratum for each group of ``column``.

    Groups with too little overlap form one stratum together. If that is still too thin, it takes
    in the thinnest of the others.
    """
    names, group = name_groups(column, dataset.counts)
    first, profile = distinct_rows(list(dataset.membership.T), len(dataset.counts))
    table = tabulate(profile, group + 1, dataset.counts, (len(first), len(names) + 1))
    membership, people = dataset.membership[first], _with_blanks_dealt(table, rng)
    overlapping = (membership.sum(axis=1) > 1) @ people
    thin = overlapping < FEWEST_OVERLAPPING
    if thin.any() and overlapping[thin].sum() < FEWEST_OVERLAPPING:
        thin[np.where(thin, np.inf, overlapping).argmin()] = True
    members = [[each] for each in np.flatnonzero(~thin)] + [list(np.flatnonzero(thin))]
    return [
        _part(tuple(names[each] for each in joined), membership, people[:, joined].sum(axis=1))
        for joined in members
        if joined
    ]


def _with_blanks_dealt(table: Floats, rng: np.random.Generator) -> Floats:
    """People by profile and group. The blanks in column 0 follow those known in their profile."""
    blank, known = table[:, 0].astype(np.int64), table[:, 1:]
    weights = np.where(known.any(axis=1, keepdims=True), known, known.sum(axis=0))
    return np.asarray(known + rng.multinomial(blank, weights / weights.sum(axis=1, keepdims=True)))


def _part(groups: tuple[str, ...], membership: Bools, people: Reals) -> Part:
    membership, people = membership[people > 0], people[people > 0]
    # A list with no one here did not work here. Kept, it would count as evidence of a small total.
    return Part(groups, Profiles.of(membership[:, membership.any(axis=0)], people))
