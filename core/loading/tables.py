"""The steps from inputs to one table, kept apart so that the dashboard can remember each."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from ..errors import FileError, Fix, MappingError, SettingsError, UncountedError
from ..keywords.flags import is_unset
from ..language import msg
from ..mapping import Mapping, guess_mapping, prepare
from ..mapping.editing import with_shape
from ..mapping.guessing.lists import guess_lists
from ..reading import ReadOptions, Table
from ..reading.frames import settle_totals
from ..reading.table import JOINING
from .filtering import keep_rows
from .inputs import Input, as_table, read_each
from .join import JoinedTable, join

# One table, or a table for each list by the list's name.
Read = Table | dict[str, Table]
_MOST_SHEETS_TRIED = 12
_SHARE_LISTED = 0.95


def load_table(
    inputs: Sequence[Input], options: ReadOptions, mapping: Mapping
) -> Table | pd.DataFrame:
    """The table that ``mapping`` applies to: read, joined and filtered.

    A frame that needs none of that comes back as a frame. Raises `UncountedError`.
    """
    content = inputs[0].content
    if is_joined(inputs, options) or isinstance(content, bytes):
        return filtered(joined(inputs, read(inputs, options), options, mapping), options, mapping)
    is_frame = isinstance(content, pd.DataFrame)
    if options != ReadOptions(totals=options.totals if is_frame else None, where=options.where):
        raise SettingsError(
            msg("Options for reading a file, such as sheet, were given with a table already read."),
            msg("Pass the file's path instead, or leave those options out."),
            "already_read",
        )
    if isinstance(content, pd.DataFrame) and (mapping.count or mapping.sources):
        content = settle_totals(content, options.totals)
    if not options.where:
        return content
    table = replace(as_table(Input(None, content), options), digest=inputs[0].digest)
    return filtered(table, options, mapping)


def is_joined(inputs: Sequence[Input], options: ReadOptions) -> bool:
    return len(inputs) > 1 or bool(options.sheets) or any(each.label for each in inputs)


def read(inputs: Sequence[Input], options: ReadOptions) -> Read:
    if is_joined(inputs, options):
        return read_each(inputs, options)
    if given := [name for name in JOINING if not is_unset(getattr(options, name))]:
        raise SettingsError(
            msg(
                "The option {option} is for joining several tables, and there is only one.",
                option=given[0],
            ),
            msg("Give a file or a sheet for each list, or leave that option out."),
            "bad_option",
        )
    try:
        return as_table(inputs[0], options.for_one_table())
    except FileError as error:
        if error.code == "ambiguous_sheet" and (offer := _join_offer(inputs, options, error)):
            remedy = msg("Join them if each holds one list, or else choose the sheet to read.")
            raise FileError(error.cause, remedy, error.code, [offer, *error.fixes]) from None
        raise


def _join_offer(inputs: Sequence[Input], options: ReadOptions, question: FileError) -> Fix | None:
    """The fix that joins a file's sheets, if they share IDs and none holds several lists."""
    sheets = tuple(fix.changes["sheet"] for fix in question.fixes)
    options = replace(options, sheets=sheets)
    if len(sheets) > _MOST_SHEETS_TRIED:
        return None
    try:
        tables = read_each(inputs, options)
        id_name = join(inputs, tables, options, Mapping()).roles["id_column"]
    except UncountedError:
        return None
    if any(map(_holds_lists, tables.values())):
        return None
    return Fix(
        msg("Each sheet is one list: join them on {column}", column=id_name), {"sheets": sheets}
    )


def _holds_lists(table: Table) -> bool:
    """Whether the table has lists of its own. Unlike yes/no facts, they cover nearly everyone."""
    try:
        dataset = prepare(table, guess_lists(table))
    except UncountedError:
        return False
    return dataset.observed > _SHARE_LISTED * len(table.frame)


def joined(inputs: Sequence[Input], tables: Read, options: ReadOptions, mapping: Mapping) -> Table:
    return tables if isinstance(tables, Table) else join(inputs, tables, options, mapping)


def filtered(table: Table, options: ReadOptions, mapping: Mapping) -> Table:
    return keep_rows(table, options.where, mapping) if options.where else table


def with_own_roles(mapping: Mapping, table: Table | pd.DataFrame) -> Mapping:
    """``mapping`` with the roles that the table settles by itself, where it leaves them open."""
    if not isinstance(table, Table) or not table.roles:
        return mapping
    roles = {name: v for name, v in table.roles.items() if not getattr(mapping, name)}
    if isinstance(table, JoinedTable):
        if mapping.count:
            raise MappingError(
                msg("A count column was chosen, but each row of a joined table is one person."),
                msg("Leave the count column out."),
                "cannot_combine",
            )
        roles["id_column"] = table.roles["id_column"]
    return replace(mapping, **roles)


def first_guess(table: Table) -> Mapping:
    """`guess_mapping`, within what the table's format or its join has settled."""
    if not table.roles:
        return guess_mapping(table.frame)
    frame = table.frame
    if isinstance(table, JoinedTable):
        # A column that some tables lack, or that each fills in its own way, describes no person.
        columns = table.columns.items()
        unfit = [n for n, c in columns if len(c.names) < len(table.counts) or not c.mostly_agrees]
        frame = frame.drop(columns=unfit)
    guess = guess_mapping(frame)
    taken = {*table.roles.get("lists", ()), *table.roles.values()}
    return replace(
        with_shape(replace(guess, count=None), **table.roles),
        always_observed=tuple(name for name in guess.always_observed if name not in taken),
        sometimes_missing=tuple(name for name in guess.sometimes_missing if name not in taken),
        categorical=tuple(name for name in guess.categorical if name not in taken),
        bins={name: edges for name, edges in guess.bins.items() if name not in taken},
    )
