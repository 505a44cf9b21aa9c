"""One amount as people type it: ``60+``, ``<1``, ``25-29``, ``3 months``, ``menor de un año``.

Libraries such as quantulum3 and pytimeparse read no open ranges, and none has all four languages.
"""

import math
import re
from typing import NamedTuple

from .vocabulary import fold

_YEARS_IN = {"year": 1.0, "month": 1 / 12, "week": 7 / 365.25, "day": 1 / 365.25, "hour": 1 / 8766}
_UNIT_WORDS = {
    "year": "y yr yrs year years yo a an ans annee annees ano anos "
    "سنة سنه سنوات سنين عام عاما اعوام",
    "month": "m mo mos mth mths month months mes meses mois شهر شهرا اشهر شهور",
    "week": "w wk wks week weeks sem semana semanas semaine semaines اسبوع اسبوعا اسابيع",
    "day": "d day days dia dias j jour jours يوم يوما ايام",
    "hour": "h hr hrs hour hours hora horas heure heures ساعة ساعات",
}
UNITS = {word: unit for unit, words in _UNIT_WORDS.items() for word in fold(words).split()}

_NUMBER = r"\d{1,9}(?:\.\d+)?"
_UNIT = "|".join(sorted(UNITS, key=len, reverse=True))
_AMOUNT = rf"({_NUMBER}) ?({_UNIT})?"
# Rewritten in turn, on text without case or accents.
_PLAINER = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        (r"^(newborn|neonate|recien nacid[oa]|nouveau[- ]nee?|حديثة? الولادة)$", "0 day"),
        (r"^(aged?|edad|de|from|entre|between|من) | (old|of age|de edad)$|(?<=[^\W\d])\.$", ""),
        (r"^(~|≈|c\.|ca\.?|circa|approx\.?|about|around|aprox\.?|unos|environ|حوالي) ?(?=\d)", ""),
        (r"(?<=\d) ?\?$", ""),
        (r"^(<=|=<|≤|up to|hasta|jusqu'a|حتى) ?", "≤"),
        (r"^(>=|=>|≥|at least|a partir de) ?", "≥"),
        (r"^(<|under|below|(less|younger) than|meno(s|r|res) de|moins d[e']|اقل من|دون) ?", "<"),
        (r"^(>|over|above|more than|older than|mas de|mayor(?:es)? de|plus de|اكثر من|فوق) ?", ">"),
        (r"^(.+?) (?:and|or|y|o|et|ou) (?:over|above|older|more|up|mas|plus)$", r"≥\1"),
        (r"^(.+?) ?(?:plus|فاكثر|فما فوق)$", r"≥\1"),
        (r"^(\d+) ?\+(.*)$", r"≥\1\2"),
        (r"^(\d+ ?[^\W\d]+) ?\+$", r"≥\1"),
        (r"^(.+?) (?:and|or|y|o|et|ou) (?:under|below|younger|less|menos|moins)$", r"≤\1"),
        (r"^([<>≤≥]?)(?:one|un|una|une) ", r"\g<1>1 "),
        (r"^([<>≤≥]?)(سنة|عام|شهر|اسبوع|يوم)(?: واحدة?)?$", r"\g<1>1 \2"),
        (r"^([<>≤≥]?)سنت(?:ان|ين)$", r"\g<1>2 year"),
        (r"^([<>≤≥]?)(عام|شهر|اسبوع|يوم)(?:ان|ين)$", r"\g<1>2 \2"),
        (r"(?<=\d),(?=\d\d? ?[^\W\d])", "."),
    )
]


class Span(NamedTuple):
    """The amounts from ``low`` to just under ``high``; one amount if the two are equal."""

    low: float
    high: float

    def crosses(self, edge: float) -> bool:
        return self.low < edge < self.high

    @property
    def is_one_number(self) -> bool:
        """True for ``<1`` too, which is 0 in completed years."""
        return self.high <= math.floor(self.low) + 1


def read_span(text: str, unit: str = "year") -> Span | None:
    """What ``text`` means in a column whose bare numbers are in ``unit``, or None if unclear."""
    text = fold(text)
    for pattern, plain in _PLAINER:
        text = pattern.sub(plain, text)

    def scaled(number: float, word: str | None) -> float:
        return round(number * _YEARS_IN[UNITS[word] if word else unit] / _YEARS_IN[unit], 9)

    def after(number: str, word: str | None) -> float:
        """Someone aged 29 may be anything short of 30."""
        return scaled(float(number) + number.isdigit(), word)

    if match := re.fullmatch(rf"([<>≤≥]?){_AMOUNT}", text):
        sign, number, word = match.groups()
        value = scaled(float(number), word)
        return {
            "": Span(value, value),
            "<": Span(0, value),
            "≤": Span(0, after(number, word)),
            "≥": Span(value, math.inf),
            ">": Span(after(number, word), math.inf),
        }[sign]
    if match := re.fullmatch(rf"({_NUMBER}) ?(?:[-_/]|to| a |or|ou?|الى) ?{_AMOUNT}", text):
        first, last, word = match.groups()
        # 3/12 is how clinicians write three months, but 34/35 is one of two ages.
        unsure = "/" in text and float(last) != float(first) + 1
        if float(first) <= float(last) and not unsure:
            return Span(scaled(float(first), word), after(last, word))
    if match := re.fullmatch(rf"(\d+) ?({_UNIT}),? ?(?:and |y |et |و ?)?(\d+) ?({_UNIT})", text):
        value = scaled(int(match[1]), match[2]) + scaled(int(match[3]), match[4])
        if _YEARS_IN[UNITS[match[2]]] > _YEARS_IN[UNITS[match[4]]]:
            return Span(value, value)
    if match := re.fullmatch(r"([1-9]0)'?s", text):
        return Span(int(match[1]), int(match[1]) + 10)
    return None
