"""From a message's source, which is plain JSON, to its text in one language."""

import re
from datetime import date
from functools import cache
from typing import Any

from .catalogue import RIGHT_TO_LEFT, catalogue

# A user's text, or a dict with one of the keys "text", "figure", "day", "listed" and "joined".
Source = str | dict[str, Any]

PLACE = re.compile(r"\{(\w+)\}")
# Unicode's isolates keep a name or a number from changing places with its neighbours.
LEFT_TO_RIGHT, OWN_DIRECTION, END = "\u2066", "\u2068", "\u2069"
ARABIC_PUNCTUATION = str.maketrans(",;", "،؛")


def render(source: Source, language: str) -> str:
    """Places are filled once and never read again, so braces in a user's text stay as they are."""
    if isinstance(source, str):
        return _isolated(source, OWN_DIRECTION, language)
    if "figure" in source:
        return _isolated(_figure(source["figure"], language), LEFT_TO_RIGHT, language)
    if "day" in source:
        return _day(date.fromisoformat(source["day"]), source["skeleton"], language)
    if "listed" in source:
        return _listed(
            [render(item, language) for item in source["listed"]], source["last"], language
        )
    if "joined" in source:
        between = source["between"]
        between = between.translate(ARABIC_PUNCTUATION) if language == "ar" else between
        return str(between.join(render(item, language) for item in source["joined"]))

    count, values = source.get("count"), source.get("values", {})
    template = source["text"] if count in (None, 1) else source["plural"]
    if language != "en":
        template = (
            catalogue(language).translate(source.get("context"), source["text"], count) or template
        )
    return PLACE.sub(
        lambda place: render(values[place[1]], language) if place[1] in values else place[0],
        template,
    )


def _isolated(text: str, opening: str, language: str) -> str:
    return f"{opening}{text}{END}" if text and language in RIGHT_TO_LEFT else text


def _figure(english: str, language: str) -> str:
    """Only the separators change, so a figure has the same digits in every language."""
    return english if language == "en" else english.translate(_separators(language))


@cache
def _separators(language: str) -> dict[int, str]:
    from babel import Locale, numbers

    spaced = (
        "\xa0" in (pattern := Locale(language).percent_formats[None].pattern) or "\u202f" in pattern
    )
    return {
        ord(","): numbers.get_group_symbol(language),
        ord("."): numbers.get_decimal_symbol(language),
        ord("%"): "\xa0%" if spaced else "%",
    }


def _day(when: date, skeleton: str, language: str) -> str:
    from babel.dates import format_skeleton

    return format_skeleton(skeleton, when, locale="en_GB" if language == "en" else language)


def _listed(items: list[str], last: str, language: str) -> str:
    if len(items) < 2:
        return "".join(items)
    if language == "en":  # Every estimate words some lists, and need not load Babel for that.
        return f"{', '.join(items[:-1])} {last} {items[-1]}"
    from babel.lists import format_list

    return format_list(items, "or" if last == "or" else "standard", language)
