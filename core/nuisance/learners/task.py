"""What every learner is asked to do: estimate class probabilities from a table of counts."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Protocol, Self

import numpy as np

from ...computing.arrays import Floats
from ..columns import Column


@dataclass(frozen=True, eq=False)
class Sample:
    """People to learn from, as ``counts`` of shape (cells, classes).

    ``kept`` is the chance that a person of each cell and class is in the counts, where that is not
    1. ``base`` is a simpler model's answer, which a learner may shrink toward. Both have the shape
    of ``counts``.
    """

    counts: Floats
    kept: Floats | None = None
    base: Floats | None = None

    @property
    def weighted(self) -> Floats:
        """The counts as they would be had everyone been kept."""
        return self.counts if self.kept is None else self.counts / self.kept

    @property
    def start(self) -> Floats:
        """The probabilities before any covariate is looked at: ``base``, or the overall shares."""
        if self.base is not None:
            return self.base
        return np.tile(normalised(self.weighted.sum(axis=0) + 1e-9), (len(self.counts), 1))

    def as_counted(self, probabilities: Floats) -> Floats:
        """The classes' chances among those who are kept, from their chances among everyone."""
        return normalised(probabilities if self.kept is None else probabilities * self.kept)

    def with_counts(self, counts: Floats) -> Self:
        return replace(self, counts=counts)


@dataclass(frozen=True, eq=False)
class Contrasts:
    """Ways in which a covariate may move the classes, shape (classes, ways).

    ``scale`` is the size expected of such effects, relative to the plainest kind.
    """

    matrix: Floats
    scale: float = 1.0


@dataclass(frozen=True, eq=False)
class Task:
    """Covariates with a code for each cell, and the whole data, to which a learner sizes itself.

    ``contrasts`` give the classes' structure, plainest first. With none, the classes are unrelated.
    ``most_coefficients`` bounds the size of a regression, and so its time.
    """

    columns: tuple[Column, ...]
    whole: Sample
    contrasts: tuple[Contrasts, ...] = ()
    seed: int = 0
    most_coefficients: int = 720

    @property
    def rarest(self) -> float:
        """The people in the rarest class, which bounds how much can be learned."""
        totals = self.whole.counts.sum(axis=0)
        return float(totals[totals > 0].min())


class Detail(NamedTuple):
    """A kind of model, and the settings that it sized itself to."""

    code: str
    values: dict[str, Any]


class Model(Protocol):
    """A learner sized to a task."""

    @property
    def detail(self) -> Detail:
        """The settings in force."""

    def predict(self, sample: Sample, seed: int) -> Floats:
        """Learn from ``sample`` alone, and return probabilities of shape (cells, classes)."""


Learner = Callable[[Task], Model]


@dataclass(frozen=True)
class Shares:
    """The model without covariates."""

    detail = Detail("shares", {})

    def predict(self, sample: Sample, seed: int) -> Floats:
        totals = sample.weighted.sum(axis=0)
        return np.tile(totals / totals.sum(), (len(sample.counts), 1))


def normalised(table: Floats) -> Floats:
    """Scale the last axis to sum to 1."""
    # A product is several times faster than NumPy's sum over a short last axis.
    return np.asarray(table / (table @ np.ones(table.shape[-1]))[..., None])
