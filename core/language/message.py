"""Making messages."""

from collections.abc import Iterable
from datetime import date
from numbers import Integral, Real
from typing import Any, Literal, Self

from .rendering import Source, render


class Message(str):
    """English text that remembers its ``source``, from which it can be worded in any language.

    Attributes
    ----------
    source
        The template and its values, as plain data that JSON can hold.

    Examples
    --------
    >>> said = msg("The list {name} is empty.", name="police")
    >>> said == "The list police is empty.", said.source["text"]
    (True, 'The list {name} is empty.')
    """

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
    """A sentence or a label, with a value for each ``{place}``.

    Parameters
    ----------
    template
        The English, given as a literal so that it reaches the catalogues.
    **values
        For each place, a user's text, a whole number or another message.

    Returns
    -------
    Message
        The English with its values filled in.

    Examples
    --------
    >>> msg("{name} holds {people} people.", name="Police", people=1200)
    'Police holds 1,200 people.'
    """
    return Message({"text": template, **_values(values)})


def msg_in(context: str, template: str, /, **values: object) -> Message:
    """As `msg`, for English words that other languages translate differently by ``context``.

    Parameters
    ----------
    context
        A word that tells a translator which meaning this is. Readers never see it.
    template, **values
        As for `msg`.

    Returns
    -------
    Message
        The English with its values filled in.

    Examples
    --------
    >>> msg_in("page", "Share")  # a verb here, and a proportion elsewhere
    'Share'
    """
    return Message({"text": template, "context": context, **_values(values)})


def plural(one: str, other: str, count: Any, /, **values: object) -> Message:
    """A message whose form depends on a whole number, which fills the place ``{count}``.

    Parameters
    ----------
    one, other
        The English for one, and for any other number. A catalogue may have more forms.
    count
        The number, which is rounded.
    **values
        For each place, a user's text, a whole number or another message.

    Returns
    -------
    Message
        The form that suits the number.

    Examples
    --------
    >>> [plural("{count} record", "{count} records", count) for count in (1, 2000)]
    ['1 record', '2,000 records']
    """
    whole = round(count)
    return Message(
        {"text": one, "plural": other, "count": whole, **_values({"count": whole} | values)}
    )


def figure(number: Any, style: str = ",") -> Message:
    """A number as a message.

    Parameters
    ----------
    number
        The value.
    style
        A format of Python's, such as ``,.0f`` or ``.1%``. Only those digits are kept.

    Returns
    -------
    Message
        The number, which each language writes with its own marks.

    Raises
    ------
    ValueError
        For a style that Python cannot apply to the number.

    Examples
    --------
    >>> figure(12345.6, ",.0f"), figure(0.125, ".1%")
    ('12,346', '12.5%')
    """
    return Message({"figure": format(number, style)})


def day(when: date, skeleton: str = "yMMMMd") -> Message:
    """A date as a message.

    Parameters
    ----------
    when
        The date.
    skeleton
        The parts to show, as a CLDR skeleton: ``yMMM`` is a month and its year.

    Returns
    -------
    Message
        The date, which each language writes in its own way.

    Examples
    --------
    >>> day(date(2023, 10, 7), "yMMM")
    'Oct 2023'
    """
    return Message({"day": when.isoformat()[:10], "skeleton": skeleton})


def listed(items: Iterable[object], last: Literal["and", "or"] = "and") -> Message:
    """``a``, ``a and b``, or ``a, b and c``.

    Parameters
    ----------
    items
        Messages or users' text.
    last
        The word before the last item.

    Returns
    -------
    Message
        The series, which each language punctuates in its own way.

    Examples
    --------
    >>> listed(["police", "morgue", "press"], "or")
    'police, morgue or press'
    """
    return Message({"listed": [_source(item) for item in items], "last": last})


def joined(parts: Iterable[object], between: str = " ") -> Message:
    """Whole sentences one after another, or labels with punctuation between them.

    Parameters
    ----------
    parts
        Messages or users' text. Empty parts and None are left out.
    between
        What stands between two parts.

    Returns
    -------
    Message
        All the parts, each of which is translated by itself.

    Examples
    --------
    >>> joined([msg("The numbers agree."), None, msg("Nothing has changed.")])
    'The numbers agree. Nothing has changed.'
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
