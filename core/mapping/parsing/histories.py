"""One column of capture histories, such as 101."""

import re

import numpy as np

from ...arrays import Bools
from ...errors import MappingError
from ...reading.cells import EXACT_DIGITS
from ...wording import counted
from ..journal import Journal
from .cells import Cells
from .vocabulary import fold


def history_digits(cells: Cells) -> list[str]:
    """The digits of each distinct history. Refuses a column that holds anything else."""
    digits = [
        re.sub(r"^'|\.0$|(?<=\d)[ ,;|_-]+(?=\d)", "", fold(text))
        for text in cells.texts(cells.filled)
    ]
    _refuse(cells, [not re.fullmatch("[01]+", history) for history in digits], "only 0s and 1s")
    if cells.values.dtype != object:
        too_long = [len(history) > EXACT_DIGITS for history in digits]
        _refuse(cells, too_long, f"text, as a number keeps only {EXACT_DIGITS} digits")
    return digits


def default_names(digits: list[str]) -> list[str]:
    return [f"list{place + 1}" for place in range(max(map(len, digits), default=0))]


def read_histories(
    cells: Cells, digits: list[str], names: list[str], journal: Journal
) -> dict[str, Bools]:
    """For each of ``names``, one for each digit, which rows are on that list."""
    width = len(names)
    # A short history that still starts with 0 has lost something other than its leading zeros.
    misfits = [
        len(history) > width or (1 < len(history) < width and history[0] == "0")
        for history in digits
    ]
    _refuse(cells, misfits, f"one digit for each of the {width} lists")
    padded = "".join(history.zfill(width) for history in [*digits, ""])
    on = np.frombuffer(padded.encode(), dtype="S1").reshape(-1, width) == b"1"
    journal.add("history", f"The digits of {cells.name} were read as {width} lists, left to right.")
    short = cells.count(np.array([len(history) < width for history in digits] + [False]))
    journal.add(
        "history_zeros",
        f"Leading zeros were put back in {counted(short, 'history', 'histories')}.",
        short,
    )
    return {name: on[cells.position, place] for place, name in enumerate(names)}


def _refuse(cells: Cells, wrong: list[bool], expected: str) -> None:
    if any(wrong):
        raise MappingError(
            f"The history column {cells.name} holds {cells.cite(np.array([*wrong, False]))}.",
            f"A history such as 101 must be {expected}. Correct the cells or the lists' names.",
            "bad_history",
        )
