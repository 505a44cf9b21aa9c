"""A weighted average of learners, with the weights chosen by cross-validation."""

import numpy as np

from ...arrays import Floats
from ..folds import deal
from .task import Learner, Sample, Task, normalised

STACKING_FOLDS = 3
STACKING_ROUNDS = 300


class Ensemble:
    """The weights maximise the held-out likelihood of the average."""

    def __init__(self, task: Task, members: dict[str, Learner]) -> None:
        models = {name: learner(task) for name, learner in members.items()}
        whole = task.whole
        cell, label = np.nonzero(whole.counts)
        dealt = deal(whole.counts[cell, label].astype(np.int64), label, STACKING_FOLDS, task.seed)
        kept = 1.0 if whole.kept is None else whole.kept
        chances = []
        for held_out in dealt:
            training = whole.counts.copy()
            training[cell, label] -= held_out
            sample = whole.with_counts(training)
            fits = [
                normalised(model.predict(sample, task.seed) * kept) for model in models.values()
            ]
            chances.append(np.column_stack([fitted[cell, label] for fitted in fits]))
        weights = stacking_weights(np.vstack(chances), dealt.ravel().astype(np.float64))
        self._members = [
            (weight, model)
            for weight, model in zip(weights, models.values(), strict=True)
            if weight
        ]
        self.detail = ", ".join(
            f"{weight:.0%} {name}" for name, weight in zip(models, weights, strict=True)
        )

    def predict(self, sample: Sample, seed: int) -> Floats:
        return np.asarray(
            sum(weight * model.predict(sample, seed) for weight, model in self._members)
        )


def stacking_weights(chances: Floats, people: Floats) -> Floats:
    """Mixture weights by EM, from each member's chance of each outcome, shape (outcomes, members).

    A member with under 1% is dropped, which saves fitting it.
    """
    weights = np.full(chances.shape[1], 1 / chances.shape[1])
    chances = np.maximum(chances, 1e-12)
    for _ in range(STACKING_ROUNDS):
        weights = weights * ((people / (chances @ weights)) @ chances) / people.sum()
    return normalised(np.where(weights < 0.01, 0.0, weights))
