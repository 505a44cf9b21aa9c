"""The page and the styles of a Word report."""

from collections.abc import Iterable
from typing import Any

from ..charts.static import PAGE

FONT, INK, SOFT = "Arial", "1F2A33", "4D5A66"
LOCALES = {"en": "en-GB", "es": "es-ES", "fr": "fr-FR", "ar": "ar-SA"}
# Each style's size of type, its space before and after, all in points, and its colour.
PARAGRAPHS = {
    "Normal": (10, 0, 5, INK),
    "Title": (19, 0, 3, INK),
    "Heading 1": (13, 12, 4, INK),
    "Heading 2": (11, 10, 3, INK),
    "List Bullet": (10, 0, 3, INK),
    "Quote": (10, 0, 5, INK),
    "Caption": (8.5, 4, 5, SOFT),
    "Footer": (8, 0, 0, SOFT),
    "Answer": (13, 5, 7, INK),
    "Aside": (8.5, 2, 3, SOFT),
    "Command": (8.5, 0, 5, INK),
    "Picture": (10, 4, 4, INK),
    "Cell": (8.5, 1.5, 1.5, INK),
    "Cell Heading": (8.5, 1.5, 1.5, INK),
    "After Table": (3, 0, 2, INK),
    "Verdict stable": (10, 0, 4, INK),
    "Verdict caution": (10, 0, 4, INK),
    "Verdict unreliable": (10, 0, 4, INK),
}
SHADES = {
    "Quote": "F4F6F8",
    "Command": "F4F6F8",
    "Verdict stable": "EEF4F9",
    "Verdict caution": "FDF5E3",
    "Verdict unreliable": "FBEEEA",
}
BOLD = ("Title", "Heading 1", "Heading 2", "Cell Heading")
# Word refuses a file in which a paragraph's properties are in another order than this.
_ORDER = "shd tabs bidi spacing ind contextualSpacing jc outlineLvl rPr".split()  # noqa: SIM905
_RULED = """<w:tblPr {}><w:tblBorders>
<w:bottom w:val="single" w:sz="4" w:color="CFD7DE"/>
<w:insideH w:val="single" w:sz="4" w:color="CFD7DE"/></w:tblBorders>
<w:tblCellMar><w:left w:w="60" w:type="dxa"/><w:right w:w="60" w:type="dxa"/></w:tblCellMar>
</w:tblPr>"""


def new_file(language: str, right_to_left: bool) -> Any:
    """An empty A4 document with the report's styles."""
    from docx import Document
    from docx.enum.style import WD_STYLE_TYPE
    from docx.oxml import parse_xml
    from docx.oxml.ns import nsdecls, qn
    from docx.shared import Mm, Pt

    file: Any = Document()
    page = file.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = (Mm(210) - Pt(PAGE)) // 2
    page.top_margin, page.bottom_margin, page.footer_distance = Mm(16), Mm(18), Mm(9)
    if right_to_left:
        page._sectPr.insert_element_before(element("bidi"), "w:docGrid")
    for tag in file.styles.element.iter(qn("w:lang")):
        tag.set(qn("w:bidi" if right_to_left else "w:val"), LOCALES[language])
    for name in PARAGRAPHS:
        if name not in file.styles:
            file.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = file.styles["Normal"]
        _define(file.styles[name], name)
    for name in ("Picture", "Footer"):
        add_property(file.styles[name], element("jc", val="center"))
    table = file.styles.add_style("Report Table", WD_STYLE_TYPE.TABLE)
    table.element.append(parse_xml(_RULED.format(nsdecls("w"))))
    return file


def element(name: str, **attributes: str) -> Any:
    """An element of Word's XML, for what python-docx has no method for."""
    from docx.oxml import OxmlElement
    from docx.oxml.ns import qn

    return OxmlElement(f"w:{name}", {qn(f"w:{key}"): value for key, value in attributes.items()})


def add_property(paragraph_or_style: Any, new: Any) -> None:
    later = _ORDER[_ORDER.index(new.tag.partition("}")[2]) + 1 :]
    properties = paragraph_or_style._element.get_or_add_pPr()
    properties.insert_element_before(new, *(f"w:{name}" for name in later))


def set_size(runs_or_styles: Iterable[Any], points: float) -> None:
    """Word keeps a size for Arabic apart from that for Latin letters."""
    from docx.shared import Pt

    for each in runs_or_styles:
        each.font.size = Pt(points)
        each._element.rPr.sz.addnext(element("szCs", val=str(int(2 * points))))


def shrink(file: Any, scale: float) -> None:
    """Make all that has been written so far smaller."""
    if scale < 1:
        for paragraph in file.paragraphs:
            size, before, after, _ = PARAGRAPHS[paragraph.style.name]
            set_size(paragraph.runs, int(2 * size * scale) / 2)
            _space(paragraph, before * scale, after * scale)


def _space(paragraph_or_style: Any, before: float, after: float) -> None:
    from docx.shared import Pt

    layout = paragraph_or_style.paragraph_format
    layout.space_before, layout.space_after, layout.line_spacing = Pt(before), Pt(after), 1.08


def _define(style: Any, name: str) -> None:
    from docx.shared import RGBColor

    size, before, after, colour = PARAGRAPHS[name]
    # The template's own look, with its theme's fonts, would override ours.
    for old in style.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:contextualSpacing"):
        old.getparent().remove(old)
    face = "Courier New" if name == "Command" else FONT
    style.element.get_or_add_rPr().append(element("rFonts", ascii=face, hAnsi=face, cs=face))
    style.font.bold = style.font.cs_bold = name in BOLD
    style.font.color.rgb = RGBColor.from_string(colour)
    set_size([style], size)
    _space(style, before, after)
    if name in SHADES:
        add_property(style, element("shd", val="clear", color="auto", fill=SHADES[name]))
