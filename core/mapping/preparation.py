"""From a table and a mapping to a dataset."""

from dataclasses import replace

import pandas as pd

from ..errors import Fix, MappingError
from ..reading.table import Table
from ..wording import counted, percent
from .checking.role_checks import check_roles
from .dataset import Covariate, Dataset
from .journal import Journal
from .limits import MAX_BLANK_SHARE
from .parsing import people
from .parsing.cells import Sheet
from .parsing.covariates import nothing_known, read_covariate
from .parsing.levels import settle_levels
from .parsing.lists import read_lists
from .roles import Mapping


def prepare(data: Table | pd.DataFrame, mapping: Mapping) -> Dataset:
    """Give the columns of ``data`` the meaning that ``mapping`` says they have.

    The result does not depend on the order of the rows, and ``data`` is left as it is. Whatever is
    set aside or recoded is counted in the dataset's ``steps``. Raises `MappingError`, with fixes
    where a choice would settle it, rather than guess.
    """
    sheet = Sheet.of(data)
    journal = Journal(list(sheet.table.steps) if sheet.table else [])
    if not len(sheet.rows):
        raise MappingError("The table has no rows.", "Check the file and the sheet.", "no_records")
    mapping = check_roles(sheet, mapping, journal)
    dataset = _set_aside_blanks(_read_people(sheet, mapping, journal), mapping, journal)
    _check_no_list_is_empty(dataset, mapping)

    def settled(covariate: Covariate) -> Covariate:
        if covariate.blank.all():
            raise nothing_known(covariate.name, mapping)
        column = sheet.series(covariate.name)
        return settle_levels(covariate, dataset.counts, column, mapping, journal)

    dataset = replace(
        dataset,
        always_observed=tuple(map(settled, dataset.always_observed)),
        sometimes_missing=tuple(map(settled, dataset.sometimes_missing)),
    ).merged()
    _check_always_observed(dataset, mapping)
    people.point_out_unused_counts(sheet, mapping, journal)
    return replace(dataset, steps=tuple(journal.steps), offers=tuple(journal.offers))


def _read_people(sheet: Sheet, mapping: Mapping, journal: Journal) -> Dataset:
    """Those on at least one list, with their covariates. Other rows' cells are never read."""
    if mapping.count is not None:
        sheet = replace(sheet, weights=people.read_counts(sheet, mapping.count))
    id_column = people.find_id_column(sheet, mapping)
    ids = people.read_ids(sheet, id_column, mapping)
    lists = read_lists(sheet, mapping, people.many_repeats(ids), journal)
    listed = lists.membership.sum(axis=1) > 0
    unlisted = int(sheet.weights[~listed].sum())
    journal.add(
        "on_no_list",
        f"{counted(unlisted, 'record on no list was', 'records on no list were')} set aside.",
        unlisted,
        "note",
    )
    if mapping.count is not None:
        people.check_counts_known(sheet.take(listed), mapping.count)
        journal.add(
            "counts",
            f"By {mapping.count}, {counted(len(sheet.rows), 'row')} stand for "
            f"{counted(sheet.weights.sum(), 'record')}.",
            int(sheet.weights.sum()),
        )
    keep = listed & (sheet.weights > 0)
    if not keep.any():
        raise MappingError(
            "Nobody is on any list.", "Check the lists and their codes.", "no_records"
        )
    sheet, ids = sheet.take(keep), ids[keep]
    dataset = Dataset(
        lists=lists.names,
        list_labels=_labels(lists.names, mapping),
        membership=lists.membership[keep],
        counts=sheet.weights,
        always_observed=tuple(
            read_covariate(sheet, n, mapping, journal) for n in mapping.always_observed
        ),
        sometimes_missing=tuple(
            read_covariate(sheet, n, mapping, journal) for n in mapping.sometimes_missing
        ),
        unit=mapping.unit,
        merges=mapping.merge,
    )
    if id_column is None:
        return dataset
    repeats = people.count_repeats(ids) > 0
    reports = repeats and lists.one_source_a_row and mapping.count is None
    if reports and mapping.id_column is None:
        raise MappingError(
            f"Each row names one source, and rows repeat the same {id_column}.",
            "If each row is a report, choose the column with the person's ID.",
            "reports_need_id",
            [Fix(f"{id_column} is the person's ID", {"id_column": id_column})],
        )
    if reports or mapping.combine_reports:
        people.check_ids_identify(sheet, ids, id_column, mapping)
        return people.combine_reports(dataset, ids, journal)
    people.point_out_repeats(ids, id_column, mapping, journal)
    return dataset


def _labels(names: tuple[str, ...], mapping: Mapping) -> tuple[str, ...]:
    labels = tuple(mapping.list_labels.get(name) or name for name in names)
    for label in labels:
        if labels.count(label) > 1:
            raise MappingError(
                f"Two lists are both called {label}.", "Give each its own name.", "repeated_label"
            )
    return labels


def _set_aside_blanks(dataset: Dataset, mapping: Mapping, journal: Journal) -> Dataset:
    for place, name in enumerate(mapping.covariates):
        if name not in mapping.set_aside_blanks:
            continue
        blank = dataset.covariates[place].blank
        if blank.all():
            raise nothing_known(name, mapping)
        aside = int(dataset.counts[blank].sum())
        others = tuple(other for other in mapping.set_aside_blanks if other != name)
        journal.add(
            "blanks_set_aside",
            f"{counted(aside, 'record')} without {name} {'was' if aside == 1 else 'were'} set "
            "aside, and the total leaves them out. If some lists lack it more often than others, "
            "this also distorts the number unrecorded.",
            aside,
            "note",
            [Fix("Bring those records back", {"set_aside_blanks": others})],
        )
        dataset = dataset.take(~blank)
    return dataset


def _check_no_list_is_empty(dataset: Dataset, mapping: Mapping) -> None:
    for name, size in zip(dataset.lists, dataset.list_sizes, strict=True):
        if not size:
            fix = Fix(f"Leave out {name}", {"leave_out": (*mapping.leave_out, name)})
            raise MappingError(
                f"Nobody is on the list {name}.",
                "Check its column and its codes, or leave it out.",
                "empty_list",
                [fix] if len(dataset.lists) > 2 else [],
            )


def _check_always_observed(dataset: Dataset, mapping: Mapping) -> None:
    for covariate in dataset.always_observed:
        name, blanks = covariate.name, int(dataset.counts[covariate.blank].sum())
        share = blanks / dataset.observed
        if share <= MAX_BLANK_SHARE:
            continue
        move = {
            "always_observed": tuple(other for other in mapping.always_observed if other != name),
            "sometimes_missing": (*mapping.sometimes_missing, name),
        }
        raise MappingError(
            f"{name} was chosen as always known (V), but is missing in {counted(blanks, 'record')} "
            f"({percent(share)}). At most {MAX_BLANK_SHARE:.0%} can be filled in.",
            "Move it to sometimes missing (X), which keeps everyone, or set those records aside.",
            "blanks_in_always_observed",
            [
                Fix(f"Move {name} to sometimes missing (X)", move),
                Fix(
                    f"Set {counted(blanks, 'record')} aside",
                    {"set_aside_blanks": (*mapping.set_aside_blanks, name)},
                ),
            ],
        )
