"""A weighted average of learners, with the weights chosen by cross-validation."""

import numpy as np

from ...computing.arrays import Floats
from .task import Detail, Learner, Sample, Task, normalised
from .validation import held_out_chances

# This bounds the time of the EM algorithm.
STACKING_ROUNDS = 300


class Ensemble:
    """The weights maximise the held-out likelihood of the average."""

    def __init__(self, task: Task, members: dict[str, Learner]) -> None:
        models = {name: learner(task) for name, learner in members.items()}
        chances, people = zip(
            *(held_out_chances(one, task) for one in models.values()), strict=True
        )
        weights = stacking_weights(np.column_stack(chances), people[0])
        self._members = [
            (weight, model)
            for weight, model in zip(weights, models.values(), strict=True)
            if weight
        ]
        self.detail = Detail("ensemble", dict(zip(models, weights.tolist(), strict=True)))

    def predict(self, sample: Sample, seed: int) -> Floats:
        return np.asarray(
            sum(weight * model.predict(sample, seed) for weight, model in self._members)
        )


def stacking_weights(chances: Floats, people: Floats) -> Floats:
    """Mixture weights by EM, from each member's chance of each outcome, shape (outcomes, members).

    A member with under 1% is dropped, which saves fitting it.
    """
    weights = np.full(chances.shape[1], 1 / chances.shape[1])
    for _ in range(STACKING_ROUNDS):
        weights = weights * ((people / (chances @ weights)) @ chances) / people.sum()
    return normalised(np.where(weights < 0.01, 0.0, weights))
