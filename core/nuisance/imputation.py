"""Filling blanks, and dropping incomplete records.

These are what the usual tools do, and are here only so that the results can be compared.
"""

from dataclasses import replace

import numpy as np

from ..computing.arrays import Ints, distinct_rows, tabulate
from ..mapping.dataset import Dataset
from .columns import Column, encode
from .folds import Stream, derive_seed
from .learners import Sample, Task, size_to
from .learners.trees import Forest

# A number is predicted on this many steps, which bounds the time.
STEPS = 16


def impute_first(dataset: Dataset, seed: int) -> Dataset:
    """Fill every blank, a column at a time, and treat the result as if it were complete.

    Each value is drawn from the distribution that a forest predicts from the lists and the other
    columns. The likeliest value would be a function of the lists, and so write them into it.
    """
    for place, column in enumerate(dataset.covariates):
        if column.blank.any():
            dataset = _filled(dataset, place, derive_seed(seed, Stream.IMPUTATION, place))
    return dataset


def complete_cases(dataset: Dataset) -> Dataset:
    """Drop every record with a blank in a sometimes-missing covariate."""
    return dataset.take(dataset.complete)


def _filled(dataset: Dataset, place: int, seed: int) -> Dataset:
    target, counts = dataset.covariates[place], dataset.counts
    predictors = [Column(on.astype(np.int64), 2) for on in dataset.membership.T]
    predictors += [
        _with_blank_level(encode(other, counts).on_steps(STEPS, counts))
        for other in dataset.covariates
        if other is not target and not other.blank.all()
    ]
    first, cell = distinct_rows([column.codes for column in predictors], len(counts))
    outcome = encode(target, counts).on_steps(STEPS, counts)
    known, blank = np.flatnonzero(~target.blank), np.flatnonzero(target.blank)
    table = tabulate(cell[known], outcome.codes[known], counts[known], (len(first), outcome.levels))
    task = Task(tuple(column.take(first) for column in predictors), Sample(table), seed=seed)
    chances = size_to(Forest, task).predict(task.whole, seed)[cell[blank]]

    rng = np.random.default_rng(seed)
    drawn = rng.multinomial(counts[blank], chances)
    row, code = np.nonzero(drawn)
    donor = known[_donors(outcome.codes[known], counts[known], code, rng)]
    filled = dataset.take(np.concatenate([known, blank[row]]))
    filled.covariates[place].values[len(known) :] = target.values[donor]
    return replace(filled, counts=np.concatenate([counts[known], drawn[row, code]])).merged()


def _donors(codes: Ints, counts: Ints, wanted: Ints, rng: np.random.Generator) -> Ints:
    """The row of a random person with each ``wanted`` code, so that filled values are real ones."""
    order = np.argsort(codes, kind="stable")
    sizes = np.bincount(codes, counts).astype(np.int64)
    person = (sizes.cumsum() - sizes)[wanted] + rng.integers(sizes[wanted])
    return np.asarray(order[np.searchsorted(counts[order].cumsum(), person, "right")])


def _with_blank_level(column: Column) -> Column:
    """Give a predictor's blanks a code of their own, below all values for a number."""
    if column.codes.min() >= 0:
        return column
    below = None if column.scores is None else np.append(column.scores[0] - 1, column.scores)
    return Column(column.codes + 1, column.levels + 1, scores=below, means=below)
