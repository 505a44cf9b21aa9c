"""The records that enter the formula, arranged by profile, pattern of blanks and covariates."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..computing.arrays import Bools, Floats, Ints, distinct_rows, tabulate
from ..mapping.dataset import Dataset
from ..settings import Settings
from .columns import Column, encode
from .obstacle import Obstacle
from .patterns import Blanks, find_blanks

# A number with this many values or fewer keeps them apart: a jump inside a step could not be seen.
MOST_EXACT_VALUES = 128
# `_encoded` derives how many steps are enough.
FINEST_STEPS = 48
COARSEST_STEPS = 16
# Past the first number of cells, steps are no finer than the precision calls for. Past the second,
# no value is kept apart. Both bound the time.
SOME_CELLS = 2_000
MANY_CELLS = 20_000
# These two bound the density route's time and memory.
MOST_JOINT_LEVELS = 200
MOST_DENSITY_ENTRIES = 5_000_000


@dataclass(frozen=True, eq=False)
class Strata:
    """The distinct values of some of the covariates, such as those that one pattern knows.

    ``columns`` have a code for each of the ``size`` strata, and ``of_cell`` is each cell's
    stratum. ``v_cell`` is each stratum's distinct v, or −1 where part of v is blank.
    """

    columns: tuple[Column, ...]
    size: int
    of_cell: Ints
    v_cell: Ints


@dataclass(frozen=True, eq=False)
class Design:
    """A dataset's people who are on none but the lists of the assumption.

    A *cell* is a distinct (v,x) with nothing blank. A *kind* is the people who are alike in
    profile, pattern and known values: no model can tell them apart, so they are fitted as a count.

    rows, kind_of_row
        The dataset rows that are used, and the kind of each.
    counts, example, profile, pattern, v_cell
        Each kind's people; one of its dataset rows; its position in ``profiles``; its position in
        ``blanks.table``, 0 being complete; and its distinct v, or −1 where part of v is blank.
    place
        Each kind's cell if it is complete, and otherwise its stratum within its pattern.
    profiles
        The profiles in binary order, shape (profiles, lists).
    columns
        The covariates, with a code for each cell.
    v, patterns
        The strata by the always-observed covariates, and by what each incomplete pattern knows.
    """

    rows: Ints
    kind_of_row: Ints
    counts: Ints
    example: Ints
    profile: Ints
    pattern: Ints
    v_cell: Ints
    place: Ints
    profiles: Ints
    columns: tuple[Column, ...]
    v: Strata
    patterns: tuple[Strata, ...]
    blanks: Blanks

    @cached_property
    def parity(self) -> Floats:
        """s_y: +1 for a profile on an odd number of lists, otherwise −1."""
        return np.where(self.profiles.sum(axis=1) % 2, 1.0, -1.0)

    @cached_property
    def complete(self) -> Bools:
        return np.asarray(self.pattern == 0)

    @cached_property
    def cell(self) -> Ints:
        """Each complete kind's cell. The others get cell 0, so that tables can be indexed."""
        return self.place * self.complete

    @property
    def cells(self) -> int:
        return len(self.v.of_cell)

    @property
    def has_x(self) -> bool:
        return any(column.role == "x" for column in self.columns)

    @property
    def has_covariates(self) -> bool:
        return self.has_x or bool(self.v.columns)

    @cached_property
    def strata_of_cell(self) -> Ints:
        """Each cell's stratum in each pattern, numbering through them: shape (cells, patterns)."""
        strata = np.array([pattern.of_cell for pattern in self.patterns], dtype=np.int64)
        return np.asarray(strata.reshape(-1, self.cells).T + self._starts[1:])

    @cached_property
    def strata_of_kind(self) -> Ints:
        """As `strata_of_cell`. An incomplete kind has its own stratum in every column."""
        own = (self._starts[self.pattern] + self.place)[:, None]
        return np.where(self.complete[:, None], self.strata_of_cell[self.cell], own)

    @cached_property
    def _starts(self) -> Ints:
        return np.cumsum([0, 0, *(pattern.size for pattern in self.patterns)])[:-1]

    def lacking(self, columns: Collection[str]) -> Bools:
        """Which of the ``patterns`` lack any of those covariates."""
        named = [name in columns for name in self.blanks.columns]
        return np.asarray(self.blanks.table[1:, named].any(axis=1))

    def by_v(self, people: Ints) -> Floats:
        """Those among each kind's ``people`` whose v is known, shape (v cells, profiles)."""
        known, shape = self.v_cell >= 0, (self.v.size, len(self.profiles))
        return tabulate(self.v_cell[known], self.profile[known], people[known], shape)

    def by_cell(self, people: Ints) -> Floats:
        """The complete among each kind's ``people``, shape (cells, profiles)."""
        shape = (self.cells, len(self.profiles))
        return tabulate(self.cell, self.profile, people * self.complete, shape)

    def by_profile(self, people: Ints | Floats) -> Floats:
        """Each kind's ``people`` by pattern and profile, with the complete pattern first."""
        shape = (len(self.patterns) + 1, len(self.profiles))
        return tabulate(self.pattern, self.profile, people, shape)


def assumed_lists(dataset: Dataset, assume_among: tuple[str, ...]) -> Bools:
    """Which lists the assumption of no highest-order interaction is about."""
    return np.array([not assume_among or name in assume_among for name in dataset.lists])


def all_profiles(lists: int) -> Ints:
    """Every profile but 0, in binary order."""
    return (np.arange(1, 2**lists)[:, None] >> np.arange(lists)[::-1]) & 1


def build_design(dataset: Dataset, settings: Settings) -> Design:
    """Arrange a dataset that `check_estimable` has passed."""
    among = assumed_lists(dataset, settings.assume_among)
    rows = np.flatnonzero(~dataset.membership[:, ~among].any(axis=1))
    profile = dataset.membership[np.ix_(rows, among)] @ (1 << np.arange(among.sum())[::-1]) - 1
    blanks, density = find_blanks(dataset, settings.missingness), settings.route == "density"
    return _arrange(dataset, blanks, rows, profile, all_profiles(int(among.sum())), density)


def design_of_everyone(dataset: Dataset, blanks: Blanks) -> Design:
    """A design with every profile that occurs, for questions about the recorded alone.

    A profile with no complete record is joined to the one that has the most.
    """
    rows = np.arange(len(dataset.counts))
    profile = distinct_rows(list(dataset.membership.T), len(rows))[1]
    complete = np.bincount(profile, dataset.counts * (blanks.of_row == 0))
    profile = np.where(complete[profile] > 0, profile, complete.argmax())
    first, profile = distinct_rows([profile], len(rows))
    return _arrange(dataset, blanks, rows, profile, dataset.membership[first] * 1, False)


def _arrange(
    dataset: Dataset, blanks: Blanks, rows: Ints, profile: Ints, profiles: Ints, density: bool
) -> Design:
    used, pattern = dataset.take(rows), blanks.of_row[rows]
    columns = [
        column.masked(blanks.table[pattern, number])
        for number, column in enumerate(_encoded(used, profile, pattern == 0))
    ]
    first, kind_of_row = distinct_rows(
        [pattern, *(column.codes for column in columns), profile], len(rows)
    )
    columns, pattern = [column.take(first) for column in columns], pattern[first]

    place, complete = np.zeros(len(first), np.int64), pattern == 0
    v_known = ~np.asarray(blanks.table[pattern, : len(used.always_observed)].any(axis=1))
    if density and used.sometimes_missing:
        cells, place[complete] = _every_combination(columns, complete, v_known, len(profiles))
    else:
        cells, place[complete] = _distinct([c.take(complete) for c in columns], complete.sum())
    size = max(len(cells[0].codes) if cells else 1, 1)

    def strata(known: Bools, kinds: Bools) -> tuple[tuple[Column, ...], Ints, Ints]:
        """The strata by the ``known`` columns, and that of each cell and of the ``kinds``."""
        both = [cells[n].joined(columns[n].take(kinds)) for n in np.flatnonzero(known)]
        distinct, number = _distinct(both, size + kinds.sum())
        return tuple(one for one in distinct if one.levels > 1), number[:size], number[size:]

    v_cell = np.full(len(first), -1)
    is_v = np.array([column.role == "v" for column in columns], bool)
    v_columns, v_of_cell, v_cell[v_known] = strata(is_v, v_known)
    patterns = []
    for number, blank in enumerate(blanks.table[1:], 1):
        kinds = pattern == number
        known, of_cell, place[kinds] = strata(~blank, kinds)
        v_of = np.full(max(of_cell.max(), place[kinds].max(initial=0)) + 1, -1)
        if not blank[is_v].any():
            v_of[of_cell], v_of[place[kinds]] = v_of_cell, v_cell[kinds]
        patterns.append(Strata(known, len(v_of), of_cell, v_of))
    return Design(
        rows=rows,
        kind_of_row=kind_of_row,
        counts=np.bincount(kind_of_row, used.counts).astype(np.int64),
        example=rows[first],
        profile=profile[first],
        pattern=pattern,
        v_cell=v_cell,
        place=place,
        profiles=profiles,
        # A constant says nothing; an X column stays, since it still decides who is complete.
        columns=tuple(column for column in cells if column.levels > 1 or column.role == "x"),
        v=Strata(v_columns, int(v_cell.max()) + 1, v_of_cell, np.arange(v_cell.max() + 1)),
        patterns=tuple(patterns),
        blanks=blanks,
    )


def _encoded(used: Dataset, profile: Ints, complete: Bools) -> list[Column]:
    """The covariates, with numbers on the finest steps that the bounds on the cells allow.

    Steps of width w in the normal score hide about 0.025·w² of the unseen, for effects of a usual
    size. ``enough`` keeps that under a twentieth of the relative error, 1/√(rarest profile).
    The steps span 6 standard deviations, so w = 6/steps, and 20 · 0.025 · 6² gives the 18.
    """
    rarest = np.bincount(profile, used.counts).min()
    enough = int(np.clip(np.sqrt(18 * np.sqrt(rarest)), COARSEST_STEPS, FINEST_STEPS))
    grains = (
        (FINEST_STEPS, MOST_EXACT_VALUES, SOME_CELLS),
        (enough, MOST_EXACT_VALUES, MANY_CELLS),
        (enough, 0, MANY_CELLS),
        (min(enough, FINEST_STEPS // 2), 0, np.inf),
    )
    fine = [encode(column, used.counts, "v") for column in used.always_observed]
    fine += [encode(column, used.counts, "x") for column in used.sometimes_missing]
    for steps, exact, most_cells in grains:
        columns = [c if c.levels <= exact else c.on_steps(steps, used.counts) for c in fine]
        cells, _ = distinct_rows([column.codes[complete] for column in columns], complete.sum())
        if len(cells) <= most_cells:
            break
    return columns


def _distinct(columns: list[Column], length: int) -> tuple[list[Column], Ints]:
    first, number = distinct_rows([column.codes for column in columns], length)
    return [column.take(first) for column in columns], number


def _every_combination(
    columns: list[Column], complete: Bools, v_known: Bools, profiles: int
) -> tuple[list[Column], Ints]:
    """Cells for each v with each x, over which the density route sums, and the complete kinds'."""
    v, v_of = _distinct([c.take(v_known) for c in columns if c.role == "v"], v_known.sum())
    x, x_of = _distinct([c.take(complete) for c in columns if c.role == "x"], complete.sum())
    v_cells, levels = int(v_of.max()) + 1, int(x_of.max()) + 1
    if any(column.scores is not None for column in x):
        raise Obstacle("numeric_x")
    if levels > MOST_JOINT_LEVELS:
        raise Obstacle("many_x_levels", {"levels": levels})
    if levels * v_cells * profiles > MOST_DENSITY_ENTRIES:
        raise Obstacle("many_density_cells", {"levels": levels, "v_cells": v_cells})
    each_v, each_x = np.indices((v_cells, levels)).reshape(2, -1)
    cells = [*(column.take(each_v) for column in v), *(column.take(each_x) for column in x)]
    return cells, v_of[complete[v_known]] * levels + x_of
