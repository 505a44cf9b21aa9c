"""The true counts by covariate, from which disclosure control decides. They are never exported."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from ..computing.arrays import Ints
from ..describe.counts import BLANK_LABEL
from ..groups.levels import by_period
from ..groups.membership import name_groups
from ..mapping.dataset import Covariate, Dataset

# A covariate's name, and the name of one of its groups.
Cell = tuple[str, str]


@dataclass(frozen=True)
class Census:
    """``people`` is for every covariate, and the other counts are for V only.

    ``families`` has, for each pair of covariates, the sets of their groups that hold the same
    people: a region and its districts, say. Unrelated covariates form a single family.
    """

    people: dict[Cell, int]
    incomplete: dict[Cell, int]
    complete: dict[Cell, int]
    families: dict[tuple[str, str], list[set[Cell]]]


def in_groups(fitted: Dataset, given: Dataset) -> Dataset:
    """``fitted`` with each covariate cut into the groups of its totals, in ``given``'s order.

    Two tables that banded one number differently would show, by subtraction, who is in between.
    """
    orders = {column.name: column.order for column in given.covariates}

    def grouped(column: Covariate) -> Covariate:
        names, group = name_groups(
            by_period(replace(column, order=orders[column.name])), fitted.counts
        )
        return Covariate(column.name, np.where(group < 0, np.nan, group), names)

    return replace(
        fitted,
        always_observed=tuple(map(grouped, fitted.always_observed)),
        sometimes_missing=tuple(map(grouped, fitted.sometimes_missing)),
    )


def take_census(grouped: Dataset, names: Collection[str]) -> Census:
    """Count the covariates with these ``names``. ``grouped`` comes from `in_groups`."""
    columns = [column for column in grouped.covariates if column.name in names]
    always = [column for column in columns if column in grouped.always_observed]
    return Census(
        people=people_by_group(columns, grouped.counts),
        incomplete=_with_blanks(always, grouped.counts * ~grouped.complete),
        complete=_with_blanks(always, grouped.counts * grouped.complete),
        families={(a.name, b.name): _families(a, b) for a, b in combinations(columns, 2)},
    )


def people_by_group(columns: Iterable[Covariate], weights: Ints) -> dict[Cell, int]:
    counts: dict[Cell, int] = {}
    for column in columns:
        names, group = name_groups(column, weights)
        sums = np.bincount(group[group >= 0], weights[group >= 0], len(names))
        counts |= {(column.name, name): int(n) for name, n in zip(names, sums, strict=True)}
    return counts


def _with_blanks(columns: list[Covariate], weights: Ints) -> dict[Cell, int]:
    """The table of incomplete records gives those without a value a row of their own."""
    blanks = {(c.name, BLANK_LABEL): int(weights[c.blank].sum()) for c in columns if c.blank.any()}
    return people_by_group(columns, weights) | blanks


def _families(one: Covariate, other: Covariate) -> list[set[Cell]]:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    cells = [(column.name, level) for column in (one, other) for level in column.levels or ()]
    known = ~one.blank & ~other.blank
    ends = one.values[known], other.values[known] + len(one.levels or ())
    links = coo_array((np.ones(known.sum()), np.array(ends, np.int64)), shape=(len(cells),) * 2)
    number, family_of = connected_components(links, directed=False)
    return [{cells[at] for at in np.flatnonzero(family_of == each)} for each in range(number)]
