"""Making messages."""

from collections.abc import Iterable
from datetime import date
from numbers import Integral, Real
from typing import Any, Literal, Self

from .rendering import Source, render


class Message(str):
    """English text that remembers its ``source``, from which it can be worded in any language."""

    source: Source

    def __new__(cls, source: Source) -> Self:
        message = super().__new__(cls, render(source, "en"))
        message.source = source
        return message

    def __reduce__(self) -> tuple[Any, ...]:
        return Message, (self.source,)

    def __deepcopy__(self, memo: object) -> Self:
        return self


def msg(template: str, /, **values: object) -> Message:
    """A sentence or a label, with a value for each ``{place}``."""
    return Message({"text": template, **_values(values)})


def msg_in(context: str, template: str, /, **values: object) -> Message:
    """As `msg`, for English words that other languages translate differently by ``context``."""
    return Message({"text": template, "context": context, **_values(values)})


def plural(one: str, other: str, count: Any, /, **values: object) -> Message:
    """A message whose form depends on a whole number, which fills the place ``{count}``."""
    whole = round(count)
    return Message(
        {"text": one, "plural": other, "count": whole, **_values({"count": whole} | values)}
    )


def figure(number: Any, style: str = ",") -> Message:
    """A number in a style of Python's, such as ``,.0f`` or ``.1%``. Only those digits are kept."""
    return Message({"figure": format(number, style)})


def day(when: date, skeleton: str = "yMMMMd") -> Message:
    """A date with the parts that a CLDR ``skeleton`` names: ``yMMM`` is a month and its year."""
    return Message({"day": when.isoformat()[:10], "skeleton": skeleton})


def listed(items: Iterable[object], last: Literal["and", "or"] = "and") -> Message:
    """``a``, ``a and b``, or ``a, b and c``."""
    return Message({"listed": [_source(item) for item in items], "last": last})


def joined(parts: Iterable[object], between: str = " ") -> Message:
    """Whole sentences one after another, or labels with punctuation ``between`` them.

    Empty parts and None are left out.
    """
    kept = [_source(part) for part in parts if part is not None and part != ""]
    return Message({"joined": kept, "between": between})


def _values(values: dict[str, object]) -> dict[str, Any]:
    return {"values": {name: _source(value) for name, value in values.items()}} if values else {}


def _source(value: object) -> Source:
    if isinstance(value, Message):
        return value.source
    if isinstance(value, Real) and not isinstance(value, bool):
        return figure(value, "," if isinstance(value, Integral) else ",g").source
    return str(value)
