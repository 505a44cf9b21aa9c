"""Keeping a saved analysis's messages, so that it can be reported in another language."""

from collections.abc import Callable
from copy import copy
from dataclasses import fields, is_dataclass
from typing import Any, TypeVar

from ..language import Message

Record = TypeVar("Record")


def sources_in(record: object) -> list[Any]:
    """The source of every message in ``record``. It holds no digit that the English does not."""
    found: dict[str, Any] = {}

    def note(text: str) -> str:
        if isinstance(text, Message):
            found[str.__str__(text)] = text.source
        return text

    _each_text(record, note)
    return list(found.values())


def with_messages(record: Record, sources: list[Any]) -> Record:
    """``record`` with each text that one of the ``sources`` gives in English as that message."""
    messages: dict[str, str] = {message: message for message in map(Message, sources)}
    restored: Record = _each_text(record, lambda text: messages.get(text, text))
    return restored


def _each_text(part: Any, change: Callable[[str], str]) -> Any:
    if isinstance(part, str):
        return change(part)
    if isinstance(part, dict):
        return {_each_text(key, change): _each_text(item, change) for key, item in part.items()}
    if isinstance(part, tuple | list):
        return type(part)(_each_text(item, change) for item in part)
    if is_dataclass(part) and not isinstance(part, type):
        changed = copy(part)
        for field in fields(part):
            object.__setattr__(changed, field.name, _each_text(getattr(part, field.name), change))
        return changed
    return part
