"""A random forest that is fitted on cells of people rather than on people."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats
from ..columns import plain_matrix
from .task import Sample, Task
from .validation import held_out_chances

TREES = 60
# A leaf is large enough to expect this many people of the rarest class.
RAREST_IN_A_LEAF = 7
MOST_LEAVES = 300
LEAF_GROWTH = 2.5
TRIAL_TREES = 8
FEATURES_TRIED = 0.5


def sized_forest(task: Task, trees: int = TREES, leaf_size: int | None = None) -> "Forest":
    """Leaves are sized by the rarest class, then grown while that fits held-out data better.

    Held-out fit alone would give leaves too small, because the common classes dominate it.
    """
    people = task.whole.counts.sum()
    features = plain_matrix(task.columns).astype(np.float32)
    if leaf_size is not None:
        return Forest(features, trees, min(leaf_size / people, 0.5), people)

    def loss(share: float) -> float:
        trial = Forest(features, min(trees, TRIAL_TREES), share, people)
        chances, held_out = held_out_chances(trial, task)
        return float(-held_out @ np.log(chances))

    share = float(np.clip(RAREST_IN_A_LEAF / task.rarest, 1 / MOST_LEAVES, 0.5))
    lowest = None
    while share * LEAF_GROWTH <= 0.5:
        lowest, larger = lowest or loss(share), loss(share * LEAF_GROWTH)
        if larger > lowest:
            break
        share, lowest = share * LEAF_GROWTH, larger
    return Forest(features, trees, share, people)


@dataclass(frozen=True, eq=False)
class Forest:
    """scikit-learn's trees, bagged here because its forest redraws every person for every tree.

    A regression tree on a cell's class shares, weighted by its people, splits as a classification
    tree on the people would. Dividing by the root of each class's overall share lets the rare
    profiles, on which the estimate hangs, weigh in as the common ones do.
    """

    features: NDArray[np.float32]
    trees: int
    leaf_share: float
    people: float

    @property
    def detail(self) -> str:
        leaf = max(self.leaf_share * self.people, 1)
        return f"{self.trees} trees with leaves of {leaf:,.0f} or more people"

    def predict(self, sample: Sample, seed: int) -> Floats:
        from sklearn import config_context
        from sklearn.tree import DecisionTreeRegressor

        rng = np.random.default_rng(seed)
        splitting = np.random.RandomState(seed)
        counts, weighted = sample.counts, sample.weighted
        cells = np.flatnonzero(counts.any(axis=1))
        features, weighted = self.features[cells], weighted[cells]
        root_share = np.sqrt(np.maximum(weighted.sum(axis=0) / weighted.sum(), 1e-12))
        # Log-normal weights with the bootstrap's mean and variance. Their noise is drawn for every
        # cell, so that folds that share a seed share it, as the bias adjustment needs.
        spread = np.sqrt(np.log1p(1 / np.maximum(counts[cells], 1)))
        total = np.zeros_like(counts)
        with config_context(skip_parameter_validation=True):
            for _ in range(self.trees):
                noise = rng.standard_normal(counts.shape)[cells]
                drawn = weighted * np.exp(spread * noise - spread**2 / 2)
                people = drawn.sum(axis=1)
                splitting.seed(rng.integers(2**32))
                tree = DecisionTreeRegressor(
                    min_weight_fraction_leaf=self.leaf_share,
                    max_features=FEATURES_TRIED,
                    random_state=splitting,
                )
                tree.fit(features, drawn / people[:, None] / root_share, people, check_input=False)
                total += tree.predict(self.features, check_input=False)
        return np.asarray(total * root_share / self.trees)
