"""Finding rows that add up other rows, which must never be counted as people."""

import re
from typing import Literal

import numpy as np

from ..computing.arrays import Bools, Ints
from ..errors import FileError, Fix
from ..language import msg, plural
from .grid import CellColumn, Grid
from .sums import HISTORY, Sums, amounts, is_history

Judgement = Literal["totals", "unsure", "records"]

_TOTAL = r"(?:sub|sous)?[- ]?(?:totals?|totale?s?|totaux)|sum|suma|somme|(?:ال)?(?:مجموع|[إا]جمالي)"
# "Total", "Total général", "North Total"; and "All", which only the arithmetic can convict.
_TOTAL_LABEL = re.compile(rf"^\W*(?:{_TOTAL})\b|\b(?:{_TOTAL})\W*$", re.IGNORECASE)
BARE_TOTAL = re.compile(rf"\W*(?:grand? )?(?:{_TOTAL})(?: g[eé]n[eé]ral| الكلي)?\W*", re.IGNORECASE)
_ALL_LABEL = re.compile(
    r"^(?:all(?: \w+)?|overall|both(?: sexes)?|tod[oa]s|ambos(?: sexos)?|tous|toutes|ensemble"
    r"|الكل|Σ|∑)$",
    re.IGNORECASE,
)
_LONGEST_LABEL = 60
# Two rows adding up to a third is chance; this many adding up to one is worth a question.
_TELLING_ADDENDS = 4


class _Search:
    """The rows still taken for records, from which totals are struck as they are found."""

    def __init__(self, grid: Grid, rows: Ints, choice: str | None) -> None:
        self.grid, self.choice = grid, choice
        self.rows = rows
        self.sums = Sums(grid.columns, rows)

    def holding(self, column: CellColumn, values: Bools) -> Bools:
        return values[column.codes[self.rows]]

    def holding_any(self, labels: list[tuple[CellColumn, Bools]]) -> Bools:
        group = np.zeros(len(self.rows), dtype=bool)
        for column, values in labels:
            group |= self.holding(column, values)
        return group

    def only(self, place: int) -> Bools:
        return np.asarray(np.arange(len(self.rows)) == place)

    def settle(self, group: Bools, judgement: Judgement) -> None:
        if judgement == "unsure" and self.choice is None:
            raise totals_question(self.grid, self.rows[group])
        if judgement != "records":
            self.rows = self.rows[~group]
            self.sums = Sums(self.grid.columns, self.rows)

    def settle_by_sums(self, group: Bools, judgement: Judgement = "totals") -> None:
        if self.sums.add_up(group):
            self.settle(group, judgement)


def without_totals(grid: Grid, rows: Ints, choice: str | None) -> Ints:
    """The ``rows`` that are records. Asks where it cannot tell, unless ``choice`` settles it."""
    if choice == "keep" or len(rows) < 2:
        return rows
    search = _Search(grid, rows, choice)
    saying_total, saying_all = _labels(grid, _TOTAL_LABEL), _labels(grid, _ALL_LABEL)
    labels = saying_total + saying_all

    # An unlabelled grand total would spoil the sums of the labelled ones, so it goes first.
    for end in (-1, 0):
        plain = np.flatnonzero(~search.holding_any(labels))
        if len(plain) > 2:
            row, others = search.rows[plain[end]], np.delete(search.rows[plain], end)
            search.settle(search.only(plain[end]), _judge_unlabelled(grid, row, others))

    # "Total" can also be a real answer, so the narrowest group that adds up goes first.
    search.settle_by_sums(search.only(np.flatnonzero(search.holding_any(labels)).max(initial=-1)))
    narrowest = sorted(labels, key=lambda label: int(label[0].uses[label[1]].sum()))
    for together in [*([label] for label in narrowest), saying_total, labels]:
        search.settle_by_sums(search.holding_any(together))
    for column, values in labels:
        group = search.holding(column, values)
        search.settle(group, _judge_by_label(search, column, group))

    # A margin with its label left blank would pass for people whose covariate is missing.
    for column in grid.columns:
        search.settle_by_sums(column.codes[search.rows] == 0, "unsure")
    return search.rows


def _labels(grid: Grid, pattern: re.Pattern[str]) -> list[tuple[CellColumn, Bools]]:
    """The columns in which some values match, each with a mask over its values."""
    labels = []
    for column in grid.columns:
        matches = np.zeros(len(column.values), dtype=bool)
        for code in np.flatnonzero(~column.is_number).tolist():
            text = column.values[code]
            if isinstance(text, str) and len(text) <= _LONGEST_LABEL and pattern.search(text):
                matches[code] = True
        if matches.any():
            labels.append((column, matches))
    return labels


def _judge_unlabelled(grid: Grid, row: int, others: Ints) -> Judgement:
    """Weigh the cells that equal their column's sum against those that look like a record's."""
    sums = ordinary = strange = most_addends = 0
    for place, cell in grid.filled(row).items():
        column = grid.columns[place]
        if (addends := _addends(column, row, others)) > 1:
            sums, most_addends = sums + 1, max(most_addends, addends)
        elif column.uses[column.codes[row]] > 1 or HISTORY.fullmatch(str(cell)):
            ordinary += 1
        else:
            strange += 1
    if sums == 0:
        return "records"
    if ordinary + strange == 0 or sums > max(ordinary, 1):
        return "totals"
    return "unsure" if most_addends >= _TELLING_ADDENDS or not ordinary else "records"


def _addends(column: CellColumn, row: int, others: Ints) -> int:
    """How many of the other rows' numbers this row's is the sum of: 0 if it is not their sum."""
    for numbers in amounts(column):
        total, parts = numbers[column.codes[row]], numbers[column.codes[others]]
        if total and np.isclose(total, parts.sum(), 1e-9, 0) and not is_history(column, parts):
            return int(np.count_nonzero(parts))
        if total and not column.is_number[column.codes[others]].any():  # a count of ticks or "yes"
            uses = np.bincount(column.codes[others])[1:]
            if total in uses or total == uses.sum():
                return int(total)
    return 0


def _judge_by_label(search: _Search, labels: CellColumn, group: Bools) -> Judgement:
    """Rows that say "total" but do not add up: stale sums, or else a real answer."""
    large = search.sums.are_large(group)
    if group[-1] and group.sum() == 1 and len(group) > 1:
        row = search.rows[-1]
        label = str(labels.values[labels.codes[row]])
        first, *rest = (search.grid.columns[place] for place in search.grid.filled(row))
        if first is labels and BARE_TOTAL.fullmatch(label):
            like_a_record = any(column.uses[column.codes[row]] > 1 for column in rest)
            return "unsure" if like_a_record and not large else "totals"
        if BARE_TOTAL.fullmatch(label) or (first is labels and _TOTAL_LABEL.search(label)):
            return "unsure"
    return "unsure" if large else "records"


def totals_question(grid: Grid, rows: Ints) -> FileError:
    row, cells = grid.number(rows[0]), grid.shown(rows[0])
    return FileError(
        plural(
            "Row {row} ({cells}), like {count} other row, may be a total of other rows, and would "
            "then count people twice.",
            "Row {row} ({cells}), like {count} other rows, may be a total of other rows, and would "
            "then count people twice.",
            len(rows) - 1,
            row=row,
            cells=cells,
        )
        if len(rows) > 1
        else msg(
            "Row {row} ({cells}) may be a total of other rows, and would then count people twice.",
            row=row,
            cells=cells,
        ),
        msg("Say whether to drop such totals or keep them as records."),
        "ambiguous_totals",
        [
            Fix(msg("Leave out as totals"), {"totals": "drop"}),
            Fix(msg("Keep as records"), {"totals": "keep"}),
        ],
    )
