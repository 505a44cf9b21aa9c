"""The files and frames that were handed over, and reading each as a table."""

import hashlib
import json
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import pandas as pd

from ..errors import FileError, Fix, SettingsError
from ..language import listed, msg
from ..reading import ReadOptions, Table, read_table
from ..reading.cells import quoted
from ..reading.formats.archives import TABLE_SUFFIXES
from ..reading.limits import check_bytes
from ..reading.names import numbered, tidy_name
from ..reading.read import load_bytes


@dataclass(frozen=True)
class Part:
    """One of several inputs: the list that it holds, its file's name if any, and its SHA-256."""

    label: str
    name: str | None
    digest: str


@dataclass(frozen=True, eq=False)
class Input:
    """A file's bytes or a table. ``label`` is its list's name, where the user gave one."""

    name: str | None
    content: bytes | Table | pd.DataFrame
    label: str | None = None

    @property
    def digest(self) -> str:
        """The SHA-256 of a file's bytes, or of a frame's cells."""
        content = self.content
        if isinstance(content, pd.DataFrame):
            content = content.to_csv(index=False).encode(errors="replace")
        return content.digest if isinstance(content, Table) else hashlib.sha256(content).hexdigest()


OneSource = pd.DataFrame | Table | Input | str | os.PathLike[str]
Source = OneSource | Sequence[OneSource] | Mapping[str, OneSource]


def members_of(source: Source) -> list[tuple[str | None, OneSource]]:
    """Each path or table in ``source``, after the name that was given to it."""
    members: list[tuple[str | None, Any]]
    if isinstance(source, Mapping):
        members = [(tidy_name(str(label)) or None, each) for label, each in source.items()]
    else:
        members = [(None, s) for s in (source if isinstance(source, list | tuple) else [source])]
    for _, each in members or [(None, source)]:
        if not isinstance(each, pd.DataFrame | Table | Input | str | os.PathLike):
            raise FileError(
                msg("An object of type {kind} is not a table.", kind=type(each).__name__),
                msg(
                    "Pass a pandas DataFrame, the path of a file, or a dictionary of them by list."
                ),
                "not_a_table",
            )
    return members


def inputs_of(source: Source) -> list[Input]:
    """The contents of ``source``. Raises `FileError` for a file that cannot be opened."""
    inputs, size = [], 0
    for label, each in members_of(source):
        if isinstance(each, Input):
            inputs.append(each)
        elif isinstance(each, pd.DataFrame | Table):
            inputs.append(Input(each.name if isinstance(each, Table) else None, each, label))
        else:
            content = load_bytes(Path(each))
            check_bytes(size := size + len(content), several=bool(inputs))
            inputs.append(Input(Path(each).name, content, label))
    return inputs


def labels_of(inputs: Sequence[Input]) -> list[str]:
    """The name of each input's list: the one given, or else its file's."""
    return numbered([each.label or list_name(each.name or "list") for each in inputs])


def table_labels(inputs: Sequence[Input], options: ReadOptions) -> list[str]:
    """The name of each list in a join: its sheet's, or else its input's."""
    return numbered(list(map(list_name, options.sheets))) or labels_of(inputs)


def list_name(file_name: str) -> str:
    """``police`` for ``2024/police.csv.gz``."""
    name = file_name.rpartition("/")[2]
    return tidy_name(TABLE_SUFFIXES.sub("", name) or name)


def parts_of(inputs: Sequence[Input]) -> tuple[Part, ...]:
    """The inputs as a saved analysis records them. A lone input has no parts."""
    labelled = zip(labels_of(inputs), inputs, strict=True) if len(inputs) > 1 else ()
    return tuple(Part(label, each.name, each.digest) for label, each in labelled)


def digest_of(inputs: Sequence[Input]) -> str:
    """A lone input's digest, or one that stands for several in any order."""
    if len(inputs) == 1:
        return inputs[0].digest
    pairs = sorted((part.label, part.digest) for part in parts_of(inputs))
    return hashlib.sha256(json.dumps(pairs).encode()).hexdigest()


def as_saved(inputs: Sequence[Input], parts: Sequence[Part]) -> list[Input]:
    """The inputs under the names of a saved analysis's lists, and in their order.

    Each is known by the name given to it, by its contents, or by its file's name. Raises
    `FileError` if some list has no input, or more than one.
    """
    if not parts:
        return list(inputs)
    labels, digests = labels_of(inputs), [each.digest for each in inputs]
    found: dict[Part, int] = {}
    signs: tuple[Callable[[Part, int], bool], ...] = (
        lambda part, n: inputs[n].label == part.label,
        lambda part, n: digests[n] == part.digest,
        lambda part, n: inputs[n].name is not None and inputs[n].name == part.name,
        lambda part, n: labels[n].casefold() == part.label.casefold(),
        lambda part, n: part.label.casefold() in labels[n].casefold(),
    )
    for fits in signs:
        for part in (part for part in parts if part not in found):
            free = [n for n in range(len(inputs)) if n not in found.values() and fits(part, n)]
            if len(free) == 1:
                found[part] = free[0]
    if not len(found) == len(parts) == len(inputs):
        raise FileError(
            msg(
                "The analysis joined a table for each of {lists}, and the tables given are "
                "{tables}.",
                lists=listed([p.label for p in parts]),
                tables=listed(labels),
            ),
            msg(
                "Give one file for each list, with the list's name in its own. On the command "
                "line, NAME=FILE also says which is which."
            ),
            "other_tables",
        )
    return [replace(inputs[found[part]], label=part.label) for part in parts]


def read_each(inputs: Sequence[Input], options: ReadOptions) -> dict[str, Table]:
    """A table for each list: from several inputs, or from the chosen sheets of one.

    A refusal names its table, and its fixes apply to that table alone.
    """
    if options.sheets and (len(inputs) > 1 or not isinstance(inputs[0].content, bytes)):
        raise SettingsError(
            msg("Sheets to join were chosen, but the input is not a single file."),
            msg("Join either several tables, or several sheets of one file."),
            "bad_option",
        )
    labels = table_labels(inputs, options)
    chosen = [(inputs[0], sheet) for sheet in options.sheets] or [(each, "") for each in inputs]
    if len(labels) < 2:
        raise FileError(
            msg("Each table is taken as one list, and there is only one table."),
            msg("Give a table for each list, or one table with a column for each list."),
            "too_few_tables",
        )
    if unknown := [name for name in options.table_options if name not in labels]:
        raise SettingsError(
            msg(
                "Options were given for the table {name}, and there is none.",
                name=quoted(unknown[0]),
            ),
            msg("The tables are {tables}.", tables=listed(labels)),
            "unknown_table",
        )
    tables = {}
    for label, (each, sheet) in zip(labels, chosen, strict=True):
        own = options.for_one_table(label)
        try:
            tables[label] = as_table(each, replace(own, sheet=sheet) if sheet else own)
        except FileError as error:
            raise about_table(error, label, options) from None
    _check_distinct(tables, bool(options.sheets))
    return tables


def as_table(source: Input, options: ReadOptions) -> Table:
    if isinstance(source.content, bytes):
        return read_table(source.content, source.name, options)
    if isinstance(source.content, Table):
        return source.content
    frame = source.content.rename(columns=lambda label: str(label).strip())
    return Table(frame, "", source.digest, ReadOptions())


def about_table(error: FileError, label: str, options: ReadOptions) -> FileError:
    """``error`` as said of one of several tables."""
    own = options.table_options.get(label, {})

    def for_table(fix: Fix) -> Fix:
        # To undo a choice that holds for every table, the fix must stay as it is.
        if any(value is None and name not in own for name, value in fix.changes.items()):
            return fix
        changed = {name: v for name, v in (own | fix.changes).items() if v is not None}
        every = options.table_options | {label: changed}
        return Fix(fix.label, {"table_options": {name: v for name, v in every.items() if v}})

    fixes = [
        for_table(fix) for fix in error.fixes if not (options.sheets and "sheet" in fix.changes)
    ]
    code = "ambiguous_table_sheet" if error.code == "ambiguous_sheet" else error.code
    return FileError(
        msg("{table}: {message}", table=label, message=error.cause), error.remedy, code, fixes
    )


def _check_distinct(tables: dict[str, Table], from_sheets: bool) -> None:
    first: dict[tuple[str, str | None], str] = {}
    for label, table in tables.items():
        if from_sheets and not table.sheets:
            raise FileError(
                msg("Sheets to join were chosen, but the file holds a single table."),
                msg("Leave the sheets out, or choose a workbook with a sheet for each list."),
                "unknown_sheet",
                [Fix(msg("Read the one table"), {"sheets": ()})],
            )
        if (other := first.setdefault((table.digest, table.options.sheet), label)) != label:
            raise FileError(
                msg("The tables {other} and {table} are the same.", other=other, table=label),
                msg("Give each list's table once."),
                "same_table_twice",
            )
