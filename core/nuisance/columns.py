"""Covariates as the learners see them."""

from dataclasses import dataclass, replace
from typing import Literal, Self

import numpy as np
from scipy.special import ndtri

from ..arrays import Floats, Ints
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

    def take(self, rows: Ints) -> Self:
        return replace(self, codes=self.codes[rows])


def encode(
    covariate: Covariate, counts: Ints, role: Role = "v", steps: int = 48, exact: int = 0
) -> Column:
    """Code a covariate. A number with more values than ``exact`` is placed on about ``steps``.

    The steps are even in the normal score, hence fine in the tails too. They let a million
    distinct records be fitted as some thousands of cells, at a second-order cost in the score.
    """
    known = ~covariate.blank
    values, position = np.unique(covariate.values[known], return_inverse=True)
    codes = np.full(len(counts), -1, dtype=np.int64)
    if covariate.levels is not None or len(values) <= 2:
        codes[known] = position
        return Column(codes, len(values), role)
    people = np.bincount(position, weights=counts[known])
    scores = ndtri((people.cumsum() - people / 2) / people.sum()).clip(-SCORE_LIMIT, SCORE_LIMIT)
    step = np.arange(len(values))
    if len(values) > max(steps, exact):
        step = np.unique(np.round(scores * steps / (2 * SCORE_LIMIT)), return_inverse=True)[1]
    codes[known] = step[position]
    on_step = np.bincount(step, weights=people)
    step_scores = np.bincount(step, weights=people * scores) / on_step
    step_means = np.bincount(step, weights=people * values) / on_step
    return Column(codes, len(on_step), role, step_scores, step_means)


def plain_matrix(columns: tuple[Column, ...]) -> Floats:
    """Features for trees and outside classifiers: numbers standardised, categories one-hot."""
    parts = []
    for column in columns:
        if column.means is not None:
            table = ((column.means - column.means.mean()) / (column.means.std() or 1))[:, None]
        else:
            table = np.eye(column.levels)[:, int(column.levels == 2) :]
        parts.append(table[column.codes])
    return np.hstack(parts)
