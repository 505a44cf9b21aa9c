"""A column of numbers: its bands, and values that look like codes for "unknown"."""

from itertools import pairwise

import numpy as np

from ...arrays import Bools
from ...errors import Fix, MappingError
from ...wording import counted, join_words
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
        what.append(f"ages outside 0 to {_OLDEST}")
    people = cells.count(suspect)
    question = Question(
        "suspect_numbers",
        [name],
        f"In {name}, {join_words(what)} stood in {counted(people, 'record')}.",
        "Such numbers often stand for “unknown”, but were used as they are. Try treating them as "
        "missing.",
        [treat_as_missing(mapping, name, sorted(cells.texts(suspect)))],
        "They are real values",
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
            f"The whole numbers in {name} were read as amounts. If they are codes, such as those "
            "of districts, treat the column as categories, or the total can be too low.",
            severity="note",
            offers=[as_categories(mapping, name)],
        )


def cut_into_bands(cells: Cells, known: Bools, mapping: Mapping, journal: Journal) -> Covariate:
    name, edges = cells.name, mapping.bins[cells.name]
    below = known & (cells.numbers < edges[0])
    if below.any():
        lowest = float(np.floor(cells.numbers[below].min()))
        fixes = [
            Fix(f"Add a band from {lowest:g}", {"bins": {**mapping.bins, name: (lowest, *edges)}})
        ]
        if below.sum() <= 20:
            fixes.insert(0, treat_as_missing(mapping, name, sorted(cells.texts(below))))
        raise MappingError(
            f"The first band of {name} starts at {edges[0]}, but it holds {cells.cite(below)}.",
            "Treat those values as missing if they stand for “unknown”, or start the bands lower.",
            "below_first_bin",
            fixes,
        )
    numbers = np.append(cells.numbers[known], edges)
    whole = bool((numbers == np.round(numbers)).all())
    labels = [*(_band_label(low, high, whole) for low, high in pairwise(edges)), f"{edges[-1]}+"]
    bands = np.where(known, np.searchsorted(edges, cells.numbers, side="right") - 1, np.nan)
    journal.add(
        "banded",
        f"{counted(cells.count(known), 'value')} of {name} were put in bands from "
        f"{join_words([str(edge) for edge in edges])}.",
        cells.count(known),
    )
    return Covariate(name, bands[cells.position], tuple(labels))


def _band_label(low: float, high: float, whole: bool) -> str:
    if not whole:
        return f"{low} to under {high}"
    # An en dash, because spreadsheets turn 1-4 into a date.
    return str(low) if high - low == 1 else f"{low}{'–' if low >= 0 else ' to '}{high - 1}"
