"""The scores whose sums are the estimates. docs/method.md has the table from symbols to names."""

import numpy as np

from ..computing.arrays import Floats, Ints
from ..nuisance.crossfit import HeldOut


def plug_in_scores(held_out: HeldOut) -> Floats:
    """1 + M(v), the paper's plug-in. A record without v leaves its M to those like it."""
    return 1 + held_out.v_weight * held_out.mean_unseen


def one_step_scores(held_out: HeldOut) -> Floats:
    """The uncentred efficient influence function φ, for any patterns of blanks.

    With one pattern, in which all of X is blank, it is that of the paper's Lemma 2. docs/method.md
    derives it under "Patterns".
    """
    s = held_out.signs[held_out.profile]
    h = 1 + s * held_out.unseen / held_out.own(held_out.q_vx)
    h_r = 1 + s[:, None] * held_out.mean_ratio
    return with_patterns(held_out, h, h_r, held_out.odds)


def with_patterns(held_out: HeldOut, h: Floats, h_r: Floats, odds: Floats) -> Floats:
    """h + Σ_r O_r·(h − h_r) for a complete record, and h_r for one with pattern r.

    ``h`` is any score that needs all covariates, and ``h_r`` its mean given what each pattern
    knows: augmented inverse probability weighting.
    """
    complete = h + (odds * (h[:, None] - h_r)).sum(axis=1)
    # An incomplete part has its own pattern in every column. The sum also works with no pattern.
    return np.asarray(np.where(held_out.complete, complete, h_r[:, :1].sum(axis=1)))


def total_variance(scores: Floats, people: Ints) -> float:
    """Σφ² − n̂, written so that a total below the number recorded cannot make it negative."""
    excess = scores - 1
    return float(people @ np.square(excess)) + max(float(people @ excess), 0.0)
