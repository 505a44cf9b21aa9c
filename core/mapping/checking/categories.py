"""Categories in which the lists cannot overlap as the method needs."""

from dataclasses import dataclass, replace

import numpy as np

from ...computing.arrays import Bools, Floats, distinct_rows
from ...errors import Fix
from ...language import joined, listed, msg
from ..dataset import Covariate, Dataset
from ..fixing.offers import add_values, drop_covariate, treat_as_missing
from ..journal import Journal, Question, quoted
from ..parsing.column_names import suggests
from ..parsing.date_text import read_date
from ..roles import Mapping
from .list_structure import FEWEST_EXPECTED, SHARE_OF_SLIPS

# A list may truly record one group far less than others, so an absence must be all but complete.
_SHARE_FOUND = SHARE_OF_SLIPS / 3
# With this many people for each combination of lists, a real covariate varies within some.
_PEOPLE_A_PROFILE = 5


@dataclass(frozen=True, eq=False)
class _Absence:
    """``lists`` lack the ``levels`` of a column. ``people`` and ``others`` are counts by level."""

    column: str
    levels: list[str]
    lists: list[str]
    nobody: bool
    on_one_list: bool
    people: Floats
    others: Floats


def ask_about_categories(dataset: Dataset, mapping: Mapping, journal: Journal) -> Dataset:
    """Ask about covariates made from the lists, and about lists that have nobody in a category.

    Returns ``dataset`` with its ``absences`` filled in.
    """
    absent: dict[Covariate, tuple[Bools, Floats, Floats]] = {}
    if any(step.code == "row_numbers" and step.severity == "caution" for step in journal.steps):
        return dataset  # Each row is then a category, from which some list is absent.
    for covariate in dataset.covariates:
        if _follows_from_lists(covariate, dataset):
            journal.ask(_made_from_lists(covariate.name, mapping), mapping)
        elif covariate.levels:
            absent[covariate] = _absent(covariate, dataset)
    anywhere = np.any([where.any(axis=0) for where, _, _ in absent.values()], axis=0)
    if not anywhere.any():
        return dataset
    everywhere = np.flatnonzero(~anywhere).tolist()
    absences = {}
    for covariate, (where, people, found) in absent.items():
        # Categories that lack the same lists make one question.
        for gone in np.unique(where[where.any(axis=1)], axis=0):
            chosen = (where == gone).all(axis=1)
            absence = _Absence(
                covariate.name,
                [covariate.levels[at] for at in np.flatnonzero(chosen) if covariate.levels],
                [dataset.list_labels[at] for at in np.flatnonzero(gone)],
                nobody=not found[chosen][:, gone].any(),
                on_one_list=(~gone).sum() == 1,
                people=people[chosen],
                others=people[~chosen],
            )
            journal.ask(
                _absent_lists(absence, _assume_among(dataset, everywhere), mapping), mapping
            )
            absences[journal.steps[-1]] = {dataset.lists[at] for at in np.flatnonzero(gone)}
    return replace(dataset, absences=absences)


def _follows_from_lists(covariate: Covariate, dataset: Dataset) -> bool:
    known = ~covariate.blank
    values = covariate.values[known]
    first, profile = distinct_rows(list(dataset.membership[known].T), len(values))
    enough = dataset.counts[known].sum() >= max(_PEOPLE_A_PROFILE * len(first), 30)
    return bool(enough and np.ptp(values) and (values == values[first][profile]).all())


def _absent(covariate: Covariate, dataset: Dataset) -> tuple[Bools, Floats, Floats]:
    """Where a list is absent, by level and list; each level's people; and those on each list."""
    known = ~covariate.blank
    level, counts = covariate.values[known].astype(np.int64), dataset.counts[known]
    people = np.bincount(level, counts).astype(np.float64)
    found = np.column_stack([np.bincount(level, counts * on) for on in dataset.membership[known].T])
    share_elsewhere = (found.sum(axis=0) - found) / np.maximum(people.sum() - people, 1)[:, None]
    expected = people[:, None] * share_elsewhere
    # The share elsewhere must itself rest on enough people.
    telling = np.minimum(expected, found.sum(axis=0) - found) >= FEWEST_EXPECTED
    return telling & (found <= _SHARE_FOUND * expected), people, found.astype(np.float64)


def _assume_among(dataset: Dataset, places: list[int]) -> list[Fix]:
    lists = listed([dataset.list_labels[place] for place in places])
    names = tuple(dataset.lists[place] for place in places)
    label = msg("Make the assumption among {lists} only", lists=lists)
    return [Fix(label, {"assume_among": names})] if len(places) >= 2 else []


def _absent_lists(absence: _Absence, other_assumption: list[Fix], mapping: Mapping) -> Question:
    name, levels, categories = absence.column, absence.levels, quoted(absence.levels)
    label = msg("Leave out {categories}, and estimate for the rest only", categories=categories)
    fixes = [add_values(label, mapping, "set_aside_categories", name, levels)]
    # Leaving people out keeps the weaker assumption, but is no answer if they are the majority.
    most = absence.people.sum() > absence.others.sum()
    fixes = other_assumption + fixes if most else fixes + other_assumption
    advice = joined(
        [
            msg("The method needs each list to reach every kind of person."),
            msg(
                "Try leaving out those people, or make the assumption among lists that reach "
                "everyone, if there are two."
            ),
        ]
    )
    if absence.on_one_list and name not in mapping.bins and not read_date(levels[0]):
        advice = joined(
            [
                msg("One list alone cannot estimate a group."),
                msg(
                    "Try leaving it out if it is a real group, or treat it as missing if it is "
                    "that list's own spelling or its word for “unknown”."
                ),
            ]
        )
        # A real place is about as large as the others, and a placeholder is mostly smaller.
        typical = np.median(absence.others) if absence.others.size else 0
        real = absence.people.mean() >= typical / 3 and not suggests(name, "sex", "age")
        fixes.insert(len(fixes) if real else 0, treat_as_missing(mapping, name, levels))
    lists = listed(absence.lists, "or")
    return Question(
        "list_absent",
        [name],
        msg(
            "In {column}, nobody in {categories} is on {lists}.",
            column=name,
            categories=categories,
            lists=lists,
        )
        if absence.nobody
        else msg(
            "In {column}, almost nobody in {categories} is on {lists}.",
            column=name,
            categories=categories,
            lists=lists,
        ),
        advice,
        fixes,
        msg("Every list could have recorded them"),
        # Exports hide the names by this count, so it is that of the smallest category named.
        int(absence.people.min()),
    )


def _made_from_lists(name: str, mapping: Mapping) -> Question:
    return Question(
        "follows_from_lists",
        [name],
        msg(
            "The column {column} follows from the lists: people who are on the same lists always "
            "have the same value in it.",
            column=name,
        ),
        joined(
            [
                msg("It can say nothing about those on no list, and distorts the total."),
                msg("Try doing without it."),
            ]
        ),
        [drop_covariate(mapping, name)],
        msg("{column} was recorded by itself", column=name),
    )
