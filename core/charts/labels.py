"""Keeping users' text as text in charts."""

import html
import re
import textwrap

_RIGHT_TO_LEFT = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc"
# A number inside the run, or at the end of a name, is part of that name.
_RIGHT_TO_LEFT_RUN = re.compile(
    rf"[{_RIGHT_TO_LEFT}](?:[{_RIGHT_TO_LEFT} \d]*[{_RIGHT_TO_LEFT}])?(?: ?\d+(?=”|$))?"
)


def isolate_direction(text: str) -> str:
    """Fence off Arabic and Hebrew, which would otherwise reorder the numbers around them."""
    if _RIGHT_TO_LEFT_RUN.search(text) and not re.search("[A-Za-z]", text):
        return f"\u2067{text}\u2069"
    return _RIGHT_TO_LEFT_RUN.sub("\u2067\\g<0>\u2069", text)


def label(text: object, width: int | None = None) -> str:
    """``text`` for any Plotly label or hover template, in lines of at most ``width`` letters."""
    one_line = " ".join(str(text).split())
    lines = textwrap.wrap(one_line, width) if width else [one_line]
    return "<br>".join(isolate_direction(_escape(line)) for line in lines)


def _escape(text: str) -> str:
    # Plotly reads some HTML, %{...} as a template and $...$ as a formula.
    return html.escape(text, quote=False).replace("%{", "&#37;{").replace("$", "&#36;")


def written(number: float, kind: str) -> str:
    """A number on an axis of counts, shares or factors."""
    if kind == "share":
        return f"{round(100 * number, 1):g}%"
    return f"{number:.3g}" if kind == "factor" and number < 100 else f"{number:,.0f}"
