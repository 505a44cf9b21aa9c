"""The workbook: a summary sheet, then a sheet for each of the report's tables."""

import io
import math
import re
from collections.abc import Iterator
from numbers import Real
from typing import Any

import pandas as pd

from ..inference import Result, summary
from ..wording import confidence
from . import latent_parts, latent_words, words
from .analysis import AnyAnalysis, LatentAnalysis, encodable
from .blocks import Table
from .contents import contents

LONGEST_SHEET_NAME = 31
WIDEST_COLUMN = 70
_NOT_IN_SHEET_NAMES = re.compile(r"[\[\]:*?/\\'\x00-\x1f\U00010000-\U0010ffff]")


def to_workbook(analysis: AnyAnalysis) -> bytes:
    from xlsxwriter import Workbook

    content = io.BytesIO()
    # Without in_memory, XlsxWriter would pass every sheet through a temporary file.
    with Workbook(content, {"in_memory": True}) as book:
        writer = _Writer(book)
        writer.add_summary(analysis)
        for part in contents(analysis):
            if isinstance(part, Table):
                writer.add_table(part, analysis.result.verdict)
    return content.getvalue()


def _summary_rows(analysis: AnyAnalysis) -> Iterator[tuple[str, object]]:
    result, sharing = analysis.result, analysis.sharing
    yield from (("Title", analysis.title), ("Author", sharing.author), ("Date", analysis.created))
    yield "Answer", result.sentence
    yield "Verdict", result.verdict
    yield "What the verdict means", summary.VERDICT_MEANINGS[result.verdict]
    for notice in result.notices:
        yield "Note" if notice.severity == "note" else "Warning", notice.message
    yield "Recorded", result.observed
    if isinstance(analysis, LatentAnalysis):
        yield from latent_parts.summary_rows(analysis.result)
    else:
        yield from _main_rows(analysis.result)
        if latent := analysis.exploration.latent_classes:
            yield "Another model: latent classes", latent_words.quote(latent)
    yield "To quote", words.quote(analysis)
    yield "Methods", words.methods(analysis)
    yield "The author's notes", sharing.notes
    yield "Command", words.command(analysis)
    yield "About the command", " ".join(words.command_notes(analysis))
    yield "What is hidden", words.protection(analysis)
    yield "What that does not protect against", "\n".join(words.NOT_PROTECTED)


def _main_rows(result: Result) -> Iterator[tuple[str, object]]:
    if result.verdict != "unreliable":
        total, level = result.one_step, confidence(result.settings.level)
        yield "Estimated total", total.total
        yield f"Lower limit ({level})", total.lower
        yield f"Upper limit ({level})", total.upper
        yield "Standard error", total.se
        yield "On no list", total.total - result.observed
    yield "Assumptions", summary.UNCHECKABLE
    yield from summary.assumptions(result).items()
    yield "What it does not mean", "\n".join(words.not_meant(result))


class _Writer:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._taken: set[str] = set()

    def add_summary(self, analysis: AnyAnalysis) -> None:
        sheet = self._sheet("Summary")
        sheet.set_column(0, 0, 34)
        sheet.set_column(1, 1, 110)
        filled = (row for row in _summary_rows(analysis) if row[1] != "")
        for row, (name, value) in enumerate(filled):
            self._write(sheet, row, 0, name, bold=True)
            self._write(sheet, row, 1, value, align="left")

    def add_table(self, table: Table, verdict: str) -> None:
        """The header is in the first row, so that the sheet can be sorted or read by a program."""
        sheet, frame = self._sheet(table.name), table.frame
        for column, (name, cells) in enumerate(frame.items()):
            self._write(sheet, 0, column, str(name), bold=True, bottom=1, bg_color="#eef4f9")
            for row, cell in enumerate(cells, 1):
                self._write(sheet, row, column, cell)
            widths = [len(cell) for cell in (name, *cells) if isinstance(cell, str)]
            sheet.set_column(column, column, min(max(*widths, 10) + 2, WIDEST_COLUMN))
        sheet.freeze_panes(1, 1)
        notes = [table.name, table.note, f"The result's verdict: {verdict}. See the Summary."]
        beside = len(frame.columns) + 1
        sheet.set_column(beside, beside, 50)
        # A text box could not be copied, and a long cell would stretch a row of the table.
        for row, note in enumerate(filter(None, notes)):
            self._write(sheet, row, beside, note, italic=True, text_wrap=False)

    def _sheet(self, name: str) -> Any:
        allowed = _NOT_IN_SHEET_NAMES.sub(" ", encodable(name))
        name, copy = allowed[:LONGEST_SHEET_NAME].strip(), 1
        while name.lower() in self._taken:
            copy += 1
            name = f"{allowed[: LONGEST_SHEET_NAME - 6].strip()} ({copy})"
        self._taken.add(name.lower())
        return self._book.add_worksheet(name)

    def _write(self, sheet: Any, row: int, column: int, value: Any, **look: Any) -> None:
        if pd.isna(value):
            return
        look = {"valign": "top", "text_wrap": True, **look}
        if isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value):
            number = float(value)
            shape = "#,##0" if number.is_integer() or abs(number) >= 100 else "0.0###"
            sheet.write_number(row, column, number, self._format(look, num_format=shape))
            return
        text = encodable(str(value))
        # XlsxWriter would take <r>...</r> for its own XML.
        text = f" {text}" if text.startswith("<r>") else text
        # The prefix keeps text that starts with = as text even after its cell is edited.
        sheet.write_string(row, column, text, self._format(look, quote_prefix=True))

    def _format(self, look: dict[str, Any], **more: Any) -> Any:
        return self._book.add_format({**look, **more})  # The library merges those that are alike.
