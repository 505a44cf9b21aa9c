"""Patterns of blanks: which columns each record is treated as lacking.

The paper's rule and the pattern-by-pattern rule differ only here. See docs/method.md, "Patterns".
"""

from dataclasses import dataclass

import numpy as np

from ..computing.arrays import Bools, Ints, distinct_rows
from ..mapping.dataset import Dataset
from ..settings import Missingness

# Both bound the time, since every pattern has models of its own in every fold. A rare pattern is
# no risk in itself: what is learned about it is learned from the complete records.
MOST_PATTERNS = 24
MOST_TO_POOL = 600


@dataclass(frozen=True)
class PatternCount:
    """The ``people`` who are treated as lacking just the columns ``blank``."""

    blank: tuple[str, ...]
    people: int


@dataclass(frozen=True)
class PatternUse:
    """What became of the known values of incomplete records.

    found, modelled
        The number of patterns of blanks in the file, and those left after pooling, largest first.
    values_kept
        Known values that were used, and that the paper's rule would have dropped.
    values_given_up
        Known values that were not used, because of the paper's rule or of pooling.
    """

    found: int
    modelled: tuple[PatternCount, ...]
    values_kept: int
    values_given_up: int


@dataclass(frozen=True, eq=False)
class Blanks:
    """``table`` marks which of the ``columns`` each pattern lacks, shape (patterns, columns).

    Its first row is the complete pattern, and ``of_row`` gives each dataset row's pattern.
    """

    columns: tuple[str, ...]
    table: Bools
    of_row: Ints
    use: PatternUse


def find_blanks(dataset: Dataset, rule: Missingness) -> Blanks:
    """Each row's pattern under ``rule``, with the rarest pooled where there are too many."""
    columns, rows = dataset.covariates, len(dataset.counts)
    first, of_row = distinct_rows([column.blank for column in columns], rows)
    found = np.array([column.blank[first] for column in columns], bool).reshape(-1, len(first)).T
    people = np.bincount(of_row, dataset.counts)
    is_x = np.arange(len(columns)) >= len(dataset.always_observed)
    as_in_paper = found | np.outer(found[:, is_x].any(axis=1), is_x)
    treated = as_in_paper if rule == "all-or-nothing" else found.copy()
    very_rare = np.argsort(-people, kind="stable")[MOST_TO_POOL:]
    treated[very_rare] = as_in_paper[very_rare]
    treated = _pooled(treated, people)

    with_complete = np.vstack([np.zeros_like(treated[:1]), treated])
    kept, number = distinct_rows(list(with_complete.T), len(with_complete))
    table, number = with_complete[kept], number[1:]
    sizes = np.bincount(number, people)
    counts = [
        PatternCount(tuple(c.name for c, on in zip(columns, blank, strict=True) if on), int(size))
        for blank, size in zip(table[1:], sizes[1:], strict=True)
    ]
    use = PatternUse(
        found=int(found.any(axis=1).sum()),
        modelled=tuple(sorted(counts, key=lambda count: -count.people)),
        values_kept=int(people @ (as_in_paper & ~treated).sum(axis=1)),
        values_given_up=int(people @ (treated & ~found).sum(axis=1)),
    )
    return Blanks(tuple(column.name for column in columns), table, number[of_row], use)


def _pooled(blank: Bools, people: Ints) -> Bools:
    """Join the rarest pattern to the one that costs the fewest known values, until few are left.

    Two joined patterns lack every column that either lacked.
    """
    first, pool = distinct_rows(list(blank.T), len(blank))
    table, sizes = blank[first], np.bincount(pool, people)
    open_pools = np.asarray(table.any(axis=1))
    while open_pools.sum() > MOST_PATTERNS:
        rarest = int(np.where(open_pools, sizes, np.inf).argmin())
        open_pools[rarest] = False
        lost = sizes[rarest] * (table & ~table[rarest]).sum(axis=1)
        lost += sizes * (table[rarest] & ~table).sum(axis=1)
        partner = int(np.where(open_pools, lost, np.inf).argmin())
        table[partner] |= table[rarest]
        sizes[partner] += sizes[rarest]
        pool[pool == rarest] = partner
    return np.asarray(table[pool])
