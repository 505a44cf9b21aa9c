"""The values that a mapping quotes from the file, and which of them few people have."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import pandas as pd

from ..mapping import Dataset, Mapping
from ..mapping.parsing.cells import as_text
from ..mapping.parsing.vocabulary import category_key, is_unknown_word, is_yes
from ..mapping.roles import COVARIATE_OPTIONS, EVERY_COLUMN, column_name
from ..reading import Table
from ..reading.names import find_name

QUOTING_OPTIONS = ("missing_values", "keep_values", "on_list", "set_aside_categories")
# The notices that count people with one value of a covariate.
VALUE_NOTICES = (
    "missing_words_kept",
    "possible_placeholder",
    "suspect_numbers",
    "spellings_joined",
    "levels_pooled",
    "maybe_unknown",
    "typed_numbers",
    "variants_joined",
    "abbreviations",
    "abbreviations_joined",
    "placeholder_dates",
    "heaped_dates",
    "list_absent",
    "categories_set_aside",
)
# Such as 999, 98 and -1, which say nothing about anyone.
_CUSTOMARY_CODE = re.compile(r"-?\d|-?(?:9+[78]?|8+|7+)")


class MappedColumns:
    """The columns of a table that an analysis used, under whatever spelling its mapping gives."""

    def __init__(self, data: Table | pd.DataFrame, mapping: Mapping, dataset: Dataset) -> None:
        self._data, self._mapping = data, mapping
        self._frame = data.frame if isinstance(data, Table) else data
        self._places = {column_name(name): at for at, name in enumerate(self._frame.columns)}
        self._covariates = {column.name for column in dataset.covariates}
        self._lists = {part for name in dataset.lists for part in dataset.merges.get(name, [name])}

    def used_mapping(self) -> Mapping:
        """The mapping without options left over for columns that have no role."""
        changes: dict[str, Any] = {}
        for option in (*COVARIATE_OPTIONS, "on_list"):
            given = getattr(self._mapping, option)
            if isinstance(given, dict):
                changes[option] = {
                    name if name == EVERY_COLUMN else self._find(name): value
                    for name, value in given.items()
                    if self._columns(option, name)
                }
        return replace(self._mapping, **changes)

    def fewest_holders(self) -> dict[str, int]:
        """For each value that the mapping quotes, the fewest people who have it in any column.

        It is 0 for a value that was not found, which may only be spelt otherwise.
        """
        holders: dict[str, list[int]] = {}
        for option in QUOTING_OPTIONS:
            for name, values in getattr(self._mapping, option).items():
                for value in (each for each in values if not _says_nothing(option, each)):
                    counts = [self._holders(each, value) for each in self._columns(option, name)]
                    holders.setdefault(value, []).append(min(filter(None, counts), default=0))
        return {value: min(counts) for value, counts in holders.items()}

    def _columns(self, option: str, name: str) -> Iterable[str]:
        used = self._lists if option == "on_list" else self._covariates
        return used & set(self._places) & (used if name == EVERY_COLUMN else {self._find(name)})

    def _find(self, given: str) -> str:
        if isinstance(self._data, Table):
            return self._data.column_named(given)
        return find_name(given, {name: name for name in self._places})

    def _column(self, name: str) -> "pd.Series[Any]":
        return self._frame.iloc[:, self._places[self._find(name)]].reset_index(drop=True)

    def _holders(self, name: str, value: str) -> int:
        column, wanted = self._column(name), category_key(value)
        spellings = [v for v in column.dropna().unique() if category_key(as_text(v)) == wanted]
        rows = column.isin(spellings)
        if self._mapping.count:
            return int(pd.to_numeric(self._column(self._mapping.count)[rows], "coerce").sum())
        if self._mapping.id_column:
            return int(self._column(self._mapping.id_column)[rows].nunique())
        return int(rows.sum())


def _says_nothing(option: str, value: str) -> bool:
    if option in ("keep_values", "set_aside_categories"):  # It is then a real answer.
        return False
    return bool(_CUSTOMARY_CODE.fullmatch(value)) or is_unknown_word(value) or is_yes(value)
