"""Random trees whose splits look at the covariates alone, and never at the classes.

These are the totally randomised trees of Geurts, Ernst and Wehenkel (2006). All folds can share
them without a leak, so a fold costs two sparse products, and fold models differ by their data
alone, as the jackknife of the adjustment needs. scikit-learn's trees cannot start from another
model's probabilities, and stop growing at the first random split that leaves too few people.
"""

import numpy as np
from scipy.sparse import csr_array

from ...arrays import Floats, Ints, tabulate
from ..columns import Column
from .task import Task, normalised

# A node draws again where a split would leave too few people, in this many rounds in all.
ROUNDS_OF_SPLITS = 30
# The clearest column is drawn at most this many times as often as one that shows no effect.
MOST_PREFERENCE = 6.0


class Leaves:
    """The leaves of several trees. ``leaf`` has shape (trees, cells), counting from 0 in each."""

    def __init__(self, leaf: Ints) -> None:
        trees, cells = leaf.shape
        sizes = leaf.max(axis=1) + 1
        self.trees, self.tree = trees, np.repeat(np.arange(trees), sizes)
        number = (leaf + (sizes.cumsum() - sizes)[:, None]).T.ravel()
        self.to_cells = csr_array(
            (np.ones(leaf.size), number, np.arange(cells + 1) * trees), shape=(cells, sizes.sum())
        )
        self.from_cells = self.to_cells.T


def grow(task: Task, trees: int, fewest: float, depth: float = np.inf) -> Ints:
    """Each cell's leaf in each tree, with ``fewest`` people a leaf and at most ``depth`` splits."""
    rng = np.random.default_rng(task.seed)
    columns = [column for column in task.columns if column.levels > 1]
    preference = normalised(np.array([_preference(task, column) for column in columns]))
    people = task.whole.counts.sum(axis=1)
    cells = len(people)
    # Categories have no order, so each tree gives them one of its own.
    ranks = np.stack([_ranks(column, trees, rng) for column in columns]).reshape(len(columns), -1)
    node, weight = np.repeat(np.arange(trees), cells), np.tile(people, trees)
    depths, tree_of = np.zeros(trees, np.int64), np.arange(trees)
    active = np.arange(trees * cells)
    for _ in range(ROUNDS_OF_SPLITS):
        own, nodes = node[active], len(depths)
        # A random cell of each node gives the cut: the last one written to a place stays.
        pivot = np.zeros(nodes, np.int64)
        order = rng.permutation(len(active))
        pivot[own[order]] = active[order]
        column = rng.choice(len(columns), nodes, p=preference)
        cut = ranks[column, pivot] + rng.choice([-0.5, 0.5], nodes)
        above = ranks[column[own], active] > cut[own]
        sides = tabulate(own, above * 1, weight[active], (nodes, 2))
        splits = sides.min(axis=1) >= max(fewest, 1e-9)
        node[active] = np.where(above & splits[own], nodes + splits.cumsum()[own] - 1, own)
        depths += splits
        depths, tree_of = np.append(depths, depths[splits]), np.append(tree_of, tree_of[splits])
        sizes = np.append(np.where(splits, sides[:, 0], sides.sum(axis=1)), sides[splits, 1])
        active = active[((sizes >= 2 * fewest) & (depths < depth))[node[active]]]
        if not len(active):
            break
    by_tree = np.argsort(tree_of, kind="stable")
    within = np.empty_like(by_tree)
    within[by_tree] = np.arange(len(by_tree)) - np.searchsorted(tree_of[by_tree], tree_of[by_tree])
    return np.asarray(within[node].reshape(trees, cells))


def _ranks(column: Column, trees: int, rng: np.random.Generator) -> Ints:
    order = np.tile(np.arange(column.levels), (trees, 1))
    if column.scores is None:
        order = rng.permuted(order, axis=1)
    return np.asarray(order[:, column.codes])


def _preference(task: Task, column: Column) -> float:
    """How often to split on a column: more, the further the classes depart from their start by it.

    Like any other setting of a learner, this is chosen once from all the records.
    """
    counts = task.whole.counts
    coarse = column.on_steps(8, counts.sum(axis=1))
    expected = counts.sum(axis=1, keepdims=True) * task.whole.as_counted(task.whole.start)
    seen, due = (_by_code(coarse, table) for table in (counts, expected))
    freedom = (coarse.levels - 1) * (counts.shape[1] - 1)
    excess = (np.square(seen - due) / (due + 0.5)).sum() - freedom
    return float(
        np.clip(np.sqrt(max(excess, 0) / np.sqrt(2 * max(freedom, 1))), 1, MOST_PREFERENCE)
    )


def _by_code(column: Column, table: Floats) -> Floats:
    return np.column_stack([np.bincount(column.codes, each, column.levels) for each in table.T])
