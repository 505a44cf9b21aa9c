"""Who is in which group, and the shares that stand in where the covariate is blank."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..computing.arrays import Bools, Floats, Ints, distinct_rows, tabulate
from ..errors import SettingsError
from ..language import figure, joined, msg
from ..mapping.dataset import Covariate, Dataset
from ..nuisance.averaging import Averager
from ..nuisance.design import Design, Strata
from ..nuisance.learners.task import normalised

# A number without bins of its own is cut into about this many equally filled bands.
BANDS = 5
# Fewer blanks than this in a profile cannot move a group far, however they are shared out.
MANY_BLANKS = 20


def find_covariate(dataset: Dataset, name: str) -> Covariate:
    for column in dataset.covariates:
        if column.name == name:
            return column
    names = joined((column.name for column in dataset.covariates), ", ")
    remedy = msg("Add that column as an always-known or a sometimes-missing covariate.")
    if names:
        remedy = msg(
            "Add that column as an always-known or a sometimes-missing covariate, or choose one "
            "of: {names}.",
            names=names,
        )
    raise SettingsError(
        msg("There is no covariate called {name} to form groups by.", name=repr(name)),
        remedy,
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
    edges = [figure(cut, ".15g") for cut in cuts]
    between = [msg("{low} to under {high}", low=low, high=high) for low, high in pairwise(edges)]
    names = [msg("under {edge}", edge=edges[0]), *between, msg("{edge} and over", edge=edges[-1])]
    used, group[known] = np.unique(np.searchsorted(cuts, values, "right"), return_inverse=True)
    return tuple(names[band] for band in used), group


@dataclass(frozen=True, eq=False)
class Membership:
    """Each dataset row's ``group`` among ``size`` groups by ``columns``, with −1 for a blank."""

    dataset: Dataset
    columns: tuple[str, ...]
    group: Ints
    size: int

    def by_cell(self, design: Design) -> Floats:
        """The share of each cell's people in each group: 0 or 1, unless a band cuts a step."""
        codes = [column.codes for column in design.columns if column.name in self.columns]
        first, value = distinct_rows(codes, design.cells)
        complete = design.complete[design.kind_of_row]
        rows, cell = design.rows[complete], design.cell[design.kind_of_row[complete]]
        shape = (len(first), self.size)
        people = tabulate(value[cell], self.group[rows], self.dataset.counts[rows], shape)
        return normalised(people + 1e-12)[value]

    def shares(
        self, design: Design, averagers: Sequence[Averager], weights: Floats, people: Floats
    ) -> Floats:
        """Each group's share of ``weights`` among the complete records that are like a stratum.

        The shape is (strata of all patterns, profiles, groups), with zeros for a pattern that
        knows its group. They are not cross-fitted: they enter a score only through terms whose
        mean is zero, and are too smooth for one record to move them.
        """
        inside, profiles = self.by_cell(design), len(design.profiles)
        return np.concatenate(
            [
                normalised(
                    averager.shares(inside, weights, people)
                    * self._possible(averager.strata, inside)[:, None]
                )
                if lacks
                else np.zeros((averager.strata.size, profiles, self.size))
                for averager, lacks in zip(averagers, design.lacking(self.columns), strict=True)
            ]
        )

    def _possible(self, strata: Strata, inside: Floats) -> Floats:
        """1 for the groups that agree with the one of two columns that a stratum knows, else 0."""
        codes = [column.codes for column in strata.columns if column.name in self.columns]
        first, value = distinct_rows(codes, strata.size)
        seen = np.zeros((len(first), self.size))
        np.add.at(seen, value[strata.of_cell], inside)
        # Never quite 0, for a value that no complete record has.
        return np.asarray(np.where(seen > 1e-6, 1.0, 1e-12)[value])

    def stand_ins(self) -> Floats:
        """Each group's known members in each mostly blank profile, in the assumption or not."""
        first, profile = distinct_rows(list(self.dataset.membership.T), len(self.group))
        table = tabulate(profile, self.group + 1, self.dataset.counts, (len(first), self.size + 1))
        blank, known = table[:, 0], table[:, 1:]
        mostly_blank: Bools = (blank >= MANY_BLANKS) & (blank > known.sum(axis=1))
        return np.asarray(known[mostly_blank].T)
