"""Differences between kinds of people that the models missed, or could not have seen.

A model that smooths such a difference away gives too low a total, and looks all the calmer for it.
"""

from collections.abc import Collection, Iterator

import numpy as np
from scipy.sparse import csr_array

from ..computing.arrays import Bools, Floats, Ints, tabulate
from ..mapping.dataset import Covariate, Dataset
from ..nuisance.columns import encode
from ..nuisance.crossfit import HeldOut
from ..nuisance.design import Design
from .adjustment import remainder_form

# These constants were set by judgement. The limits on the signs that they give are in verdict.py.
# A bias counts when it is this many times what chance alone would give.
BEYOND_CHANCE = 4.0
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


def missed_bias(design: Design, held_out: HeldOut) -> float:
    """The largest shortfall in the one-step total that the errors within some grouping prove.

    If q_y is off by the fraction δ_y in a group, its unseen are undercounted by the fraction
    ½ δᵀ form δ. Products of different people's errors estimate that without the noise.
    """
    known, form = held_out.complete, remainder_form(design.parity)
    cell, cells = design.cell[held_out.kind][known], design.cells
    profile, implied = held_out.profile[known], held_out.implied[known]
    ratios = implied / held_out.own(held_out.q_vx)[known]
    expected_squares = held_out.implied * held_out.unseen_per_seen / (held_out.q_vx * held_out.pi).T
    by_cell = [
        np.bincount(cell, implied, cells),
        *tabulate(cell, profile, ratios, (cells, len(form))).T,
        *tabulate(cell, profile, ratios**2 / held_out.people[known], (cells, len(form))).T,
        *(np.bincount(cell, each[known], cells) for each in expected_squares),
    ]
    largest = 0.0
    for tables in _groupings(design, np.column_stack(by_cell)):
        unseen = np.where(tables[..., :1] > 0, tables[..., :1], np.inf)
        sums, squares, expected = np.split(tables[..., 1:], 3, axis=2)
        bias = ((sums @ form * sums - squares * np.diag(form)) / unseen).sum(axis=(1, 2)) / 2
        # The larger variance, so that two rare records in one group prove nothing.
        noise = np.maximum(squares, expected) / unseen
        chance = np.sqrt((noise @ form**2 * noise).sum(axis=(1, 2)) / 2)
        largest = max(largest, float(bias[bias > BEYOND_CHANCE * chance].max(initial=0.0)))
    return largest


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


def _groupings(design: Design, by_cell: Floats) -> Iterator[Floats]:
    """``by_cell`` summed by each covariate, on either side of each number, and not at all.

    Each has shape (groupings, groups, columns of ``by_cell``).
    """
    cells = np.arange(design.cells)
    for column in design.columns:
        by_code = csr_array((np.ones(design.cells), (column.codes, cells))) @ by_cell
        yield by_code[None]
        if column.scores is not None:
            below, above = by_code.cumsum(axis=0)[:-1], by_code[::-1].cumsum(axis=0)[::-1][1:]
            yield np.stack([below, above], axis=1)
    yield by_cell[None]
