"""Yes/no columns that behave like no list, told from who is on which. Numbers and codes only.

Everyone in a linked file is there because some list recorded them. So the true lists cover
everyone between them, and a fact about people, or a column worked out from the lists, adds nobody.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ...computing.arrays import Bools, Floats

Kind = Literal["union", "category", "copy", "within", "nobody_alone"]

# An absence is beyond chance where this many people were expected: e^-10 is 1 in 22,000. The real
# lists of Quezon City, which copy from one another, have nobody alone where up to 7 are expected.
FEWEST_EXPECTED = 10
# Slips of the hand leave a few exceptions to any rule: up to this share of those expected.
SHARE_OF_SLIPS = 0.03
# The true lists may leave this share of the rows uncovered.
_SHARE_UNCOVERED = 0.005
# Where the lists miss this share of people, even a small false list can move the total.
_SHARE_AT_STAKE = 0.1
_MOST_SEARCHED = 16


@dataclass(frozen=True)
class Suspect:
    """A column that is probably no list, and the ``others`` that it is a union, copy or part of."""

    column: int
    kind: Kind
    others: tuple[int, ...] = ()


def find_suspects(on: Bools, people: Floats) -> list[Suspect]:
    """The columns of ``on``, of shape (kinds of people, columns), that are probably no lists.

    ``people`` says how many are of each kind. Two or more columns are always left, and between
    them they hold nearly everyone.
    """
    overlaps = _Overlaps(on, people)
    kept = [column for column in range(on.shape[1]) if overlaps.sizes[column]]
    suspects = []
    for column in sorted(kept, key=lambda column: -overlaps.sizes[column]):
        if column not in kept or not (parts := overlaps.parts_of_union(column, kept)):
            continue
        if not overlaps.exclusive(parts):
            suspects.append(Suspect(column, "union", tuple(parts)))
            kept.remove(column)
        elif overlaps.uncovered([column]) > overlaps.tolerated:
            # Parts that share nobody only subdivide a list, and are themselves the ones to go.
            suspects += [Suspect(part, "within", (column,)) for part in parts]
            kept = [other for other in kept if other not in parts]
    # Columns such as north and south cover everyone too, but nobody is on two of them. One of them
    # may be a real list, beside its opposite, so only the last that can be spared goes at once.
    categories: dict[int, Suspect] = {}
    while len(kept) > 2 and overlaps.exclusive(group := overlaps.likeliest_lists(kept)):
        spare = [column for column in group if overlaps.can_spare(column, kept)]
        if not spare:
            return suspects
        categories |= {c: Suspect(c, "category", tuple(sorted({*group} - {c}))) for c in group}
        suspects.append(categories[spare[-1]])
        kept.remove(spare[-1])
    core = overlaps.likeliest_lists(kept) if len(kept) > 2 else kept
    found = [categories.get(c) or overlaps.judge(c, core) for c in kept if c not in core]
    return suspects + [suspect for suspect in found if suspect]


class _Overlaps:
    def __init__(self, on: Bools, people: Floats) -> None:
        self.on, self.people = on, people
        self.recorded = float(people.sum())
        self.tolerated = _SHARE_UNCOVERED * self.recorded
        self.shared: Floats = (on.T * people) @ on
        self.sizes = np.diag(self.shared)

    def on_any(self, columns: list[int]) -> Bools:
        return np.asarray(self.on[:, columns].any(axis=1))

    def uncovered(self, columns: list[int]) -> float:
        return float(self.people[~self.on_any(columns)].sum())

    def exclusive(self, columns: list[int]) -> bool:
        """Whether nobody is on two of the columns."""
        return not (self.on[:, columns].sum(axis=1) > 1).any()

    def can_spare(self, column: int, kept: list[int]) -> bool:
        """Whether the others still cover everyone, and overlap."""
        rest = [other for other in kept if other != column]
        return not self.exclusive(rest) and self.uncovered(rest) <= self.tolerated

    def parts_of_union(self, column: int, kept: list[int]) -> list[int]:
        """The smaller columns that make up this one, if there are such."""
        size, sizes = self.sizes[column], self.sizes
        slack = 0.01
        parts = [
            other
            for other in kept
            if sizes[other] < (1 - slack) * size
            and self.shared[other, column] >= (1 - slack) * sizes[other]
        ]

        def make_it_up(columns: list[int]) -> bool:
            return bool(
                self.people[self.on_any(columns) != self.on[:, column]].sum() <= slack * size
            )

        if size < FEWEST_EXPECTED or not make_it_up(parts):
            return []
        for part in sorted(parts, key=lambda part: sizes[part]):
            if make_it_up(rest := [other for other in parts if other != part]):
                parts = rest
        return parts

    def likeliest_lists(self, columns: list[int]) -> list[int]:
        """Of the sets of columns that cover everyone, the least likely to do so by chance.

        That is the weighted set cover that maximises the product of (1 - share on the column).
        It is found by trying every set of the columns that could be spared.
        """
        alone = (self.people * (self.on[:, columns].sum(axis=1) == 1)) @ self.on
        needed = [column for column in columns if alone[column] > self.tolerated]
        spare = [column for column in columns if column not in needed]
        for column in reversed(spare.copy()):
            if len(spare) > _MOST_SEARCHED:
                spare.remove(column)
                if self.uncovered(needed + spare) > self.tolerated:
                    needed.append(column)
        left = ~self.on_any(needed)
        bits = 1 << np.arange(len(spare))
        within = np.bincount(
            self.on[left][:, spare] @ bits, self.people[left], minlength=2 ** len(spare)
        )
        cost = np.zeros(len(within))
        for bit, column in zip(bits, spare, strict=True):
            # Summed over subsets, within[s] counts those who are on no spare column outside s.
            halves = within.reshape(-1, 2, bit)
            halves[:, 1] += halves[:, 0]
            # Of two copies, the earlier stays.
            weight = -np.log1p(-self.sizes[column] / (self.recorded + 1)) + 1e-9 * column
            cost.reshape(-1, 2, bit)[:, 1] += weight
        uncovered = within[::-1]
        best = np.where(uncovered <= max(self.tolerated, uncovered[-1]), cost, np.inf).argmin()
        return sorted(needed + [c for bit, c in zip(bits, spare, strict=True) if best & bit])

    def judge(self, column: int, core: list[int]) -> Suspect | None:
        """What is odd about a column that the lists ``core`` can do without, if anything is."""
        size = self.sizes[column]
        covered = self.recorded - self.uncovered(core)
        unseen = _unseen_if_independent(self.sizes[core], covered)
        alone = float(self.people[self.on[:, column] & ~self.on_any(core)].sum())
        adds_nobody = _absent(alone, unseen * size / covered) or (
            alone == 0 and unseen >= _SHARE_AT_STAKE * covered
        )
        for other in sorted(core, key=lambda other: self.sizes[other]):
            outside = size - self.shared[column, other]
            if _absent(outside, size * (1 - self.sizes[other] / covered)):
                same = self.shared[column, other] >= (1 - SHARE_OF_SLIPS) * self.sizes[other]
                return Suspect(column, "copy" if same else "within", (other,))
        return Suspect(column, "nobody_alone") if adds_nobody else None


def _absent(found: float, expected: float) -> bool:
    return expected >= FEWEST_EXPECTED and found <= SHARE_OF_SLIPS * expected


def _unseen_if_independent(sizes: Floats, recorded: float) -> float:
    """Darroch's estimate for independent lists, by fixed-point iteration. A yardstick only."""
    total = recorded
    for _ in range(100):
        total = recorded + total * float(np.prod(1 - sizes / total))
    return total - recorded
