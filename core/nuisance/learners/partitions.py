"""Random trees whose splits look at the covariates alone, and never at the classes.

These are the totally randomised trees of Geurts, Ernst and Wehenkel (2006). All folds can share
them without a leak, so a fold costs two sparse products, and fold models differ by their data
alone, as the jackknife of the adjustment needs. scikit-learn's trees cannot start from another
model's probabilities, and stop growing at the first random split that leaves too few people.
"""

from collections.abc import Iterator
from functools import cache

import numpy as np
from scipy.sparse import csr_array

from ...computing.arrays import Floats, Ints, distinct_rows, summing_matrix, tabulate
from ..columns import Column
from .task import Task, normalised

# The clearest column is drawn at most this many times as often as one that shows no effect.
MOST_PREFERENCE = 12.0
# A number's effect is judged on this many steps. Both constants were set by judgement.
STEPS = 6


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


def grow(task: Task, trees: int, fewest: float, depth: float = np.inf) -> Iterator[Ints]:
    """Each cell's leaf in each tree, after each round in which every leaf draws one split.

    A split is made if it leaves ``fewest`` people on both sides and is at most ``depth`` deep. One
    that is not still uses up the round, so a column that is rarely drawn is rarely split on.
    """
    rng = np.random.default_rng(task.seed)
    columns = [column for column in task.columns if column.levels > 1]
    preference = normalised(_preferences(task, columns))
    people = task.whole.counts.sum(axis=1)
    cells = len(people)
    # Categories have no order, so each tree gives them one of its own.
    ranks = np.stack([_ranks(column, trees, rng) for column in columns]).reshape(len(columns), -1)
    node, weight = np.repeat(np.arange(trees), cells), np.tile(people, trees)
    depths, tree_of = np.zeros(trees, np.int64), np.arange(trees)
    active = np.arange(trees * cells)
    while True:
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
        yield _within_trees(tree_of)[node].reshape(trees, cells)


def _within_trees(tree_of: Ints) -> Ints:
    """Number the leaves of each tree from 0."""
    by_tree = np.argsort(tree_of, kind="stable")
    within = np.empty_like(by_tree)
    within[by_tree] = np.arange(len(by_tree)) - np.searchsorted(tree_of[by_tree], tree_of[by_tree])
    return within


def _ranks(column: Column, trees: int, rng: np.random.Generator) -> Ints:
    order = np.tile(np.arange(column.levels), (trees, 1))
    if column.scores is None:
        order = rng.permuted(order, axis=1)
    return np.asarray(order[:, column.codes])


def _preferences(task: Task, columns: list[Column]) -> Floats:
    """How often to split on each column: by how clearly it matters, alone or beside one other.

    Like any other setting of a learner, this is chosen once from all the records.
    """
    counts = task.whole.counts
    people = counts.sum(axis=1)
    expected = people[:, None] * task.whole.as_counted(task.whole.start)
    codes = [column.on_steps(STEPS, people).codes for column in columns]

    @cache
    def misfit(*chosen: int) -> Floats:
        """Pearson's χ² of the start within some columns' groups, and its degrees of freedom."""
        group = distinct_rows([codes[n] for n in chosen], len(people))[1]
        summing = summing_matrix(group)
        seen, due = summing @ counts, summing @ expected
        freedom = (due / (due + 0.5)).sum() * (1 - 1 / counts.shape[1])
        return np.array([(np.square(seen - due) / (due + 0.5)).sum(), freedom])

    def clarity(column: int, other: int) -> float:
        with_it, without = misfit(*sorted({column, other})), misfit(*{other} - {column})
        statistic, freedom = with_it - without
        return float((statistic - freedom) / np.sqrt(2 * max(freedom, 1)))

    places = range(len(columns))
    return np.clip([max(clarity(n, other) for other in places) for n in places], 1, MOST_PREFERENCE)
