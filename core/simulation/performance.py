"""How well estimators did over replicates, with the Monte Carlo error of each figure."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import get_args

import numpy as np

from ..computing.arrays import Floats
from ..inference import Estimate
from ..inference.verdict import Verdict
from ..language import msg
from .replicates import ESTIMATORS, Replicate

MEASURES = {
    "absolute_error": msg("Mean absolute error"),
    "bias": msg("Bias"),
    "rmse": msg("RMSE"),
    "coverage": msg("Coverage"),
    "width": msg("Interval width"),
}


@dataclass(frozen=True)
class Measured:
    """A figure and its Monte Carlo standard error."""

    value: float
    error: float


@dataclass(frozen=True)
class Performance:
    """One estimator's `MEASURES`. ``spread`` is its estimates' standard deviation."""

    replicates: int
    absolute_error: Measured
    bias: Measured
    rmse: Measured
    coverage: Measured
    width: Measured
    spread: float
    median_se: float


@dataclass(frozen=True)
class VerdictCount:
    """The runs with one verdict, and those whose one-step and adjusted intervals held the truth."""

    runs: int
    covered: int
    adjusted_covered: int = 0


@dataclass(frozen=True)
class Scenario:
    """The results on one population. ``performance`` leaves out the ``refused`` replicates."""

    size: int
    replicates: int
    refused: int
    performance: dict[str, Performance]
    verdicts: dict[str, VerdictCount]


def summarise(replicates: Sequence[Replicate], size: int) -> Scenario:
    by_estimator = {
        name: [one.estimates[name] for one in replicates if name in one.estimates]
        for name in ESTIMATORS
    }
    verdicts = {}
    for verdict in get_args(Verdict):
        given = [one.estimates for one in replicates if one.verdict == verdict]
        covered = (
            sum(covers(one[name], size) for one in given if name in one)
            for name in ("one_step", "adjusted")
        )
        verdicts[verdict] = VerdictCount(len(given), *covered)
    return Scenario(
        size=size,
        replicates=len(replicates),
        refused=sum(one.verdict is None for one in replicates),
        performance={
            name: _performance(estimates, size)
            for name, estimates in by_estimator.items()
            if len(estimates) > 1
        },
        verdicts=verdicts,
    )


def covers(estimate: Estimate, size: int) -> bool:
    return estimate.lower <= size <= estimate.upper


def _performance(estimates: list[Estimate], size: int) -> Performance:
    errors = np.array([one.total - size for one in estimates])
    squared = _mean(np.square(errors))
    rmse = math.sqrt(squared.value)
    covered = sum(covers(one, size) for one in estimates)
    # Agresti and Coull's error, which is not 0 when every interval of a few covers.
    tempered = (covered + 2) / (len(estimates) + 4)
    coverage_error = math.sqrt(tempered * (1 - tempered) / (len(estimates) + 4))
    return Performance(
        replicates=len(estimates),
        absolute_error=_mean(np.abs(errors)),
        bias=_mean(errors),
        rmse=Measured(rmse, squared.error / (2 * rmse) if rmse else 0.0),
        coverage=Measured(covered / len(estimates), coverage_error),
        width=_mean(np.array([one.upper - one.lower for one in estimates])),
        spread=float(errors.std(ddof=1)),
        median_se=float(np.median([one.se for one in estimates])),
    )


def _mean(values: Floats) -> Measured:
    return Measured(float(values.mean()), float(values.std(ddof=1) / math.sqrt(len(values))))
