"""Who is in which group, and the regressions that stand in where the covariate is blank."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..arrays import Bools, Floats, Ints, distinct_rows, tabulate
from ..errors import SettingsError
from ..mapping.dataset import Covariate, Dataset
from ..nuisance.columns import Column, encode
from ..nuisance.crossfit import HeldOut
from ..nuisance.learners import Logistic, Sample, Task, size_to
from ..nuisance.learners.task import normalised

# A number without bins of its own is cut into about this many equally filled bands.
BANDS = 5
STEPS_OF_V = 12
# Past this the regressions ignore v. That costs precision only, as the weights 1/π remain.
MOST_COEFFICIENTS = 1500
# Fewer blanks than this in a profile cannot move a group far, however they are shared out.
MANY_BLANKS = 20


def find_covariate(dataset: Dataset, name: str) -> Covariate:
    for column in dataset.covariates:
        if column.name == name:
            return column
    names = ", ".join(column.name for column in dataset.covariates)
    raise SettingsError(
        f"There is no covariate called {name!r} to form groups by.",
        "Add that column as an always-known or a sometimes-missing covariate"
        + (f", or choose one of: {names}." if names else "."),
        "not_a_covariate",
    )


def name_groups(column: Covariate, counts: Ints) -> tuple[tuple[str, ...], Ints]:
    """The groups' names in the order to show them, and each row's group, −1 for a blank."""
    known = ~column.blank
    values = column.values[known]
    group = np.full(len(counts), -1)
    if column.levels is not None:
        present = set(np.unique(values).tolist())
        shown = [level for level in column.shown if level in present]
        position = np.zeros(len(column.levels), dtype=np.int64)
        position[shown] = np.arange(len(shown))
        group[known] = position[values.astype(np.int64)]
        return tuple(column.levels[level] for level in shown), group
    distinct = np.unique(values)
    if len(distinct) <= BANDS:
        group[known] = np.searchsorted(distinct, values)
        return tuple(f"{value:.15g}" for value in distinct), group
    fractions = np.arange(1, BANDS) / BANDS
    cuts = np.quantile(values, fractions, weights=counts[known], method="inverted_cdf")
    # Rounder edges, though never so round that a narrow range collapses.
    decimals = max(1 - int(np.floor(np.log10(np.ptp(cuts) or np.ptp(distinct)))), 0)
    cuts = np.unique(cuts.round(decimals))
    cuts = cuts[cuts > distinct[0]] if cuts[-1] > distinct[0] else distinct[1:2]
    edges = [f"{cut:.15g}" for cut in cuts]
    between = [f"{low} to under {high}" for low, high in pairwise(edges)]
    names = [f"under {edges[0]}", *between, f"{edges[-1]} and over"]
    used, group[known] = np.unique(np.searchsorted(cuts, values, "right"), return_inverse=True)
    return tuple(names[band] for band in used), group


@dataclass(frozen=True, eq=False)
class Membership:
    """Each dataset row's ``group``, −1 for a blank, among ``size`` groups.

    The regressions are ridge-logistic and are not cross-fitted: they enter the scores only through
    terms whose mean is zero, and are too smooth for one record to move them.
    """

    dataset: Dataset
    group: Ints
    size: int

    @cached_property
    def _cells(self) -> tuple[tuple[Column, ...], Ints]:
        counts = self.dataset.counts
        columns = [
            encode(column, counts, "v", STEPS_OF_V) for column in self.dataset.always_observed
        ]
        if self.size * sum(column.levels for column in columns) > MOST_COEFFICIENTS:
            columns = []
        first, cell = distinct_rows([column.codes for column in columns], len(counts))
        return tuple(column.take(first) for column in columns), cell

    @cached_property
    def _profile(self) -> Ints:
        return distinct_rows(list(self.dataset.membership.T), len(self.group))[1]

    @property
    def v_cell(self) -> Ints:
        """Each row's position in the tables below, which have shape (v cells, groups)."""
        return self._cells[1]

    def shares(self, rows: Bools, among: Bools) -> Floats:
        """Q(g | v) in ``rows``, shrunk toward its value in the wider set ``among``."""
        wider = self._regress(self._table(among, self.dataset.counts))
        table = self._table(rows, self.dataset.counts)
        return self._regress(table, wider) if table.any() else wider

    def unseen_shares(self, splits: Iterable[HeldOut]) -> Floats:
        """E[1_g·m | v] / M(v): how the unseen with each v divide among the groups."""
        rows = len(self.group)
        weight = np.zeros(rows)
        for split in splits:
            weight += np.bincount(split.row, split.implied, rows)
        # Scaled to the number of records behind the weights, which sets the shrinkage.
        used = weight > 0
        return self._regress(
            self._table(used, weight * self.dataset.counts[used].sum() / weight.sum())
        )

    def recorded(self) -> "RecordedScores":
        """The scores Q(g | y,v) + R/π·(1_g − Q(g | y,v)), which count the recorded in each group.

        R and π are here this covariate's own, so that a value which is known is never guessed
        merely because another covariate is blank.
        """
        known, counts = self.group >= 0, self.dataset.counts
        profile = self._profile
        weight, table_of = known.astype(np.float64), np.zeros(len(counts), dtype=np.int64)
        cells = int(self.v_cell.max()) + 1
        tables = [np.zeros((cells, self.size))]
        for gappy in np.unique(profile[~known]):
            rows = profile == gappy
            table_of[rows] = len(tables)
            tables.append(self.shares(rows & known, known))
            filled = tabulate(self.v_cell[rows], known[rows] * 1, counts[rows], (cells, 2))
            weight[rows & known] = 1 / self._regress(filled)[self.v_cell[rows & known], 1]
        return RecordedScores(self.group, weight, table_of * cells + self.v_cell, np.vstack(tables))

    def fewest_stand_ins(self) -> Floats:
        """Each group's fewest known members in a mostly blank profile, in the assumption or not."""
        shape = (int(self._profile.max()) + 1, self.size + 1)
        table = tabulate(self._profile, self.group + 1, self.dataset.counts, shape)
        blank, known = table[:, 0], table[:, 1:]
        mostly_blank = (blank >= MANY_BLANKS) & (blank > known.sum(axis=1))
        return np.asarray(known[mostly_blank].min(axis=0, initial=np.inf))

    def _table(self, rows: Bools, weight: Floats | Ints) -> Floats:
        shape = (int(self.v_cell.max()) + 1, self.size)
        return tabulate(self.v_cell[rows], self.group[rows], weight[rows], shape)

    def _regress(self, table: Floats, base: Floats | None = None) -> Floats:
        sample = Sample(table, base=None if base is None else normalised(base + 1e-9))
        return size_to(Logistic, Task(self._cells[0], sample)).predict(sample, 0)


@dataclass(frozen=True, eq=False)
class RecordedScores:
    """``weight`` is each row's R/π, and ``shares[cell]`` its Q(g | y,v)."""

    group: Ints
    weight: Floats
    cell: Ints
    shares: Floats

    def of(self, group: int) -> Floats:
        expected = self.shares[self.cell, group]
        return np.asarray(expected + self.weight * ((self.group == group) - expected))
