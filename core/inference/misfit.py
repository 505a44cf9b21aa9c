"""The bias that held-out errors prove, for any learner. See docs/method.md, "The verdict"."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from ..computing.arrays import Floats, distinct_rows, summing_matrix, tabulate
from ..nuisance.crossfit import HeldOut
from ..nuisance.design import Design
from .adjustment import remainder_form

# A bias counts when it is this many times what chance alone would give. It was set by judgement,
# and high, because there are many groupings and a sum over few groups has a long tail.
BEYOND_CHANCE = 4.0
# A pair of columns with this many groups can be too wide for the models. Its sum is nearly normal
# and such pairs are few, so less is asked of it: chance passes this limit about once in a hundred.
WIDE_PAIR = 200
BEYOND_CHANCE_IF_WIDE = 2.5
# In a pair, a number keeps up to this many values apart, as for months. With more it is on steps.
MOST_VALUES = 36
STEPS = 12


def missed_bias(design: Design, held_out: HeldOut) -> float:
    """The largest bias of the one-step that the errors within some grouping prove, + for too low.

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
    proven = [0.0]
    for tables, limit in _groupings(design, np.column_stack(by_cell)):
        unseen = np.where(tables[..., :1] > 0, tables[..., :1], np.inf)
        sums, squares, expected = np.split(tables[..., 1:], 3, axis=2)
        bias = ((sums @ form * sums - squares * np.diag(form)) / unseen).sum(axis=(1, 2)) / 2
        # The larger variance, so that two rare records in one group prove nothing.
        noise = np.maximum(squares, expected) / unseen
        chance = np.sqrt((noise @ form**2 * noise).sum(axis=(1, 2)) / 2)
        proven.extend(bias[np.abs(bias) > limit * chance])
    return float(max(proven, key=abs))


def _groupings(design: Design, by_cell: Floats) -> Iterator[tuple[Floats, float]]:
    """``by_cell`` summed by each covariate and pair, on either side of each number, and not at all.

    Each has shape (groupings, groups, columns of ``by_cell``), and comes with its limit.
    """
    for column in design.columns:
        by_code = summing_matrix(column.codes) @ by_cell
        yield by_code[None], BEYOND_CHANCE
        if column.scores is not None:
            below, above = by_code.cumsum(axis=0)[:-1], by_code[::-1].cumsum(axis=0)[::-1][1:]
            yield np.stack([below, above], axis=1), BEYOND_CHANCE
    people = design.by_cell(design.counts).sum(axis=1)
    coarse = [c if c.levels <= MOST_VALUES else c.on_steps(STEPS, people) for c in design.columns]
    for one, other in combinations(coarse, 2):
        pairs, group = distinct_rows([one.codes, other.codes], design.cells)
        limit = BEYOND_CHANCE if len(pairs) < WIDE_PAIR else BEYOND_CHANCE_IF_WIDE
        yield (summing_matrix(group) @ by_cell)[None], limit
    yield by_cell[None], BEYOND_CHANCE
