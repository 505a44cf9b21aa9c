"""The one typeface of pictures and PDFs: where it is, how wide it sets, and what it lacks.

DejaVu Sans comes with matplotlib, so a document looks the same on every computer. It has Latin,
Greek, Cyrillic, Arabic and Hebrew, among others.
"""

import unicodedata
from functools import cache
from itertools import groupby
from pathlib import Path

FAMILY = "DejaVu Sans"
MOST_CODES = 4
# Arabic letters are narrower when joined than on their own, which is how the font lists them.
JOINED = 0.85


def font_folder() -> Path:
    import matplotlib

    return Path(matplotlib.get_data_path(), "fonts", "ttf")


def lacks_letters(text: str) -> bool:
    """Whether the typeface cannot draw all of ``text``."""
    return any(map(_is_lacking, set(text)))


def printable(text: str) -> str:
    """``text`` with Unicode's numbers for the letters that would be drawn as empty boxes."""
    if not lacks_letters(text):
        return text
    parts = []
    for lacking, group in groupby(text, _is_lacking):
        letters = list(group)
        codes = [f"U+{ord(letter):04X}" for letter in letters[:MOST_CODES]]
        more = "…" if len(letters) > MOST_CODES else ""
        parts.append(f"[{' '.join(codes)}{more}]" if lacking else "".join(letters))
    return "".join(parts)


def width_of(text: str) -> float:
    """About how wide ``text`` is set, as a multiple of the type's size."""
    widths = _widths()
    return sum(widths.get(ord(letter), float(_is_lacking(letter))) for letter in text)


def wrapped(text: str, width: float, most_lines: int = 4) -> list[str]:
    """``text`` in lines no wider than ``width`` times the type's size, cut short if need be."""
    lines = [""]
    for word in text.split(" "):
        if width_of(longer := f"{lines[-1]} {word}".lstrip(" ")) <= width:
            lines[-1] = longer
            continue
        lines += [""] if lines[-1] else []
        for letter in word:
            lines += [""] if width_of(lines[-1] + letter) > width else []
            lines[-1] += letter
    if len(lines) > most_lines:
        return [*lines[: most_lines - 1], f"{lines[most_lines - 1][:-1]}…"]
    return lines


def _is_lacking(letter: str) -> bool:
    return ord(letter) not in _widths() and unicodedata.category(letter) not in ("Cf", "Cc")


@cache
def _widths() -> dict[int, float]:
    from fontTools.ttLib import TTFont

    with TTFont(font_folder() / "DejaVuSans.ttf", lazy=True) as font:
        advances, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {
            code: advances[glyph][0] / em * (JOINED if 0x600 <= code <= 0x6FF else 1)
            for code, glyph in font.getBestCmap().items()
        }
