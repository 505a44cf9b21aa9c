"""The scores whose sums are the estimates. docs/method.md has the table from symbols to names."""

import numpy as np

from ..computing.arrays import Floats, Ints
from ..nuisance.crossfit import HeldOut


def plug_in_scores(held_out: HeldOut) -> Floats:
    """1 + M(v), the terms of the paper's plug-in, equation (10).

    A record without v leaves its M to the complete records that are like it.
    """
    return 1 + held_out.v_weight * held_out.mean_unseen_per_seen


def one_step_scores(held_out: HeldOut) -> Floats:
    """The uncentred efficient influence function φ, for any patterns of blanks.

    With one pattern, in which all of X is blank, it is that of the paper's Lemma 2, equation (9),
    plus 1/ψ. Its mean is then the one-step of equation (11). docs/method.md derives the general
    case under "Patterns".
    """
    s = held_out.parity[held_out.profile]
    h = 1 + s * held_out.unseen_per_seen / held_out.own(held_out.q_vx)
    h_r = 1 + s[:, None] * held_out.mean_ratio
    return with_patterns(held_out, h, h_r, held_out.odds)


def with_patterns(held_out: HeldOut, h: Floats, h_r: Floats, odds: Floats) -> Floats:
    """h + Σ_r O_r·(h − h_r) for a complete record, and h_r for one with pattern r.

    ``h`` is any score that needs all covariates, and ``h_r`` its mean given what each pattern
    knows: augmented inverse probability weighting.
    """
    complete = h + (odds * (h[:, None] - h_r)).sum(axis=1)
    # For an incomplete part every column of h_r holds its own pattern's value, so the first serves.
    # Data without any blank have no column, and the sum of none is 0.
    own_h_r = h_r[:, :1].sum(axis=1)
    return np.asarray(np.where(held_out.complete, complete, own_h_r))


def total_variance(scores: Floats, people: Ints) -> float:
    """Σφ² − n̂, the variance in the paper's equation (16).

    It is written so that a total below the number recorded cannot make it negative. See
    docs/method.md, "Variance and intervals".
    """
    excess = scores - 1
    return float(people @ np.square(excess)) + max(float(people @ excess), 0.0)
