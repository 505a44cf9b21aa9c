"""Checks that a mapping fits a table's columns, before any cell is read."""

from ..errors import MappingError
from ..wording import join_words
from .cells import Sheet
from .journal import Journal
from .lists import named_lists
from .roles import COVARIATE_OPTIONS, EVERY_COLUMN, Mapping


def check_roles(sheet: Sheet, mapping: Mapping, journal: Journal) -> None:
    _check_shape(mapping)
    role_of: dict[int, str] = {}
    for name, role in _roles(mapping):
        column = sheet.find(name)
        if column in role_of:
            both = (
                f"twice as {role}"
                if role_of[column] == role
                else f"as {role_of[column]} and as {role}"
            )
            raise _two_roles(f"The column {name} was chosen {both}.")
        role_of[column] = role
    if sheet.table:
        sheet.table.check_columns([sheet.names[column] for column in role_of])
    for name in mapping.bins.keys() & mapping.dates.keys():
        raise _two_roles(f"The column {name} was given both bands and a period for dates.")
    for name in mapping.on_list.keys() - {EVERY_COLUMN}:
        sheet.find(name)
    named = {name for option in COVARIATE_OPTIONS for name in getattr(mapping, option)}
    idle = sorted(named - {*mapping.covariates, mapping.id_column, EVERY_COLUMN})
    for name in idle:
        sheet.find(name)
    if idle:
        journal.add(
            "options_unused",
            f"Options were given for {join_words(idle)}, but only columns chosen as always known "
            "or sometimes missing enter the estimate.",
            severity="note",
        )


def _roles(mapping: Mapping) -> list[tuple[str, str]]:
    single = {
        "the count": mapping.count,
        "the history": mapping.history,
        "the sources": mapping.sources,
        "the ID": mapping.id_column,
    }
    one_column_a_list = mapping.history is None and mapping.sources is None
    return [
        *((name, "a list") for name in named_lists(mapping) if one_column_a_list),
        *((name, role) for role, name in single.items() if name is not None),
        *((name, "always known") for name in mapping.always_observed),
        *((name, "sometimes missing") for name in mapping.sometimes_missing),
    ]


def _check_shape(mapping: Mapping) -> None:
    for name in mapping.lists:
        if mapping.lists.count(name) > 1:
            raise _two_roles(f"The list {name} was chosen twice.")
    if mapping.history is not None and mapping.sources is not None:
        raise MappingError(
            "Both a history column and a sources column were chosen.",
            "Choose the one that says who is on which list.",
            "two_shapes",
        )
    if mapping.combine_reports and (mapping.id_column is None or mapping.count is not None):
        raise MappingError(
            "Rows can only be combined if each has an ID and stands for one report.",
            "Choose the ID column, and no count column.",
            "cannot_combine",
        )


def _two_roles(cause: str) -> MappingError:
    return MappingError(cause, "Give each column one role only.", "two_roles")
