"""Who is on which list, whatever the file's shape, after merging and leaving out."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...arrays import Bools
from ...errors import Fix, MappingError
from ...wording import counted, join_words
from ..journal import Journal, quoted
from ..limits import MAX_LISTS
from ..roles import Mapping
from .cells import Sheet
from .histories import default_names, history_digits, read_histories
from .sources import Sources, read_sources
from .vocabulary import category_key
from .yes_no import read_list_columns


@dataclass(frozen=True, eq=False)
class Lists:
    """``plan`` gives each list's parts, and ``membership`` has shape (rows, lists).

    ``own`` are all those parts in the file's order, and ``own_profiles`` has for each row a bit
    for each of them. ``one_source_a_row`` marks a file of reports.
    """

    plan: dict[str, list[str]]
    membership: Bools
    own: list[str]
    own_profiles: NDArray[np.uint64]
    one_source_a_row: bool = False


def parts_of(name: str, mapping: Mapping, within: tuple[str, ...] = ()) -> list[str]:
    """The file's own lists that ``name`` stands for. A merge may take in another merge."""
    if name not in mapping.merge or within[-1:] == (name,):
        return [name]
    if name in within:
        raise _bad_merge(f"The merged lists {join_words(within)} are parts of one another.")
    return [own for part in mapping.merge[name] for own in parts_of(part, mapping, (*within, name))]


def named_lists(mapping: Mapping) -> list[str]:
    """The file's own lists that ``lists`` and ``merge`` refer to, in order."""
    names = (*mapping.lists, *mapping.merge)
    return list(dict.fromkeys(own for name in names for own in parts_of(name, mapping)))


def plan_lists(own_lists: list[str], mapping: Mapping) -> dict[str, list[str]]:
    """Each list to estimate from, with its parts. A merged list stands where its first part did."""
    inner = {part for name, parts in mapping.merge.items() for part in parts if part != name}
    merged_into: dict[str, str] = {}
    for name in mapping.merge:
        parts = parts_of(name, mapping)
        if not parts:
            raise _bad_merge(f"The merged list {name} has no parts.")
        if name in own_lists and name not in parts:
            raise _bad_merge(f"{name} is the name of a list and of a merge of other lists.")
        for part in [] if name in inner else parts:
            if merged_into.setdefault(part, name) != name:
                raise _bad_merge(f"The list {part} is part of both {merged_into[part]} and {name}.")
    left_out = {own for name in mapping.leave_out for own in parts_of(name, mapping)}
    plan: dict[str, list[str]] = {}
    for own in own_lists:
        if own not in left_out:
            plan.setdefault(merged_into.get(own, own), []).append(own)
    return plan


def read_lists(sheet: Sheet, mapping: Mapping, reports: bool, journal: Journal) -> Lists:
    one_source_a_row = False
    if mapping.history is not None:
        cells = sheet.cells(mapping.history)
        digits = history_digits(cells)
        own = _history_names(default_names(digits), mapping)
        plan = _checked_plan(own, mapping)
        on = read_histories(cells, digits, own, journal)
    elif mapping.sources is not None:
        declared = [*named_lists(mapping), *mapping.leave_out]
        sources = read_sources(sheet.cells(mapping.sources), declared, reports)
        own = _source_names(sources, mapping)
        plan = _checked_plan(own, mapping)
        on = {name: sources.on_list(name) for name in own}
        one_source_a_row = sources.one_a_row
        journal.add("sources", f"{mapping.sources} was read as naming {counted(len(own), 'list')}.")
    else:
        own = named_lists(mapping)
        for name in set(mapping.lists) & mapping.merge.keys() - set(own):
            if sheet.has(name):
                raise _bad_merge(f"{name} is the name of a column and of a merge of other columns.")
        plan = _checked_plan(own, mapping)
        on = read_list_columns(
            sheet, [p for parts in plan.values() for p in parts], mapping, journal
        )
    membership = np.column_stack(
        [np.any([on[p] for p in parts], axis=0) for parts in plan.values()]
    )
    for (name, parts), column in zip(plan.items(), membership.T, strict=True):
        if len(parts) > 1:
            size = int(sheet.weights[column].sum())
            journal.add(
                "lists_merged",
                f"{join_words(parts)} were merged into one list, "
                f"{mapping.list_labels.get(name) or name}, with {counted(size, 'record')}.",
                size,
                "note",
            )
    if mapping.leave_out:
        left_out = join_words(mapping.leave_out)
        journal.add("lists_left_out", f"Left out of the lists: {left_out}.", severity="note")
    used = [name for name in own if any(name in parts for parts in plan.values())]
    profiles = np.zeros(len(membership), dtype=np.uint64)
    for bit, name in enumerate(used):
        profiles |= on[name].astype(np.uint64) << np.uint64(bit)
    return Lists(plan, membership, used, profiles, one_source_a_row)


def _checked_plan(own: list[str], mapping: Mapping) -> dict[str, list[str]]:
    if len(own) > MAX_LISTS:
        raise MappingError(
            f"There are {len(own):,} lists, and the limit is {MAX_LISTS} before merging.",
            "Name fewer lists, or combine the smallest in the file.",
            "too_many_lists",
        )
    for name in (*mapping.leave_out, *mapping.list_labels):
        if name not in own and name not in mapping.merge:
            raise _unknown_list(name, own)
    plan = plan_lists(own, mapping)
    if len(plan) < 2:
        after = " after merging and leaving out" if len(own) > len(plan) else ""
        raise MappingError(
            f"There is {'only one list' if plan else 'no list'}{after}, and the method needs at "
            "least two lists.",
            "Choose two or more list columns, or a column of histories or of sources.",
            "too_few_lists",
        )
    return plan


def _history_names(defaults: list[str], mapping: Mapping) -> list[str]:
    named = named_lists(mapping)
    if not mapping.lists or (
        mapping.merge.keys() & set(mapping.lists) and set(named) <= {*defaults}
    ):
        own = defaults
    elif any(name not in parts_of(name, mapping) for name in mapping.lists):
        raise _bad_merge("With a history column, lists must name each digit, not a merged list.")
    else:
        own = list(mapping.lists)
    for name in named:
        if name not in own:
            raise _unknown_list(name, own)
    if mapping.lists and len(named) < len(defaults):
        raise MappingError(
            f"The histories have {len(defaults)} digits, but {counted(len(named), 'list')} "
            "were named.",
            "Name one list for each digit, from left to right, and leave out those not wanted.",
            "bad_history",
        )
    return own


def _source_names(sources: Sources, mapping: Mapping) -> list[str]:
    """The sources as the user spells them, or else as the file does."""
    named = named_lists(mapping)
    given = {category_key(name): name for name in named}
    if len(given) < len(named):
        raise _bad_merge(f"One source is spelt in two ways among {join_words(named)}.")
    for key, name in given.items():
        if key not in sources.spelling:
            raise _unknown_list(name, sources.names)
    given = {category_key(name): name for name in mapping.leave_out} | given
    found = [given.get(category_key(name), name) for name in sources.names]
    if not mapping.lists:
        return found
    # A source that nobody named may be a misspelling, whose records must not vanish unasked.
    others = [name for name in found if category_key(name) not in given]
    if others:
        raise MappingError(
            f"The column {mapping.sources} also names {quoted(others)}.",
            "Add each to the lists, merge it into one, or leave it out.",
            "unnamed_sources",
            [
                Fix("Use every source", {"lists": (*mapping.lists, *others)}),
                Fix(f"Leave out {quoted(others)}", {"leave_out": (*mapping.leave_out, *others)}),
            ],
        )
    return list(dict.fromkeys([*named, *found]))


def _unknown_list(name: str, own: list[str]) -> MappingError:
    return MappingError(
        f"There is no list called {name}.",
        f"The lists are {quoted(own, MAX_LISTS) or 'not chosen yet'}.",
        "unknown_list",
    )


def _bad_merge(cause: str) -> MappingError:
    return MappingError(
        cause, "Give each merged list a new name, and put a list in one merge only.", "bad_merge"
    )
