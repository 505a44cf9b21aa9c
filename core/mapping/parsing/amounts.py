"""A column of numbers: its bands, and values that look like codes for "unknown"."""

from itertools import pairwise

import numpy as np

from ...computing.arrays import Bools
from ...errors import Fix, MappingError
from ...language import figure, joined, listed, msg, plural
from ..dataset import Covariate
from ..fixing.offers import as_categories, treat_as_missing
from ..journal import Journal, Question
from ..limits import HARMLESS_SHARE, MAX_LEVELS
from ..roles import Mapping
from .cells import Cells, as_text
from .column_names import suggests

_HIGH_CODES = (77, 88, 97, 98, 99, 777, 888, 997, 998, 999, 8888, 9998, 9999, 99999, 999999)
_LOW_CODES = (-1, -2, -7, -8, -9, *(-code for code in _HIGH_CODES))
_NO_YEARS = (0, 1899, 1900)
_OLDEST = 120


def point_out_suspects(cells: Cells, known: Bools, mapping: Mapping, journal: Journal) -> None:
    """Point out customary codes that lie far from the other values, and impossible ages."""
    name, numbers = cells.name, cells.numbers
    coded = name in mapping.categorical or known.sum() <= 3
    high_codes = (9, *_HIGH_CODES) if coded else _HIGH_CODES
    high, low = known & np.isin(numbers, high_codes), known & np.isin(numbers, _LOW_CODES)
    rest = numbers[known & ~high & ~low & ~np.isnan(numbers)]
    if not rest.size:
        return
    codes = high & (numbers > 1.5 * rest.max()) | low & (numbers < 1.5 * min(rest.min(), 0))
    impossible = np.zeros_like(known)
    if suggests(name, "age") and np.median(rest) < _OLDEST:
        impossible = known & ((numbers < 0) | (numbers > _OLDEST))
        # 99 is a possible age, but not for more people than all the rest of the nineties.
        nineties = cells.count((numbers >= 90) & (numbers < 99))
        codes = codes & (numbers >= 99) | (high | low) & impossible
        codes |= known & (numbers == 99) & (cells.records > max(nineties, 4))
    elif suggests(name, "year") and np.median(rest) > max(_NO_YEARS):
        years = rest[~np.isin(rest, _NO_YEARS)]
        codes |= known & np.isin(numbers, _NO_YEARS) & (numbers < years.min() - 10)
    suspect = (codes | impossible) & ~cells.matching(mapping.keep_values.get(name, ()))
    # Only customary codes are quoted: any other number could single out a record.
    what = [as_text(number) for number in np.unique(numbers[codes & suspect])]
    if (suspect & ~codes).any():
        what.append(msg("ages outside 0 to {oldest}", oldest=_OLDEST))
    people = cells.count(suspect)
    question = Question(
        "suspect_numbers",
        [name],
        plural(
            "In {column}, {values} stood in {count} record.",
            "In {column}, {values} stood in {count} records.",
            people,
            column=name,
            values=listed(what),
        ),
        joined(
            [
                msg("Such numbers often stand for “unknown”, but were used as they are."),
                msg("Try treating them as missing."),
            ]
        ),
        [treat_as_missing(mapping, name, sorted(cells.texts(suspect)))],
        msg("They are real values"),
        people,
    )
    journal.ask(question, mapping, harmless=people <= HARMLESS_SHARE * cells.count(known))


def point_out_amount(cells: Cells, known: Bools, mapping: Mapping, journal: Journal) -> None:
    """Whole numbers may be codes of places, which a smooth curve would blur into one another."""
    name, numbers = cells.name, cells.numbers[known]
    could_be_codes = (numbers == np.round(numbers)).all() and len(numbers) <= MAX_LEVELS
    if could_be_codes and not suggests(name, "age", "month", "year"):
        journal.add(
            "read_as_amount",
            msg(
                "The whole numbers in {column} were read as amounts. If they are codes, such as "
                "those of districts, treat the column as categories, or the total can be too low.",
                column=name,
            ),
            severity="note",
            offers=[as_categories(mapping, name)],
        )


def cut_into_bands(cells: Cells, known: Bools, mapping: Mapping, journal: Journal) -> Covariate:
    name, edges = cells.name, mapping.bins[cells.name]
    below = known & (cells.numbers < edges[0])
    if below.any():
        lowest = float(np.floor(cells.numbers[below].min()))
        fixes = [
            Fix(
                msg("Add a band from {edges}", edges=figure(lowest, "g")),
                {"bins": {**mapping.bins, name: (lowest, *edges)}},
            )
        ]
        if below.sum() <= 20:
            fixes.insert(0, treat_as_missing(mapping, name, sorted(cells.texts(below))))
        raise MappingError(
            msg(
                "The first band of {column} starts at {edges}, but it holds {cells}.",
                column=name,
                edges=figure(edges[0], ""),
                cells=cells.cite(below),
            ),
            msg(
                "Treat those values as missing if they stand for “unknown”, or start the bands "
                "lower."
            ),
            "below_first_bin",
            fixes,
        )
    numbers = np.append(cells.numbers[known], edges)
    whole = bool((numbers == np.round(numbers)).all())
    labels = [
        *(_band_label(low, high, whole) for low, high in pairwise(edges)),
        _as_written(f"{edges[-1]}+"),
    ]
    bands = np.where(known, np.searchsorted(edges, cells.numbers, side="right") - 1, np.nan)
    journal.add(
        "banded",
        plural(
            "{count} value of {column} was put in bands from {edges}.",
            "{count} values of {column} were put in bands from {edges}.",
            cells.count(known),
            column=name,
            edges=listed([figure(edge, "") for edge in edges]),
        ),
        cells.count(known),
    )
    return Covariate(name, bands[cells.position], tuple(labels))


def _band_label(low: float, high: float, whole: bool) -> str:
    if not whole:
        return msg("{low} to under {high}", low=figure(low, ""), high=figure(high, ""))
    if high - low == 1:
        return str(low)
    if low < 0:
        return msg("{low} to {high}", low=figure(low, ""), high=figure(high - 1, ""))
    # An en dash, because spreadsheets turn 1-4 into a date.
    return _as_written(f"{low}–{high - 1}")


def _as_written(band: str) -> str:
    """As one figure, so that a band's limits keep their places in right-to-left text."""
    return figure(band, "")
