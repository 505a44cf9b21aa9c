"""What the formats share in fitting a document to its pages and its typeface."""

from collections.abc import Iterator
from dataclasses import is_dataclass

from ..charts.lettering import lacks_letters
from ..language import Language, msg, worded
from .document import Document, Figure

# With no way to measure the first page, its type shrinks beyond this many letters.
LETTERS_ON_A_PAGE = 2300
LETTERS_FOR_A_PARAGRAPH = 45
MOST_ROWS_PRINTED = 300
PICTURES_LACK_LETTERS = msg(
    "The charts' typeface lacks the letters of some names, so the charts give those letters as "
    "Unicode numbers that begin with U+. The text and the tables have the names as they were typed."
)


def texts_in(thing: object, language: Language) -> Iterator[str]:
    """Every text in an element or a chart, at any depth."""
    if isinstance(thing, str):
        yield worded(thing, language)
    elif is_dataclass(thing) or isinstance(thing, list | tuple):
        for each in thing if isinstance(thing, list | tuple) else vars(thing).values():
            yield from texts_in(each, language)


def brief_scale(document: Document) -> float:
    """By how much to shrink the first page, so that it stays one page."""
    prose = [each for each in document.brief if not isinstance(each, Figure)]
    texts = [text for text in texts_in(prose, document.language) if " " in text]
    letters = sum(len(text) + LETTERS_FOR_A_PARAGRAPH for text in texts)
    room = LETTERS_ON_A_PAGE + 20 * LETTERS_FOR_A_PARAGRAPH
    return round(min(1.0, float((room / (letters + 4 * len(document.title.text))) ** 0.5)), 2)


def noting_pictures(document: Document) -> Document:
    """``document``, which says so if its charts cannot draw some of a user's letters."""
    charts = [each.chart for each in (*document.brief, *document.body) if isinstance(each, Figure)]
    lacking = any(map(lacks_letters, texts_in(charts, document.language)))
    return document.noting(PICTURES_LACK_LETTERS) if lacking else document
