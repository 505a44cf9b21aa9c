"""A guess at the file's shape, and at the columns that say who is on which list."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import pandas as pd

from ...computing.arrays import Bools
from ...errors import MappingError
from ...reading.table import Table
from ..checking.list_structure import FEWEST_EXPECTED
from ..checking.row_structure import find_named_count
from ..limits import MAX_LISTS
from ..parsing.cells import Sheet
from ..parsing.column_names import names_a_person_id, suggests, words_of
from ..parsing.histories import history_digits
from ..parsing.people import (
    count_repeats,
    find_id_column,
    read_ids,
    unmapped_columns,
)
from ..parsing.sources import read_sources
from ..parsing.yes_no import plainly_on_list, read_answers
from ..roles import Mapping

ROWS_SAMPLED = 50_000
COLUMNS_TRIED = 30
MOST_CODES = 12
PERSONAL = ("id", "name", "birth")
_TRAITS = ("sex", "age", "month", "year", "date", "trait")


def guess_lists(data: Table | pd.DataFrame) -> Mapping:
    """The part of the guess that says who is on which list."""
    whole = Sheet.of(data)
    sheet = whole.sample(ROWS_SAMPLED)
    names = unmapped_columns(sheet, Mapping())
    mapping = _guess_shape(sheet, names) if len(sheet.rows) else Mapping()
    if mapping.sources is not None:
        id_column = find_id_column(whole, mapping)
        if count_repeats(read_ids(whole, id_column, mapping)):
            return replace(mapping, id_column=id_column)
    return replace(mapping, count=find_named_count(sheet, mapping))


def _guess_shape(sheet: Sheet, names: list[str]) -> Mapping:
    plain: list[str] = []
    traits: list[str] = []
    coded, others = [], []
    for name in names:
        listlike = suggests(name, "list")
        if (not listlike and suggests(name, *PERSONAL)) or names_a_person_id(name):
            continue
        is_trait = not listlike and suggests(name, *_TRAITS)
        cells = sheet.cells(name)
        if len(cells.values) > 2 * MOST_CODES:
            others += [] if is_trait else [name]
            continue
        answers = read_answers(cells)
        codes = (cells.filled & ~answers.unknown).sum()
        one_and_two = codes == 2 and set(cells.numbers[cells.numbers > 0]) == {1, 2}
        varies = cells.count(answers.yes) < len(sheet.rows)
        if answers.yes.any() and varies and cells.count(answers.unclear) <= 0.01 * len(sheet.rows):
            (traits if is_trait else plain).append(name)
        elif is_trait:
            continue
        elif one_and_two or (listlike and (codes == 2 or answers.no.any())):
            coded.append(name)
        else:
            others.append(name)
    named = [name for name in names if name in plain + coded and suggests(name, "list")]
    if len(named) >= 2:
        lists = _covering(sheet, named, plain)
    elif not (lists := _family_that_covers(sheet, [n for n in names if n in plain + traits])):
        single = _guess_single_column(sheet, others + coded)
        if single and (len(plain) < 2 or not _cover_everyone(sheet, plain)):
            return single
        lists = plain if len(plain) >= 2 else [name for name in names if name in plain + coded]
    if set(lists) <= set(plain):
        lists = [*lists, *_lists_named_like_traits(sheet, lists, traits)]
    return Mapping(lists=tuple(name for name in names if name in lists)[:MAX_LISTS])


def _on_any(sheet: Sheet, lists: list[str]) -> Bools:
    return np.asarray(np.any([plainly_on_list(sheet, name) for name in lists], axis=0))


def _cover_everyone(sheet: Sheet, lists: list[str]) -> bool:
    return bool(_on_any(sheet, lists).all())


def _covering(sheet: Sheet, named: list[str], plain: list[str]) -> list[str]:
    """The columns named as lists, with the other yes/no columns only if the file needs them."""
    if (
        set(named) < set(plain)
        and not _cover_everyone(sheet, named)
        and _cover_everyone(sheet, plain)
    ):
        return plain
    return named


def _family_that_covers(sheet: Sheet, names: list[str]) -> list[str]:
    """Columns named alike, as in_police and in_press are, that hold everyone and overlap.

    Then both the names and the structure say that the other yes/no columns are no lists.
    """
    families: dict[tuple[int, str], list[str]] = {}
    for name in names:
        if len(words := words_of(name)) > 1:
            for end in (0, -1):
                families.setdefault((end, words[end]), []).append(name)
    covering = []
    for family in {tuple(family) for family in families.values() if len(family) >= 2}:
        on = np.array([plainly_on_list(sheet, name) for name in family])
        times = on.sum(axis=0)
        by_chance = len(times) * np.prod(1 - on.mean(axis=1))
        if times.min() >= 1 and times.max() > 1 and by_chance >= FEWEST_EXPECTED:
            covering.append(list(family))
    return covering[0] if len(covering) == 1 else []


def _lists_named_like_traits(sheet: Sheet, lists: list[str], traits: list[str]) -> list[str]:
    """A column such as child_protection is a list if everyone who is on no other is on it."""
    if not lists or (left := ~_on_any(sheet, lists)).sum() < FEWEST_EXPECTED:
        return []
    for name in traits:
        on = plainly_on_list(sheet, name)
        if on[left].all() and left.sum() * (1 - on[~left].mean()) >= FEWEST_EXPECTED:
            return [name]
    return []


def _guess_single_column(sheet: Sheet, names: list[str]) -> Mapping | None:
    named_first = sorted(names, key=lambda name: not suggests(name, "history", "sources"))
    for name in named_first[:COLUMNS_TRIED]:
        cells = sheet.cells(name)
        if not 2 <= len(cells.values) <= 2_000:
            continue
        with suppress(MappingError):
            if len({digits.lstrip("0") for digits in history_digits(cells)} - {""}) >= 3:
                return Mapping(history=name)
        with suppress(MappingError):
            sources = read_sources(cells, (), reports=False)
            if len(sources.names) >= 2 and (suggests(name, "sources") or not sources.one_a_row):
                return Mapping(sources=name)
    return None
