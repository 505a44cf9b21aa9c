"""Cross-validation inside a task, by which a learner sizes itself."""

import numpy as np

from ...arrays import Floats
from ..folds import deal
from .task import Model, Task, normalised

FOLDS = 3
SMALLEST_CHANCE = 1e-12


def held_out_chances(model: Model, task: Task) -> tuple[Floats, Floats]:
    """The chance that ``model`` gives each held-out outcome, and the people with that outcome.

    The folds depend on the task alone, so the chances of different models line up.
    """
    whole = task.whole
    cell, label = np.nonzero(whole.counts)
    dealt = deal(whole.counts[cell, label].astype(np.int64), label, FOLDS, task.seed)
    kept = 1.0 if whole.kept is None else whole.kept
    chances = []
    for held_out in dealt:
        training = whole.counts.copy()
        training[cell, label] -= held_out
        fitted = model.predict(whole.with_counts(training), task.seed)
        chances.append(normalised(fitted * kept)[cell, label])
    return np.maximum(np.concatenate(chances), SMALLEST_CHANCE), dealt.ravel().astype(np.float64)
