"""Keeping users' text as text in charts, in the current language."""

import html
import textwrap

from ..language import Message, figure, msg
from .direction import END, RTL, balanced, fenced, reads_right_to_left


def label(text: object, width: int | None = None) -> str:
    """``text`` for any Plotly label or hover template, in lines of at most ``width`` letters."""
    one_line = fenced(text)
    lines = textwrap.wrap(one_line, width) if width else [one_line]
    return "<br>".join(map(_escape, directed(lines)))


def directed(lines: list[str]) -> list[str]:
    """The lines of a fenced text, each able to stand alone in a picture, which has no direction."""
    if reads_right_to_left():
        return [line and f"{RTL}{line}{END}" for line in balanced(lines)]
    return list(balanced(lines))


def named(name: str, value: object) -> Message:
    """``name: value``, with each language's own spacing."""
    return msg("{name}: {value}", name=name, value=value)


def written(number: float, kind: str) -> Message:
    """A number on an axis of counts, shares or factors."""
    if kind == "share":
        return figure(number, ".1%" if round(1000 * number) % 10 else ".0%")
    return figure(number, ",.0f" if abs(number) >= 100 else ".3g")


def _escape(text: str) -> str:
    # Plotly reads some HTML, %{...} as a template and $...$ as a formula.
    return html.escape(text, quote=False).replace("%{", "&#37;{").replace("$", "&#36;")
