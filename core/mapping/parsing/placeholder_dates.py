"""Dates that stand for "no date", such as 1900-01-01 and 99/99/9999."""

import re

import numpy as np

from ...computing.arrays import Bools
from ...language import joined, msg, plural
from ..fixing.offers import add_values, treat_as_missing
from ..journal import Journal, Question, quoted
from ..limits import HARMLESS_SHARE
from ..roles import Mapping
from .cells import Cells, as_text
from .date_text import When
from .unknowns import listed_in

# The zero of Excel, Access, Stata, SAS and Unix, and the ends of a date picker's range.
_CUSTOMARY = {
    *((year, 1, 1) for year in (1800, 1900, 1901, 1904, 1960, 1970, 2099, 2100)),
    *((1899, 12, 30), (1899, 12, 31), (1900, 1, 2), (1969, 12, 31), (2099, 12, 31)),
    *((year, 1, 0) for year in (1800, 1900, 1970)),
}
# No date at all: nines and zeros, Excel's first and last days, and the zero of other calendars.
_NO_YEAR = "(0000|0001|1000|1111|1582|1753|2222|2999|7777|8888|999[789])"
_IMPOSSIBLE = re.compile(
    r"[-/. 0]*0|[-/. 9]{6,}|[12]|2958465|99991231|00/01/1900|1/0/1900|1900-01-00"
    rf"|{_NO_YEAR}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/. ]\w+[-/. ]{_NO_YEAR}"
)
_YEARS_APART = 3
# A heap holds this many people, and this many times those of nine days in ten.
_HEAP, _TIMES_USUAL = 10, 5
_ENOUGH_DAYS = 10


def impossible_dates(cells: Cells, candidates: Bools) -> Bools:
    """Those of the ``candidates`` that are written like a date only to say that there is none."""
    places = np.flatnonzero(candidates).tolist()
    return cells.at([at for at in places if _IMPOSSIBLE.fullmatch(as_text(cells.values[at]))])


def find_placeholders(
    cells: Cells, known: Bools, whens: dict[int, When], mapping: Mapping, journal: Journal
) -> Bools:
    """The dates that count as missing. A heap of people on a date that could be real is asked."""
    name, kept = cells.name, listed_in(mapping.keep_values, cells)
    places = np.array(list(whens), dtype=np.int64)
    dates = np.array([(w.year, w.month, w.day) for w in whens.values()]).reshape(-1, 3)
    days, day = np.unique(dates, axis=0, return_inverse=True)
    people = np.bincount(day, cells.records[places])
    customary = np.array([tuple(each) in _CUSTOMARY for each in days.tolist()], dtype=bool)
    years = np.sort(days[~customary, 0])
    near = np.searchsorted(years, days[:, 0] + _YEARS_APART, "right")
    near -= np.searchsorted(years, days[:, 0] - _YEARS_APART) + ~customary
    isolated = (near == 0) & (years.size > 0)
    # Dates by year or by decade are all isolated, and all on 1 January.
    if len(years) < _ENOUGH_DAYS:
        isolated &= days[:, 0] <= 1904
    missing = impossible_dates(cells, known) | cells.at(places[(customary & isolated)[day]]) & ~kept
    texts = sorted(cells.texts(missing))
    journal.add(
        "placeholder_dates",
        plural(
            "In {column}, {values} stood for “no date”, and counted as missing in {count} record.",
            "In {column}, {values} stood for “no date”, and counted as missing in {count} records.",
            cells.count(missing),
            column=name,
            values=quoted(texts),
        ),
        cells.count(missing),
        "note",
        [
            add_values(
                msg("Keep {values} as a date", values=quoted([text])),
                mapping,
                "keep_values",
                name,
                [text],
            )
            for text in sorted(cells.texts(missing & cells.at(places)))[:3]
        ],
    )
    if len(years) >= _ENOUGH_DAYS:
        heap = people >= max(_HEAP, _TIMES_USUAL * np.quantile(people, 0.9))
        new_year = (days[:, 1:] == 1).all(axis=1)
        suspect = (isolated & (people >= _HEAP)) | (heap & (customary | new_year))
        _ask_about_heaps(cells, cells.at(places[suspect[day]]) & ~missing & ~kept, mapping, journal)
    return missing


def _ask_about_heaps(cells: Cells, heaped: Bools, mapping: Mapping, journal: Journal) -> None:
    people = cells.count(heaped)
    question = Question(
        "heaped_dates",
        [cells.name],
        plural(
            "In {column}, a heap of {count} record has 1 January, or a date years away from all "
            "the others.",
            "In {column}, a heap of {count} records has 1 January, or a date years away from all "
            "the others.",
            people,
            column=cells.name,
        ),
        joined(
            [
                msg("Such a date often stands for “unknown”, but was used as it is."),
                msg("Try treating it as missing."),
            ]
        ),
        [treat_as_missing(mapping, cells.name, sorted(cells.texts(heaped)))],
        msg("Those dates are real"),
        people,
    )
    journal.ask(question, mapping, harmless=people <= HARMLESS_SHARE * cells.count(cells.filled))
