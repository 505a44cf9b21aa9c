"""What a statistician wants to see behind an estimate."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Spread:
    """How a probability is distributed over the recorded people."""

    lowest: float
    p05: float
    median: float
    p95: float
    highest: float


@dataclass(frozen=True)
class InfluentialKind:
    """Records alike in profile and covariates. It describes people, so exports leave it out."""

    profile: str
    covariates: dict[str, str]
    people: int
    score: float
    variance_share: float


@dataclass(frozen=True)
class Diagnostics:
    """Measurements of one cross-fitted estimate, averaged over its splits.

    capture, completeness
        γ(v,x) among complete records, and π(y,v) among all.
    floored, floored_share
        People with a probability raised to the floor, and their share of the unseen count.
    largest_share
        The share of the variance that the most influential single person holds.
    held_out_loss, baseline_loss
        Log-loss a record on the profiles of held-out records, with and without covariates.
    split_totals, split_spread
        Each split's one-step total, and their standard deviation (None with one split).
    """

    capture: Spread
    completeness: Spread
    floored: int
    floored_share: float
    largest_share: float
    held_out_loss: float
    baseline_loss: float
    split_totals: tuple[float, ...]
    split_spread: float | None
    influential: tuple[InfluentialKind, ...] = ()
