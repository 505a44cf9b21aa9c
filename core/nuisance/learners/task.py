"""What every learner is asked to do: estimate class probabilities from a table of counts."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Protocol, Self

import numpy as np

from ...computing.arrays import Floats
from ..columns import Column


@dataclass(frozen=True, eq=False)
class Sample:
    """People to learn from.

    Attributes
    ----------
    counts
        The people, with shape (cells, classes). The other two have that shape too.
    kept
        The chance that a person of each cell and class is in the counts, where that is not 1.
    base
        A simpler model's answer, which a learner may shrink toward.

    Examples
    --------
    >>> Sample(np.array([[30.0, 10.0]]), kept=np.array([[1.0, 0.5]])).weighted.tolist()
    [[30.0, 20.0]]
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
    """What there is to learn, and the whole data, to which a learner sizes itself.

    Attributes
    ----------
    columns
        The covariates, with a code for each cell.
    whole
        All the people, before they are dealt into folds.
    contrasts
        The classes' structure, plainest first. With none, the classes are unrelated.
    seed
        The source of any randomness in sizing.
    most_coefficients
        A bound on the size of a regression, and so on its time.

    Examples
    --------
    >>> sex = Column(np.array([0, 1]), levels=2)
    >>> Task((sex,), Sample(np.array([[80.0, 20.0], [70.0, 30.0]]))).rarest
    50.0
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
    """A learner sized to a task.

    Attributes
    ----------
    detail
        The kind of model, and the settings that it sized itself to.

    Examples
    --------
    >>> model: Model = Shares()
    >>> model.predict(Sample(np.array([[30.0, 10.0], [45.0, 15.0]])), seed=0).tolist()
    [[0.75, 0.25], [0.75, 0.25]]
    """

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
