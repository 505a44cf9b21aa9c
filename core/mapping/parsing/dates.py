"""A column of dates as months, quarters or years."""

from dataclasses import dataclass

import numpy as np

from ...computing.arrays import Bools
from ...errors import Fix, MappingError
from ...language import joined, msg, msg_in, plural
from ..dataset import Covariate
from ..fixing.offers import drop_covariate, treat_as_missing
from ..journal import Journal, Question, quoted
from ..roles import DATE_ORDERS, Mapping, for_column
from .cells import Cells
from .column_names import suggests
from .date_text import EXCEL_DAYS, When, read_date, read_date_number
from .levels import from_labels
from .placeholder_dates import find_placeholders, impossible_dates

# Fewer dates than this could fall on either side of the 12th by chance.
_ENOUGH_TO_SUSPECT_A_SWAP = 5
_PERIODS = {
    "day": msg_in("period", "day"),
    "month": msg_in("period", "month"),
    "quarter": msg_in("period", "quarter"),
    "year": msg_in("period", "year"),
}
_ORDERS = {
    "day-first": msg_in("order of a date", "day-first"),
    "month-first": msg_in("order of a date", "month-first"),
    "year-first": msg_in("order of a date", "year-first"),
}


@dataclass(frozen=True, eq=False)
class Dates:
    """``readings`` says, for each known value that is a date, what it means under each order."""

    cells: Cells
    known: Bools
    readings: dict[int, dict[str, When]]

    def valid(self, order: str | None = None) -> Bools:
        return self.cells.at(
            at for at, means in self.readings.items() if order is None or order in means
        )

    def under(self, order: str) -> dict[int, When]:
        return {at: means[order] for at, means in self.readings.items() if order in means}


def find_dates(cells: Cells, known: Bools, mapping: Mapping) -> Dates | None:
    """The column as dates, if the user says that it holds them or if most of its values are."""
    name = cells.name
    if name in mapping.bins:
        return None
    readings = {at: read_date(word) for at, word in cells.words.items() if known[at]}
    readings = {at: means for at, means in readings.items() if means}
    numbers = np.flatnonzero(known & (cells.numbers >= 0))
    # By itself a number is only a date if its column's name says so; a year is a plain number.
    named = suggests(name, "date", "month") and (cells.numbers[numbers] >= EXCEL_DAYS[0]).any()
    if readings or named or name in mapping.dates:
        days, day_of = np.unique(np.floor(cells.numbers[numbers]), return_inverse=True)
        meanings = [
            dict.fromkeys(DATE_ORDERS, w) if (w := read_date_number(d)) else {} for d in days
        ]
        readings |= {
            int(at): meanings[d] for at, d in zip(numbers, day_of, strict=True) if meanings[d]
        }
    dates = Dates(cells, known, readings)
    datelike = dates.valid()
    if readings:
        # A stray date makes no dates of a column of zeros and ones, unless its name says so.
        candidates = known & ~datelike & (np.isnan(cells.numbers) | suggests(name, "date"))
        datelike |= impossible_dates(cells, candidates)
    share = cells.count(datelike) / cells.count(known)
    detected = share == 1 or (share > 0.5 and name not in mapping.categorical)
    return dates if detected or name in mapping.dates else None


def group_dates(dates: Dates, mapping: Mapping, journal: Journal) -> Covariate:
    cells, name = dates.cells, dates.cells.name
    whens = {at: next(iter(means.values())) for at, means in dates.readings.items()}
    known = dates.known & ~find_placeholders(cells, dates.known, whens, mapping, journal)
    dates = Dates(cells, known, {at: means for at, means in dates.readings.items() if known[at]})
    strays = dates.known & ~dates.valid()
    if strays.any():
        raise _not_dates(cells, strays, None, mapping)
    period = mapping.dates.get(name) or _finest_period(dates)
    order = for_column(mapping.date_order, name) or _detect_order(dates, period, mapping)
    if (strays := dates.known & ~dates.valid(order)).any():
        raise _not_dates(cells, strays, order, mapping)
    labels = {at: when.label(period) for at, when in dates.under(order).items()}
    vague = int(sum(cells.records[at] for at, label in labels.items() if label is None))
    grouped = cells.count(dates.known) - vague
    ordered = {at for at, means in dates.readings.items() if _depends_on_order(means)}
    said = _grouped(grouped, name, period, order if ordered else None)
    journal.add("dates_grouped", said, grouped)
    journal.add("dates_too_vague", _too_vague(vague, name, period), vague, "note")
    _point_out_swaps(dates.under(order), ordered, name, mapping, journal)
    return from_labels(cells, {at: label for at, label in labels.items() if label})


def _grouped(dates: int, name: str, period: str, order: str | None) -> str:
    if order is None:
        return plural(
            "{count} date in {column} was grouped by {period}.",
            "{count} dates in {column} were grouped by {period}.",
            dates,
            column=name,
            period=_PERIODS[period],
        )
    return plural(
        "{count} date in {column} was read {order} and grouped by {period}.",
        "{count} dates in {column} were read {order} and grouped by {period}.",
        dates,
        column=name,
        order=_ORDERS[order],
        period=_PERIODS[period],
    )


def _too_vague(dates: int, name: str, period: str) -> str:
    return plural(
        "{count} date in {column} without a {period} counted as missing.",
        "{count} dates in {column} without a {period} counted as missing.",
        dates,
        column=name,
        period=_PERIODS[period],
    )


def _order_meaning(order: str, text: str, when: When) -> str:
    date = when.spelt()
    return {
        "day-first": msg("Day first: {text} is {date}", text=text, date=date),
        "month-first": msg("Month first: {text} is {date}", text=text, date=date),
        "year-first": msg("Year first: {text} is {date}", text=text, date=date),
    }[order]


def _depends_on_order(means: dict[str, When]) -> bool:
    return len(means) < len(DATE_ORDERS) or len(set(means.values())) > 1


def _finest_period(dates: Dates) -> str:
    whens = [when for means in dates.readings.values() for when in means.values()]
    given = (period for period in ("month", "quarter") if any(getattr(w, period) for w in whens))
    return next(given, "year")


def _detect_order(dates: Dates, period: str, mapping: Mapping) -> str:
    cells = dates.cells
    fitting = {
        order: whens
        for order in DATE_ORDERS
        if len(whens := dates.under(order)) == len(dates.readings)
    }
    # 25/10/23 could be in 2025, but is not if that scatters the column over more years.
    years = {order: len({when.year for when in whens.values()}) for order, whens in fitting.items()}
    if any(years.get("year-first", 0) >= years[order] for order in years.keys() - {"year-first"}):
        del fitting["year-first"]
    labels = {
        order: {at: when.label(period) for at, when in whens.items()}
        for order, whens in fitting.items()
    }
    if not labels:
        raise MappingError(
            msg(
                "The dates in {column} are not all written the same way: it holds {cells}, and "
                "also {other_cells}.",
                column=cells.name,
                cells=cells.cite(dates.known & ~dates.valid("day-first")),
                other_cells=cells.cite(dates.known & ~dates.valid("month-first")),
            ),
            msg("Write them all in one order, such as 2023-10-07."),
            "mixed_date_orders",
        )
    first, *others = labels
    differing = [
        at for at in dates.readings if any(labels[o][at] != labels[first][at] for o in others)
    ]
    if not differing:
        return first
    example = min(differing, key=lambda at: cells.words[at])
    text = quoted([cells.words[example]])
    raise MappingError(
        msg(
            "In {column}, day and month cannot be told apart in dates such as {values}.",
            column=cells.name,
            values=text,
        ),
        msg("Say in which order the dates are written."),
        "ambiguous_dates",
        [
            Fix(
                _order_meaning(order, text, whens[example]),
                {"date_order": {**mapping.date_order, cells.name: order}},
            )
            for order, whens in fitting.items()
        ],
    )


def _point_out_swaps(
    whens: dict[int, When], ordered: set[int], name: str, mapping: Mapping, journal: Journal
) -> None:
    """Excel in another locale converts 03/10 to the wrong date, and leaves 25/10 as text."""
    as_text = [whens[at].day for at in ordered]
    converted = [when.day for at, when in whens.items() if at not in ordered and when.day]
    enough = min(len(as_text), len(converted)) >= _ENOUGH_TO_SUSPECT_A_SWAP
    if enough and max(converted) <= 12 < min(as_text):
        question = Question(
            "dates_maybe_swapped",
            [name],
            msg(
                "In {column}, dates after the 12th are written one way and the rest another.",
                column=name,
            ),
            joined(
                [
                    msg("A spreadsheet may have swapped day and month in the rest."),
                    msg("Try checking them at their source."),
                ]
            ),
            [drop_covariate(mapping, name)],
            msg("The dates are right"),
        )
        journal.ask(question, mapping)


def _not_dates(cells: Cells, strays: Bools, order: str | None, mapping: Mapping) -> MappingError:
    fixes = []
    if cells.count(strays) < cells.count(cells.filled) / 2:
        fixes.append(treat_as_missing(mapping, cells.name, cells.texts(strays)))
    return MappingError(
        msg(
            "The column {column} is read as dates, but holds {cells}, which is no date.",
            column=cells.name,
            cells=cells.cite(strays),
        )
        if order is None
        else msg(
            "The column {column} is read as dates, but holds {cells}, which is no {order} date.",
            column=cells.name,
            cells=cells.cite(strays),
            order=_ORDERS[order],
        ),
        msg("Correct those cells or treat them as missing, or change how the column is read."),
        "not_a_date",
        fixes,
    )
