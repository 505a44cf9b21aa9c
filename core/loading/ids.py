"""Which rows of several tables are one person, by their IDs alone."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..computing.arrays import Bools, Ints
from ..errors import FileError, Fix
from ..language import msg, plural
from ..language.notices import Notice
from ..mapping import Mapping
from ..mapping.parsing.cells import as_text
from ..mapping.parsing.vocabulary import is_unknown_word
from ..mapping.roles import for_column
from ..reading.cells import EXACT_DIGITS, clean_text, quoted

# More rows than this share are no slips, and can move the total.
SHARE_OF_SLIPS = 0.02
# An ID on this many rows of a table, and on ten times more than any other, is a placeholder.
_CROWD = 20
_PADDED = r"^0+(?=\d+$)"


@dataclass(frozen=True, eq=False)
class People:
    """For each row of the tables in turn: its person's number, its table's, and its ID or NA."""

    person: Ints
    table: Ints
    ids: "pd.Series[str]"
    steps: tuple[Notice, ...]


def written_ids(column: "pd.Series[Any]") -> "pd.Series[str]":
    """Each row's ID as text, with 7.0 as 7, and NA where there is none."""
    codes, distinct = pd.factorize(column)
    texts = pd.Series([clean_text(as_text(value)) for value in distinct.tolist()], dtype="str")
    texts = texts.str.replace(r"^(\d+)\.0+$", r"\1", regex=True)
    words = texts[~texts.str.contains(r"\d")].tolist()
    absent = texts.isin(["", "#DIV/0!", *filter(is_unknown_word, words)])
    return pd.Series(texts.mask(absent).array.take(codes, allow_fill=True))


def loosened(ids: "pd.Series[str]") -> "pd.Series[str]":
    """What IDs share if they differ only in case or leading zeros."""
    return ids.str.lower().str.replace(_PADDED, "", regex=True)


def identify(
    columns: dict[str, "pd.Series[Any]"], name: str, match: str | None, mapping: Mapping
) -> People:
    """Number the people, given each table's ID column. A row without an ID is its own person.

    ``match`` is `ReadOptions.match_ids`. Raises `FileError` for IDs that cannot be relied on.
    """
    steps: list[Notice] = []
    own = [_table_ids(column, label, name, mapping, steps) for label, column in columns.items()]
    ids = pd.concat(own, ignore_index=True)
    table = np.repeat(np.arange(len(own)), list(map(len, own)))
    code, _ = pd.factorize(_compared(ids, table, match, steps))
    person, _ = pd.factorize(np.where(code < 0, -1 - np.arange(len(code)), code))
    if sum(_counts_rows(each) for each in own) > 1:
        message = msg(
            "In several tables the IDs run from 1 without a gap, as row numbers do. Joined on row "
            "numbers, unrelated people become one. Try an ID that the lists share."
        )
        steps.append(Notice("ids_are_row_numbers", message, "caution"))
    return People(person.astype(np.int64), table, ids, tuple(steps))


def _table_ids(
    column: "pd.Series[Any]", label: str, name: str, mapping: Mapping, steps: list[Notice]
) -> "pd.Series[str]":
    if column.dtype.kind == "f" or column.dtype == object:
        floats = (value for value in column.dropna().tolist() if isinstance(value, float))
        if odd := next((v for v in floats if v % 1 or abs(v) >= 10**EXACT_DIGITS), None):
            raise FileError(
                msg(
                    "The IDs of {table} were saved as numbers that may have lost digits, such as "
                    "{example}.",
                    table=label,
                    example=quoted(odd),
                ),
                msg("Export that column as text."),
                "rounded_ids",
            )
    ids = written_ids(column)
    ids = ids.mask(ids.isin(mapping.missing_values.get(name, ())))
    sizes = ids.value_counts()
    largest, second = [*sizes.tolist(), 0, 0][:2]
    kept = for_column(mapping.keep_values, name) or ()
    if largest >= max(_CROWD, 10 * second) and sizes.index[0] not in kept:
        message = plural(
            "In {table}, one ID stands on {count} row, and was taken to mean “no ID”. Try checking "
            "those rows at their source.",
            "In {table}, one ID stands on {count} rows, and was taken to mean “no ID”. Try "
            "checking those rows at their source.",
            largest,
            table=label,
        )
        steps.append(Notice("placeholder_id", message, "caution", largest))
        ids = ids.mask(ids == sizes.index[0])
    return ids


def _compared(
    ids: "pd.Series[str]", table: Ints, match: str | None, steps: list[Notice]
) -> "pd.Series[str]":
    """The IDs as they are compared.

    A spreadsheet turns 007 into 7, so the two are one person, unless some table holds both.
    """
    if match == "exact":
        return ids
    loose = loosened(ids)
    forms = pd.DataFrame({"id": ids, "loose": loose, "table": table}).dropna().drop_duplicates()
    respelt = forms.drop_duplicates("id")["loose"]
    count = respelt[respelt.duplicated()].nunique()
    both = forms[forms.duplicated(["loose", "table"], keep=False)]
    if not count:
        return ids
    if match == "loose" or both.empty:
        message = plural(
            "Matched {count} ID written in several ways that differ only in leading zeros or in "
            "case.",
            "Matched {count} IDs written in several ways that differ only in leading zeros or in "
            "case.",
            count,
        )
        steps.append(Notice("ids_respelt", message, "note", count))
        return loose
    padded: Bools = forms["id"].str.contains(_PADDED).groupby(forms["table"]).any().to_numpy()
    if padded.all() and forms["id"].str.lower().nunique() == forms["id"].nunique():
        message = plural(
            "Kept apart {count} pair of IDs that differ only in leading zeros, since one table "
            "holds both forms and no table has lost its zeros.",
            "Kept apart {count} pairs of IDs that differ only in leading zeros, since one table "
            "holds both forms and no table has lost its zeros.",
            count,
        )
        steps.append(Notice("ids_kept_apart", message, "note", count))
        return ids
    one, other = both[both["loose"] == both["loose"].iloc[0]]["id"].iloc[:2]
    raise FileError(
        plural(
            "One table holds both the IDs {one} and {other}. In all, {count} ID is written in "
            "several such ways.",
            "One table holds both the IDs {one} and {other}. In all, {count} IDs are written in "
            "several such ways.",
            count,
            one=quoted(one),
            other=quoted(other),
        ),
        msg(
            "Say whether IDs that differ only in leading zeros or in case are the same person. If "
            "they are not, and a spreadsheet has dropped some zeros, export that table again as "
            "text."
        ),
        "ambiguous_ids",
        [
            Fix(msg("They are different people"), {"match_ids": "exact"}),
            Fix(msg("They are the same person"), {"match_ids": "loose"}),
        ],
    )


def _counts_rows(ids: "pd.Series[str]") -> bool:
    numbers = pd.to_numeric(ids, errors="coerce").to_numpy(np.float64, na_value=np.nan)
    return len(ids) > 9 and numbers[0] in (0, 1) and bool((np.diff(numbers) == 1).all())
