"""One cell at a time: its text without invisible differences, and the numbers it could be."""

import math
import re
import unicodedata
from datetime import date, datetime

from ..language import Message, msg

Cell = str | int | float | datetime | None

# Doubles hold 15 digits exactly. Longer runs of digits are identifiers.
EXACT_DIGITS = 15
# Stands for a formula that was saved without its value.
UNCALCULATED = "#UNCALCULATED"

_INVISIBLE = "\x00\x1a\xad\u061c\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\ufeff"
_ARABIC_PERSIAN_AND_WIDE_ZEROS = (0x660, 0x6F0, 0xFF10)
_PLAIN = str.maketrans(
    dict.fromkeys(_INVISIBLE + "\u2066\u2067\u2068\u2069", "")
    | dict.fromkeys("\xa0\u2007\u2009\u202f", " ")
    | {chr(zero + n): str(n) for zero in _ARABIC_PERSIAN_AND_WIDE_ZEROS for n in range(10)}
    | {"\uff0e": "."}
)


# Babel and pandas parse in one locale that is known beforehand. Here each cell is tried with both
# marks, and a badly grouped 1,23,4 or a code such as 12E3 must stay text.
def _number_pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    # Unsigned exponents need a decimal mark, because 12E3 is more often a code.
    return re.compile(
        rf"([-+−]?)([1-9]\d{{0,2}}(?:[{thousands} '’٬]\d{{3}})+|\d*)"
        rf"(?:[{decimal}٫](\d+))?((?(3)[eE][-+]?|[eE][-+])\d{{1,3}})?",
        re.ASCII,
    )


_WITH_POINT = _number_pattern(".", ",")
_WITH_COMMA = _number_pattern(",", ".")
_NOT_DIGIT = re.compile(r"\D")
_NUMBER_STARTS = frozenset("0123456789-+−.,")
_NO_NUMBER = (math.nan, math.nan)


def clean_text(text: str) -> str:
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", text.translate(_PLAIN))
    text = text.strip()
    # Exports write ="011" to stop Excel from dropping the zero.
    return text[2:-1].strip() if text.startswith('="') and text.endswith('"') else text


def clean_cell(raw: object) -> Cell:
    """A value from any reader as text, a number, a moment, or None for a blank."""
    if isinstance(raw, str):
        return clean_text(raw) or None
    if isinstance(raw, bool):
        return str(raw).upper()
    if isinstance(raw, float):
        if not math.isfinite(raw):
            return None if math.isnan(raw) else str(raw)
        return int(raw) if raw.is_integer() and abs(raw) < 10**EXACT_DIGITS else raw
    if isinstance(raw, int):
        return raw if abs(raw) < 10**EXACT_DIGITS else str(raw)
    if isinstance(raw, datetime):
        return raw.replace(tzinfo=None)
    if isinstance(raw, date):
        return datetime(raw.year, raw.month, raw.day)
    if isinstance(raw, bytes):
        return clean_cell(raw.decode(errors="backslashreplace"))
    return None if raw is None else str(raw)


def cell_text(cell: Cell) -> str:
    return "" if cell is None else str(cell).removesuffix(" 00:00:00")


def readings(cell: Cell) -> tuple[float, float]:
    """The cell's number with a decimal point and with a decimal comma, NaN where it is none."""
    if not isinstance(cell, str):
        return (cell, cell) if isinstance(cell, int | float) else _NO_NUMBER
    if cell[0] not in _NUMBER_STARTS:
        return _NO_NUMBER
    if cell.isdigit() and cell.isascii():
        return (number := float(cell), number) if len(cell) <= EXACT_DIGITS else _NO_NUMBER
    return _read(_WITH_POINT, cell), _read(_WITH_COMMA, cell)


def _read(pattern: re.Pattern[str], text: str) -> float:
    match = pattern.fullmatch(text)
    if match is None:
        return math.nan
    sign, whole, fraction, exponent = match.groups("")
    if not whole.isdigit():
        whole = _NOT_DIGIT.sub("", whole)
    if not (whole or fraction) or len(whole) > EXACT_DIGITS:
        return math.nan
    number = float(f"{whole}.{fraction}{exponent}")
    if math.isinf(number):
        return math.nan
    return -number if sign in ("-", "−") else number


def is_word(cell: Cell) -> bool:
    """Whether the cell is text with a letter in it, and not a number such as 1e+05."""
    return isinstance(cell, str) and any(map(str.isalpha, cell)) and math.isnan(readings(cell)[0])


def quoted(cell: Cell, longest: int = 40) -> Message:
    """The cell as an error message shows it."""
    text = " ".join(cell_text(cell).split())
    return msg("“{text}”", text=text if len(text) <= longest else text[:longest] + "…")
