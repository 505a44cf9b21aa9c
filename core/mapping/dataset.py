"""Linked lists as every later layer sees them: distinct rows with their counts."""

import hashlib
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np

from ..computing.arrays import Bools, Floats, Ints, distinct_rows
from ..errors import Fix
from ..language.notices import Notice
from .units import DEFAULT_UNIT


@dataclass(frozen=True, eq=False)
class Covariate:
    """One covariate, with a value for each row of its dataset.

    Attributes
    ----------
    name
        The column's name.
    values
        Positions in ``levels`` for a category and the numbers otherwise, with NaN for a blank.
    levels
        The categories in their natural order, or None for a number.
    order
        Another order to show them in, kept apart so that it cannot move an estimate.

    Examples
    --------
    >>> Covariate("sex", np.array([0, 1, np.nan]), ("F", "M")).blank.tolist()
    [False, False, True]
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
    """The people on at least one list, as `prepare` gives them.

    Attributes
    ----------
    lists, list_labels
        The names that options refer to, and those that readers see.
    membership, counts
        Who is on which list, of shape (rows, lists), and how many people each row stands for.
    always_observed, sometimes_missing
        The covariates V and X. The former may hold a few blanks.
    unit
        The plural of what is counted.
    steps
        The record of what was done to the file. Those that narrow the total come first.
    merges
        The parts of each merged list.
    offers
        Steps, paired with the changes that would undo or settle them. They quote the file, so they
        are for the analyst only.
    absences
        For each step that finds lists absent from a category, those lists.

    Examples
    --------
    >>> import pandas as pd
    >>> from core.mapping import Mapping, prepare
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [30, 60, 40]})
    >>> dataset = prepare(table, Mapping(lists=("a", "b"), count="n"))
    >>> dataset.observed, dataset.list_sizes.tolist()
    (130, [90, 70])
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
        """R for each row: whether every sometimes-missing covariate is known.

        Blanks in V are ignored here, unlike in `Design.complete` and the R of docs/method.md.
        """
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

    @cached_property
    def fingerprint(self) -> str:
        """A digest of all that can move an estimate, which leaves out labels and display order."""
        digest = hashlib.sha256(repr((self.lists, len(self.always_observed))).encode())
        digest.update(self.membership.tobytes() + self.counts.tobytes())
        for column in self.covariates:
            digest.update(repr((column.name, column.levels)).encode() + column.values.tobytes())
        return digest.hexdigest()[:16]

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
