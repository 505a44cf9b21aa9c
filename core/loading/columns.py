"""Which columns of several tables are the same column, and which of them is the ID."""

import re
from collections.abc import Iterable

from ..errors import FileError, Fix
from ..language import listed, msg, plural
from ..mapping.parsing.column_names import names_a_person_id
from ..mapping.parsing.vocabulary import fold
from ..reading import ReadOptions, Table
from ..reading.cells import quoted
from .ids import loosened, written_ids

# For each column of the joined table, its own name in each table that has it.
Matches = dict[str, dict[str, str]]

_MOST_OFFERED = 4
# Below this share of distinct values, a column describes people and does not identify them.
_SHARE_DISTINCT = 0.5


def match_columns(tables: dict[str, Table], same: dict[str, tuple[str, ...]]) -> Matches:
    """Match names that differ only in case, accents or punctuation, and those said to be ``same``.

    A column that loses its name to another, or has a list's name, gets its table's name after it.
    """
    known = {_key(name) for table in tables.values() for name in table.frame.columns}
    meant = {_key(other): name for name, others in same.items() for other in others}
    for other in (other for others in same.values() for other in others):
        if _key(other) not in known:
            rest = {name: others for name, others in same.items() if other not in others}
            raise FileError(
                msg(
                    "No table has a column called {other} to match with another.",
                    other=quoted(other),
                ),
                msg("Check its name."),
                "unknown_column",
                [Fix(msg("Do without that match"), {"match_columns": rest})],
            )
    spelling = {_key(name): name for name in same}
    matches: Matches = {}
    for label, table in tables.items():
        if table.frame.columns.has_duplicates:
            raise FileError(
                msg("Several columns of {table} have the same name.", table=label),
                msg("Give each its own name."),
                "repeated_column",
            )
        claimed = {_key(meant[_key(own)]): own for own in table.frame.columns if _key(own) in meant}
        for own in table.frame.columns:
            wanted = meant.get(_key(own), own)
            name = spelling.setdefault(_key(wanted), wanted)
            if claimed.setdefault(_key(name), own) != own:
                name = f"{own} ({label})"
            elif _key(name) in map(_key, tables):
                name = f"{name} (column)"
            matches.setdefault(name, {})[label] = own
    return matches


def column_meant(given: str, names: Iterable[str]) -> str | None:
    """The joined table's name for the column that the user calls ``given``."""
    return next((name for name in names if _key(name) == _key(given)), None)


def find_id(
    tables: dict[str, Table], matches: Matches, given: str | None, options: ReadOptions
) -> str:
    """The column to join on: the ``given`` one, or the only shared one that is named as an ID.

    Raises `FileError` with the likeliest columns as its fixes.
    """
    name = column_meant(given, matches) if given else None
    if given and name is None:
        name = next((n for n, own in matches.items() if column_meant(given, own.values())), None)
    everywhere = [each for each, own in matches.items() if len(own) == len(tables)]
    if not given and len(named := list(filter(names_a_person_id, everywhere))) == 1:
        return named[0]
    if name is None:
        likely = [each for each in matches if _identifies(tables, matches[each])]
        likely.sort(key=lambda each: (-len(matches[each]), not names_a_person_id(each)))
        raise FileError(
            msg("No table has a column called {column}.", column=quoted(given))
            if given
            else msg(
                "The tables are joined on an ID that each person has in all of them, and it is not "
                "clear which column holds it."
            ),
            msg(
                "Choose the ID column. People are never matched by their names: link the lists "
                "first."
            ),
            "no_id_column",
            [
                Fix(msg("Join on {column}", column=each), {"id_column": each})
                for each in likely[:_MOST_OFFERED]
            ],
        )
    if lacking := [label for label in tables if label not in matches[name]]:
        raise _lacks_id(tables, matches[name], name, lacking[0], options)
    return name


def _identifies(tables: dict[str, Table], own: dict[str, str]) -> bool:
    columns = (tables[label].frame[name].dropna().astype(str) for label, name in own.items())
    return all(column.nunique() > _SHARE_DISTINCT * len(column) for column in columns)


def _lacks_id(
    tables: dict[str, Table], own: dict[str, str], name: str, label: str, options: ReadOptions
) -> FileError:
    def ids(table: str, column: str) -> set[str]:
        return set(loosened(written_ids(tables[table].frame[column]).dropna()))

    known = set().union(*(ids(*place) for place in own.items()))
    shared = {
        column: len(known & ids(label, column))
        for column in tables[label].frame.columns
        if _identifies(tables, {label: column})
    }
    same = options.match_columns
    return FileError(
        msg(
            "The table {table} has no column called {name}. Its columns are {columns}.",
            table=label,
            name=quoted(name),
            columns=listed(map(quoted, tables[label].frame.columns[:30])),
        ),
        msg("Say which of them holds the same ID."),
        "id_column_absent",
        [
            Fix(
                plural(
                    "{column} is the ID ({count} value in common)",
                    "{column} is the ID ({count} values in common)",
                    shared[column],
                    column=column,
                ),
                {"match_columns": same | {name: (*same.get(name, ()), column)}},
            )
            for column in sorted(shared, key=lambda column: -shared[column])[:_MOST_OFFERED]
            if shared[column]
        ],
    )


def _key(name: str) -> str:
    return re.sub(r"[\s_.-]+", "", fold(name)) or name
