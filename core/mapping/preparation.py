"""From a table and a mapping to a dataset."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from ..computing.arrays import Bools, Ints
from ..errors import Fix, MappingError
from ..language import figure, msg, plural
from ..language.numbers import percent
from ..reading.table import Table
from .checking.categories import ask_about_categories
from .checking.list_questions import ask_about_lists
from .checking.role_checks import check_roles
from .checking.row_structure import ask_about_rows
from .dataset import Covariate, Dataset
from .journal import Journal, quoted
from .limits import MAX_BLANK_SHARE
from .parsing import people
from .parsing.cells import Sheet
from .parsing.covariates import nothing_known, read_covariate
from .parsing.levels import POOLED, levels_to_pool, settle_levels
from .parsing.lists import Lists, read_lists
from .parsing.vocabulary import category_key
from .roles import Mapping
from .units import unit_in_words

# These change whom the total is for, so they are read before any other step.
_NARROWING = ("categories_set_aside", "blanks_set_aside")


def prepare(data: Table | pd.DataFrame, mapping: Mapping) -> Dataset:
    """Give the columns of ``data`` the meaning that ``mapping`` says they have.

    Parameters
    ----------
    data
        The table, which is left as it is. The order of its rows changes no estimate.
    mapping
        The roles of its columns.

    Returns
    -------
    Dataset
        Whatever was set aside or recoded is counted in its ``steps``. What looks like a mistake,
        but may not be, is among its ``questions``.

    Raises
    ------
    MappingError
        With every problem that was found, and with fixes where a choice would settle one.

    Examples
    --------
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [30, 60, 40]})
    >>> prepare(table, Mapping(lists=("a", "b"), count="n")).observed
    130
    """
    sheet = Sheet.of(data)
    journal = Journal(list(sheet.table.steps) if sheet.table else [])
    if not len(sheet.rows):
        raise MappingError(
            msg("The table has no rows."), msg("Check the file and the sheet."), "no_records"
        )
    mapping = check_roles(sheet, mapping, journal)
    with journal.collecting():
        dataset = _read_people(sheet, mapping, journal)
        dataset = _set_aside_blanks(dataset, mapping, journal)
        dataset = _set_aside_categories(dataset, mapping, journal)
        journal.problems += _empty_lists(dataset, mapping)
        dataset = _with_settled_levels(dataset, sheet, mapping, journal).merged()
        journal.problems += _too_many_blanks(dataset, mapping)
        dataset = ask_about_categories(dataset, mapping, journal)
    journal.raise_problems()
    steps = sorted(journal.steps, key=lambda step: step.code not in _NARROWING)
    return replace(dataset, steps=tuple(steps), offers=tuple(journal.offers))


def _read_people(whole: Sheet, mapping: Mapping, journal: Journal) -> Dataset:
    """Those on at least one list, with the covariates that can be read."""
    sheet = whole
    if mapping.count is not None:
        with journal.collecting():
            sheet = replace(whole, weights=people.read_counts(whole, mapping.count))
    id_column = people.find_id_column(sheet, mapping)
    ids = people.read_ids(sheet, id_column, mapping)
    try:
        lists = read_lists(sheet, mapping, people.many_repeats(ids), journal)
    except MappingError as error:
        journal.collect(error)
        _read_covariates(sheet, mapping.covariates, mapping, journal)
        raise
    listed = lists.membership.sum(axis=1) > 0
    _record_rows(sheet, listed, mapping, journal)
    keep = listed & (sheet.weights > 0)
    if not keep.any():
        raise MappingError(
            msg("Nobody is on any list."), msg("Check the lists and their codes."), "no_records"
        )
    combine = id_column is not None and _are_reports(lists, ids[keep], id_column, mapping)
    ask_about_lists(
        lists, ids if combine else np.full_like(ids, -1), sheet.weights, mapping, journal
    )
    ask_about_rows(whole, mapping, journal)
    # Other rows' cells are never read, so they can raise no problem.
    sheet, ids = sheet.take(keep), ids[keep]
    dataset = Dataset(
        lists=tuple(lists.plan),
        list_labels=_labels(tuple(lists.plan), mapping),
        membership=lists.membership[keep],
        counts=sheet.weights,
        always_observed=_read_covariates(sheet, mapping.always_observed, mapping, journal),
        sometimes_missing=_read_covariates(sheet, mapping.sometimes_missing, mapping, journal),
        unit=unit_in_words(mapping.unit),
        merges=mapping.merge,
    )
    if id_column is None:
        return dataset
    if combine:
        people.check_ids_identify(sheet, ids, id_column, mapping)
        return people.combine_reports(dataset, ids, journal)
    people.point_out_repeats(ids, id_column, mapping, journal)
    return dataset


def _record_rows(sheet: Sheet, listed: Bools, mapping: Mapping, journal: Journal) -> None:
    unlisted = int(sheet.weights[~listed].sum())
    journal.add(
        "on_no_list",
        plural(
            "{count} record on no list was set aside.",
            "{count} records on no list were set aside.",
            unlisted,
        ),
        unlisted,
        "note",
    )
    if mapping.count is not None and not journal.problems:
        with journal.collecting():
            people.check_counts_known(sheet.take(listed), mapping.count)
        journal.add(
            "counts",
            plural(
                "By {column}, {count} row stands for {records}.",
                "By {column}, {count} rows stand for {records}.",
                len(sheet.rows),
                column=mapping.count,
                records=plural("{count} record", "{count} records", sheet.weights.sum()),
            ),
            int(sheet.weights.sum()),
        )


def _are_reports(lists: Lists, ids: Ints, id_column: str, mapping: Mapping) -> bool:
    """Whether rows that share an ID are to be combined into one person."""
    reports = people.count_repeats(ids) > 0 and lists.one_source_a_row and mapping.count is None
    if reports and mapping.id_column is None:
        raise MappingError(
            msg("Each row names one source, and rows repeat the same {column}.", column=id_column),
            msg("If each row is a report, choose the column with the person's ID."),
            "reports_need_id",
            [Fix(msg("{column} is the person's ID", column=id_column), {"id_column": id_column})],
        )
    return reports or mapping.combine_reports


def _read_covariates(
    sheet: Sheet, names: tuple[str, ...], mapping: Mapping, journal: Journal
) -> tuple[Covariate, ...]:
    covariates = []
    for name in names:
        with journal.collecting():
            covariates.append(read_covariate(sheet, name, mapping, journal))
    return tuple(covariates)


def _with_settled_levels(
    dataset: Dataset, sheet: Sheet, mapping: Mapping, journal: Journal
) -> Dataset:
    def settled(covariates: tuple[Covariate, ...]) -> tuple[Covariate, ...]:
        kept = []
        for covariate in covariates:
            with journal.collecting():
                if covariate.blank.all():
                    raise nothing_known(covariate.name, mapping)
                series = sheet.series(covariate.name)
                kept.append(settle_levels(covariate, dataset.counts, series, mapping, journal))
        return tuple(kept)

    return replace(
        dataset,
        always_observed=settled(dataset.always_observed),
        sometimes_missing=settled(dataset.sometimes_missing),
    )


def _labels(names: tuple[str, ...], mapping: Mapping) -> tuple[str, ...]:
    labels = tuple(mapping.list_labels.get(name) or name for name in names)
    for label in labels:
        if labels.count(label) > 1:
            raise MappingError(
                msg("Two lists are both called {label}.", label=label),
                msg("Give each its own name."),
                "repeated_label",
            )
    return labels


def _set_aside_blanks(dataset: Dataset, mapping: Mapping, journal: Journal) -> Dataset:
    for place, name in enumerate(each.name for each in dataset.covariates):
        if name not in mapping.set_aside_blanks:
            continue
        blank = dataset.covariates[place].blank
        if blank.all():
            raise nothing_known(name, mapping)
        aside = int(dataset.counts[blank].sum())
        others = tuple(other for other in mapping.set_aside_blanks if other != name)
        journal.add(
            "blanks_set_aside",
            plural(
                "The total is only for the people whose {column} is known, not for everyone: "
                "{count} record without it was set aside. If some lists lack it more often than "
                "others, this also distorts the number unrecorded.",
                "The total is only for the people whose {column} is known, not for everyone: "
                "{count} records without it were set aside. If some lists lack it more often than "
                "others, this also distorts the number unrecorded.",
                aside,
                column=name,
            ),
            aside,
            "note",
            [Fix(msg("Bring those records back"), {"set_aside_blanks": others})],
        )
        dataset = dataset.take(~blank)
    return dataset


def _set_aside_categories(dataset: Dataset, mapping: Mapping, journal: Journal) -> Dataset:
    for place, name in enumerate(each.name for each in dataset.covariates):
        if not (wanted := mapping.set_aside_categories.get(name)):
            continue
        covariate = dataset.covariates[place]
        others = {n: given for n, given in mapping.set_aside_categories.items() if n != name}
        undo = Fix(msg("Bring those records back"), {"set_aside_categories": others})
        place_of = {category_key(level): [at] for at, level in enumerate(covariate.levels or ())}
        if place_of and (rare := levels_to_pool(covariate, dataset.counts, mapping)).any():
            place_of.setdefault(category_key(POOLED), []).extend(np.flatnonzero(rare).tolist())
        if strangers := [level for level in wanted if category_key(level) not in place_of]:
            raise MappingError(
                msg(
                    "There is no category {categories} in {column} to leave out.",
                    categories=quoted(strangers),
                    column=name,
                ),
                msg("Its categories are {categories}.", categories=quoted(covariate.levels, 20))
                if covariate.levels
                else msg("Read the column as categories or in bands."),
                "unknown_category",
                [Fix(msg("Leave out no category of {column}", column=name), undo.changes)],
            )
        chosen = np.isin(covariate.values, [at for w in wanted for at in place_of[category_key(w)]])
        if (chosen | covariate.blank).all():
            raise MappingError(
                msg("Every category of {column} was left out.", column=name),
                msg("Keep one or more."),
                "no_records",
                [undo],
            )
        aside = int(dataset.counts[chosen].sum())
        journal.add(
            "categories_set_aside",
            plural(
                "The total is only for the remaining categories of {column}, not for everyone. "
                "The categories that you chose were left out, with {count} record.",
                "The total is only for the remaining categories of {column}, not for everyone. "
                "The categories that you chose were left out, with {count} records.",
                aside,
                column=name,
            ),
            aside,
            "note",
            [undo],
        )
        dataset = dataset.take(~chosen)
    return dataset


def _empty_lists(dataset: Dataset, mapping: Mapping) -> Iterator[MappingError]:
    for name, size in zip(dataset.lists, dataset.list_sizes, strict=True):
        if not size:
            fix = Fix(msg("Leave out {name}", name=name), {"leave_out": (*mapping.leave_out, name)})
            yield MappingError(
                msg("Nobody is on the list {name}.", name=name),
                msg("Check its column and its codes, or leave it out."),
                "empty_list",
                [fix] if len(dataset.lists) > 2 else [],
            )


def _too_many_blanks(dataset: Dataset, mapping: Mapping) -> Iterator[MappingError]:
    for covariate in dataset.always_observed:
        name, blanks = covariate.name, int(dataset.counts[covariate.blank].sum())
        share = blanks / dataset.observed
        if share <= MAX_BLANK_SHARE:
            continue
        move = {
            "always_observed": tuple(other for other in mapping.always_observed if other != name),
            "sometimes_missing": (*mapping.sometimes_missing, name),
        }
        yield MappingError(
            plural(
                "{column} was chosen as always known (V), but is missing in {count} record "
                "({share}). At most {other_share} may be blank.",
                "{column} was chosen as always known (V), but is missing in {count} records "
                "({share}). At most {other_share} may be blank.",
                blanks,
                column=name,
                share=percent(share),
                other_share=figure(MAX_BLANK_SHARE, ".0%"),
            ),
            msg(
                "Move it to sometimes missing (X), which keeps everyone, or set those records "
                "aside."
            ),
            "blanks_in_always_observed",
            [
                Fix(msg("Move {column} to sometimes missing (X)", column=name), move),
                Fix(
                    plural("Set {count} record aside", "Set {count} records aside", blanks),
                    {"set_aside_blanks": (*mapping.set_aside_blanks, name)},
                ),
            ],
        )
