"""Kinds of people who are too rarely on several lists, or complete, for any model to learn about.

A model that smooths such a difference away gives too low a total, and looks all the calmer for it.
"""

from collections.abc import Collection

import numpy as np

from ..computing.arrays import Bools, Floats, Ints
from ..mapping.dataset import Covariate, Dataset
from ..nuisance.columns import encode

# These constants were set by judgement. The limits on the signs that they give are in verdict.py.
# A category's overlap is judged where this many people would be expected in it, and are seen in
# that of the others.
FEWEST_EXPECTED = 10
# The farthest tail of a smooth trend can have no overlap, and holds too few people to matter.
SHORTEST_END = 0.005
# An end of a number is compared with this many neighbours for each of its people. Against everyone
# else, the end of any strong trend would look isolated.
NEIGHBOURS = 2
# With fewer people on several lists, a category cannot show that it is rarely recorded.
THIN_OVERLAP = 10
# Fewer people with one value could all be incomplete by chance.
FEWEST_WITH_A_VALUE = 30
STEPS = 12
# It lies between the limits of the sign rarely_complete, and so calls for caution.
V_NEVER_COMPLETE = 0.02


def most_isolated(dataset: Dataset, most_overlap: float = np.inf) -> tuple[float, str]:
    """The lowest ratio of a category's overlap to that of the others, and the category's column.

    Near 0 it is either a word for "unknown" that one list uses, or people who cannot be estimated.
    Only categories with up to ``most_overlap`` people on several lists are looked at.
    """
    found = [(1.0, "")]
    for column in dataset.covariates:
        tallies = _by_value(column, dataset.counts, _on_several(dataset))
        if column.levels is None:
            pairs = np.hstack([_ends_and_neighbours(tallies[:, ::way]) for way in (1, -1)])
        else:
            pairs = np.vstack([tallies, tallies.sum(axis=1, keepdims=True) - tallies])
        people, overlap, others, their_overlap = pairs
        expected = people * their_overlap / np.maximum(others, 1)
        telling = np.minimum(expected, their_overlap) >= FEWEST_EXPECTED
        telling &= overlap <= most_overlap
        ratios = (overlap + 0.5)[telling] / expected[telling]
        found.append((float(ratios.min(initial=np.inf)), column.name))
    return min(found)


def thinnest(dataset: Dataset, unseen: Floats, as_categories: Collection[str]) -> tuple[float, str]:
    """The largest share of the rows' ``unseen`` in one column's thin categories, and the column.

    The values of the numbers named in ``as_categories`` count as categories too.
    """
    found = [(0.0, "")]
    for column in dataset.covariates:
        if column.levels is not None or column.name in as_categories:
            implied, overlap = _by_value(column, unseen, _on_several(dataset))
            if len(overlap) > 1:
                found.append(
                    (float(implied @ (overlap < THIN_OVERLAP) / unseen.sum()), column.name)
                )
    return max(found)


def least_complete(dataset: Dataset, complete: Bools) -> float:
    """The lowest share of complete records among the people with one known value of a column.

    The fitted π cannot show a value that is never complete, because it is floored.
    """
    lowest, fewest = 1.0, max(FEWEST_WITH_A_VALUE, SHORTEST_END * dataset.observed)
    for column in dataset.covariates:
        codes = encode(column, dataset.counts).on_steps(STEPS, dataset.counts).codes
        known = codes >= 0
        people = np.bincount(codes[known], dataset.counts[known])
        whole = np.bincount(codes[known], (dataset.counts * complete)[known])
        share = float((whole / np.maximum(people, 1))[people >= fewest].min(initial=1.0))
        # q_y(v) is still learned for a value of V with no complete record, so less is at stake.
        lowest = min(lowest, max(share, V_NEVER_COMPLETE * (column in dataset.always_observed)))
    return lowest


def _ends_and_neighbours(tallies: Floats) -> Floats:
    """People and overlap up to each value, over those of the values that come next."""
    running = tallies.cumsum(axis=1)
    people = running[0]
    ends = np.flatnonzero((people >= SHORTEST_END * people[-1]) & (people <= people[-1] / 2))
    reach = np.searchsorted(people, people[ends] * (1 + NEIGHBOURS)).clip(max=len(people) - 1)
    return np.vstack([running[:, ends], running[:, reach] - running[:, ends]])


def _on_several(dataset: Dataset) -> Ints:
    return np.asarray(dataset.counts * (dataset.membership.sum(axis=1) > 1))


def _by_value(column: Covariate, *amounts: Ints | Floats) -> Floats:
    """Each amount summed by the column's known values, in their order."""
    known = ~column.blank
    level = np.unique(column.values[known], return_inverse=True)[1]
    return np.stack([np.bincount(level, amount[known]) for amount in amounts])
