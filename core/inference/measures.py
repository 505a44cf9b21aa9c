"""The sums over one split's records, from which the estimates and their diagnostics follow."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..computing.arrays import Floats
from ..nuisance.crossfit import HeldOut, Split
from ..nuisance.design import Design
from ..nuisance.learners.task import normalised
from .adjustment import Smoothing, hidden_by_noise
from .scores import one_step_scores, plug_in_scores, total_variance


@dataclass(frozen=True)
class Measures:
    """One split's unseen counts by each estimator, the one-step's variance, and signs of strain.

    The first three leave out the people recorded, so they are not totals. See `Diagnostics` for
    the last five.
    """

    plug_in: float
    one_step: float
    adjusted: float
    variance: float
    largest_share: float
    floored: float
    floored_share: float
    held_out_loss: float
    baseline_loss: float


def measure(design: Design, split: Split, smoothing: Smoothing) -> Measures:
    """Score a split's people, and adjust the sum."""
    held_out = split.held_out(design)
    people, implied = held_out.people, held_out.implied
    scores = one_step_scores(held_out)
    unseen, variance = float(people @ (scores - 1)), total_variance(scores, people)
    known = people * held_out.complete
    shares = np.bincount(held_out.profile, people) / people.sum()
    return Measures(
        plug_in=float(people @ (plug_in_scores(held_out) - 1)),
        one_step=unseen,
        adjusted=unseen + float(implied @ hidden_fraction(design, split, smoothing)),
        variance=variance,
        largest_share=float(np.square(scores - 1).max() / variance),
        floored=float(people @ held_out.floored),
        floored_share=float(implied @ held_out.floored / implied.sum()),
        held_out_loss=float(known @ profile_losses(held_out, held_out.q_vx) / known.sum()),
        baseline_loss=float(known @ profile_losses(held_out, shares) / known.sum()),
    )


def hidden_fraction(design: Design, split: Split, smoothing: Smoothing) -> Floats:
    """For each part, the fraction of its `HeldOut.implied` unseen that the adjustment adds."""
    by_cell = hidden_by_noise(split, design.parity) + smoothing.fraction
    return np.asarray(by_cell[design.cell[split.kind]])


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


def combine_splits(
    totals: Sequence[float] | Floats, variances: Sequence[float] | Floats
) -> tuple[float, float]:
    """The mean of the splits' totals, and a standard error that includes their spread.

    This is the mean rule of Chernozhukov et al. (2018). See docs/method.md, "Fitting".
    """
    return float(np.mean(totals)), math.sqrt(np.mean(variances) + np.var(totals))


def combine(measures: Sequence[Measures], smoothing: Smoothing) -> dict[str, tuple[float, float]]:
    """Each estimator's unseen count and standard error. The plug-in borrows the one-step's."""
    variances = np.array([one.variance for one in measures])
    one_step = combine_splits([one.one_step for one in measures], variances)
    return {
        "plug_in": (float(np.mean([one.plug_in for one in measures])), one_step[1]),
        "one_step": one_step,
        "adjusted": combine_splits(
            [one.adjusted for one in measures], variances + smoothing.variance
        ),
    }
