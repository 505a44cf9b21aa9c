"""A report in one language, as the plain elements that HTML, PDF and Word each lay out."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import count

from ..charts.description import Chart
from ..charts.direction import (
    ISOLATE,
    balanced,
    cleaned,
    fenced,
    fenced_line,
    opens_right_to_left,
    reads_right_to_left,
)
from ..errors import SettingsError
from ..language import LANGUAGES, Language, Message, listed, msg, speaking, worded
from . import blocks
from .analysis import AnyAnalysis
from .brief import brief
from .cells import Grid, grid_of, printed
from .contents import contents

# A chart with more rows than a page holds is left out. Its table follows it in any case.
MOST_ROWS_DRAWN = 45
TRANSLATED = msg(
    "This report was translated by a language model, and no native speaker has reviewed the "
    "translation. Where it differs from the English report, the English holds. To correct it, edit "
    "this language's catalogue in Uncounted's folder {folder}, and send it to the maintainers.",
    folder="core/language/catalogues",
)


@dataclass(frozen=True)
class Line:
    """A paragraph that has a direction of its own, because a user may have typed it."""

    text: str
    right_to_left: bool


@dataclass(frozen=True)
class Text:
    """A paragraph. Its ``style`` is ``body``, ``lead``, ``aside`` or ``code``."""

    text: str
    style: str = "body"


@dataclass(frozen=True)
class Bullets:
    """Each point's title, which may be empty, and its text."""

    points: list[tuple[str, str]]


@dataclass(frozen=True)
class Quotation:
    lines: list[Line]


@dataclass(frozen=True)
class Figure:
    """A chart. That of the first page has no ``caption``, since the answer stands above it."""

    chart: Chart
    alt: str
    caption: str


Element = Text | Bullets | Quotation | Figure | Grid | blocks.Heading | blocks.Verdict


@dataclass(frozen=True)
class Document:
    """All text is worded, has no control characters, and keeps its order in either direction."""

    language: Language
    right_to_left: bool
    title: Line
    author: str
    created: str
    brief: list[Element]
    body: list[Element]

    def say(self, text: str) -> str:
        """A format's own message, made ready as the rest was."""
        with speaking(self.language):
            return fenced(text)

    def noting(self, note: str) -> "Document":
        """The document with a remark at the foot of its first page."""
        return replace(self, brief=[*self.brief, Text(self.say(note), "aside")])

    def shortened(self, most_rows: int) -> "Document":
        """The document with no table or list longer than ``most_rows``."""
        body: list[Element] = []
        for each in self.body:
            if isinstance(each, Grid) and len(each.rows) > most_rows:
                body.append(replace(each, rows=each.rows[:most_rows]))
            elif isinstance(each, Bullets) and len(each.points) > most_rows:
                body.append(Bullets(each.points[:most_rows]))
            else:
                body.append(each)
                continue
            rows = len(each.rows if isinstance(each, Grid) else each.points)
            cut = msg(
                "Shown here: {shown} of {all}. The workbook has all.", shown=most_rows, all=rows
            )
            body.append(Text(self.say(cut), "aside"))
        return replace(self, body=body)

    def without_pictures(self, kept: int) -> "Document":
        """The document with only the first ``kept`` charts after its first page."""
        numbers, note = count(1), msg("A chart is left out here, to keep the file small.")
        left_out = Text(self.say(note), "aside")
        body = [
            left_out if isinstance(e, Figure) and next(numbers) > kept else e for e in self.body
        ]
        return replace(self, body=body)


def checked_language(language: object) -> Language:
    """``language`` if reports can be written in it. Raises `SettingsError` if not."""
    for known in LANGUAGES:
        if language == known:
            return known
    raise SettingsError(
        msg("Reports cannot be written in the language “{language}”.", language=str(language)),
        msg("Choose {languages}.", languages=listed(LANGUAGES, "or")),
        "unknown_language",
    )


def compose(analysis: AnyAnalysis, language: Language = "en", only_brief: bool = False) -> Document:
    """The report of ``analysis`` in ``language``, or its first page alone."""
    with speaking(checked_language(language)):
        first = [*brief(analysis), *([blocks.Aside(TRANSLATED)] if language != "en" else [])]
        return Document(
            language,
            reads_right_to_left(),
            _lines(analysis.title, between=" ")[0],
            cleaned(analysis.sharing.author),
            analysis.created,
            list(_Composer(numbered=False).elements(first)),
            [] if only_brief else list(_Composer().elements(contents(analysis))),
        )


class _Composer:
    """Words the parts of a report in the current language, and numbers its tables and charts."""

    def __init__(self, numbered: bool = True) -> None:
        self._numbered, self._figures, self._tables = numbered, count(1), count(1)

    def elements(self, parts: Iterable[blocks.Part]) -> Iterator[Element]:
        for part in parts:
            match part:
                case blocks.Heading():
                    yield replace(part, text=fenced(part.text))
                case blocks.Lead() | blocks.Aside():
                    yield Text(fenced(part.text), type(part).__name__.lower())
                case blocks.Verdict():
                    said = fenced(part.name), fenced(part.meaning), [*map(fenced, part.warnings)]
                    yield blocks.Verdict(part.code, *said)
                case blocks.Passage(is_code=True):
                    yield Text(ISOLATE.sub("", cleaned(part.text)), "code")
                case blocks.Passage():
                    yield Quotation(_lines(part.text))
                case blocks.Chart():
                    yield from self._figure(part)
                case blocks.TableBlock():
                    yield from self._table(part)
                case dict() if part:
                    titles = (fenced(msg("{title}.", title=title)) for title in part)
                    yield Bullets(list(zip(titles, map(fenced, part.values()), strict=True)))
                case list() if part:
                    yield Bullets([("", fenced(line)) for line in part])
                case str() if part:
                    yield Text(fenced(part))

    def _figure(self, part: blocks.Chart) -> Iterator[Figure]:
        chart = part.draw()
        if chart.horizontal and len(chart.places.names) > MOST_ROWS_DRAWN:
            return
        alt = part.alt or chart.alt
        caption = msg("Figure {number}. {caption}", number=next(self._figures), caption=alt)
        yield Figure(chart, fenced(alt), fenced(caption) if self._numbered else "")

    def _table(self, table: blocks.TableBlock) -> Iterator[Element]:
        for block in table.shown or printed(table.frame):
            if isinstance(block, str | list):
                yield from self.elements([block])
                continue
            caption = table.name
            if self._numbered:
                caption = msg(
                    "Table {number}. {caption}", number=next(self._tables), caption=caption
                )
            yield grid_of(block, fenced(caption), block.index.name or table.frame.columns[0])


def _lines(text: str, between: str = "\n") -> list[Line]:
    """Our own text runs as the report does, and a user's as its first letter says."""
    lines = []
    typed = re.sub(r"[\r\n]+", between, worded(text)).split("\n")
    for line in filter(str.strip, balanced(typed)):
        if isinstance(text, Message):
            lines.append(Line(fenced_line(line, True), reads_right_to_left()))
        else:
            lines.append(Line(ISOLATE.sub("", cleaned(line)), opens_right_to_left(line)))
    return lines
