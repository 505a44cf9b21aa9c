"""Cross-validation inside a task, by which a learner sizes itself."""

from collections.abc import Iterator

import numpy as np

from ...computing.arrays import Floats
from ..folds import deal
from .task import Model, Sample, Task

# Few folds keep sizing quick. The floor keeps the logarithm of a chance finite.
FOLDS = 3
SMALLEST_CHANCE = 1e-12


def training_sets(task: Task) -> Iterator[tuple[Sample, Floats]]:
    """Each fold's training sample and held-out counts. They depend on the task alone."""
    whole = task.whole
    cell, label = np.nonzero(whole.counts)
    for dealt in deal(whole.counts[cell, label].astype(np.int64), label, FOLDS, task.seed):
        held_out = np.zeros_like(whole.counts)
        held_out[cell, label] = dealt
        yield whole.with_counts(whole.counts - held_out), held_out


def held_out_chances(model: Model, task: Task) -> tuple[Floats, Floats]:
    """The chance that ``model`` gives each held-out outcome, and the people with that outcome."""
    chances, people = [], []
    for training, held_out in training_sets(task):
        chances.append(training.as_counted(model.predict(training, task.seed))[held_out > 0])
        people.append(held_out[held_out > 0])
    return np.maximum(np.concatenate(chances), SMALLEST_CHANCE), np.concatenate(people)
