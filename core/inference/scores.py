"""The scores whose sums are the estimates."""

import numpy as np

from ..arrays import Floats, Ints
from ..nuisance.crossfit import HeldOut


def plug_in_scores(held_out: HeldOut) -> Floats:
    """1 + M(v)."""
    return 1 + held_out.mean_unseen


def one_step_scores(held_out: HeldOut) -> Floats:
    """φ = 1 + s_y · (μ + R/π(y,v) · (m(v,x)/q_y(v,x) − μ)), where μ = M(v)/q_y(v)."""
    s = held_out.signs[held_out.profile]
    r = held_out.complete
    pi = held_out.own(held_out.pi)
    m = held_out.unseen
    q_vx = held_out.own(held_out.q_vx)
    mu = held_out.mean_unseen / held_out.own(held_out.q_v)
    return 1 + s * (mu + r / pi * (m / q_vx - mu))


def total_variance(scores: Floats, people: Ints) -> float:
    """Σφ² − n̂, written so that a total below the number recorded cannot make it negative."""
    excess = scores - 1
    return float(people @ np.square(excess)) + max(float(people @ excess), 0.0)
