"""One date, in any of its usual spellings.

dateutil and pandas know only English months, fill in the parts that a date lacks, and settle day
against month value by value. Here every reading is kept, so that the whole column can decide.
"""

import datetime
import re
from typing import NamedTuple

from ... import language
from ..roles import DATE_ORDERS
from .calendar_words import MONTHS, WEEKDAYS
from .vocabulary import fold

_YEARS = range(1800, 2200)
_EXCEL_EPOCH = datetime.date(1899, 12, 30)
# 1927 to 2099. Smaller numbers are far more often codes or years than dates.
EXCEL_DAYS = (10_000, 73_050)
_TIME = re.compile(r"[t ,]+\d{1,2}:\d\d.*$")
_MONTH = re.compile(rf"(?<![^\W\d])({'|'.join(sorted(MONTHS, key=len, reverse=True))})(?![^\W\d])")
_UNKNOWN_PART = ("00", "99")
_FILLERS = {*WEEKDAYS, "de", "del", "of", "the", "le", "st", "nd", "rd", "th", "er"}


class When(NamedTuple):
    """A date, with 0 for the parts that were not given."""

    year: int
    quarter: int = 0
    month: int = 0
    day: int = 0

    def label(self, period: str) -> str | None:
        """``2023``, ``2023-Q4``, ``2023-10`` or ``2023-10-07``; None if the date is too vague."""
        if not getattr(self, period):
            return None
        month = f"{self.year}-{self.month:02}"
        return {
            "year": str(self.year),
            "quarter": f"{self.year}-Q{self.quarter}",
            "month": month,
            "day": f"{month}-{self.day:02}",
        }[period]

    def spelt(self) -> str:
        return language.day(datetime.date(self.year, self.month, self.day))


def read_date(text: str) -> dict[str, When]:
    """What ``text`` means under each of the `DATE_ORDERS` in which it is a date."""
    text = _TIME.sub("", fold(text))
    if match := re.fullmatch(r"(\d\d?) ?([-/. ]) ?(\d\d?) ?\2 ?(\d\d|\d{4})", text):
        first, _, second, third = match.groups()
        readings = {
            "day-first": _when(third, second, first),
            "month-first": _when(third, first, second),
            "year-first": _when(first, second, third) if len(first) == 2 else None,
        }
        return {order: when for order, when in readings.items() if when}
    when = _with_numbers(text) or _with_month_name(text)
    return dict.fromkeys(DATE_ORDERS, when) if when else {}


def read_date_number(number: float) -> When | None:
    """An Excel day number, or 2023, 202310 or 20231007."""
    if EXCEL_DAYS[0] <= number <= EXCEL_DAYS[1]:
        date = _EXCEL_EPOCH + datetime.timedelta(days=int(number))
        return _when(str(date.year), date.month, date.day)
    match = re.fullmatch(r"(\d{4})(\d\d)?(\d\d)?\.0", str(float(number)))
    return _when(*match.groups()) if match else None


def _with_numbers(text: str) -> When | None:
    if match := re.fullmatch(r"(\d{4})[-/. m](\d\d?)(?:[-/. ](\d\d?))?", text):
        return _when(*match.groups())
    if match := re.fullmatch(r"(\d\d?)[-/.](\d{4})", text):
        return _when(match[2], match[1])
    if match := re.fullmatch(r"(\d{4})[-/ ]?[qt]([1-4])", text):
        return When(int(match[1]), int(match[2]))
    if match := re.fullmatch(r"[qt]([1-4])[-/ ]?(\d{4})", text):
        return When(int(match[2]), int(match[1]))
    return None


def _with_month_name(text: str) -> When | None:
    match = _MONTH.search(text)
    if not match:
        return None
    rest = f"{text[: match.start()]} {text[match.end() :]}"
    if not _FILLERS.issuperset(re.findall(r"[^\W\d_]+", rest)):
        return None
    numbers, month = re.findall(r"\d+", rest), MONTHS[match[1]]
    if len(numbers) == 2:
        year, day = numbers if len(numbers[0]) == 4 else reversed(numbers)
        return _when(year, month, day)
    # Excel writes a month as Oct-23. "23 Oct" and "Oct 23" are days without a year.
    if len(numbers) == 1 and (len(numbers[0]) == 4 or re.fullmatch(r" \.?-\d\d", rest)):
        return _when(numbers[0], month)
    return None


def _when(year: str, month: str | int | None = None, day: str | int | None = None) -> When | None:
    if len(year) not in (2, 4) or len(str(day or "")) > 2:
        return None
    if len(year) == 4:  # 2021-03-99 and 2021-00-00 give only the parts that are known.
        day = None if day in _UNKNOWN_PART else day
        month = None if month in _UNKNOWN_PART and day is None else month
    full = int(year) if len(year) == 4 else int(year) + (2000 if int(year) < 50 else 1900)
    try:
        date = datetime.date(full, int(month or 1), int(day or 1))
    except ValueError:
        return None
    if full not in _YEARS:
        return None
    if month is None:
        return When(full)
    return When(full, (date.month + 2) // 3, date.month, date.day if day else 0)
