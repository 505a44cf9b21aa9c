"""A random forest that is fitted on cells of people rather than on people."""

import numpy as np

from ...arrays import Floats
from ..columns import plain_matrix
from .task import Sample, Task

TREES = 60
# A leaf is large enough to expect this many people of the rarest class.
RAREST_IN_A_LEAF = 7
MOST_LEAVES = 300
FEATURES_TRIED = 0.5


class Forest:
    """scikit-learn's trees, bagged here because its forest redraws every person for every tree.

    A regression tree on a cell's class shares, weighted by its people, splits as a classification
    tree on the people would. Dividing by the root of each class's overall share lets the rare
    profiles, on which the estimate hangs, weigh in as the common ones do.
    """

    def __init__(self, task: Task, trees: int = TREES, leaf_size: int | None = None) -> None:
        people = task.whole.counts.sum()
        leaf = leaf_size or people * max(RAREST_IN_A_LEAF / task.rarest, 1 / MOST_LEAVES)
        self._leaf_share = min(leaf / people, 0.5)
        self._features = plain_matrix(task.columns).astype(np.float32)
        self._trees = trees
        self.detail = (
            f"{trees} trees with leaves of {self._leaf_share * people:,.0f} or more people"
        )

    def predict(self, sample: Sample, seed: int) -> Floats:
        from sklearn import config_context
        from sklearn.tree import DecisionTreeRegressor

        rng = np.random.default_rng(seed)
        splitting = np.random.RandomState(seed)
        counts, weighted = sample.counts, sample.weighted
        cells = np.flatnonzero(counts.any(axis=1))
        features, weighted = self._features[cells], weighted[cells]
        root_share = np.sqrt(np.maximum(weighted.sum(axis=0) / weighted.sum(), 1e-12))
        # Log-normal weights with the bootstrap's mean and variance. Their noise is drawn for every
        # cell, so that folds that share a seed share it, as the bias adjustment needs.
        spread = np.sqrt(np.log1p(1 / np.maximum(counts[cells], 1)))
        total = np.zeros_like(counts)
        with config_context(skip_parameter_validation=True):
            for _ in range(self._trees):
                noise = rng.standard_normal(counts.shape)[cells]
                drawn = weighted * np.exp(spread * noise - spread**2 / 2)
                people = drawn.sum(axis=1)
                splitting.seed(rng.integers(2**32))
                tree = DecisionTreeRegressor(
                    min_weight_fraction_leaf=self._leaf_share,
                    max_features=FEATURES_TRIED,
                    random_state=splitting,
                )
                tree.fit(features, drawn / people[:, None] / root_share, people, check_input=False)
                total += tree.predict(self._features, check_input=False)
        return np.asarray(total * root_share / self._trees)
