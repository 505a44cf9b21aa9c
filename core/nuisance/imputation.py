"""Filling blanks by a forest, and dropping incomplete records.

Uncounted fills only the few blanks of always-observed covariates. Filling or dropping for the
others is what the usual tools do, and is here so that the results can be compared.
"""

from dataclasses import replace

import numpy as np

from ..arrays import Floats, distinct_rows, tabulate
from ..mapping.dataset import Covariate, Dataset
from ..notices import Notice
from ..wording import counted, percent
from .columns import Column, encode
from .folds import Stream, derive_seed
from .learners.forest import MOST_LEAVES, sized_forest
from .learners.task import Sample, Task

TREES = 30
LEAF_SIZE = 5


def impute_always_observed(dataset: Dataset, seed: int) -> Dataset:
    """Fill the blanks of the always-observed covariates, with a notice for each."""
    gappy = [column for column in dataset.always_observed if column.blank.any()]
    if not gappy:
        return dataset
    notices = []
    for column in gappy:
        blanks = int(dataset.counts[column.blank].sum())
        message = (
            f"“{column.name}” is blank in {counted(blanks, 'record')} "
            f"({percent(blanks / dataset.observed)}). A random forest filled in the most likely "
            "value from the lists and the other columns."
        )
        notices.append(Notice("imputed", message, count=blanks))
    filled = tuple(_filled(dataset, column, seed) for column in dataset.always_observed)
    return replace(dataset, always_observed=filled, steps=(*dataset.steps, *notices)).merged()


def impute_first(dataset: Dataset, seed: int) -> Dataset:
    """Fill the sometimes-missing covariates too, and treat the result as if it were complete."""
    dataset = impute_always_observed(dataset, seed)
    filled = tuple(_filled(dataset, column, seed) for column in dataset.sometimes_missing)
    return replace(dataset, sometimes_missing=filled).merged()


def complete_cases(dataset: Dataset) -> Dataset:
    """Drop every record with a blank in a sometimes-missing covariate."""
    return dataset.take(dataset.complete)


def _filled(dataset: Dataset, target: Covariate, seed: int) -> Covariate:
    """``target`` with the likeliest category, or the expected number, in each blank."""
    blank, counts = target.blank, dataset.counts
    if not blank.any():
        return target
    predictors = [Column(on.astype(np.int64), 2) for on in dataset.membership.T]
    predictors += [
        _with_blank_level(encode(other, counts, steps=24))
        for other in dataset.covariates
        if other is not target and not other.blank.all()
    ]
    first, cell = distinct_rows([column.codes for column in predictors], len(counts))
    outcome = encode(target, counts, steps=24)
    known = ~blank
    table = tabulate(cell[known], outcome.codes[known], counts[known], (len(first), outcome.levels))
    task = Task(tuple(column.take(first) for column in predictors), Sample(table))
    forest = sized_forest(task, TREES, max(LEAF_SIZE, dataset.observed // MOST_LEAVES))
    chances = forest.predict(task.whole, derive_seed(seed, Stream.IMPUTATION))[cell[blank]]
    values: Floats = target.values.copy()
    if outcome.means is None:
        values[blank] = np.unique(values[known])[chances.argmax(axis=1)]
    else:
        values[blank] = chances @ outcome.means
    return replace(target, values=values)


def _with_blank_level(column: Column) -> Column:
    """Give a predictor's blanks a code of their own, below all values for a number."""
    if column.codes.min() >= 0:
        return column
    means = None if column.means is None else np.arange(column.levels + 1.0)
    return Column(column.codes + 1, column.levels + 1, means=means)
