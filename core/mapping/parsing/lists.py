"""Who is on which list, whatever the file's shape, after merging and leaving out."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...computing.arrays import Bools
from ...errors import Fix, MappingError
from ...language import listed, msg, plural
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
        raise _bad_merge(
            msg("The merged lists {lists} are parts of one another.", lists=listed(within))
        )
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
            raise _bad_merge(msg("The merged list {name} has no parts.", name=name))
        if name in own_lists and name not in parts:
            raise _bad_merge(
                msg("{name} is the name of a list and of a merge of other lists.", name=name)
            )
        for part in [] if name in inner else parts:
            if merged_into.setdefault(part, name) != name:
                raise _bad_merge(
                    msg(
                        "The list {part} is part of both {first} and {name}.",
                        part=part,
                        first=merged_into[part],
                        name=name,
                    )
                )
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
        journal.add(
            "sources",
            plural(
                "{column} was read as naming {count} list.",
                "{column} was read as naming {count} lists.",
                len(own),
                column=mapping.sources,
            ),
        )
    else:
        own = named_lists(mapping)
        for name in set(mapping.lists) & mapping.merge.keys() - set(own):
            if sheet.has(name):
                raise _bad_merge(
                    msg(
                        "{name} is the name of a column and of a merge of other columns.", name=name
                    )
                )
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
                plural(
                    "{lists} were merged into one list, {merged}, with {count} record.",
                    "{lists} were merged into one list, {merged}, with {count} records.",
                    size,
                    lists=listed(parts),
                    merged=mapping.list_labels.get(name) or name,
                ),
                size,
                "note",
            )
    if mapping.leave_out:
        left_out = listed(mapping.leave_out)
        journal.add(
            "lists_left_out",
            msg("Left out of the lists: {lists}.", lists=left_out),
            severity="note",
        )
    used = [name for name in own if any(name in parts for parts in plan.values())]
    profiles = np.zeros(len(membership), dtype=np.uint64)
    for bit, name in enumerate(used):
        profiles |= on[name].astype(np.uint64) << np.uint64(bit)
    return Lists(plan, membership, used, profiles, one_source_a_row)


def _checked_plan(own: list[str], mapping: Mapping) -> dict[str, list[str]]:
    if len(own) > MAX_LISTS:
        raise MappingError(
            plural(
                "There is {count} list, and the limit is {limit} before merging.",
                "There are {count} lists, and the limit is {limit} before merging.",
                len(own),
                limit=MAX_LISTS,
            ),
            msg("Name fewer lists, or combine the smallest in the file."),
            "too_many_lists",
        )
    for name in (*mapping.leave_out, *mapping.list_labels):
        if name not in own and name not in mapping.merge:
            raise _unknown_list(name, own)
    plan = plan_lists(own, mapping)
    if len(plan) < 2:
        raise MappingError(
            _too_few_lists(len(plan), len(own)),
            msg("Choose two or more list columns, or a column of histories or of sources."),
            "too_few_lists",
        )
    return plan


def _too_few_lists(left: int, own: int) -> str:
    if left and own > left:
        return msg(
            "There is only one list after merging and leaving out, and the method needs at least "
            "two lists."
        )
    if left:
        return msg("There is only one list, and the method needs at least two lists.")
    if own:
        return msg(
            "There is no list after merging and leaving out, and the method needs at least two "
            "lists."
        )
    return msg("There is no list, and the method needs at least two lists.")


def _history_names(defaults: list[str], mapping: Mapping) -> list[str]:
    named = named_lists(mapping)
    if not mapping.lists or (
        mapping.merge.keys() & set(mapping.lists) and set(named) <= {*defaults}
    ):
        own = defaults
    elif any(name not in parts_of(name, mapping) for name in mapping.lists):
        raise _bad_merge(
            msg("With a history column, lists must name each digit, not a merged list.")
        )
    else:
        own = list(mapping.lists)
    for name in named:
        if name not in own:
            raise _unknown_list(name, own)
    if mapping.lists and len(named) < len(defaults):
        raise MappingError(
            plural(
                "The histories have {digits}, but {count} list was named.",
                "The histories have {digits}, but {count} lists were named.",
                len(named),
                digits=plural("{count} digit", "{count} digits", len(defaults)),
            ),
            msg(
                "Name one list for each digit, from left to right, and leave out those not wanted."
            ),
            "bad_history",
        )
    return own


def _source_names(sources: Sources, mapping: Mapping) -> list[str]:
    """The sources as the user spells them, or else as the file does."""
    named = named_lists(mapping)
    given = {category_key(name): name for name in named}
    if len(given) < len(named):
        raise _bad_merge(msg("One source is spelt in two ways among {lists}.", lists=listed(named)))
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
            msg(
                "The column {column} also names {lists}.",
                column=mapping.sources,
                lists=quoted(others),
            ),
            msg("Add each to the lists, merge it into one, or leave it out."),
            "unnamed_sources",
            [
                Fix(msg("Use every source"), {"lists": (*mapping.lists, *others)}),
                Fix(
                    msg("Leave out {lists}", lists=quoted(others)),
                    {"leave_out": (*mapping.leave_out, *others)},
                ),
            ],
        )
    return list(dict.fromkeys([*named, *found]))


def _unknown_list(name: str, own: list[str]) -> MappingError:
    return MappingError(
        msg("There is no list called {name}.", name=name),
        msg("The lists are {lists}.", lists=quoted(own, MAX_LISTS))
        if own
        else msg("The lists are not chosen yet."),
        "unknown_list",
    )


def _bad_merge(cause: str) -> MappingError:
    return MappingError(
        cause,
        msg("Give each merged list a new name, and put a list in one merge only."),
        "bad_merge",
    )
