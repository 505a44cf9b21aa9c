"""The records that enter the formula, arranged by profile and covariate cell."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Bools, Floats, Ints, distinct_rows, tabulate
from ..errors import SettingsError
from ..mapping.dataset import Dataset
from .columns import Column, encode

# Past this many cells, numbers are placed on coarser steps.
MANY_CELLS = 20_000
# The steps, and how many values may stay apart instead: a jump inside a step could not be seen.
GRAINS = ((48, 128), (48, 0), (24, 0))


@dataclass(frozen=True, eq=False)
class Design:
    """A dataset's rows that are on none but the lists of the assumption.

    rows, counts, complete
        Their positions in the dataset, the people each stands for, and R.
    profile, patterns
        Each row's position in ``patterns``, the profiles in binary order, shape (profiles, lists).
    v_cell, vx_cell, v_of_vx
        Each row's distinct v and distinct (v,x), −1 where x is unknown, and the v of each (v,x).
    v_columns, x_columns
        The covariates, with a code for each v cell and for each (v,x) cell.
    """

    rows: Ints
    counts: Ints
    complete: Bools
    profile: Ints
    patterns: Ints
    v_cell: Ints
    vx_cell: Ints
    v_of_vx: Ints
    v_columns: tuple[Column, ...]
    x_columns: tuple[Column, ...]

    @cached_property
    def signs(self) -> Floats:
        """s_y: +1 for a profile on an odd number of lists, otherwise −1."""
        return np.where(self.patterns.sum(axis=1) % 2, 1.0, -1.0)

    @cached_property
    def v_cells(self) -> int:
        return int(self.v_cell.max()) + 1

    @property
    def has_covariates(self) -> bool:
        return bool(self.v_columns or self.x_columns)

    @cached_property
    def vx_columns(self) -> tuple[Column, ...]:
        return (*(column.take(self.v_of_vx) for column in self.v_columns), *self.x_columns)

    def by_v(self, people: Ints) -> Floats:
        """People a row, summed into a table of shape (v cells, profiles)."""
        return tabulate(self.v_cell, self.profile, people, (self.v_cells, len(self.patterns)))

    def by_vx(self, people: Ints) -> Floats:
        """The complete among ``people``, summed into shape ((v,x) cells, profiles)."""
        known = self.complete
        shape = (len(self.v_of_vx), len(self.patterns))
        return tabulate(self.vx_cell[known], self.profile[known], people[known], shape)


def assumed_lists(dataset: Dataset, assume_among: tuple[str, ...]) -> Bools:
    """Which lists the assumption of no highest-order interaction is about."""
    unknown = [name for name in assume_among if name not in dataset.lists]
    if unknown or len(assume_among) == 1:
        raise SettingsError(
            f"The assumption cannot be made among {', '.join(map(repr, assume_among))}.",
            f"Name two or more of the lists: {', '.join(dataset.lists)}.",
            "bad_assume_among",
        )
    return np.array([not assume_among or name in assume_among for name in dataset.lists])


def all_patterns(lists: int) -> Ints:
    """Every profile but 0, in binary order."""
    return (np.arange(1, 2**lists)[:, None] >> np.arange(lists)[::-1]) & 1


def build_design(dataset: Dataset, assume_among: tuple[str, ...] = ()) -> Design:
    """Arrange an estimable dataset that has no blank in an always-observed covariate."""
    among = assumed_lists(dataset, assume_among)
    rows = np.flatnonzero(~dataset.membership[:, ~among].any(axis=1))
    used = dataset.take(rows)
    complete = np.flatnonzero(used.complete)
    for grain in GRAINS:
        v = [encode(column, used.counts, "v", *grain) for column in used.always_observed]
        x = [encode(column, used.counts, "x", *grain) for column in used.sometimes_missing]
        v_first, v_cell = distinct_rows([column.codes for column in v], len(rows))
        keys = [v_cell[complete], *(column.codes[complete] for column in x)]
        vx_first, complete_cell = distinct_rows(keys, len(complete))
        if len(vx_first) <= MANY_CELLS:
            break
    vx_cell = np.full(len(rows), -1)
    vx_cell[complete] = complete_cell
    return Design(
        rows=rows,
        counts=used.counts,
        complete=used.complete,
        profile=used.membership[:, among] @ (1 << np.arange(among.sum())[::-1]) - 1,
        patterns=all_patterns(int(among.sum())),
        v_cell=v_cell,
        vx_cell=vx_cell,
        v_of_vx=v_cell[complete[vx_first]],
        # A constant says nothing; an X column stays, since it still decides who is complete.
        v_columns=tuple(column.take(v_first) for column in v if column.levels > 1),
        x_columns=tuple(column.take(complete[vx_first]) for column in x),
    )
