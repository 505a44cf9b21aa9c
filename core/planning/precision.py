"""The estimator's variance at the expected counts of independent lists: see docs/planning.md."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from ..arrays import Floats
from ..inference.intervals import critical_value


@dataclass(frozen=True)
class Precision:
    """A standard error, and the ``margin``: half the interval's width over the population."""

    se: float
    margin: float


@dataclass(frozen=True)
class Outlook:
    """What to expect of lists of some sizes.

    recorded, rarest
        The people expected on any list, and in the rarest combination of lists.
    expected, at_worst
        The precision if the missing details say nothing about who is recorded, and if incomplete
        records are of no use. They are the same where nothing is missing.
    chance_empty, chance_none_complete
        The chances that some combination of lists has no one, and has no complete record.
    """

    recorded: float
    rarest: float
    expected: Precision
    at_worst: Precision
    chance_empty: float
    chance_none_complete: float


@dataclass(frozen=True)
class FurtherList:
    """The smallest further list that reaches a margin even at worst, and the outlook with it."""

    size: int
    outlook: Outlook


@dataclass(frozen=True)
class Scenario:
    """A ``population``, the share of records that are incomplete, and the intervals' level."""

    population: int
    missing: float
    level: float

    def outlook(self, sizes: Sequence[float]) -> Outlook:
        chances = _profile_chances([size / self.population for size in sizes])
        needed = chances[1:]
        return Outlook(
            recorded=self.population * float(needed.sum()),
            rarest=self.population * float(needed.min()),
            expected=self.precision(sizes, complete=1.0),
            at_worst=self.precision(sizes, complete=1 - self.missing),
            chance_empty=self._chance_of_a_gap(needed),
            chance_none_complete=self._chance_of_a_gap(needed * (1 - self.missing)),
        )

    def precision(self, sizes: Sequence[float], complete: float) -> Precision:
        """From Var = n₀ + n₀²·Σ 1/n_y, where only the share ``complete`` of each n_y counts."""
        shares = [size / self.population for size in sizes]
        unseen = self.population * math.prod(1 - share for share in shares)
        # Over all profiles, the empty one included, Σ 1/n_y = 1 / (n·Π p(1 − p)).
        all_profiles = 1 / (unseen * math.prod(shares))
        se = math.sqrt(unseen + unseen**2 * max(all_profiles - 1 / unseen, 0) / complete)
        return Precision(se, critical_value(self.level) * se / self.population)

    def merged(self, sizes: Sequence[float]) -> float:
        """The size of these lists as one, which is taken to miss at least one person."""
        return min(self.outlook(sizes).recorded, self.population - 1)

    def further_list(self, sizes: Sequence[float], margin: float) -> FurtherList | None:
        """The list to add to ``sizes``, or None if only a list of everyone would do."""

        def is_enough(size: int) -> bool:
            return self.precision([*sizes, size], 1 - self.missing).margin <= margin

        size = bisect_left(range(self.population), True, lo=1, key=is_enough)
        return FurtherList(size, self.outlook([*sizes, size])) if size < self.population else None

    def _chance_of_a_gap(self, chances: Floats) -> float:
        """Each profile is empty with chance (1 − p_y)ⁿ, and they are very nearly independent."""
        return 1 - float(np.prod(-np.expm1(self.population * np.log1p(-chances))))


def _profile_chances(shares: Sequence[float]) -> Floats:
    """The chance of every profile in binary order, the empty one first."""
    return reduce(np.kron, (np.array([1 - share, share]) for share in shares))
