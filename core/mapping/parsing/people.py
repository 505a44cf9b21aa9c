"""How rows relate to people: counts, IDs, and several reports of one person."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pandas as pd

from ...computing.arrays import Bools, Ints
from ...errors import Fix, MappingError
from ...language import figure, msg, plural
from ..dataset import Covariate, Dataset
from ..fixing.offers import add_values, treat_as_missing
from ..journal import Journal, Question, quoted
from ..limits import MAX_PEOPLE
from ..roles import Mapping
from .cells import Cells, Sheet
from .column_names import names_a_person_id
from .lists import named_lists
from .vocabulary import is_unknown_word

# An ID shared by this many rows, and by ten times more than any other, is likely a placeholder.
_CROWD = 20
_SHARE_OF_SLIPS = 0.02


def whole_counts(cells: Cells) -> Bools:
    whole: Bools = cells.numbers == np.round(cells.numbers)
    return whole & (cells.numbers >= 0)


def read_counts(sheet: Sheet, name: str) -> Ints:
    """The count column, with 0 for a blank or a word for unknown. See `check_counts_known`."""
    cells = sheet.cells(name)
    whole = whole_counts(cells)
    wrong = cells.filled & ~whole & ~cells.words_where(is_unknown_word)
    if wrong.any():
        raise _bad_count(cells, wrong)
    counts = np.where(whole, cells.numbers, 0)[cells.position]
    if counts.sum() > MAX_PEOPLE:
        raise MappingError(
            msg(
                "The counts in {column} add up to {total}, and the limit is {limit}.",
                column=name,
                total=figure(counts.sum(), ",.0f"),
                limit=MAX_PEOPLE,
            ),
            msg("Check that this column counts people."),
            "too_many_people",
        )
    return counts.astype(np.int64)


def check_counts_known(listed: Sheet, name: str) -> None:
    """Only the row for those on no list may lack a count, as it does in published tables."""
    cells = listed.cells(name)
    unknown = np.isnan(cells.numbers)
    if unknown[cells.position].any():
        raise _bad_count(cells, unknown)


def _bad_count(cells: Cells, wrong: Bools) -> MappingError:
    return MappingError(
        msg("The count column {column} holds {cells}.", column=cells.name, cells=cells.cite(wrong)),
        msg("A count is a whole number, 0 or more. Correct the cells, or choose another column."),
        "bad_count",
    )


def named_once(sheet: Sheet) -> list[str]:
    return [name for name, times in Counter(sheet.names).items() if times == 1]


def unmapped_columns(sheet: Sheet, mapping: Mapping) -> list[str]:
    named = (
        *named_lists(mapping),
        *mapping.covariates,
        mapping.count,
        mapping.history,
        mapping.sources,
    )
    used = {sheet.spelling(name) for name in named if name is not None}
    return [name for name in named_once(sheet) if name not in used]


def find_id_column(sheet: Sheet, mapping: Mapping) -> str | None:
    """The ID column that the user named, or else one whose name leaves little doubt."""
    if mapping.id_column is not None or mapping.count is not None:
        return mapping.id_column
    named = list(filter(names_a_person_id, unmapped_columns(sheet, mapping)))
    if len(named) < 2:
        return named[0] if named else None
    # Beside a record's own number, the person's ID is the one that repeats.
    return min(named, key=lambda name: sheet.cells(name).numbers.size)


def read_ids(sheet: Sheet, name: str | None, mapping: Mapping) -> Ints:
    """A number for each row that rows with the same ID share, or -1 where there is no ID."""
    if name is None:
        return np.full(len(sheet.rows), -1)
    cells = sheet.cells(name)
    absent = ~cells.filled
    if name in mapping.missing_values:
        absent |= np.append(
            pd.Index(cells.texts(cells.filled)).isin(mapping.missing_values[name]), True
        )
    repeated = np.bincount(cells.position, minlength=len(absent)) > 1
    wordy = repeated & cells.filled & np.isnan(cells.numbers)
    absent[wordy] |= np.array(
        [not any(map(str.isdigit, text)) and is_unknown_word(text) for text in cells.texts(wordy)],
        dtype=bool,
    )
    return np.where(absent[cells.position], -1, cells.position)


def count_repeats(ids: Ints) -> int:
    """How many rows carry an ID that another row has already used."""
    return int(np.maximum(np.bincount(ids[ids >= 0]) - 1, 0).sum())


def many_repeats(ids: Ints) -> bool:
    """Whether IDs repeat too often for slips, as they do in a file of reports."""
    return count_repeats(ids) > _SHARE_OF_SLIPS * len(ids)


def point_out_repeats(ids: Ints, name: str, mapping: Mapping, journal: Journal) -> None:
    repeats = count_repeats(ids)
    combine = {"id_column": name, "combine_reports": True}
    question = Question(
        "repeated_ids",
        [name],
        plural(
            "In {column}, {count} row repeats the ID of another.",
            "In {column}, {count} rows repeat the ID of another.",
            repeats,
            column=name,
        )
        if name == mapping.id_column
        else plural(
            "In a column that looks like an ID, {count} row repeats the ID of another.",
            "In a column that looks like an ID, {count} rows repeat the ID of another.",
            repeats,
        ),
        msg(
            "The method needs one row a person, and each row was counted as one. If rows that "
            "share an ID are the same person, combine them."
        ),
        []
        if mapping.count
        else [Fix(msg("Combine rows with the same {column}", column=name), combine)],
        msg("They are different people"),
        repeats,
    )
    journal.ask(question, mapping, harmless=not many_repeats(ids))


def check_ids_identify(sheet: Sheet, ids: Ints, name: str, mapping: Mapping) -> None:
    """Refuse IDs that would join different people."""
    cells = sheet.cells(name)
    if cells.values.dtype.kind == "f" and (rounded := np.abs(cells.numbers) >= 2**53).any():
        raise MappingError(
            msg(
                "The IDs in {column} are too long to be kept as numbers: {cells}.",
                column=name,
                cells=cells.cite(rounded),
            ),
            msg("Their last digits are lost. Export the column as text."),
            "rounded_ids",
        )
    sizes = np.bincount(ids[ids >= 0], minlength=2)
    second, largest = np.sort(sizes)[-2:]
    if largest < max(_CROWD, 10 * second):
        return
    row = int(np.argmax(ids == sizes.argmax()))
    crowd = cells.texts(np.arange(len(cells.numbers)) == cells.position[row])
    if crowd[0] not in mapping.keep_values.get(name, ()):
        raise MappingError(
            plural(
                "{count} row shares the ID {values} in {column}, first {row}.",
                "{count} rows share the ID {values} in {column}, first {row}.",
                largest,
                values=quoted(crowd),
                column=name,
                row=sheet.place(row),
            ),
            msg("Say whether it stands for “no ID”, so that each row is a person of its own."),
            "placeholder_id",
            [
                treat_as_missing(mapping, name, crowd),
                add_values(msg("They are all one person"), mapping, "keep_values", name, crowd),
            ],
        )


def combine_reports(reports: Dataset, ids: Ints, journal: Journal) -> Dataset:
    """One row for each ID, on every list that any of its reports is on."""
    lone = ids < 0
    _, person = np.unique(np.where(lone, -1 - np.arange(len(ids)), ids), return_inverse=True)
    order = np.argsort(person, kind="stable")
    starts = np.flatnonzero(np.diff(person[order], prepend=-1))
    journal.add(
        "reports_combined",
        plural(
            "{count} report was combined by its ID into {records}, one for each person.",
            "{count} reports were combined by their ID into {records}, one for each person.",
            len(ids),
            records=plural("{count} record", "{count} records", len(starts)),
        ),
        len(ids),
    )
    journal.add(
        "reports_without_id",
        plural(
            "{count} report has no ID. Each was taken as a person whom no other list recorded.",
            "{count} reports have no ID. Each was taken as a person whom no other list recorded.",
            lone.sum(),
        ),
        int(lone.sum()),
        "note",
    )

    def agreed(covariate: Covariate) -> Covariate:
        # fmin and fmax pass over blanks: a report that is silent disagrees with nobody.
        lowest = np.fmin.reduceat(covariate.values[order], starts)
        disagree = lowest < np.fmax.reduceat(covariate.values[order], starts)
        journal.add(
            "reports_disagree",
            plural(
                "The reports of {count} person disagree on {column}, which counts as missing for "
                "them.",
                "The reports of {count} people disagree on {column}, which counts as missing for "
                "them.",
                disagree.sum(),
                column=covariate.name,
            ),
            int(disagree.sum()),
            "note",
        )
        return replace(covariate, values=np.where(disagree, np.nan, lowest))

    return replace(
        reports,
        membership=np.logical_or.reduceat(reports.membership[order], starts),
        counts=np.ones(len(starts), dtype=np.int64),
        always_observed=tuple(map(agreed, reports.always_observed)),
        sometimes_missing=tuple(map(agreed, reports.sometimes_missing)),
    )
