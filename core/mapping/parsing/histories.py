"""One column of capture histories, such as 101."""

import re

import numpy as np

from ...computing.arrays import Bools
from ...errors import MappingError
from ...language import joined, msg, plural
from ...reading.cells import EXACT_DIGITS
from ..journal import Journal
from .cells import Cells
from .vocabulary import fold


def history_digits(cells: Cells) -> list[str]:
    """The digits of each distinct history. Refuses a column that holds anything else."""
    digits = [
        re.sub(r"^'|\.0$|(?<=\d)[ ,;|_-]+(?=\d)", "", fold(text))
        for text in cells.texts(cells.filled)
    ]
    expected = msg("A history such as 101 must be only 0s and 1s.")
    _refuse(cells, [not re.fullmatch("[01]+", history) for history in digits], expected)
    if cells.values.dtype != object:
        too_long = [len(history) > EXACT_DIGITS for history in digits]
        _refuse(
            cells,
            too_long,
            plural(
                "A history such as 101 must be text, as a number keeps only {count} digit.",
                "A history such as 101 must be text, as a number keeps only {count} digits.",
                EXACT_DIGITS,
            ),
        )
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
    _refuse(
        cells,
        misfits,
        plural(
            "A history such as 101 must be one digit for each of the {count} list.",
            "A history such as 101 must be one digit for each of the {count} lists.",
            width,
        ),
    )
    padded = "".join(history.zfill(width) for history in [*digits, ""])
    on = np.frombuffer(padded.encode(), dtype="S1").reshape(-1, width) == b"1"
    journal.add(
        "history",
        plural(
            "The digits of {column} were read as {count} list, left to right.",
            "The digits of {column} were read as {count} lists, left to right.",
            width,
            column=cells.name,
        ),
    )
    short = cells.count(np.array([len(history) < width for history in digits] + [False]))
    journal.add(
        "history_zeros",
        plural(
            "Leading zeros were put back in {count} history.",
            "Leading zeros were put back in {count} histories.",
            short,
        ),
        short,
    )
    return {name: on[cells.position, place] for place, name in enumerate(names)}


def _refuse(cells: Cells, wrong: list[bool], expected: str) -> None:
    if any(wrong):
        raise MappingError(
            msg(
                "The history column {column} holds {cells}.",
                column=cells.name,
                cells=cells.cite(np.array([*wrong, False])),
            ),
            joined([expected, msg("Correct the cells or the lists' names.")]),
            "bad_history",
        )
