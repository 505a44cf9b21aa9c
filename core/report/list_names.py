"""Giving lists their real names after the estimate is made, which needs no new fit."""

import re
from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from typing import Any

from ..language import Message
from .analysis import AnyAnalysis

_PLACEHOLDER = re.compile(
    r"(?:(?:in|on)[ _.-]?)?(?:(?:list[ae]?|source|src|fuente|قائمة)[ _.-]?(?:\d+|[a-z])|l\d+)",
    re.IGNORECASE,
)
_REAL_WORDS = ("lists", "lista", "liste", "sources", "listas", "listes", "fuentes")
# These hold the names of the file's columns and values, or say what was done to them.
_UNCHANGED = {
    "predicted_from",
    "settings",
    "steps",
    "groups",
    "joined",
    "by_group",
    "by_column",
    "strata",
    "column",
    "level",
}


def unnamed_lists(analysis: AnyAnalysis) -> list[str]:
    """The labels that tell a reader nothing, such as ``list1`` or ``Source B``."""
    labels = analysis.result.list_labels
    return [n for n in labels if _PLACEHOLDER.fullmatch(n) and n.lower() not in _REAL_WORDS]


def with_list_names(analysis: AnyAnalysis, names: Mapping[str, str]) -> AnyAnalysis:
    """``analysis`` with the lists that `unnamed_lists` gives called by ``names``.

    The names go into its mapping too, so that its command and a rerun give them again.
    """
    result = analysis.result
    names = {old: names[old] for old in unnamed_lists(analysis) if names.get(old)}
    if not names:
        return analysis
    pattern = re.compile(rf"(?<!\w)(?:{'|'.join(map(re.escape, names))})(?!\w)")

    def in_source(source: Any) -> Any:
        if isinstance(source, dict):
            kept = ("text", "plural", "context")
            return {key: v if key in kept else in_source(v) for key, v in source.items()}
        return [*map(in_source, source)] if isinstance(source, list) else renamed(source)

    def renamed(thing: Any) -> Any:
        if isinstance(thing, Message):
            return Message(in_source(thing.source))
        if isinstance(thing, str):
            return pattern.sub(lambda found: names[found[0]], thing)
        if isinstance(thing, tuple):
            return tuple(map(renamed, thing))
        if isinstance(thing, dict):
            return {key: renamed(value) for key, value in thing.items()}
        if not is_dataclass(thing) or isinstance(thing, type):
            return thing
        # A result's ``lists`` are the names that options refer to.
        kept = _UNCHANGED | ({"lists"} if hasattr(thing, "list_labels") else set())
        changing = (each.name for each in fields(thing) if each.name not in kept)
        return replace(thing, **{name: renamed(getattr(thing, name)) for name in changing})

    pairs = zip(result.lists, result.list_labels, strict=True)
    labels = analysis.mapping.list_labels | {
        name: names[old] for name, old in pairs if old in names
    }
    parts = {"result", "description", "exploration"} & {each.name for each in fields(analysis)}
    return replace(
        analysis,
        mapping=replace(analysis.mapping, list_labels=labels),
        **{name: renamed(getattr(analysis, name)) for name in parts},
    )
