"""The forest and boosting: trees fitted to the classes' departure from a simpler model.

Both err toward too little smoothing, because the adjustment removes the bias that noise leaves and
sees only part of the bias that smoothing leaves. See docs/method.md, "Learners".
"""

import math
from collections.abc import Iterator
from itertools import cycle, islice

import numpy as np

from ...computing.arrays import Floats, Ints
from .partitions import Leaves, grow
from .task import Detail, Sample, Task, normalised
from .terms import contrasts_of
from .validation import training_sets

# The constants of this module were set on the paper's population and on the tuning seeds of the
# random family (tests/benchmarks/coverage.py), by the headline's bias and coverage.
TREES = 60
TRIAL_TREES = 24
DRAWS = (6, 12, 24)
RAREST_IN_A_LEAF = 3
MOST_LEAVES = 400
MOST_PASSES = 8
# The standard deviation expected of a leaf's effect, in the plainest way and in any other.
LEAF_SCALES = (0.3, 0.15)
LARGEST_STEP = 2.0
# The fit goes on this many times as long as held-out likelihood calls for.
FOREST_UNDERSMOOTHING = 1.5
BOOSTING_UNDERSMOOTHING = 2

DEPTH = 3
LEARNING_RATE = 0.7
TREES_A_ROUND = 16
DISTINCT_ROUNDS = 12
MOST_ROUNDS = 40


class _Trees:
    """Rounds of ridge-penalised Newton steps in the leaves of each of ``blocks`` in turn."""

    def __init__(self, task: Task, blocks: list[Leaves], rate: float, by_gain: bool) -> None:
        self._blocks, self._rate, self._by_gain = blocks, rate, by_gain
        self._shares = normalised(task.whole.counts.sum(axis=0) + 1e-9)
        # One basis makes both the prior and a typical person's information diagonal, which gives
        # every leaf's step in closed form.
        scales = iter(LEAF_SCALES)
        prior = np.hstack([way.matrix * way.scale * next(scales) for way in contrasts_of(task)])
        information = np.diag(self._shares) - np.outer(self._shares, self._shares)
        strength, rotation = np.linalg.eigh(prior.T @ information @ prior)
        useful = strength > 1e-12
        self._strength, self._ways = strength[useful], prior @ rotation[:, useful]
        self._scoring = information @ self._ways
        self.rounds = 1
        # A round with other trees may gain again after some that did not.
        self._patience = 1 if len(blocks) == 1 else 3

    def predict(self, sample: Sample, seed: int) -> Floats:
        return next(islice(self._path(sample), self.rounds - 1, None))

    def _path(self, sample: Sample) -> Iterator[Floats]:
        """The probabilities after each round."""
        counts, fitted = sample.counts, sample.start
        people = counts.sum(axis=1, keepdims=True)
        totals = counts.sum(axis=0)
        seen: dict[Leaves, Floats] = {}
        expected = people * sample.as_counted(fitted)
        for leaves in cycle(self._blocks):
            if leaves not in seen:
                seen[leaves] = leaves.from_cells @ counts
            step = self._step(leaves, seen[leaves], leaves.from_cells @ expected)
            fitted = fitted * np.exp(leaves.to_cells @ step)
            # The classes' totals are well known, so they are matched without any shrinkage.
            fitted *= (totals + 0.01) / (people[:, 0] @ sample.as_counted(fitted) + 0.01)
            fitted = normalised(fitted)
            expected = people * sample.as_counted(fitted)
            yield fitted

    def _step(self, leaves: Leaves, seen: Floats, expected: Floats) -> Floats:
        """Each leaf's change to the log-probabilities, weighted by its tree's part in the round."""
        size = seen.sum(axis=1, keepdims=True)
        departure = (seen - expected) / (np.maximum(expected, size * self._shares / 2) + 1e-9)
        score = size * (departure.clip(-LARGEST_STEP, LARGEST_STEP) @ self._scoring)
        effect = score / (1 + size * self._strength)
        weight = np.ones(leaves.trees)
        if self._by_gain:
            # Weights that follow the gain smoothly keep a fold's model close to the others'.
            weight = np.square(np.bincount(leaves.tree, (score * effect).sum(axis=1))) + 1e-30
        return np.asarray(
            (self._rate * weight / weight.sum())[leaves.tree, None] * effect @ self._ways.T
        )

    def best_rounds(self, task: Task, most: int) -> tuple[float, int]:
        """The lowest held-out log-loss, and the rounds that reach it."""
        folds = list(training_sets(task))
        paths = zip(*(self._path(training) for training, _ in folds), strict=True)
        best, lowest = 1, np.inf
        for rounds, fits in enumerate(islice(paths, most), 1):
            loss = -sum(
                float((held_out * np.log(task.whole.as_counted(fitted) + 1e-300)).sum())
                for fitted, (_, held_out) in zip(fits, folds, strict=True)
            )
            # A gain of under a tenth of a unit of log-likelihood is no reason to go on.
            if loss < lowest - 0.1:
                best, lowest = rounds, loss
            if rounds > 1.3 * best + self._patience:
                break
        return lowest, best


class Forest(_Trees):
    """Random trees, averaged on the log scale, and passed again over what they missed.

    Held-out likelihood chooses how far the trees grow, and the number of passes. A leaf holds
    ``leaf_size`` people or more: by default, enough for a few of the rarest class.
    """

    def __init__(self, task: Task, trees: int = TREES, leaf_size: int | None = None) -> None:
        fewest = leaf_size or _usual_leaf(task)
        best: tuple[float, int, Ints] | None = None
        for draws, leaf in enumerate(islice(grow(task, trees, fewest), DRAWS[-1]), 1):
            if draws in DRAWS:
                trial = _Trees(task, [Leaves(leaf[:TRIAL_TREES])], 1.0, by_gain=False)
                loss, passes = trial.best_rounds(task, MOST_PASSES)
                if best and loss >= best[0]:
                    break
                best = loss, passes, leaf
        assert best is not None
        leaves = Leaves(best[2])
        super().__init__(task, [leaves], 1.0, by_gain=False)
        self.rounds = math.ceil(FOREST_UNDERSMOOTHING * best[1])
        sizes = {"leaves": round(len(leaves.tree) / trees), "fewest": math.ceil(fewest)}
        self.detail = Detail("forest", {"trees": trees, **sizes, "passes": self.rounds})


class Boosting(_Trees):
    """Each round adds shallow random trees, in proportion to how much each of them gains."""

    def __init__(
        self,
        task: Task,
        rounds: int | None = None,
        depth: int = DEPTH,
        learning_rate: float = LEARNING_RATE,
    ) -> None:
        trees, fewest = TREES_A_ROUND * DISTINCT_ROUNDS, _usual_leaf(task)
        leaf = next(islice(grow(task, trees, fewest, depth), 3 * depth, None))
        blocks = [Leaves(block) for block in np.split(leaf, DISTINCT_ROUNDS)]
        super().__init__(task, blocks, learning_rate, by_gain=True)
        self.rounds = rounds or BOOSTING_UNDERSMOOTHING * self.best_rounds(task, MOST_ROUNDS)[1]
        self.detail = Detail(
            "boosting", {"rounds": self.rounds, "depth": depth, "rate": learning_rate}
        )


def _usual_leaf(task: Task) -> float:
    people = float(task.whole.counts.sum())
    return people * float(np.clip(RAREST_IN_A_LEAF / task.rarest, 1 / MOST_LEAVES, 1 / 100))
