"""The questions about lists that are probably none."""

from collections.abc import Iterator

import numpy as np

from ...computing.arrays import Ints
from ...errors import Fix
from ...language import joined, listed, msg
from ..journal import Journal, Question, is_confirmed
from ..parsing.lists import Lists
from ..roles import Mapping
from .list_structure import Kind, Suspect, find_suspects

_MOST_KINDS_OF_PEOPLE = 50_000
# In the order in which they are asked: the surest first.
_CODES: dict[Kind, str] = {
    "union": "list_is_union",
    "copy": "list_within_list",
    "within": "list_within_list",
    "category": "list_is_category",
    "nobody_alone": "nobody_alone",
}
_DERIVED = joined(
    [
        msg(
            "A column that was worked out from other lists is no source of its own, and using it "
            "or merging it gives a wrong total."
        ),
        msg("Try leaving it out, unless it gathered its records by itself."),
    ]
)
_A_FACT = joined(
    [
        msg(
            "A yes/no fact about people is no list, and using it or merging it gives a wrong total."
        ),
        msg("Try leaving out whatever did not gather records by itself."),
    ]
)


def ask_about_lists(
    lists: Lists, ids: Ints, weights: Ints, mapping: Mapping, journal: Journal
) -> None:
    """Ask about the file's own lists, since a merge would hide a false one.

    Rows that share one of the ``ids`` are one person, and -1 is shared with nobody.
    """
    profiles, people = lists.own_profiles, weights
    if (known := ids >= 0).any():
        combined = np.zeros(ids.max() + 1, dtype=np.uint64)
        np.bitwise_or.at(combined, ids[known], profiles[known])
        profiles = np.append(combined, profiles[~known])
        people = np.ones(len(profiles), dtype=np.int64)
    recorded = (profiles > 0) & (people > 0)
    kinds, kind = np.unique(profiles[recorded], return_inverse=True)
    sample = slice(None, None, len(kinds) // _MOST_KINDS_OF_PEOPLE + 1)
    on = kinds[sample, np.newaxis] >> np.arange(len(lists.own), dtype=np.uint64) & np.uint64(1)
    suspects = find_suspects(on > 0, np.bincount(kind, people[recorded]).astype(float)[sample])
    suspects = [suspect for suspect in suspects if not _merged_with_its_source(suspect, lists)]
    for group in _asked_together(suspects, lists, mapping):
        journal.ask(_question(group, lists, mapping), mapping)


def _merged_with_its_source(suspect: Suspect, lists: Lists) -> bool:
    """Such a merge is the same list with the suspect as without it."""
    names = {lists.own[column] for column in (suspect.column, *suspect.others)}
    derived = suspect.kind in ("union", "copy", "within")
    return derived and any(names.issubset(parts) for parts in lists.plan.values())


def _asked_together(
    suspects: list[Suspect], lists: Lists, mapping: Mapping
) -> Iterator[list[Suspect]]:
    groups: dict[object, list[Suspect]] = {}
    for suspect in sorted(suspects, key=lambda s: (list(_CODES).index(s.kind), s.column)):
        confirmed = is_confirmed(mapping, _CODES[suspect.kind], lists.own[suspect.column])
        concerned = frozenset((suspect.column, *suspect.others)) if suspect.others else None
        groups.setdefault((suspect.kind, concerned, confirmed), []).append(suspect)
    yield from groups.values()


def _question(group: list[Suspect], lists: Lists, mapping: Mapping) -> Question:
    first = group[0]
    names = [lists.own[suspect.column] for suspect in group]
    return Question(
        _CODES[first.kind],
        names,
        _seen(first, names, lists),
        _A_FACT if first.kind in ("category", "nobody_alone") else _DERIVED,
        [
            Fix(
                msg("Leave out {name}", name=listed(names)),
                {"leave_out": (*mapping.leave_out, *names)},
            )
        ],
        msg("{name} is a real list", name=names[0])
        if len(names) == 1
        else msg("They are all real lists"),
    )


def _seen(suspect: Suspect, names: list[str], lists: Lists) -> str:
    name, others = listed(names), listed(lists.own[column] for column in suspect.others)
    group = listed(lists.own[column] for column in sorted((suspect.column, *suspect.others)))
    return {
        "union": msg(
            "The list {name} is the union of {others}: it holds those who are on any of them.",
            name=name,
            others=others,
        ),
        "copy": msg("The list {name} holds the same people as {others}.", name=name, others=others),
        "within": msg(
            "The list {name} lies within {others}: all or nearly all who are on it are on "
            "{others} too.",
            name=name,
            others=others,
        ),
        "category": msg(
            "Each person is on exactly one of {lists}, as with the categories of one fact.",
            lists=group,
        ),
        "nobody_alone": msg(
            "All or nearly all who are on {lists} are on one of the other lists too, whereas a "
            "real list has people whom no other found.",
            lists=listed(names, "or"),
        ),
    }[suspect.kind]
