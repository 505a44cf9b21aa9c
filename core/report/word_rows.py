"""A table's rows in Word's XML. Cell by cell, python-docx takes seconds over a report."""

from html import escape
from typing import Any

from ..charts.direction import with_marks
from .cells import Grid

# A table of up to this many rows is kept on one page.
SHORT_TABLE = 12


def table_rows(grid: Grid, widths: list[float], size: float, right_to_left: bool) -> list[Any]:
    """The header, which repeats on each page, and the rows. Lengths are in points."""
    from docx.oxml import parse_xml
    from docx.oxml.ns import nsdecls

    rows = []
    after_number = [False, *grid.numeric[:-1]]
    for number, texts in enumerate([grid.header, *grid.rows]):
        stays = number < len(grid.rows) and (number < 2 or len(grid.rows) <= SHORT_TABLE)
        style = f'<w:pStyle w:val="{"Cell" if number else "CellHeading"}"/>'
        opening = style + "<w:keepNext/>" * stays
        cells = (
            f'<w:tc><w:tcPr><w:tcW w:type="dxa" w:w="{round(20 * width)}"/></w:tcPr>'
            f"{_paragraph(text, opening, size, right_to_left, numeric, follows)}</w:tc>"
            for text, width, numeric, follows in zip(
                texts, widths, grid.numeric, after_number, strict=True
            )
        )
        header = "" if number else "<w:tblHeader/>"
        rows.append(f"<w:tr><w:trPr><w:cantSplit/>{header}</w:trPr>{''.join(cells)}</w:tr>")
    return list(parse_xml(f"<w:tbl {nsdecls('w')}>{''.join(rows)}</w:tbl>"))


def _paragraph(
    text: str, opening: str, size: float, right_to_left: bool, numeric: bool, after_number: bool
) -> str:
    base, runs = with_marks(text, right_to_left)
    layout = f'<w:bidi w:val="{int(base)}"/>'
    # Digits line up on the right in both directions, where Word's "right" means a line's end.
    if (numeric or right_to_left) and not base:
        layout += '<w:jc w:val="right"/>'
    elif after_number and not right_to_left:  # It would touch the digits before it.
        layout += '<w:ind w:left="120"/>'
    sizes = f'<w:sz w:val="{int(2 * size)}"/><w:szCs w:val="{int(2 * size)}"/>'
    written = (
        f"<w:r><w:rPr>{sizes}{'<w:rtl/>' * way}</w:rPr>"
        f'<w:t xml:space="preserve">{escape(piece)}</w:t></w:r>'
        for piece, way in runs
    )
    return f"<w:p><w:pPr>{opening}{layout}</w:pPr>{''.join(written)}</w:p>"
