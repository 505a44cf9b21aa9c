"""A table for each list, joined on the ID into a row a person and a column of 0 or 1 a list."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from ..computing.arrays import Bools, Ints
from ..errors import FileError, Fix, SettingsError
from ..language import listed, msg, plural
from ..language.notices import Notice, Severity
from ..mapping import Mapping
from ..mapping.parsing.cells import as_text
from ..mapping.parsing.column_names import suggests
from ..reading import ReadOptions, Table
from ..reading.cells import quoted
from ..reading.limits import check_records
from ..reading.names import find_name
from .agreement import Agreed, agree
from .columns import Matches, column_meant, find_id, match_columns
from .ids import SHARE_OF_SLIPS, People, identify
from .inputs import Input, Part, about_table, digest_of, parts_of

# Sources that disagree on more of the people they share than this may not describe the same ones.
SHARE_DISPUTED = 0.25
_MOST_DISPUTES_KEPT = 100
_FEWEST_COMPARED = 10


@dataclass(frozen=True)
class TableCounts:
    """A table's rows and people, its rows with a repeated ID or none, and its people elsewhere."""

    rows: int
    people: int
    repeated: int
    without_id: int
    shared: int


@dataclass(frozen=True, eq=False)
class JoinedColumn:
    """A column's own name in each table that has it, and how the tables agree on it.

    Of the ``compared`` people, who have several known values, the ``disputed`` have different
    ones, and the ``unsettled`` are left without. ``disputes`` gives the first of them: their ID,
    and a column for each table.
    """

    names: dict[str, str]
    compared: int
    disputed: int
    unsettled: int
    disputes: pd.DataFrame

    @property
    def mostly_agrees(self) -> bool:
        return self.compared < _FEWEST_COMPARED or self.disputed <= SHARE_DISPUTED * self.compared


@dataclass(frozen=True, eq=False)
class JoinedTable(Table):
    """A table that was joined from several, with what the analyst needs to check the join."""

    parts: tuple[Part, ...] = ()
    counts: dict[str, TableCounts] = field(default_factory=dict)
    columns: dict[str, JoinedColumn] = field(default_factory=dict)


def join(
    inputs: Sequence[Input], tables: dict[str, Table], options: ReadOptions, mapping: Mapping
) -> JoinedTable:
    """Join the ``tables`` that were read from ``inputs``.

    Parameters
    ----------
    inputs, tables
        What was handed over, and each list's table by the list's name.
    options
        How columns and IDs are matched, and whose values are believed.
    mapping
        Its ``id_column`` is the ID. Its covariates are compared as it reads them, and only they
        are named in the steps.

    Raises
    ------
    FileError
        If there is no shared ID, or the IDs can be read in two ways.
    """
    matches = match_columns(tables, options.match_columns)
    check_records(sum(len(table.frame) for table in tables.values()), len(matches) + len(tables))
    doubts = _doubts(tables, matches, options)
    id_name = find_id(tables, matches, mapping.id_column, options)
    if id_name in doubts:
        raise doubts[id_name]
    id_columns = {label: tables[label].frame[own] for label, own in matches[id_name].items()}
    people = identify(id_columns, id_name, options.match_ids, mapping)
    on = np.zeros((people.person.max(initial=-1) + 1, len(tables)), dtype=np.int64)
    on[people.person, people.table] = 1
    _check_overlap(on, people, id_name)

    rank = _ranks(list(tables), options.source_order)[people.table]
    order = np.lexsort((rank, people.person))
    person, table = people.person[order], people.table[order]
    ids = people.ids.groupby(people.person).first()
    series = {id_name: ids, **dict(zip(tables, map(pd.Series, on.T), strict=True))}
    covariates = {column_meant(name, matches): name for name in mapping.covariates}
    filters = {column_meant(name, matches) for name in options.where}
    columns = {}
    for name in (name for name in matches if name != id_name):
        values = _stacked(tables, matches[name]).take(order).reset_index(drop=True)
        # Which rows a filter keeps must not depend on how a covariate is banded.
        reading = mapping if name in covariates and name not in filters else None
        agreed = agree(values, person, rank[order], covariates.get(name, name), reading)
        series[name] = values.take(agreed.row).reset_index(drop=True).where(agreed.row >= 0)
        disputes = _disputes(agreed, values, person, np.array(list(tables))[table], ids)
        columns[name] = JoinedColumn(
            matches[name],
            int(agreed.compared.sum()),
            int(agreed.disputed.sum()),
            int(agreed.unsettled.sum()),
            disputes,
        )

    tallies = {label: _count(people, on, place) for place, label in enumerate(tables)}
    used = covariates.keys() | filters
    steps = (
        *(
            replace(step, message=msg("{table}: {message}", table=label, message=step.message))
            for label, each in tables.items()
            for step in each.steps
        ),
        *people.steps,
        *_id_steps(tallies, id_name, len(on)),
        *_column_steps(columns, [name for name in columns if name in used], list(tables)),
    )
    return JoinedTable(
        pd.DataFrame(series).set_axis(pd.RangeIndex(1, len(on) + 1, name="row")),
        listed(list(dict.fromkeys(each.name for each in inputs if each.name))),
        digest_of(inputs),
        options,
        steps,
        next(iter(tables.values())).sheets if options.sheets else (),
        doubts,
        roles={"lists": tuple(tables), "id_column": id_name},
        parts=parts_of(inputs),
        counts=tallies,
        columns=columns,
    )


def _doubts(
    tables: dict[str, Table], matches: Matches, options: ReadOptions
) -> dict[str, FileError]:
    return {
        name: about_table(tables[label].doubts[column], label, options)
        for name, own in matches.items()
        for label, column in own.items()
        if column in tables[label].doubts
    }


def _check_overlap(on: Ints, people: People, id_name: str) -> None:
    if not (on.sum(axis=1) > 1).any():
        examples = people.ids.groupby(people.table).first().dropna()
        raise FileError(
            msg(
                "No value of {column} is in more than one table. The tables begin with {examples}.",
                column=id_name,
                examples=listed(map(quoted, examples)),
            )
            if len(examples)
            else msg(
                "No value of {column} is in more than one table. The tables begin with blanks.",
                column=id_name,
            ),
            msg(
                "Choose a column in which a person has the same ID on every list. People are never "
                "matched by their names: link the lists first."
            ),
            "no_shared_ids",
        )


def _ranks(labels: list[str], order: Sequence[str]) -> Ints:
    """Each table's place in ``order``. Those that are not in it come last, as equals."""
    names = [find_name(given, {label: label for label in labels}) for given in order]
    if unknown := [name for name in names if name not in labels]:
        raise SettingsError(
            msg(
                "The order of the sources names {name}, which is not one of the tables.",
                name=quoted(unknown[0]),
            ),
            msg("Choose among {tables}.", tables=listed(labels)),
            "unknown_table",
            [Fix(msg("Do without the order"), {"source_order": ()})],
        )
    return np.array([names.index(label) if label in names else len(names) for label in labels])


def _stacked(tables: dict[str, Table], own: dict[str, str]) -> "pd.Series[Any]":
    """One column of every table in turn, blank for a table that lacks it."""
    pieces, start = [], 0
    for label, table in tables.items():
        if label in own:
            pieces.append(table.frame[own[label]].set_axis(range(start, start + len(table.frame))))
        start += len(table.frame)
    filled = [piece for piece in pieces if piece.notna().any()] or pieces
    if len({piece.dtype.kind == "b" for piece in filled}) > 1:  # or True would become 1
        filled = [piece.astype(object) for piece in filled]
    stacked: pd.Series[Any] = pd.concat(filled).reindex(range(start))
    return stacked


def _disputes(
    agreed: Agreed, values: "pd.Series[Any]", person: Ints, labels: Any, ids: "pd.Series[str]"
) -> pd.DataFrame:
    shown = np.flatnonzero(agreed.disputed)[:_MOST_DISPUTES_KEPT]
    rows: Bools = np.isin(person, shown) & values.notna().to_numpy()
    said: dict[str, dict[str, dict[str, None]]] = {}
    for who, label, value in zip(person[rows], labels[rows], values[rows], strict=True):
        said.setdefault(ids[who], {}).setdefault(str(label), {})[as_text(value)] = None
    texts = [{label: "; ".join(each) for label, each in own.items()} for own in said.values()]
    return pd.DataFrame(texts, index=list(said))


def _count(people: People, on: Ints, place: int) -> TableCounts:
    rows, members = people.table == place, on[on[:, place] == 1]
    return TableCounts(
        rows=int(rows.sum()),
        people=len(members),
        repeated=int(rows.sum()) - len(members),
        without_id=int(people.ids[rows].isna().sum()),
        shared=int((members.sum(axis=1) > 1).sum()),
    )


def _id_steps(tallies: dict[str, TableCounts], id_name: str, people: int) -> Iterator[Notice]:
    message = plural(
        "Joined {tables} tables on {column} into {count} record.",
        "Joined {tables} tables on {column} into {count} records.",
        people,
        tables=len(tallies),
        column=id_name,
    )
    yield Notice("tables_joined", message, "routine", people)
    for label, counts in tallies.items():
        message = plural(
            "The table {table} gave {count} record.",
            "The table {table} gave {count} records.",
            counts.people,
            table=label,
        )
        yield Notice("list_size", message, "routine", counts.people)
        if counts.repeated:
            message = plural(
                "In {table}, {count} row repeats the ID of another. Rows with one ID were taken as "
                "one person.",
                "In {table}, {count} rows repeat the ID of another. Rows with one ID were taken as "
                "one person.",
                counts.repeated,
                table=label,
            )
            yield Notice("table_repeats_ids", message, "note", counts.repeated)
        if counts.without_id:
            message = plural(
                "In {table}, {count} row has no ID. Each was taken as a person whom no other list "
                "recorded. If other lists did record them, the total is too high.",
                "In {table}, {count} rows have no ID. Each was taken as a person whom no other "
                "list recorded. If other lists did record them, the total is too high.",
                counts.without_id,
                table=label,
            )
            many = counts.without_id > SHARE_OF_SLIPS * counts.rows
            yield Notice(
                "table_lacks_ids", message, "caution" if many else "note", counts.without_id
            )
        if not counts.shared:
            message = msg(
                "The table {table} shares no ID with any other. Try checking that its IDs are "
                "written as the others are.",
                table=label,
            )
            yield Notice("table_shares_no_id", message, "caution")


def _column_steps(
    columns: dict[str, JoinedColumn], used: list[str], labels: list[str]
) -> Iterator[Notice]:
    if any(suggests(name, "sex") and not each.mostly_agrees for name, each in columns.items()):
        message = msg(
            "People with the same ID often differ in sex between the tables, so the ID may not "
            "stand for the same person in each. Try checking the ID, and how each table codes sex."
        )
        yield Notice("ids_may_differ", message, "caution")
    for name in used:
        column = columns[name]
        if lacking := [label for label in labels if label not in column.names]:
            message = msg(
                "There is no column {column} in {tables}, so it is missing for those on no other "
                "list.",
                column=name,
                tables=listed(lacking),
            )
            yield Notice("column_not_in_table", message)
        if settled := column.disputed - column.unsettled:
            message = plural(
                "The tables disagree on {column} for {count} person, who got the value of the "
                "first source in your order.",
                "The tables disagree on {column} for {count} people, who got the value of the "
                "first source in your order.",
                settled,
                column=name,
            )
            yield Notice("sources_ordered", message, "note", settled)
        if column.unsettled:
            message = plural(
                "The tables disagree on {column} for {count} person, for whom it counts as "
                "missing. Try putting the sources in order of trust.",
                "The tables disagree on {column} for {count} people, for whom it counts as "
                "missing. Try putting the sources in order of trust.",
                column.unsettled,
                column=name,
            )
            severity: Severity = "note" if column.mostly_agrees else "caution"
            yield Notice("sources_disagree", message, severity, column.unsettled)
