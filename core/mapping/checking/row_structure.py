"""Whether a row is a person or a kind of person, and columns that only number the rows."""

from itertools import islice

import numpy as np
import pandas as pd

from ...computing.arrays import Ints, distinct_rows
from ...errors import Fix
from ...language import joined, listed, msg
from ..fixing.offers import drop_covariate, use_as_count
from ..journal import Journal, Question
from ..parsing.cells import Cells, Sheet
from ..parsing.column_names import names_a_count, names_a_person_id, suggests
from ..parsing.lists import named_lists
from ..parsing.people import named_once, unmapped_columns, whole_counts
from ..parsing.yes_no import plainly_on_list
from ..roles import Mapping

_ROWS_SAMPLED = 20_000
_FIRST_ROWS = 500
_COLUMNS_COMPARED = 80
_COUNTS_TRIED = 20
# Nearly all rows of a count table differ from one another.
_SHARE_DISTINCT = 0.9
# People would repeat one another in this many pairs of rows: none has a chance of e^-7, or 0.1%.
_PAIRS_EXPECTED = 7
_SHARE_OF_SLIPS = 0.02
# A table too small for that shows itself by having a row for most combinations.
_SHARE_OF_GRID = 0.7


def numbers_the_rows(sheet: Sheet, name: str) -> bool:
    """Whether each row has a whole number of its own, too close together to differ by chance."""
    if sheet.series(name).iloc[:_FIRST_ROWS].astype(str).duplicated().any():
        return False
    cells = sheet.cells(name)
    rows, numbers = len(cells.position), cells.numbers[:-1]
    if rows < 3 or len(numbers) != rows or not whole_counts(cells)[:-1].all():
        return False
    span = np.ptp(numbers) + 1
    return bool(span <= 1.25 * rows or rows * (rows - 1) / 2 / span >= _PAIRS_EXPECTED)


def counts_reports(cells: Cells, mapping: Mapping) -> bool:
    """Whether a column says how often each person was recorded, like a row total of the lists."""
    if mapping.history is not None or mapping.sources is not None:
        return False
    lists = filter(cells.sheet.has, named_lists(mapping))
    times = np.sum([plainly_on_list(cells.sheet, name) for name in lists], axis=0)
    numbers = cells.numbers[cells.position]
    return bool(np.all(numbers >= times) and np.mean(numbers == times) > 0.5)


def find_named_count(sheet: Sheet, mapping: Mapping) -> str | None:
    """An unmapped column with the name and the look of counts, beside rows that hardly repeat."""
    unmapped = unmapped_columns(sheet, mapping)
    # Where each row has an ID it is a person, and a "count" is something about that person.
    if mapping.id_column is not None or any(map(names_a_person_id, unmapped)):
        return None
    for name in filter(names_a_count, unmapped):
        if _could_count(sheet.cells(name), mapping):
            others = [other for other in named_once(sheet) if other != name][:_COLUMNS_COMPARED]
            kinds, _ = distinct_rows([sheet.cells(n).position for n in others], len(sheet.rows))
            if len(kinds) >= _SHARE_DISTINCT * len(sheet.rows):
                return name
    return None


def find_likely_counts(sheet: Sheet, mapping: Mapping) -> list[str]:
    """The columns of whole numbers, whatever their names, without which no row repeats another."""
    if mapping.id_column is not None:
        return []
    sheet = sheet.sample(_ROWS_SAMPLED)
    shape = [name for name in (mapping.history, mapping.sources) if name is not None]
    shape = shape or [name for name in named_lists(mapping) if sheet.has(name)]
    # A household's number and a line's are unique together, but describe no kind of person.
    others = [
        sheet.cells(name)
        for name in [*mapping.covariates, *unmapped_columns(sheet, mapping)][:_COLUMNS_COMPARED]
        if name in mapping.covariates or not suggests(name, "id")
    ]
    candidates = (
        cells
        for cells in others
        if not suggests(cells.name, "id", "age", "sex", "month", "year", "date", "birth", "history")
        and _could_count(cells, mapping)
    )
    others.sort(key=lambda cells: len(cells.values))
    profile = [sheet.cells(name).position for name in shape]
    return [
        candidate.name
        for candidate in islice(candidates, _COUNTS_TRIED)
        if _never_repeat(profile, [cells.position for cells in others if cells is not candidate])
    ]


def _could_count(cells: Cells, mapping: Mapping) -> bool:
    whole = whole_counts(cells)
    numbers = cells.numbers[whole]
    return (
        numbers.max(initial=0) > 1
        and (len(numbers) > 1 or names_a_count(cells.name))
        and whole[cells.position].mean() >= 0.5
        and not (~whole & ~np.isnan(cells.numbers)).any()
        and not (numbers_the_rows(cells.sheet, cells.name) and numbers.max() <= 1.25 * len(numbers))
        and not counts_reports(cells, mapping)
    )


def _never_repeat(profile: list[Ints], details: list[Ints]) -> bool:
    """Whether the lists and the first few ``details`` tell all rows apart, beyond chance."""
    rows = len(profile[0]) if profile else 0
    if rows < 3:
        return False
    _, kind = distinct_rows(profile, rows)
    grid = int(kind.max()) + 1
    # Pairs of rows that would agree so far, if rows were people and columns independent.
    expected = rows * (rows - 1) / 2 * float(np.square(np.bincount(kind) / rows).sum())
    remaining = iter(details)
    while expected >= _PAIRS_EXPECTED or rows >= _SHARE_OF_GRID * grid:
        repeats = _pairs(kind)
        if repeats <= _SHARE_OF_SLIPS * expected:
            return True
        if (detail := next(remaining, None)) is None:
            break
        finer = pd.factorize(kind * (detail.max() + 1) + detail)[0]
        # A column that splits nothing, such as a code's label, says nothing new.
        if _pairs(finer) < repeats:
            kind = finer
            expected *= _pairs(detail) / (rows * (rows - 1) / 2)
            grid *= len(np.unique(detail))
    return False


def _pairs(kind: Ints) -> float:
    sizes = np.bincount(kind)
    return float(sizes @ (sizes - 1) / 2)


def ask_about_rows(sheet: Sheet, mapping: Mapping, journal: Journal) -> None:
    """Ask about counts that are not used, and about row numbers that are."""
    for name in (*mapping.covariates, *filter(None, [mapping.count])):
        if numbers_the_rows(sheet, name):
            journal.ask(_row_numbers(name, mapping), mapping)
    if mapping.count is None:
        named = find_named_count(sheet, mapping)
        if names := [named] if named else find_likely_counts(sheet, mapping):
            journal.ask(_unused_counts(names, mapping), mapping)
    elif not names_a_count(mapping.count) and (names := find_likely_counts(sheet, mapping)):
        journal.ask(_several_counts(mapping.count, names, mapping), mapping)


def _row_numbers(name: str, mapping: Mapping) -> Question:
    is_count = name == mapping.count
    return Question(
        "row_numbers",
        [name],
        msg(
            "The column {column} gives each row a whole number of its own, as row numbers and IDs "
            "do.",
            column=name,
        ),
        joined(
            [
                msg("Such numbers say nothing about people, and can move the total a long way."),
                msg("Try doing without them."),
            ]
        ),
        [
            Fix(msg("{column} is no count", column=name), {"count": None})
            if is_count
            else drop_covariate(mapping, name)
        ],
        msg("{column} holds real values", column=name),
    )


def _unused_counts(names: list[str], mapping: Mapping) -> Question:
    """A count table read as one person a row gives a tiny estimate that looks precise."""
    return Question(
        "counts_unused",
        names,
        msg(
            "Each row was taken as one person, but the file looks like a table of counts: its "
            "rows hardly ever repeat, and there are whole numbers in {columns}.",
            columns=listed(names),
        ),
        joined(
            [
                msg("If a row stands for several people, the total is far too low."),
                msg("Try choosing the column that says how many."),
            ]
        ),
        [use_as_count(mapping, name) for name in names[:3]],
        msg("Each row is one person"),
    )


def _several_counts(count: str, others: list[str], mapping: Mapping) -> Question:
    return Question(
        "several_counts",
        [count],
        msg(
            "People were counted by {column}, but there seem to be counts in {columns} too.",
            column=count,
            columns=listed(others),
        ),
        joined(
            [
                msg("If each column counts a part of the people, the total is too low."),
                msg("Try adding them up in the file."),
            ]
        ),
        [],
        msg("{column} counts everyone", column=count),
    )
