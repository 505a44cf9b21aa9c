"""Checks that a mapping fits a table's columns, before any cell is read."""

from collections.abc import Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from typing import Any

from ...errors import MappingError
from ...language import listed, msg, msg_in
from ..journal import Journal, quoted
from ..parsing.cells import Sheet
from ..parsing.lists import named_lists
from ..roles import COVARIATE_OPTIONS, EVERY_COLUMN, Mapping


def check_roles(sheet: Sheet, mapping: Mapping, journal: Journal) -> Mapping:
    """Return ``mapping`` with its patterns spelt out, and each column named as in its role."""
    mapping = with_patterns_expanded(sheet, mapping)
    _check_shape(mapping)
    roles = _roles(mapping)
    if sheet.table:
        sheet.table.check_columns(name for name, _ in roles)
    role_of: dict[int, str] = {}
    for name, role in roles:
        with journal.collecting():
            if (place := sheet.find(name)) in role_of:
                raise _two_roles(
                    msg(
                        "The column {column} was chosen as {first_role} and as {role}.",
                        column=name,
                        first_role=role_of[place],
                        role=role,
                    )
                )
            role_of[place] = role
    journal.raise_problems()
    mapping = _respelt(sheet, mapping, {sheet.find(name): name for name, _ in roles})
    if both := sorted(mapping.bins.keys() & mapping.dates.keys()):
        raise _two_roles(
            msg("The column {column} was given both bands and a period for dates.", column=both[0])
        )
    named = {name for option in COVARIATE_OPTIONS for name in getattr(mapping, option)}
    if idle := sorted(named - {*mapping.covariates, mapping.id_column, EVERY_COLUMN}):
        journal.add(
            "options_unused",
            msg(
                "Options were given for {columns}, but only columns chosen as always known or "
                "sometimes missing enter the estimate.",
                columns=listed(idle),
            ),
        )
    return mapping


def with_patterns_expanded(sheet: Sheet, mapping: Mapping) -> Mapping:
    """``mapping`` with each pattern among its lists, such as ``in_*``, replaced by its columns.

    A name is a pattern only where no column has it. Columns with another role never match.
    """
    if mapping.history is not None or mapping.sources is not None:
        return mapping
    others = (*mapping.covariates, mapping.count, mapping.id_column)
    taken = {sheet.spelling(name) for name in others if name is not None}
    long_names = sheet.table.long_names if sheet.table else {}

    def is_pattern(name: str) -> bool:
        return bool({"*", "?"} & set(name)) and name not in mapping.merge and not sheet.has(name)

    def matches(pattern: str, among: Sequence[str]) -> list[str]:
        # Brackets are common in column names, so they stand for themselves.
        plain = pattern.casefold().replace("[", "[[]")
        found = [
            name
            for name in among
            if any(fnmatchcase(s.casefold(), plain) for s in (name, long_names.get(name, name)))
        ]
        if not found:
            raise MappingError(
                msg("No column matches the pattern {pattern}.", pattern=pattern),
                msg("The columns that it could match are {columns}.", columns=quoted(among, 30)),
                "unknown_column",
            )
        return found

    def expanded(names: tuple[str, ...], among: Sequence[str]) -> tuple[str, ...]:
        found: list[str] = []
        named = {sheet.spelling(name) for name in names}
        for name in names:
            if is_pattern(name):
                found += [n for n in matches(name, among) if n not in named and n not in found]
            else:
                found.append(name)
        return tuple(found)

    free = [name for name in sheet.names if name not in taken]
    merge = {name: expanded(parts, free) for name, parts in mapping.merge.items()}
    mapping = replace(mapping, lists=expanded(mapping.lists, free), merge=merge)
    return replace(mapping, leave_out=expanded(mapping.leave_out, named_lists(mapping)))


def _respelt(sheet: Sheet, mapping: Mapping, name_of: dict[int, str]) -> Mapping:
    def respell(name: str) -> str:
        return name if name == EVERY_COLUMN else name_of.get(sheet.find(name), name)

    changes: dict[str, Any] = {}
    for option in (*COVARIATE_OPTIONS, "on_list"):
        given = getattr(mapping, option)
        names = map(respell, given)
        changes[option] = (
            dict(zip(names, given.values(), strict=True))
            if isinstance(given, dict)
            else tuple(names)
        )
    return replace(mapping, **changes)


def _roles(mapping: Mapping) -> list[tuple[str, str]]:
    single = {
        msg_in("a column is chosen as", "the count"): mapping.count,
        msg_in("a column is chosen as", "the history"): mapping.history,
        msg_in("a column is chosen as", "the sources"): mapping.sources,
        msg_in("a column is chosen as", "the ID"): mapping.id_column,
    }
    one_column_a_list = mapping.history is None and mapping.sources is None
    return [
        *(
            (name, msg_in("a column is chosen as", "a list"))
            for name in named_lists(mapping)
            if one_column_a_list
        ),
        *((name, role) for role, name in single.items() if name is not None),
        *(
            (name, msg_in("a column is chosen as", "always known"))
            for name in mapping.always_observed
        ),
        *(
            (name, msg_in("a column is chosen as", "sometimes missing"))
            for name in mapping.sometimes_missing
        ),
    ]


def _check_shape(mapping: Mapping) -> None:
    for name in mapping.lists:
        if mapping.lists.count(name) > 1:
            raise _two_roles(msg("The list {name} was chosen twice.", name=name))
    if mapping.history is not None and mapping.sources is not None:
        raise MappingError(
            msg("Both a history column and a sources column were chosen."),
            msg("Choose the one that says who is on which list."),
            "two_shapes",
        )
    if mapping.combine_reports and (mapping.id_column is None or mapping.count is not None):
        raise MappingError(
            msg("Rows can only be combined if each has an ID and stands for one report."),
            msg("Choose the ID column, and no count column."),
            "cannot_combine",
        )


def _two_roles(cause: str) -> MappingError:
    return MappingError(cause, msg("Give each column one role only."), "two_roles")
