"""What a statistician wants to see behind an estimate."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..computing.arrays import Floats, Ints
from ..language.numbers import profile_digits
from ..mapping.dataset import Covariate, Dataset
from ..nuisance.crossfit import HeldOut
from .measures import Measures
from .scores import one_step_scores, total_variance

INFLUENTIAL_KINDS = 8
BLANK = "(blank)"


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
    """Records alike in profile and covariates, with one's values as the example.

    It describes people, so exports leave it out.
    """

    profile: str
    covariates: dict[str, str]
    people: int
    score: float
    variance_share: float


@dataclass(frozen=True)
class Diagnostics:
    """Measurements of one cross-fitted estimate, averaged over its splits.

    capture, completeness
        γ(v,x) among complete records, and π among all.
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
        capture=_spread(1 / (1 + held_out.unseen_per_seen[known]), held_out.people[known]),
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
    scores, people = one_step_scores(held_out), held_out.people
    sizes, sums, squares = (
        np.bincount(held_out.kind, people * each) for each in (1, scores, np.square(scores - 1))
    )
    rows = np.zeros(len(sizes), np.int64)
    rows[held_out.kind] = held_out.row
    variance = total_variance(scores, people)
    return tuple(
        InfluentialKind(
            profile=profile_digits(dataset.membership[rows[kind]]),
            covariates={each.name: _value_of(each, rows[kind]) for each in dataset.covariates},
            people=int(sizes[kind]),
            score=float(sums[kind] / sizes[kind]),
            variance_share=float(squares[kind] / variance),
        )
        for kind in np.argsort(-squares, kind="stable")[:INFLUENTIAL_KINDS]
        if squares[kind] > 0
    )


def _value_of(column: Covariate, row: int) -> str:
    value = column.values[row]
    if np.isnan(value):
        return BLANK
    return f"{value:g}" if column.levels is None else column.levels[int(value)]
