"""Covariates as the learners see them."""

from dataclasses import dataclass, replace
from typing import Literal, Self

import numpy as np
from scipy.special import ndtri

from ..computing.arrays import Bools, Floats, Ints
from ..mapping.dataset import Covariate

# Normal scores are cut off here, so that a far outlier has no more pull than any extreme value.
SCORE_LIMIT = 3.0

Role = Literal["v", "x"]


@dataclass(frozen=True, eq=False)
class Column:
    """A covariate coded 0 to ``levels`` − 1, with −1 for a blank.

    For a number, ``scores`` and ``means`` give each code's normal score and mean value.
    """

    codes: Ints
    levels: int
    role: Role = "v"
    scores: Floats | None = None
    means: Floats | None = None
    name: str = ""

    def take(self, rows: Ints | Bools) -> Self:
        return replace(self, codes=self.codes[rows])

    def masked(self, blank: Bools) -> Self:
        return replace(self, codes=np.where(blank, -1, self.codes))

    def joined(self, other: Self) -> Self:
        """This column's rows, and then those of ``other``, which is coded alike."""
        return replace(self, codes=np.concatenate([self.codes, other.codes]))

    def on_steps(self, steps: int, counts: Ints | Floats) -> Self:
        """A number placed on about ``steps`` steps. ``counts`` are the people in each row.

        The steps are even in the normal score, hence fine in the tails too. They let a million
        distinct records be fitted as some thousands of cells, at a second-order cost in the score.
        """
        if self.scores is None or self.means is None or self.levels <= steps:
            return self
        step = np.unique(np.round(self.scores * steps / (2 * SCORE_LIMIT)), return_inverse=True)[1]
        known = self.codes >= 0
        # A code that nobody has must not leave its step without a mean.
        people = np.bincount(self.codes[known], counts[known], self.levels) + 1e-9
        on_step = np.bincount(step, people)
        return replace(
            self,
            codes=np.where(known, step[self.codes], -1),
            levels=len(on_step),
            scores=np.bincount(step, people * self.scores) / on_step,
            means=np.bincount(step, people * self.means) / on_step,
        )


def encode(covariate: Covariate, counts: Ints, role: Role = "v") -> Column:
    """Give each value of a covariate a code. ``counts`` are the people in each row."""
    known = ~covariate.blank
    values, position = np.unique(covariate.values[known], return_inverse=True)
    codes = np.full(len(counts), -1, dtype=np.int64)
    codes[known] = position
    if covariate.levels is not None or len(values) <= 2:
        return Column(codes, len(values), role, name=covariate.name)
    people = np.bincount(position, weights=counts[known])
    scores = ndtri((people.cumsum() - people / 2) / people.sum()).clip(-SCORE_LIMIT, SCORE_LIMIT)
    return Column(codes, len(values), role, scores, values, covariate.name)


def plain_matrix(columns: tuple[Column, ...]) -> Floats:
    """Features for outside classifiers: numbers standardised, categories one-hot."""
    parts = []
    for column in columns:
        if column.means is not None:
            table = ((column.means - column.means.mean()) / (column.means.std() or 1))[:, None]
        else:
            table = np.eye(column.levels)[:, int(column.levels == 2) :]
        parts.append(table[column.codes])
    return np.hstack(parts)
