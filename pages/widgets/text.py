"""Keeping users' text as text in Streamlit's Markdown."""

import re

from core.charts.direction import fenced_line
from core.language import Message, worded

_MARKUP = re.compile(r"[\\`*_\[\]<>#|~$&]|^[-+=]|(?<=^\d)[.)](?= )|(?<=^\d\d)[.)](?= )")
# Links, emoji and arrows are found after escapes are undone, so an invisible joiner splits them.
_FOUND_LATER = re.compile(r"(?i):(?=[\w/+-])|www(?=\.)|@|-(?=[->])|<(?=[-=])|[>~](?==)")
# All but the spaces that hold the parts of a number together.
_SPACES = re.compile(r"[^\S\xa0\u202f]+")


def plain(text: object) -> str:
    """``text`` in the visitor's language, for whatever renders Markdown, shown exactly as it is."""
    one_line = _SPACES.sub(" ", worded(text)).strip(" ")
    escaped = _MARKUP.sub(r"\\\g<0>", _FOUND_LATER.sub("\\g<0>\u2060", one_line))
    return fenced_line(escaped, isinstance(text, Message))
