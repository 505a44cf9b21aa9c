"""Linked lists as every later layer sees them: distinct rows with their counts."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np

from ..arrays import Bools, Floats, Ints, distinct_rows
from ..errors import Fix
from ..notices import Notice
from .units import DEFAULT_UNIT


@dataclass(frozen=True, eq=False)
class Covariate:
    """One covariate, with a value for each row of its dataset.

    ``values`` holds positions in ``levels`` for a category and the numbers themselves otherwise,
    with NaN for a blank. ``levels`` are in their natural order. ``order`` is another order to show
    them in, kept apart so that it cannot move an estimate.
    """

    name: str
    values: Floats
    levels: tuple[str, ...] | None = None
    order: tuple[int, ...] = ()

    @property
    def shown(self) -> tuple[int, ...]:
        """The positions in ``levels``, in the order that tables and charts show them."""
        return self.order or tuple(range(len(self.levels or ())))

    @property
    def blank(self) -> Bools:
        return np.isnan(self.values)

    def take(self, rows: Ints | Bools) -> Self:
        return replace(self, values=self.values[rows])


def questions_in(offers: Iterable[tuple[Notice, Fix]]) -> dict[Notice, list[Fix]]:
    """The cautions among ``offers``, each with its fixes."""
    answers: dict[Notice, list[Fix]] = {}
    for step, fix in offers:
        if step.severity == "caution":
            answers.setdefault(step, []).append(fix)
    return answers


@dataclass(frozen=True, eq=False)
class Dataset:
    """The people on at least one list.

    ``membership`` has shape (rows, lists) and ``counts`` says how many people each row stands for.
    ``lists`` are the names that options refer to, and ``list_labels`` the names that readers see.
    Always-observed covariates may hold a few blanks. ``unit`` is the
    plural of what is counted, and ``steps`` the record of what was done to the file.
    ``merges`` gives the parts of each merged list. ``offers`` pairs steps with the changes that
    would undo or settle them; they quote the file, so they are for the analyst only.
    ``absences`` gives, for each step that finds lists absent from a category, those lists.
    """

    lists: tuple[str, ...]
    list_labels: tuple[str, ...]
    membership: Bools
    counts: Ints
    always_observed: tuple[Covariate, ...] = ()
    sometimes_missing: tuple[Covariate, ...] = ()
    unit: str = DEFAULT_UNIT
    steps: tuple[Notice, ...] = ()
    merges: dict[str, tuple[str, ...]] = field(default_factory=dict)
    offers: tuple[tuple[Notice, Fix], ...] = ()
    absences: dict[Notice, set[str]] = field(default_factory=dict)

    @property
    def covariates(self) -> tuple[Covariate, ...]:
        return self.always_observed + self.sometimes_missing

    @property
    def observed(self) -> int:
        """N, the number of people recorded."""
        return int(self.counts.sum())

    @property
    def list_sizes(self) -> Ints:
        """The number of people on each list."""
        return self.counts @ self.membership

    @cached_property
    def complete(self) -> Bools:
        """R for each row: whether every sometimes-missing covariate is known."""
        known = np.ones(len(self.counts), dtype=bool)
        for covariate in self.sometimes_missing:
            known &= ~covariate.blank
        return known

    @property
    def questions(self) -> dict[Notice, list[Fix]]:
        """The open questions, each with its answers, soundest first."""
        return questions_in(self.offers)

    def assuming(self, among: Collection[str]) -> Self:
        """Without the questions about an absent list that the assumption does not involve.

        ``among`` is the setting ``assume_among``, which is empty for all lists.
        """
        settled = {step for step, gone in self.absences.items() if among and gone.isdisjoint(among)}
        return replace(
            self,
            steps=tuple(step for step in self.steps if step not in settled),
            offers=tuple(pair for pair in self.offers if pair[0] not in settled),
        )

    def take(self, rows: Ints | Bools) -> Self:
        return replace(
            self,
            membership=self.membership[rows],
            counts=self.counts[rows],
            always_observed=tuple(each.take(rows) for each in self.always_observed),
            sometimes_missing=tuple(each.take(rows) for each in self.sometimes_missing),
        )

    def merged(self) -> Self:
        """Merge identical rows and sort them, so that nothing later depends on the file's order."""
        present = self.take(self.counts > 0)
        columns = [*present.membership.T, *(each.values for each in present.covariates)]
        first, number = distinct_rows(columns, len(present.counts))
        counts = np.bincount(number, weights=present.counts).astype(np.int64)
        return replace(present.take(first), counts=counts)
