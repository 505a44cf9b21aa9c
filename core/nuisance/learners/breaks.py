"""Finding where a number's effect is not a smooth curve, as when infants are rarely recorded.

A curve through such a jump gives too low a total with too narrow an interval.
"""

from collections.abc import Iterator, Sequence

import numpy as np
from scipy.special import logsumexp

from ...computing.arrays import Floats
from ..columns import Column
from .multinomial import Multinomial
from .task import Task
from .terms import JUMP_SCALE, MAIN_SCALE, Break, contrasts_of

# A break joins the model when it makes the data this many times likelier, which is the usual
# limit for positive evidence (Kass and Raftery, 1995). The next two were set by judgement.
EVIDENCE = 3.0
MOST_JUMPS = 4
# An effect for every code goes before a jump when its evidence is this many times as large.
FAR_MORE = 2 * MOST_JUMPS
# With more codes times ways than this, the search would outlast the fit.
LARGEST_SEARCH = 2000


def next_break(
    task: Task,
    regression: Multinomial,
    fitted: Floats,
    covariance: Floats,
    known: Sequence[Break],
) -> Break | None:
    """The break that the residuals of a fit speak for most, if they do so clearly.

    Jumps are preferred: an effect for every code would fit a jump too, but with far more noise.
    """
    counts = task.whole.counts
    # The classes' ways of moving together, with the prior's scales and without redundancy.
    scaled = [way.matrix * way.scale for way in contrasts_of(task)]
    all_ways, plainest = (np.linalg.qr(np.hstack(some).T).R.T for some in (scaled, scaled[:1]))
    may_jump = sum(one.at is not None for one in known) < MOST_JUMPS
    attested: dict[Break, float] = {}
    for column in task.columns:
        ways = all_ways if column.levels * all_ways.shape[1] <= LARGEST_SEARCH else plainest
        if column.scores is None or column.levels * ways.shape[1] > LARGEST_SEARCH:
            continue
        score, information = score_by_code(column, counts, ways, regression, fitted, covariance)
        for found, evidence in _candidates(column, score, information):
            if evidence > np.log(EVIDENCE) and found not in known and (may_jump or not found.at):
                attested[found] = evidence * (1 if found.at is None else FAR_MORE)
    return max(attested, key=attested.__getitem__, default=None)


def score_by_code(
    column: Column,
    counts: Floats,
    ways: Floats,
    regression: Multinomial,
    fitted: Floats,
    covariance: Floats,
) -> tuple[Floats, Floats]:
    """The score and information for moving one code's people one way, beyond the fitted terms.

    Their shapes are (codes, ways) and (codes, ways, codes, ways).
    """
    codes, width = column.levels, ways.shape[1]
    score = np.zeros((codes, width))
    information = np.zeros((codes, width, codes, width))
    with_terms = np.zeros((codes, width, len(covariance)))
    order, people = np.argsort(column.codes, kind="stable"), counts.sum(axis=1)
    residuals = (counts - people[:, None] * fitted) @ ways
    # Each cell's covariance between the new ways and all ways: (cells, new, all).
    both = np.hstack([ways, regression.contrasts])
    products = (ways[:, :, None] * both[:, None, :]).reshape(len(ways), -1)
    ends = np.searchsorted(column.codes[order], np.arange(1, codes))
    for code, cells in enumerate(np.split(order, ends)):
        chances = fitted[cells]
        means = chances @ both
        spread = chances @ products - (means[:, :width, None] * means[:, None, :]).reshape(
            -1, products.shape[1]
        )
        spread *= people[cells, None]
        score[code] = residuals[cells].sum(axis=0)
        information[code, :, code] = spread.sum(axis=0).reshape(width, -1)[:, :width]
        by_feature = (spread.T @ regression.features[cells]).reshape(width, both.shape[1], -1)
        with_terms[code] = by_feature[:, width + regression.way_of, regression.feature_of]
    flat = with_terms.reshape(codes * width, -1)
    return score, information - (flat @ covariance @ flat.T).reshape(information.shape)


def _candidates(
    column: Column, score: Floats, information: Floats
) -> Iterator[tuple[Break, float]]:
    below = score.cumsum(axis=0)
    within = information.cumsum(axis=0).cumsum(axis=2)
    places = np.arange(column.levels - 1)
    if len(places):
        jumps = _log_bayes_factors(below[places], within[places, :, places], JUMP_SCALE)
        # The mean over all places pays for having searched them.
        yield Break(column, int(np.argmax(jumps)) + 1), logsumexp(jumps) - np.log(len(jumps))
        square = information.reshape(1, score.size, score.size)
        yield Break(column, None), _log_bayes_factors(score.reshape(1, -1), square, MAIN_SCALE)[0]


def _log_bayes_factors(scores: Floats, informations: Floats, scale: float) -> Floats:
    """For sets of coefficients that are normal with SD ``scale``, by Laplace's approximation."""
    precisions = np.eye(scores.shape[1]) + scale**2 * informations
    modes = np.linalg.solve(precisions, scores[:, :, None])[:, :, 0]
    return np.asarray(
        (scale**2 * (scores * modes).sum(axis=1) - np.linalg.slogdet(precisions)[1]) / 2
    )
