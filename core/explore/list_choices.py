"""The ways to merge lists or leave some out, beside the way that was chosen."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from ..computing.arrays import Floats
from ..errors import MappingError
from ..estimation.refusals import usable_subsets
from ..inference.closed_forms import counts_among, counts_only
from ..keywords.sorting import sort_options
from ..loading.inputs import Source, inputs_of
from ..loading.tables import load_table, with_own_roles
from ..mapping import Dataset, Mapping, prepare, suggest_merges
from ..mapping.checking.role_checks import check_roles
from ..mapping.journal import Journal
from ..mapping.parsing.cells import Sheet
from ..mapping.parsing.lists import named_lists, parts_of, plan_lists
from ..reading import Table

MOST_SWAPS = 4
MOST_SUBSETS = 2
# Past this many lists only the largest are swapped, since the pairs grow with its square.
MOST_SWAPPED = 12
NOT_A_LIST = {"list_is_union", "list_within_list", "list_is_category"}


@dataclass(frozen=True)
class ListChoice:
    """The assumption is among ``groups`` of merged lists, for the people missed by the lists
    ``outside``. Any other list is left out. All are positions among a dataset's lists.
    """

    groups: frozenset[frozenset[int]]
    outside: frozenset[int] = frozenset()

    @classmethod
    def among(cls, table: Dataset, names: tuple[str, ...]) -> "ListChoice":
        inside = set(map(table.lists.index, names))
        groups = frozenset(frozenset([one]) for one in inside)
        return cls(groups, frozenset(range(len(table.lists))) - inside)

    @property
    def used(self) -> frozenset[int]:
        return self.outside.union(*self.groups)

    def counts(self, table: Dataset) -> Floats:
        """The people in each profile that the choice needs. Zeros, if there are too few rows."""
        if 2 ** len(self.groups) - 1 > len(table.counts):
            return np.zeros(1)
        sets = [*sorted(map(sorted, self.groups)), sorted(self.outside)]
        on = np.column_stack([table.membership[:, lists].any(axis=1) for lists in sets])
        return counts_among(on, table.counts, np.arange(len(sets)) < len(self.groups))

    def swapped(self, one: int, other: int) -> "ListChoice":
        def swap(lists: frozenset[int]) -> frozenset[int]:
            return frozenset({one: other, other: one}.get(each, each) for each in lists)

        return ListChoice(frozenset(map(swap, self.groups)), swap(self.outside))


@dataclass(frozen=True, eq=False)
class OwnLists:
    """The profiles' counts on the file's own lists, and the ``parts`` of each list in use."""

    table: Dataset
    parts: dict[str, list[str]]

    def other_choices(self, assume_among: tuple[str, ...]) -> list[ListChoice]:
        """Choices that have no empty profile, picked by their counts and never by an estimate.

        They are the lists as they stand, or failing that the best sets of them; the merges that
        a refusal would offer; and the most precise of those in which two lists change places.
        """
        table, chosen = self.table, self._choice(self.parts, assume_among)
        whole = ListChoice.among(table, table.lists)
        found = [whole]
        if not whole.counts(table).all():
            subsets = usable_subsets(table)[:MOST_SUBSETS]
            found += [ListChoice.among(table, subset.lists) for subset in subsets]
        for fix in suggest_merges(table):
            plan = plan_lists(list(table.lists), Mapping(table.lists, merge=fix.changes["merge"]))
            found.append(self._choice(plan, ()))
        largest = np.argsort(-table.list_sizes, kind="stable")[:MOST_SWAPPED].tolist()
        swaps = dict.fromkeys(chosen.swapped(*pair) for pair in combinations(largest, 2))
        errors = {
            swap: (1 / counts).sum()
            for swap in swaps
            if swap != chosen and (counts := swap.counts(table)).all()
        }
        found += sorted(errors, key=errors.__getitem__)[:MOST_SWAPS]
        return [one for one in dict.fromkeys(found) if one != chosen and one.counts(table).all()]

    def _choice(self, parts: dict[str, list[str]], among: tuple[str, ...]) -> ListChoice:
        groups = {name: frozenset(map(self.table.lists.index, own)) for name, own in parts.items()}
        inside = frozenset(groups[name] for name in among or groups)
        return ListChoice(inside, frozenset().union(*set(groups.values()) - inside))


def own_lists(frame: Source, lists: Sequence[str] = (), **options: Any) -> OwnLists | None:
    """What `compare_assumptions` needs to try other merges, or other lists to leave out.

    Parameters
    ----------
    frame, lists, **options
        As for `load`.

    Returns
    -------
    OwnLists or None
        The file's lists as they were. Where the options merge no list and leave none out, nothing
        is read and None is returned.

    Raises
    ------
    UncountedError
        As `load` does.

    Examples
    --------
    >>> import pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0, 0], "b": [1, 0, 1, 0], "c": [0, 1, 1, 1]})
    >>> own_lists(table, ["a", "b", "c"], leave_out=["c"]).table.observed
    4
    >>> own_lists(table, ["a", "b", "c"]) is None
    True
    """
    reading, mapping, _ = sort_options({"lists": lists, **options})
    if not (mapping.merge or mapping.leave_out):
        return None
    data = load_table(inputs_of(frame), reading, mapping)
    return lists_before_merging(data, with_own_roles(mapping, data))


def lists_before_merging(data: Table | pd.DataFrame, mapping: Mapping) -> OwnLists | None:
    """The lists of ``data`` before ``mapping`` merged any or left any out, if it did.

    A column that cannot be read as a list, or that does not look like one, stays left out.
    """
    if not (mapping.merge or mapping.leave_out):
        return None
    mapping = check_roles(Sheet.of(data), mapping, Journal([]))
    for unmerged in _unmerged(mapping):
        try:
            table = prepare(data, unmerged)
        except MappingError:
            continue
        parts = plan_lists(list(table.lists), mapping)
        in_use = sum(map(len, parts.values()))
        if in_use < len(table.lists) and NOT_A_LIST & {step.code for step in table.questions}:
            continue
        return OwnLists(counts_only(table), parts) if len(parts) < len(table.lists) else None
    return None


def _unmerged(mapping: Mapping) -> Iterator[Mapping]:
    """``mapping`` with no merge: first with every list, and then without those left out."""
    left_out = tuple(own for name in mapping.leave_out for own in parts_of(name, mapping))
    # Of the covariates, only those that decide who is counted need to be read again.
    needed = {*mapping.set_aside_blanks, *mapping.set_aside_categories}
    merged = mapping.merge.keys()
    bare = replace(
        mapping,
        lists=tuple(named_lists(mapping)) if mapping.lists else (),
        merge={},
        list_labels={name: it for name, it in mapping.list_labels.items() if name not in merged},
        confirm={name: it for name, it in mapping.confirm.items() if name not in merged},
        always_observed=(),
        sometimes_missing=tuple(name for name in mapping.covariates if name in needed),
    )
    yield replace(bare, leave_out=())
    if left_out and mapping.merge:
        yield replace(bare, leave_out=left_out)
