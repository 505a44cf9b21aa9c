"""Finding rows that add up other rows, which must never be counted as people."""

import re
from collections.abc import Iterator
from typing import Literal

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..errors import FileError, Fix
from ..wording import counted
from .grid import Column, Grid

Judgement = Literal["totals", "unsure", "records"]

_TOTAL = r"(?:sub|sous)?[- ]?(?:totals?|totale?s?|totaux)|sum|suma|somme|(?:ال)?(?:مجموع|[إا]جمالي)"
# "Total", "Total général", "North Total"; and "All", which only the arithmetic can convict.
_TOTAL_LABEL = re.compile(rf"^\W*(?:{_TOTAL})\b|\b(?:{_TOTAL})\W*$", re.IGNORECASE)
_BARE_TOTAL = re.compile(
    rf"\W*(?:grand? )?(?:{_TOTAL})(?: g[eé]n[eé]ral| الكلي)?\W*", re.IGNORECASE
)
_ALL_LABEL = re.compile(
    r"all(?: \w+)?|overall|both(?: sexes)?|tod[oa]s|ambos(?: sexos)?|tous|toutes|ensemble|الكل|Σ|∑",
    re.IGNORECASE,
)
_HISTORY = re.compile("[01]+")
# Two rows adding up to a third is chance; this many adding up to one is worth a question.
_TELLING_ADDENDS = 4


def find_totals(grid: Grid, rows: Ints, choice: str | None) -> Bools:
    """Which of ``rows`` are totals. Asks where it cannot tell, unless ``choice`` settles it."""
    totals = np.zeros(len(rows), dtype=bool)
    if choice == "keep" or len(rows) < 2:
        return totals

    def settle(places: Ints, judgement: Judgement) -> bool:
        if judgement == "unsure" and choice is None:
            raise _question(grid, rows[places])
        totals[places] = judgement != "records"
        return judgement != "records"

    labels = [_labelled(column, rows) for column in grid.columns]
    named = np.any([total for total, _ in labels], axis=0)
    labelled = named | np.any([everyone for _, everyone in labels], axis=0)
    # An unlabelled grand total would spoil the sums of the labelled ones, so it goes first.
    for end in (-1, 0):
        plain = np.flatnonzero(~labelled & ~totals)
        if len(plain) > 2:
            settle(
                plain[[end]], _judge_unlabelled(grid, rows[plain[end]], np.delete(rows[plain], end))
            )

    # A word like "total" can be a real answer in one column while another has totals rows.
    for group in [labelled, named, *(marks for pair in labels for marks in pair)]:
        if (places := np.flatnonzero(group & ~totals)).size:
            is_sum = _adds_up(grid, rows[places], rows[~group & ~totals])
            settle(places, "totals" if is_sum else "records")
    for column, (group, _) in zip(grid.columns, labels, strict=True):
        if (places := np.flatnonzero(group & ~totals)).size:
            settle(places, _judge_by_label(grid, column, rows[places], rows[~group & ~totals]))
    return totals


def _labelled(column: Column, rows: Ints) -> tuple[Bools, Bools]:
    """The rows in which this column says "total", and those in which it says "all"."""
    total, everyone = np.zeros((2, len(column.values)), dtype=bool)
    for code in np.flatnonzero(~column.is_number).tolist():
        value = column.values[code]
        if isinstance(value, str) and len(value) <= 60:
            total[code] = _TOTAL_LABEL.search(value) is not None
            everyone[code] = _ALL_LABEL.fullmatch(value) is not None
    return total[column.codes[rows]], everyone[column.codes[rows]]


def _amounts(column: Column, suspects: Ints, others: Ints) -> Iterator[tuple[Floats, Floats]]:
    """The numbers in both sets of rows, under each decimal mark that makes a difference."""
    if not column.is_number[column.codes[suspects]].any():
        return
    two_readings = (np.abs(column.readings[:, 0] - column.readings[:, 1]) > 0).any()
    for mark in range(1 + two_readings):
        numbers = np.nan_to_num(column.numbers(mark))
        yield numbers[column.codes[suspects]], numbers[column.codes[others]]


def _adds_up(grid: Grid, suspects: Ints, others: Ints) -> bool:
    """Whether some column counts the other rows over again: once for each level of totals."""
    for column in grid.columns:
        for sums, parts in _amounts(column, suspects, others):
            if parts.sum() > 0 and sums.max() > parts.max() and not _is_history(column, suspects):
                times = sums.sum() / parts.sum()
                if 1 <= round(times) <= min(len(suspects), 7) and abs(times - round(times)) < 1e-9:
                    return True
    return False


def _is_history(column: Column, rows: Ints) -> bool:
    """Whether these are capture histories, among which 01 and 10 only seem to add up to 11."""
    codes = np.flatnonzero(column.is_number)
    suspects = column.codes[rows]
    return bool(column.numbers()[np.setdiff1d(codes, suspects)].max(initial=0) > 1) and all(
        _HISTORY.fullmatch(str(column.values[code])) for code in codes
    )


def _judge_unlabelled(grid: Grid, row: int, others: Ints) -> Judgement:
    """Weigh the cells that equal their column's sum against those that look like a record's."""
    suspect = np.array([row])
    sums = ordinary = strange = addends = 0
    for place in grid.filled(row):
        column = grid.columns[place]
        matches = [
            int(np.count_nonzero(parts))
            for value, parts in _amounts(column, suspect, others)
            if np.isclose(value[0], parts.sum(), rtol=1e-9, atol=0)
        ]
        if max(matches, default=0) > 1 and not _is_history(column, suspect):
            sums, addends = sums + 1, max(addends, *matches)
        elif column.uses[column.codes[row]] > 1 or _HISTORY.fullmatch(str(grid.row(row)[place])):
            ordinary += 1
        else:
            strange += 1
    if sums == 0:
        return "records"
    if ordinary + strange == 0 or sums > max(ordinary, 1):
        return "totals"
    return "unsure" if addends >= _TELLING_ADDENDS or not ordinary else "records"


def _judge_by_label(grid: Grid, labels: Column, suspects: Ints, others: Ints) -> Judgement:
    """Rows that say "total" but do not add up: stale sums, or else a real answer."""
    if len(others) == 0:
        return "records"
    codes = np.unique(labels.codes[suspects])
    bare = any(_BARE_TOTAL.fullmatch(str(labels.values[code])) for code in codes)
    large = any(
        sums.max() > parts.max() and sums.mean() > 1.5 * parts.mean() and not np.all(sums == 1)
        for column in grid.columns
        # An ID or a date is large in the last row without being a sum.
        if len(suspects) > 1 or bare or len(column.values) < len(others) / 2
        for sums, parts in _amounts(column, suspects, others)
    )
    alone_at_foot = len(suspects) == 1 and suspects[0] > others[-1]
    if alone_at_foot:
        cells = grid.filled(suspects[0])
        leads = grid.columns[min(cells)] is labels
        if leads and bare and (large or len(cells) <= 2):
            return "totals"
        return "unsure" if leads or large else "records"
    return "unsure" if large else "records"


def _question(grid: Grid, rows: Ints) -> FileError:
    more = f", like {counted(len(rows) - 1, 'other row')}," if len(rows) > 1 else ""
    return FileError(
        f"{grid.describe(rows[0])}{more} may be a total of other rows, and would then count "
        "people twice.",
        "Say whether to drop such totals or keep them as records.",
        "ambiguous_totals",
        [
            Fix("Leave out as totals", {"totals": "drop"}),
            Fix("Keep as records", {"totals": "keep"}),
        ],
    )
