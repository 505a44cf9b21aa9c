"""Merges of sparse lists that leave no profile empty, chosen by overlap counts alone."""

import re
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ...computing.arrays import Floats, Ints, tabulate
from ...errors import Fix
from ...language import joined, plural
from ..dataset import Dataset

Patterns = NDArray[np.uint64]

_FEWEST = 2
_COMFORTABLE = 5
# Σ 1/n over the profiles is the squared relative error of the number unrecorded, whatever that
# number is. Above this, fewer lists are suggested first.
_PRECISE = 0.35
_MOST_LISTS = 6
_MOST_SUGGESTIONS = 3
_EXHAUSTIVE_UP_TO = 9
_PATTERNS_SEARCHED = 2_000
_LONGEST_NAME = 24
_MOST_SPELT_OUT = 3


def suggest_merges(dataset: Dataset) -> list[Fix]:
    """Up to three merges, best first, after which every profile has two or more complete records.

    For each number of lists the search takes the grouping whose thin profiles are fullest. First
    comes the one that keeps the most lists with five or more in every profile and a usable
    precision. No estimate is ever computed. Each fix keeps the merges already in force.

    Parameters
    ----------
    dataset
        The lists as they stand.

    Returns
    -------
    list of Fix
        Each changes ``merge``. There is none for two lists, or if no merge would do.

    Examples
    --------
    >>> on = np.array([[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 0]], dtype=bool)
    >>> dataset = Dataset(("a", "b", "c"), ("a", "b", "c"), on, np.array([60, 40, 5, 30]))
    >>> suggest_merges(dataset)[0].changes
    {'merge': {'b/c': ('b', 'c')}}
    """
    lists = len(dataset.lists)
    complete = dataset.take(dataset.complete)
    patterns, row = np.unique(complete.membership @ _bits(lists), return_inverse=True)
    people = np.bincount(row, complete.counts).astype(np.float64)
    # Counts in a sample of the patterns are lower bounds, so what works there works in full.
    sample = np.arange(len(patterns)) % (len(patterns) // _PATTERNS_SEARCHED + 1) == 0
    sample |= np.isin(patterns, _bits(lists))
    found = []
    for groups in range(2, min(lists - 1, _MOST_LISTS) + 1):
        grouping = _best_grouping(patterns[sample], people[sample], lists, groups)
        counts = _profile_counts(grouping[np.newaxis], patterns, people, groups)[0]
        if counts.min() < _FEWEST:
            break
        error = float((1 / counts).sum())
        good = counts.min() >= _COMFORTABLE and error <= _PRECISE
        rank = (0, -groups) if good else (1, groups)
        found.append((rank, _as_fix(dataset, grouping, int(counts.min()))))
    return [fix for _, fix in sorted(found, key=lambda pair: pair[0])][:_MOST_SUGGESTIONS]


def _bits(lists: int) -> Patterns:
    return np.uint64(1) << np.arange(lists, dtype=np.uint64)


def _profile_counts(groupings: Ints, patterns: Patterns, people: Floats, groups: int) -> Floats:
    """People in each profile but the empty one, for each row of ``groupings`` (a group a list)."""
    profiles = np.zeros((len(groupings), len(patterns)), dtype=np.uint8)
    for group in range(groups):
        members = (groupings == group) @ _bits(groupings.shape[1])
        profiles |= (members[:, np.newaxis] & patterns != 0).view(np.uint8) << group
    rows = np.repeat(np.arange(len(groupings)), len(patterns))
    shape = (len(groupings), 2**groups)
    return tabulate(rows, profiles.ravel().astype(np.int64), np.tile(people, shape[0]), shape)[
        :, 1:
    ]


def _best_grouping(patterns: Patterns, people: Floats, lists: int, groups: int) -> Ints:
    def best_of(groupings: Ints) -> tuple[float, Ints]:
        counts = _profile_counts(groupings, patterns, people, groups)
        # Unusable profiles outweigh thin ones, which outweigh any difference in precision.
        cost = 1e4 * np.maximum(_FEWEST - counts, 0) + 1e2 * (counts < _COMFORTABLE)
        total = (cost + 1 / np.maximum(counts, 1)).sum(axis=1)
        # Of equally good groupings, take the one that leaves the most lists on their own.
        alone = sum((groupings == group).sum(axis=1) == 1 for group in range(groups))
        total -= 1e-9 * alone
        return float(total.min()), groupings[total.argmin()]

    if lists <= _EXHAUSTIVE_UP_TO:
        return best_of(_all_groupings(lists, groups))[1]
    sizes = np.array([people[patterns & bit != 0].sum() for bit in _bits(lists)])
    ends = []
    for start in _starts(sizes, groups):
        cost, grouping = best_of(start[np.newaxis])
        for _ in range(lists):
            step = best_of(_moves(grouping, groups))
            if step[0] > cost * 0.999:
                break
            cost, grouping = step
        ends.append(grouping)
    return best_of(np.array(ends))[1]


def _all_groupings(lists: int, groups: int) -> Ints:
    """Every split into ``groups``, once: a list may only open the next unused group."""
    groupings = np.zeros((1, 1), dtype=np.int64)
    for _ in range(1, lists):
        row, group = np.nonzero(np.arange(groups) <= groupings.max(axis=1, keepdims=True) + 1)
        groupings = np.column_stack([groupings[row], group])
    whole: Ints = groupings[groupings.max(axis=1) == groups - 1]
    return whole


def _starts(sizes: Floats, groups: int) -> Iterator[Ints]:
    """Lists dealt out by size; the largest on their own; and neighbours in the file together."""
    rank = np.argsort(np.argsort(-sizes, kind="stable"))
    yield rank % groups
    yield np.minimum(rank, groups - 1)
    yield np.arange(len(sizes)) * groups // len(sizes)


def _moves(grouping: Ints, groups: int) -> Ints:
    """Every grouping that moves one list to another group."""
    moved, target = np.nonzero(np.arange(groups) != grouping[:, np.newaxis])
    groupings = np.tile(grouping, (len(moved), 1))
    groupings[np.arange(len(moved)), moved] = target
    return groupings


def _as_fix(dataset: Dataset, grouping: Ints, fewest: int) -> Fix:
    merge = dict(dataset.merges)
    sizes = dataset.list_sizes
    described: list[str] = []
    rest = np.bincount(grouping).argmax()
    for group in dict.fromkeys(grouping.tolist()):
        members = np.flatnonzero(grouping == group)
        labels = [dataset.list_labels[member] for member in members]
        if group != rest or len(members) <= _MOST_SPELT_OUT:
            described.append(joined(labels, " + "))
        if len(members) > 1:
            taken = {*dataset.lists, *dataset.list_labels, *merge}
            taken.update(part for parts in merge.values() for part in parts)
            name = merged_name(labels, labels[sizes[members].argmax()], taken)
            merge[name] = tuple(dataset.lists[member] for member in members)
    groups = len(set(grouping))
    if len(described) < groups:
        others = (grouping == rest).sum()
        described.append(plural("the other {count} together", "the other {count} together", others))
    label = plural(
        "Merge into {count} list: {lists} (rarest combination: {records}). This changes the "
        "assumption, and so the total.",
        "Merge into {count} lists: {lists} (rarest combination: {records}). This changes the "
        "assumption, and so the total.",
        groups,
        lists=joined(described, "; "),
        records=plural("{count} complete record", "{count} complete records", fewest),
    )
    return Fix(label, {"merge": merge})


def merged_name(labels: list[str], largest: str, taken: set[str]) -> str:
    """A short, new name for a merged list, free of the signs that flags use."""
    name = "/".join(labels)
    if len(name) > _LONGEST_NAME:
        name = f"{largest.removesuffix(' group')} group"
    name = re.sub(r'[+,="]', "-", name)
    candidates = (name, *(f"{name} {number}" for number in range(2, len(taken) + 3)))
    return next(candidate for candidate in candidates if candidate not in taken)
