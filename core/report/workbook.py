"""The workbook: a summary sheet, then a sheet for each of the report's tables."""

import io
import math
import re
from collections.abc import Iterator
from contextlib import suppress
from numbers import Real
from typing import Any

import pandas as pd

from ..charts.comparisons import STANDINGS
from ..charts.direction import ISOLATE, fenced_line, reads_right_to_left, with_marks
from ..estimation import Result
from ..language import Language, Message, joined, msg, speaking, worded
from ..language.numbers import confidence
from ..words import summary
from ..words.blanks import known_values
from . import latent_parts, latent_words, words
from .analysis import AnyAnalysis, LatentAnalysis, encodable
from .blocks import TableBlock
from .contents import contents
from .document import TRANSLATED, checked_language

LONGEST_SHEET_NAME = 31
WIDEST_COLUMN = 70
_NOT_IN_SHEET_NAMES = re.compile(r"[\[\]:*?/\\'\x00-\x1f\U00010000-\U0010ffff]")


def to_workbook(analysis: AnyAnalysis, language: Language = "en") -> bytes:
    """The workbook as an .xlsx file: a summary sheet, and then a sheet for each table.

    Parameters
    ----------
    analysis
        From `assemble`, `assemble_latent` or `open_analysis`.
    language
        ``en``, ``es``, ``fr`` or ``ar``.

    Returns
    -------
    bytes
        The file's contents.

    Raises
    ------
    SettingsError
        For a language that has no catalogue.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> result = core.estimate(table, ["a", "b"], count="n", save="analysis.json")
    >>> analysis = core.open_analysis("analysis.json")
    >>> pd.ExcelFile(io.BytesIO(to_workbook(analysis)), engine="calamine").sheet_names[0]
    'Summary'
    """
    from xlsxwriter import Workbook

    content = io.BytesIO()
    # Without in_memory, XlsxWriter would pass every sheet through a temporary file.
    with speaking(checked_language(language)), Workbook(content, {"in_memory": True}) as book:
        writer = _Writer(book)
        writer.add_summary(analysis, translated=language != "en")
        for part in contents(analysis):
            if isinstance(part, TableBlock):
                writer.add_table(part, analysis.result.verdict)
    return content.getvalue()


def _summary_rows(analysis: AnyAnalysis) -> Iterator[tuple[str, object]]:
    result, sharing = analysis.result, analysis.sharing
    yield from (
        (msg("Title"), analysis.title),
        (msg("Author"), sharing.author),
        (msg("Date"), analysis.created),
    )
    yield msg("Answer"), result.sentence
    yield msg("Verdict"), STANDINGS[result.verdict]
    if isinstance(analysis, LatentAnalysis):
        yield msg("What the verdict means"), summary.VERDICT_MEANINGS[result.verdict]
    else:
        yield msg("What the verdict means"), summary.verdict_meaning(analysis.result)
    for notice in result.notices:
        yield msg("Note") if notice.severity == "note" else msg("Warning"), notice.message
    yield msg("Recorded"), result.observed
    if isinstance(analysis, LatentAnalysis):
        yield from latent_parts.summary_rows(analysis.result)
    else:
        yield from _main_rows(analysis.result)
        if latent := analysis.exploration.latent_classes:
            yield msg("Another model: latent classes"), latent_words.quote(latent)
    yield msg("To quote"), words.quote(analysis)
    yield msg("Methods"), words.methods(analysis)
    yield msg("The author's notes"), sharing.notes
    yield msg("Command"), words.command(analysis)
    yield msg("About the command"), joined(words.command_notes(analysis))
    yield msg("What is hidden"), words.protection(analysis)
    yield msg("What that does not protect against"), joined(words.NOT_PROTECTED, "\n")


def _main_rows(result: Result) -> Iterator[tuple[str, object]]:
    if result.verdict != "unreliable":
        total, level = result.headline, confidence(result.settings.level)
        yield msg("Estimated total"), total.total
        yield msg("Lower limit ({level})", level=level), total.lower
        yield msg("Upper limit ({level})", level=level), total.upper
        yield msg("Standard error"), total.se
        yield msg("On no list"), total.total - result.observed
        yield msg("Estimator"), summary.ESTIMATOR_LABELS[total.estimator]
    yield msg("How blanks were used"), joined(known_values(result))
    yield msg("Assumptions"), summary.UNCHECKABLE
    yield from summary.assumptions(result).items()
    yield msg("What it does not mean"), joined(words.not_meant(result), "\n")


def _cell_text(value: object) -> str:
    """A user's text stays exactly as it is. A message keeps its order without isolates."""
    text = worded(value)
    if not (isinstance(value, Message) and ISOLATE.search(text)):
        return text
    lines = (
        with_marks(fenced_line(line, True), reads_right_to_left())[1] for line in text.split("\n")
    )
    return "\n".join("".join(piece for piece, _ in runs) for runs in lines)


class _Writer:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._taken: set[str] = set()

    def add_summary(self, analysis: AnyAnalysis, translated: bool) -> None:
        sheet = self._sheet(msg("Summary"))
        sheet.set_column(0, 0, 34)
        sheet.set_column(1, 1, 110)
        filled = [row for row in _summary_rows(analysis) if row[1] != ""]
        if translated:
            filled.insert(3, (msg("Translation"), TRANSLATED))
        for row, (name, value) in enumerate(filled):
            self._write(sheet, row, 0, name, bold=True)
            self._write(sheet, row, 1, value, align="right" if reads_right_to_left() else "left")

    def add_table(self, table: TableBlock, verdict: str) -> None:
        """The header is in the first row, so that the sheet can be sorted or read by a program."""
        sheet, frame = self._sheet(table.name), table.frame
        for column, (name, cells) in enumerate(frame.items()):
            self._write(sheet, 0, column, name, bold=True, bottom=1, bg_color="#eef4f9")
            for row, cell in enumerate(cells, 1):
                self._write(sheet, row, column, cell)
            widths = [len(worded(cell)) for cell in (name, *cells) if isinstance(cell, str)]
            sheet.set_column(column, column, min(max(*widths, 10) + 2, WIDEST_COLUMN))
        sheet.freeze_panes(1, 1)
        notes = [
            table.name,
            table.note,
            msg("The result's verdict: {verdict}. See the Summary.", verdict=STANDINGS[verdict]),
        ]
        beside = len(frame.columns) + 1
        sheet.set_column(beside, beside, 50)
        # A text box could not be copied, and a long cell would stretch a row of the table.
        for row, note in enumerate(filter(None, notes)):
            self._write(sheet, row, beside, note, italic=True, text_wrap=False)

    def _sheet(self, name: str) -> Any:
        allowed = _NOT_IN_SHEET_NAMES.sub(" ", encodable(ISOLATE.sub("", worded(name))))
        name, copy = allowed[:LONGEST_SHEET_NAME].strip(), 1
        while name.lower() in self._taken:
            copy += 1
            name = f"{allowed[: LONGEST_SHEET_NAME - 6].strip()} ({copy})"
        self._taken.add(name.lower())
        sheet = self._book.add_worksheet(name)
        if reads_right_to_left():
            sheet.right_to_left()
        return sheet

    def _write(self, sheet: Any, row: int, column: int, value: Any, **look: Any) -> None:
        if pd.isna(value):
            return
        if (
            isinstance(value, Message)
            and isinstance(value.source, dict)
            and "figure" in value.source
        ):
            with suppress(ValueError):  # A percentage stays as it is written.
                value = float(value.replace(",", ""))
        look = {"valign": "top", "text_wrap": True, **look}
        if isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value):
            number = float(value)
            shape = "#,##0" if number.is_integer() or abs(number) >= 100 else "0.0###"
            sheet.write_number(row, column, number, self._format(look, num_format=shape))
            return
        text = encodable(_cell_text(value))
        # XlsxWriter would take <r>...</r> for its own XML.
        text = f" {text}" if text.startswith("<r>") else text
        # The prefix keeps text that starts with = as text even after its cell is edited.
        sheet.write_string(row, column, text, self._format(look, quote_prefix=True))

    def _format(self, look: dict[str, Any], **more: Any) -> Any:
        return self._book.add_format({**look, **more})  # The library merges those that are alike.
