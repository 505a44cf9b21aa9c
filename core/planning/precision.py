"""The estimator's variance at the expected counts of a planned study: see docs/planning.md.

The population has two halves, one harder to record than the other. Within a half the lists are
independent. ``chances`` always has shape (2, lists): each half's chance of being on each list.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from ..computing.arrays import Floats
from ..inference.intervals import critical_value

# No list is taken to be surer than this, so that someone is always left unrecorded.
SUREST = 1 - 1e-12


@dataclass(frozen=True)
class Precision:
    """How precise an estimate would be.

    Attributes
    ----------
    se
        The total's standard error.
    margin
        Half the interval's width, over the population.

    Examples
    --------
    >>> from core.planning import plan
    >>> round(plan(10_000, [2000, 3000]).outlook.expected.margin, 2)
    0.06
    """

    se: float
    margin: float


@dataclass(frozen=True)
class Outlook:
    """What to expect of some lists.

    Attributes
    ----------
    recorded, rarest
        The people expected on any list, and in the rarest combination of lists.
    expected, at_worst
        The precision of the doubly robust estimate, and what it would be if incomplete records
        were of no use. They are the same where nothing is missing.
    chance_empty, chance_none_complete
        The chances that some combination of lists has no one, and has no complete record.

    Examples
    --------
    >>> from core.planning import plan
    >>> round(plan(10_000, [2000, 3000]).outlook.recorded)
    4400
    """

    recorded: float
    rarest: float
    expected: Precision
    at_worst: Precision
    chance_empty: float
    chance_none_complete: float


@dataclass(frozen=True)
class FurtherList:
    """The smallest further list that is expected to reach a margin, and the outlook with it.

    Attributes
    ----------
    size
        The number of people that it must record.
    outlook
        What to expect with it.

    Examples
    --------
    >>> from core.planning import plan
    >>> further = plan(10_000, [500, 500]).further_list_if_merged
    >>> further.outlook.expected.margin <= 0.2
    True
    """

    size: int
    outlook: Outlook


@dataclass(frozen=True)
class Scenario:
    """The guesses of `plan` that are not about one list."""

    population: int
    missing: float
    contrast: float
    level: float

    def chances(self, sizes: Sequence[float]) -> Floats:
        """The halves' chances that give lists of these sizes, with odds ``contrast`` apart."""
        share, ratio = np.array(sizes) / self.population, self.contrast
        # The harder half's odds o solve o/(1 + o) + ratio·o/(1 + ratio·o) = 2·share.
        linear = (1 + ratio) * (1 - 2 * share)
        root = np.sqrt(linear**2 + 16 * ratio * share * (1 - share))
        odds = np.outer([1, ratio], (root - linear) / (4 * ratio * (1 - share)))
        return np.asarray(np.minimum(odds / (1 + odds), SUREST))

    def outlook(self, chances: Floats) -> Outlook:
        needed = np.mean([_profile_chances(half) for half in chances], axis=0)[1:]
        return Outlook(
            self.population * float(needed.sum()),
            self.population * float(needed.min()),
            *self.precision(chances),
            chance_empty=self._chance_of_a_gap(needed),
            chance_none_complete=self._chance_of_a_gap(needed * (1 - self.missing)),
        )

    def precision(self, chances: Floats) -> tuple[Precision, Precision]:
        """As expected and at worst, from Var = n₀ + A + B/π."""
        people = self.population / 2 * np.array([_profile_chances(half) for half in chances])
        unseen, seen = people[:, :1], people[:, 1:]
        every_record = float((unseen.sum() ** 2 / seen.sum(axis=0)).sum())
        complete_only = max(float((unseen**2 / seen).sum()) - every_record, 0.0)
        complete = 1 - self.missing
        expected, at_worst = (
            math.sqrt(unseen.sum() + sampling + complete_only / complete)
            for sampling in (every_record, every_record / complete)
        )
        reach = critical_value(self.level) / self.population
        return Precision(expected, reach * expected), Precision(at_worst, reach * at_worst)

    def margin_with(self, others: Floats, size: float) -> float:
        """The margin to expect with a further list beside those with the chances ``others``."""
        return self.precision(np.hstack([others, self.chances([size])]))[0].margin

    def further_list(self, others: Floats, margin: float) -> FurtherList | None:
        """The list that reaches ``margin``, or None if only a list of everyone would do."""
        sizes = range(self.population)
        size = bisect_left(sizes, True, lo=1, key=lambda n: self.margin_with(others, n) <= margin)
        if size == self.population:
            return None
        return FurtherList(size, self.outlook(np.hstack([others, self.chances([size])])))

    def _chance_of_a_gap(self, chances: Floats) -> float:
        """Each profile is empty with chance (1 − p_y)ⁿ, and they are very nearly independent."""
        return 1 - float(np.prod(-np.expm1(self.population * np.log1p(-chances))))


def merged(chances: Floats) -> Floats:
    """The chances of the lists merged into one."""
    return np.asarray(np.minimum(1 - (1 - chances).prod(axis=1, keepdims=True), SUREST))


def _profile_chances(chances: Floats) -> Floats:
    """One half's chance of every profile in binary order, the empty one first."""
    return reduce(np.kron, (np.array([1 - chance, chance]) for chance in chances))
