"""Keeping only the rows with chosen values."""

import re
from collections.abc import Iterator
from dataclasses import replace
from difflib import get_close_matches
from typing import TypeVar

import numpy as np
import pandas as pd

from ..computing.arrays import Bools
from ..errors import Fix, MappingError
from ..language import listed, msg, plural
from ..language.notices import Notice
from ..mapping import Mapping
from ..mapping.journal import quoted
from ..mapping.parsing.cells import Cells, Sheet
from ..mapping.parsing.date_text import When, read_date
from ..mapping.parsing.levels import in_natural_order
from ..mapping.parsing.vocabulary import is_unknown_word
from ..mapping.roles import DATE_ORDERS
from ..reading import Table
from .agreement import spelling_key
from .ids import SHARE_OF_SLIPS

AnyTable = TypeVar("AnyTable", bound=Table)
Where = dict[str, tuple[str, ...]]

_PERIODS = {"year": r"\d{4}", "quarter": r"\d{4}-Q[1-4]", "month": r"\d{4}-\d\d"}
_MOST_OFFERED = 300


def keep_rows(table: AnyTable, where: Where, mapping: Mapping) -> AnyTable:
    """The rows that hold, in every column of ``where``, one of its values.

    Case, spacing and accents do not matter, and a year, quarter or month matches its dates.
    Raises `MappingError` for a column or value that is not there, which is most often a slip.
    """
    table.check_columns(where)
    sheet = Sheet.of(table)
    keep = np.ones(len(table.frame), dtype=bool)
    steps: list[Notice] = []
    for name, values in where.items():
        cells = sheet.cells(name)
        chosen = _chosen(cells, values, where)
        steps += _steps(cells, chosen, keep, values)
        keep &= chosen[cells.position]
    if not keep.any():
        raise MappingError(
            msg("No row has the chosen values in {columns} at once.", columns=listed(list(where))),
            msg("Choose other values, or filter by fewer columns."),
            "no_records",
            [Fix(msg("Use every row"), {"where": {}})],
        )
    steps += _split_people(sheet, keep, mapping)
    options = replace(table.options, where=where)
    return replace(table, frame=table.frame[keep], options=options, steps=(*table.steps, *steps))


def values_to_choose(table: Table, name: str) -> list[str]:
    """What a filter on the column could keep: its commonest values, or its years and months."""
    cells = Sheet.of(table).cells(name)
    if len(cells.values) > _MOST_OFFERED // 10 and (dates := _dates(cells)):
        moments = [when for readings in dates.values() for when in readings]
        periods = [{when.label(each) for when in moments} for each in ("year", "month")]
        return [label for labels in periods for label in sorted(filter(None, labels))]
    common = np.zeros_like(cells.filled)
    common[np.argsort(-cells.records[:-1], kind="stable")[:_MOST_OFFERED]] = True
    return in_natural_order(cells.texts(common))


def fewest_holders(table: Table, where: Where, mapping: Mapping) -> dict[str, int]:
    """For each value in ``where``, how many people of the filtered table have it."""
    sheet = Sheet.of(table)
    holders: dict[str, int] = {}
    for name, values in where.items():
        cells = sheet.cells(name)
        for value in values:
            rows = _matching(cells, value)[cells.position]
            people = int(rows.sum())
            if mapping.count:
                counts = sheet.cells(mapping.count)
                people = int(np.nansum(counts.numbers[counts.position[rows]]))
            elif mapping.id_column:
                ids = sheet.cells(mapping.id_column)
                people = len(np.unique(ids.position[rows]))
            holders[value] = min(people, holders.get(value, people))
    return holders


def _chosen(cells: Cells, values: tuple[str, ...], where: Where) -> Bools:
    chosen = np.zeros_like(cells.filled)
    others = {name: each for name, each in where.items() if name != cells.name}
    for value in values or ("",):
        if not (found := _matching(cells, value)).any():
            texts = cells.texts(cells.filled)
            rest = tuple(other for other in values if other != value)
            close = get_close_matches(value, texts[:10_000], n=2)
            fixes = [
                Fix(
                    msg("Keep {value} instead", value=quoted([text])),
                    {"where": others | {cells.name: (*rest, text)}},
                )
                for text in close
            ]
            without = others | {cells.name: rest} if rest else others
            raise MappingError(
                msg("No row has {value} in {column}.", value=quoted([value]), column=cells.name),
                msg(
                    "Choose among its values: {values}.",
                    values=quoted(in_natural_order(texts[:1000]), 12),
                ),
                "unknown_value",
                [*fixes, Fix(msg("Do without {value}", value=quoted([value])), {"where": without})],
            )
        chosen |= found
    return chosen


def _matching(cells: Cells, value: str) -> Bools:
    key = spelling_key(value)
    found = cells.words_where(lambda word: spelling_key(word) == key)
    found |= cells.numbers == pd.to_numeric(value, errors="coerce")
    period = next((name for name, form in _PERIODS.items() if re.fullmatch(form, value)), None)
    for place, readings in _dates(cells).items() if period else ():
        fits = {when.label(period or "") == value for when in readings}
        if len(fits) > 1:
            raise MappingError(
                msg(
                    "In {column}, day and month cannot be told apart, so it is not clear which "
                    "dates lie in {value}.",
                    column=cells.name,
                    value=value,
                ),
                msg("Write the dates as 2023-10-07, or filter by the year."),
                "ambiguous_dates",
            )
        found[place] |= fits.pop()
    return found


def _dates(cells: Cells) -> dict[int, list[When]]:
    """If most words are dates, what each could mean in the orders that fit them all."""
    dates = {place: means for place, word in cells.words.items() if (means := read_date(word))}
    if 2 * len(dates) <= len(cells.words):
        return {}
    orders = [order for order in DATE_ORDERS if all(order in means for means in dates.values())]
    return {place: [means[order] for order in orders or means] for place, means in dates.items()}


def _steps(cells: Cells, chosen: Bools, before: Bools, values: tuple[str, ...]) -> Iterator[Notice]:
    def rows(which: Bools) -> int:
        return int((which[cells.position] & before).sum())

    name, kept, left = cells.name, rows(chosen), rows(~chosen)
    message = plural(
        "Kept the {count} row in which {column} is {values}. The total is for that part alone.",
        "Kept the {count} rows in which {column} is {values}. The total is for that part alone.",
        kept,
        column=name,
        values=listed([quoted([value]) for value in values], "or"),
    )
    yield Notice("rows_kept", message, "note", kept)
    if left:
        message = plural(
            "The filter on {column} left out {count} row.",
            "The filter on {column} left out {count} rows.",
            left,
            column=name,
        )
        yield Notice("rows_filtered", message, "routine", left)
    if unknown := rows(~chosen & (~cells.filled | cells.words_where(is_unknown_word))):
        message = plural(
            "The filter left out {count} row in which {column} is not known. Some may belong to "
            "the part that was kept, which makes its total wrong. Try the whole file, with that "
            "column as sometimes missing, and totals by group.",
            "The filter left out {count} rows in which {column} is not known. Some may belong to "
            "the part that was kept, which makes its total wrong. Try the whole file, with that "
            "column as sometimes missing, and totals by group.",
            unknown,
            column=name,
        )
        many = unknown > SHARE_OF_SLIPS * before.sum()
        yield Notice("filter_unknown", message, "caution" if many else "note", unknown)
    if alike := rows(~chosen & cells.words_where(lambda word: _abbreviates(word, values))):
        message = plural(
            "The filter left out {count} row whose {column} may be a chosen value written as its "
            "initial, or in full. Try adding that spelling to the filter.",
            "The filter left out {count} rows whose {column} may be a chosen value written as its "
            "initial, or in full. Try adding that spelling to the filter.",
            alike,
            column=name,
        )
        yield Notice("filter_spelling", message, "caution", alike)


def _abbreviates(word: str, values: tuple[str, ...]) -> bool:
    pairs = (sorted((spelling_key(word), spelling_key(value)), key=len) for value in values)
    return any(len(a) == 1 and len(b) > 2 and b.isalpha() and b.startswith(a) for a, b in pairs)


def _split_people(sheet: Sheet, keep: Bools, mapping: Mapping) -> Iterator[Notice]:
    """In a file of reports, a filter can take a person off a list without taking them out."""
    if mapping.id_column is None or not sheet.has(mapping.id_column):
        return
    ids = sheet.cells(mapping.id_column)
    both = np.intersect1d(ids.position[keep], ids.position[~keep])
    if split := int(ids.filled[both].sum()):
        message = plural(
            "The filter kept some rows of {count} person and left out others, so they may have "
            "lost lists that they are on. Try a column that is the same in all of a person's rows.",
            "The filter kept some rows of {count} people and left out others, so they may have "
            "lost lists that they are on. Try a column that is the same in all of a person's rows.",
            split,
        )
        many = split > SHARE_OF_SLIPS * len(np.unique(ids.position[keep]))
        yield Notice("filter_splits_people", message, "caution" if many else "note", split)
