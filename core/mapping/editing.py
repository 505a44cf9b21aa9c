"""One change to a mapping at a time, with whatever must change along with it."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from ..errors import MappingError
from ..reading.table import Table
from .checking.role_checks import with_patterns_expanded
from .fixing.merging import merged_name
from .guessing.covariates import guess_reading
from .journal import Journal
from .parsing.cells import Sheet
from .parsing.covariates import read_covariate
from .parsing.dates import find_dates
from .parsing.histories import default_names, history_digits
from .parsing.levels import in_natural_order
from .parsing.lists import named_lists, parts_of, plan_lists
from .parsing.people import find_id_column, many_repeats, read_ids
from .parsing.sources import read_sources
from .parsing.spans import find_spans, guess_edges
from .roles import COVARIATE_OPTIONS, EVERY_COLUMN, Mapping

Kind = Literal["category", "number", "bands", "dates"]
_MOST_VALUES_LISTED = 300


def with_entry(mapping: Mapping, option: str, name: str, value: Any) -> Mapping:
    """Set what an option says about one column or list. An empty ``value`` removes it."""
    current = getattr(mapping, option)
    changed: Any
    if isinstance(current, dict):
        changed = (
            {**current, name: value} if value else {n: v for n, v in current.items() if n != name}
        )
    else:
        changed = [other for other in current if other != name] + [name] * bool(value)
    return replace(mapping, **{option: changed})


def with_shape(mapping: Mapping, **shape: Any) -> Mapping:
    """Take the lists from other columns. What was said about the former lists ends."""
    nothing = Mapping()
    about_lists = ("lists", "history", "sources", "merge", "leave_out", "list_labels", "on_list")
    return replace(mapping, **{name: getattr(nothing, name) for name in about_lists} | shape)


def with_lists(mapping: Mapping, names: list[str]) -> Mapping:
    """Choose the list columns, keeping what was said about those that stay."""
    merge = {
        name: [part for part in parts if part in names] for name, parts in merges(mapping).items()
    }
    codes = {name: c for name, c in mapping.on_list.items() if name in (*names, EVERY_COLUMN)}
    return _with_merges(replace(mapping, on_list=codes), names, merge, lists=names)


def merges(mapping: Mapping) -> dict[str, list[str]]:
    """The merged lists in force, each with the file's own lists that make it up."""
    plan = plan_lists(named_lists(mapping), replace(mapping, leave_out=()))
    return {name: parts for name, parts in plan.items() if name in mapping.merge}


def with_merge(mapping: Mapping, own: list[str], names: list[str]) -> Mapping:
    """Merge ``names``, which may be merged lists themselves. ``own`` are the file's lists."""
    labels = [mapping.list_labels.get(name, name) for name in names]
    name = merged_name(labels, labels[0], {*own, *mapping.merge, *mapping.list_labels.values()})
    merge = {other: parts for other, parts in merges(mapping).items() if other not in names}
    return _with_merges(
        mapping, own, merge | {name: [p for n in names for p in parts_of(n, mapping)]}
    )


def without_merge(mapping: Mapping, own: list[str], name: str) -> Mapping:
    return _with_merges(
        mapping, own, {n: parts for n, parts in merges(mapping).items() if n != name}
    )


def _with_merges(
    mapping: Mapping, own: list[str], merge: dict[str, list[str]], lists: list[str] | None = None
) -> Mapping:
    merge = {name: parts for name, parts in merge.items() if len(parts) > 1}
    changes: dict[str, Any] = {
        "lists": lists if lists is not None else own if mapping.lists else (),
        "merge": merge,
        "leave_out": [p for name in mapping.leave_out for p in parts_of(name, mapping) if p in own],
        "list_labels": {
            n: label for n, label in mapping.list_labels.items() if n in (*own, *merge)
        },
    }
    return replace(mapping, **changes)


def own_lists(table: Table, mapping: Mapping) -> list[str]:
    """The file's own lists, before merging and leaving out, as far as they can be told."""
    sheet = Sheet.of(table)
    with suppress(MappingError):
        mapping = with_patterns_expanded(sheet, mapping)
        if mapping.history is not None and not mapping.lists:
            return default_names(history_digits(sheet.cells(mapping.history)))
        if mapping.sources is not None and not mapping.lists:
            reports = many_repeats(read_ids(sheet, find_id_column(sheet, mapping), mapping))
            return read_sources(sheet.cells(mapping.sources), named_lists(mapping), reports).names
    return named_lists(mapping)


def with_covariates(table: Table, mapping: Mapping, role: str, names: list[str]) -> Mapping:
    """Give ``role`` to ``names``. A column moves from the other role, or arrives with a guess."""
    before = mapping.covariates
    for other in ("always_observed", "sometimes_missing"):
        kept: Any = (
            names if other == role else [n for n in getattr(mapping, other) if n not in names]
        )
        mapping = replace(mapping, **{other: kept})
    for name in set(before) - set(mapping.covariates):
        for option in COVARIATE_OPTIONS:
            mapping = with_entry(mapping, option, name, None)
    for name in names:
        if name not in before:
            with suppress(MappingError):
                mapping = guess_reading(table, mapping, name)
    return mapping


def with_kind(table: Table, mapping: Mapping, name: str, kind: Kind) -> Mapping:
    """Read a covariate as categories, as a number, in bands or as dates."""
    edges = guess_edges(Sheet.of(table).cells(name)) if kind == "bands" else None
    for option, value in (
        ("bins", edges),
        ("categorical", kind == "category"),
        ("dates", "month" if kind == "dates" else None),
        ("level_order", None),
    ):
        mapping = with_entry(mapping, option, name, value)
    return mapping


def typed_edges(text: str) -> list[str]:
    """The edges in ``0, 15, 30``, or in ``0; 1,5; 3`` with decimal commas."""
    if ";" in text:
        text = text.replace(",", ".")
    return re.findall(r"[^\s,;،]+", text)


@dataclass(frozen=True)
class CovariateView:
    """How a column is read now, the ways it could be, its commonest values and its levels."""

    kind: Kind
    kinds: tuple[Kind, ...]
    values: tuple[str, ...]
    levels: tuple[str, ...]


def view_covariate(table: Table, mapping: Mapping, name: str) -> CovariateView:
    """Never raises, since it is most needed when the column cannot be read as things stand."""
    sheet = Sheet.of(table)
    cells = sheet.cells(name)
    common = np.zeros_like(cells.filled)
    common[np.argsort(-cells.records[:-1], kind="stable")[:_MOST_VALUES_LISTED]] = True
    has_numbers = bool(np.isfinite(cells.numbers).any())
    kind: Kind = "number" if has_numbers and name not in mapping.categorical else "category"
    levels: tuple[str, ...] = ()
    with suppress(MappingError):
        if common.any() and find_dates(cells, cells.filled, mapping):
            kind = "dates"
        levels = read_covariate(sheet, name, mapping, Journal()).levels or ()
    if name in mapping.bins:
        kind = "bands"
    elif name in mapping.dates:
        kind = "dates"
    elif kind == "number" and levels:
        kind = "category"
    with suppress(MappingError):
        has_numbers = has_numbers or bool(kind != "dates" and find_spans(cells, cells.filled))
    kinds: tuple[Kind, ...] = ("category", "number", "bands", "dates") if has_numbers else (kind,)
    if kind != "category" and not has_numbers and not levels:
        kinds = ("category", kind)
    return CovariateView(
        kind, kinds, tuple(in_natural_order(cells.texts(common))), levels[:_MOST_VALUES_LISTED]
    )
