"""One value for each person, from the values that several tables give."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..computing.arrays import Bools, Floats, Ints
from ..errors import MappingError
from ..mapping import Mapping
from ..mapping.journal import Journal
from ..mapping.parsing.cells import Cells, Sheet
from ..mapping.parsing.covariates import read_covariate
from ..mapping.parsing.vocabulary import category_key, fold, is_unknown_word


@dataclass(frozen=True, eq=False)
class Agreed:
    """By person: the row to take the value from, or -1, and what the rows showed.

    ``compared`` flags those with several known values, ``disputed`` those whose known values
    differ, and ``unsettled`` those of them whom the order of the sources leaves without a value.
    """

    row: Ints
    compared: Bools
    disputed: Bools
    unsettled: Bools


def agree(
    values: "pd.Series[Any]", person: Ints, rank: Ints, name: str, mapping: Mapping | None
) -> Agreed:
    """Take each person's known value of the best ``rank``, unless equally ranked ones differ.

    Rows must be sorted by person and then by rank. With a ``mapping`` the column is the covariate
    ``name``, and is compared as that reads it: two ages in one band agree.
    """
    starts = np.flatnonzero(np.diff(person, prepend=-1))

    def first(chosen: Bools) -> Ints:
        rows = np.minimum.reduceat(np.where(chosen, np.arange(len(person)), len(person)), starts)
        return np.where(rows < len(person), rows, -1)

    def anyone(chosen: Bools) -> Bools:
        return np.asarray(np.logical_or.reduceat(chosen, starts))

    sheet = Sheet.of(values.to_frame(name))
    cells = sheet.cells(name)
    filled = cells.filled[cells.position]
    written = first(filled)
    meaning = None
    if mapping is not None:
        with suppress(MappingError):  # The mapping itself will ask about such a column.
            meaning = read_covariate(sheet, name, mapping, Journal()).values
    if meaning is None:
        contested = anyone(filled & (cells.position != cells.position[written][person]))
        meaning = _plain_meanings(cells, contested[person])
    known = ~np.isnan(meaning)
    best = first(known)
    differs = known & (meaning != meaning[best][person])
    unsettled = anyone(differs & (rank == rank[best][person]))
    # A word for "unknown" stays where there is nothing better, to be counted as such.
    row = np.where(unsettled, -1, np.where(best < 0, written, best))
    return Agreed(row, np.bincount(person, known) > 1, anyone(differs), unsettled)


def spelling_key(text: str) -> str:
    """What two values share if they differ only in case, spacing or accents."""
    return category_key(fold(text))


def _plain_meanings(cells: Cells, contested: Bools) -> Floats:
    """By row, a number that equal values share, or NaN. Only ``contested`` rows are looked into."""
    meanings = np.where(cells.filled, np.arange(len(cells.filled)), np.nan)
    chosen = cells.filled & (np.bincount(cells.position[contested], minlength=len(meanings)) > 0)
    seen: dict[object, int] = {}
    for place, text in zip(np.flatnonzero(chosen).tolist(), cells.texts(chosen), strict=True):
        if not np.isnan(number := cells.numbers[place]):
            meanings[place] = seen.setdefault(number, place)
        elif is_unknown_word(text):
            meanings[place] = np.nan
        else:
            meanings[place] = seen.setdefault(spelling_key(text), place)
    return meanings[cells.position]
