"""The sums over one split's records, from which the estimates and their diagnostics follow."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..nuisance.crossfit import HeldOut, Split
from ..nuisance.design import Design
from ..nuisance.learners.task import normalised
from .adjustment import jackknife
from .scores import one_step_scores, plug_in_scores, total_variance


@dataclass(frozen=True)
class Measures:
    """One split's unseen counts by each estimator, the one-step's variance, and signs of strain.

    ``noise`` is the variance of log m̂ between training sets. See `Diagnostics` for the last five.
    """

    plug_in: float
    one_step: float
    adjusted: float
    variance: float
    noise: float
    largest_share: float
    floored: float
    floored_share: float
    held_out_loss: float
    baseline_loss: float


def measure(design: Design, split: Split) -> Measures:
    held_out = split.held_out(design)
    people = held_out.people
    scores = one_step_scores(held_out)
    variance = total_variance(scores, people)
    unseen = float(people @ (scores - 1))
    known = people * held_out.complete
    implied = held_out.implied
    shares = np.bincount(held_out.profile, people) / people.sum()
    bias, noise = jackknife(design, split, held_out)
    return Measures(
        plug_in=float(people @ (plug_in_scores(held_out) - 1)),
        one_step=unseen,
        adjusted=unseen - bias,
        variance=variance,
        noise=noise,
        largest_share=float(np.square(scores - 1).max() / variance),
        floored=float(people @ held_out.floored),
        floored_share=float(implied @ held_out.floored / implied.sum()),
        held_out_loss=float(known @ profile_losses(held_out, held_out.q_vx) / known.sum()),
        baseline_loss=float(known @ profile_losses(held_out, shares) / known.sum()),
    )


def profile_losses(held_out: HeldOut, q: Floats) -> Floats:
    """Each part's log-loss on its profile if it is complete, which ``q`` and π together predict."""
    return -np.log(held_out.own(normalised(q * held_out.pi)))


def better_fit(first: HeldOut, second: HeldOut) -> float:
    """By how many standard errors ``first`` fits better than ``second`` on the same split.

    Both are judged with the first's π, so that only their q_y(v,x) differ.
    """
    known = first.people * first.complete
    gain = profile_losses(first, second.q_vx) - profile_losses(first, first.q_vx)
    spread = math.sqrt(known @ np.square(gain - known @ gain / known.sum()))
    return float(known @ gain / spread) if spread > 1e-9 else 0.0


def combine_splits(totals: Sequence[float], variances: Sequence[float]) -> tuple[float, float]:
    """The mean of the splits' totals, and a standard error that includes their spread."""
    return float(np.mean(totals)), math.sqrt(np.mean(variances) + np.var(totals))
