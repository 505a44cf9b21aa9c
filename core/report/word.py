"""The report as a Word document, with Word's own headings, lists, tables and captions."""

import io
import re
from datetime import datetime
from typing import Any

from ..charts.direction import ISOLATE, with_marks
from ..charts.static import PAGE, to_png
from ..language import Language
from . import word_styles
from .analysis import AnyAnalysis
from .blocks import Heading, Verdict
from .cells import Grid
from .document import Bullets, Document, Element, Figure, Line, Quotation, Text, compose
from .fitting import MOST_ROWS_PRINTED, brief_scale, noting_pictures
from .word_rows import table_rows
from .word_styles import add_property, element

TABLE_TYPE = 8.5
# The table's widths are worked out for a wider typeface than Word's.
NARROWER = 0.9
# Word cannot fill the gap before a chart that has to start a page, so none is taller than this.
TALLEST = 340
STYLES = {"body": "Normal", "lead": "Answer", "aside": "Aside", "code": "Command"}


def to_word(analysis: AnyAnalysis, language: Language = "en", brief: bool = False) -> bytes:
    """The report as a .docx file on A4.

    Parameters
    ----------
    analysis
        From `assemble`, `assemble_latent` or `open_analysis`.
    language
        ``en``, ``es``, ``fr`` or ``ar``.
    brief
        Whether to give the first page alone.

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
    >>> from zipfile import ZipFile
    >>> "word/document.xml" in ZipFile(io.BytesIO(to_word(analysis, brief=True))).namelist()
    True
    """
    document = noting_pictures(compose(analysis, language, brief).shortened(MOST_ROWS_PRINTED))
    writer = _Writer(document)
    writer.line(document.title, "Title")
    for each in document.brief:
        writer.add(each)
    word_styles.shrink(writer.file, brief_scale(document))
    first = len(writer.file.paragraphs)
    for each in document.body:
        writer.add(each)
    if document.body:
        writer.file.paragraphs[first].paragraph_format.page_break_before = True
    content = io.BytesIO()
    writer.file.save(content)
    return content.getvalue()


class _Writer:
    def __init__(self, document: Document) -> None:
        self._document = document
        self.file = word_styles.new_file(document.language, document.right_to_left)
        self._styles = {style.name: style.style_id for style in self.file.styles}
        about = self.file.core_properties
        about.title, about.author = ISOLATE.sub("", document.title.text)[:255], document.author
        about.comments = about.last_modified_by = ""
        about.created = about.modified = datetime.now()
        footer = self.file.sections[0].footer.paragraphs[0]
        _field(footer, "PAGE", "1")
        footer.add_run(" / ")
        _field(footer, "NUMPAGES", "1")

    def add(self, each: Element) -> None:
        match each:
            case Heading():
                self._paragraph(f"Heading {each.level - 1}", each.text)
            case Text(style="code"):
                self.line(Line(each.text, False), "Command")
            case Text():
                self._paragraph(STYLES[each.style], each.text)
            case Bullets():
                for title, text in each.points:
                    self._paragraph("List Bullet", text, title)
            case Quotation():
                for line in each.lines:
                    self.line(line, "Quote")
            case Verdict():
                style = f"Verdict {each.code}"
                self._paragraph(style, each.meaning, each.name)
                for warning in each.warnings:
                    self._paragraph(style, warning)
            case Figure():
                self._figure(each)
            case Grid():
                self._table(each)

    def line(self, line: Line, style: str) -> None:
        self._write(self._styled(self.file.add_paragraph(), style), line.text, line.right_to_left)

    def _styled(self, paragraph: Any, style: str) -> Any:
        # python-docx would search every style for each paragraph.
        paragraph._p.style = self._styles[style]
        return paragraph

    def _paragraph(self, style: str, text: str = "", title: str = "") -> Any:
        paragraph = self._styled(self.file.add_paragraph(), style)
        self._write(paragraph, text, self._document.right_to_left, title)
        return paragraph

    def _write(self, paragraph: Any, text: str, right_to_left: bool, title: str = "") -> None:
        """Write ``text`` after a bold ``title``."""
        base, runs = with_marks(text, right_to_left)
        opening = [*with_marks(title, right_to_left)[1], (" ", base)] if title else []
        add_property(paragraph, element("bidi", val=str(int(base))))
        for place, (piece, way) in enumerate([*opening, *runs]):
            run = paragraph.add_run(piece)
            if way:
                run.font.rtl = True
            if place < len(opening):
                run.font.bold = run.font.cs_bold = True

    def _caption(self, text: str, sequence: str) -> Any:
        """A caption whose number is a field, which Word renumbers where it is pasted."""
        paragraph = self._paragraph("Caption", text)
        runs = paragraph.runs
        for run in runs:
            if number := re.search(r"\d+", run.text):
                after = paragraph.add_run(run.text[number.end() :])
                after.font.rtl, run.text = run.font.rtl, run.text[: number.start()]
                run._r.addnext(after._r)
                run._r.addnext(_field(paragraph, rf"SEQ {sequence} \* ARABIC", number[0]))
                break
        return paragraph

    def _figure(self, figure: Figure) -> None:
        from docx.shared import Pt

        picture = to_png(figure.chart, self._document.language)
        scale = min(1, max(TALLEST / picture.height, 0.75))
        if not figure.caption:
            scale *= brief_scale(self._document)
        paragraph = self._paragraph("Picture")
        paragraph.paragraph_format.keep_with_next = bool(figure.caption)
        shape = paragraph.add_run().add_picture(io.BytesIO(picture.content), Pt(scale * PAGE))
        shape._inline.docPr.set("descr", ISOLATE.sub("", figure.alt))
        if figure.caption:
            self._caption(figure.caption, "Figure")

    def _table(self, grid: Grid) -> None:
        from docx.enum.table import WD_TABLE_DIRECTION
        from docx.shared import Pt

        right_to_left = self._document.right_to_left
        above = self._caption(grid.caption, "Table").paragraph_format
        above.keep_with_next, above.space_before, above.space_after = True, Pt(10), Pt(1)
        widths, size = grid.fitted(PAGE, NARROWER * TABLE_TYPE)
        size = int(2 * size / NARROWER + 1e-6) / 2
        table = self.file.add_table(0, len(widths), "Report Table")
        table.autofit = False
        if right_to_left:
            table.table_direction = WD_TABLE_DIRECTION.RTL
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Pt(width)
        table._tbl.extend(table_rows(grid, widths, size, right_to_left))
        self._paragraph("After Table")


def _field(paragraph: Any, instruction: str, shown: str) -> Any:
    field = element("fldSimple", instr=instruction)
    field.append(paragraph.add_run(shown)._r)
    paragraph._p.append(field)
    return field
