"""What a statistician wants to see behind an estimate."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..mapping.dataset import Covariate, Dataset
from ..nuisance.crossfit import HeldOut
from ..wording import profile_digits
from .measures import Measures
from .scores import one_step_scores, total_variance

INFLUENTIAL_KINDS = 8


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


def diagnose(
    dataset: Dataset, held_out: HeldOut, splits: Sequence[Measures], totals: Sequence[float]
) -> Diagnostics:
    """``held_out`` is the first split's, and gives the distributions and the influential kinds."""

    def mean(name: str) -> float:
        return float(np.mean([getattr(split, name) for split in splits]))

    known = held_out.complete
    return Diagnostics(
        capture=_spread(1 / (1 + held_out.unseen[known]), held_out.people[known]),
        completeness=_spread(held_out.own(held_out.pi), held_out.people),
        floored=round(mean("floored")),
        floored_share=mean("floored_share"),
        largest_share=mean("largest_share"),
        held_out_loss=mean("held_out_loss"),
        baseline_loss=mean("baseline_loss"),
        split_totals=tuple(totals),
        split_spread=float(np.std(totals, ddof=1)) if len(totals) > 1 else None,
        influential=_influential(dataset, held_out),
    )


def _spread(values: Floats, people: Ints) -> Spread:
    points = np.quantile(values, [0, 0.05, 0.5, 0.95, 1], weights=people, method="inverted_cdf")
    return Spread(*map(float, points))


def _influential(dataset: Dataset, held_out: HeldOut) -> tuple[InfluentialKind, ...]:
    scores = one_step_scores(held_out)
    squares = np.bincount(held_out.row, held_out.people * np.square(scores - 1))
    sums = np.bincount(held_out.row, held_out.people * scores)
    variance = total_variance(scores, held_out.people)
    return tuple(
        InfluentialKind(
            profile=profile_digits(dataset.membership[row]),
            covariates={column.name: _value_of(column, row) for column in dataset.covariates},
            people=int(dataset.counts[row]),
            score=float(sums[row] / dataset.counts[row]),
            variance_share=float(squares[row] / variance),
        )
        for row in np.argsort(-squares, kind="stable")[:INFLUENTIAL_KINDS]
        if squares[row] > 0
    )


def _value_of(column: Covariate, row: int) -> str:
    value = column.values[row]
    if np.isnan(value):
        return "(blank)"
    return f"{value:g}" if column.levels is None else column.levels[int(value)]
