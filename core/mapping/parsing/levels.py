"""The levels of a category: their spelling, their order, and the pooling of rare ones."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import pandas as pd

from ...computing.arrays import Bools, Floats, Ints
from ...errors import Fix, MappingError
from ...language import joined, msg, plural
from ...reading.names import tidy_name
from ..dataset import Covariate
from ..fixing.offers import add_values, drop_covariate
from ..journal import Journal, Question, quoted
from ..limits import HARMLESS_SHARE, MAX_LEVELS, MAX_WORDS
from ..roles import Mapping, for_column
from .calendar_words import MONTHS, WEEKDAYS
from .cells import Cells, as_text
from .spellings import find_abbreviations, shared_meanings
from .vocabulary import category_key, fold

POOLED = msg("Other (pooled)")
_MOST_PAIRS_NAMED = 3
_BELOW = r"<=?|≤|under|below|lessthan|upto|menosde|menor(?:es)?de|hasta|moinsde|اقلمن"
_ABOVE = r">=?|≥|over|above|morethan|masde|mayor(?:es)?de|plusde|اكثرمن"
_BAND = re.compile(rf"(?:({_BELOW})|({_ABOVE})|[\[(])?(-inf|-?\d+(?:\.\d+)?)")


def natural_key(label: str) -> tuple[float, int, list[str | float], str]:
    """Sorts numbers and bands by size, then words alphabetically with ``PS 2`` before ``PS 10``."""
    key = fold(category_key(label))
    chunks = [float(part) if at % 2 else part for at, part in enumerate(re.split(r"(\d+)", key))]
    if band := _BAND.match(key):
        return float(band[3]), -1 if band[1] else int(bool(band[2])), chunks, category_key(label)
    return np.inf, 0, chunks, category_key(label)


def in_natural_order(labels: Iterable[str]) -> list[str]:
    ordered = sorted(labels, key=natural_key)
    for names in (MONTHS, WEEKDAYS):
        places = [names.get(fold(label).rstrip("."), 0) for label in ordered]
        if all(places):
            return [label for _, label in sorted(zip(places, ordered, strict=True))]
    return ordered


def commonest_spellings(uses: Iterable[tuple[str, str, float]]) -> dict[str, str]:
    """From (key, spelling, records), each key's commonest spelling; the alphabet breaks ties."""
    tally: Counter[tuple[str, str]] = Counter()
    for key, spelling, records in uses:
        tally[key, spelling] += int(records)
    chosen: dict[str, str] = {}
    for key, spelling in sorted(tally, key=lambda pair: (-tally[pair], pair)):
        chosen.setdefault(key, spelling)
    return chosen


def from_labels(cells: Cells, labels: dict[int, str]) -> Covariate:
    """A category from the label of each distinct value; those without one are blank."""
    levels = in_natural_order(set(labels.values()))
    place = {level: at for at, level in enumerate(levels)}
    values = np.full(len(cells.numbers), np.nan)
    values[list(labels)] = [place[label] for label in labels.values()]
    return Covariate(cells.name, values[cells.position], tuple(levels))


def read_category(cells: Cells, known: Bools, mapping: Mapping, journal: Journal) -> Covariate:
    places = np.flatnonzero(known).tolist()
    if len(places) > MAX_WORDS:
        raise _too_many_levels(cells.name, cells.records[known], mapping)
    texts = {at: tidy_name(cells.words.get(at) or as_text(cells.numbers[at])) for at in places}
    keys = {at: category_key(text) for at, text in texts.items()}
    spelling = commonest_spellings((keys[at], texts[at], cells.records[at]) for at in places)
    respelt = int(sum(cells.records[at] for at in places if texts[at] != spelling[keys[at]]))
    journal.add(
        "spellings_joined",
        plural(
            "In {column}, {count} record joined a category that differs only in case, spacing or "
            "a full stop.",
            "In {column}, {count} records joined a category that differs only in case, spacing or "
            "a full stop.",
            respelt,
            column=cells.name,
        ),
        respelt,
    )
    labels = {at: spelling[key] for at, key in keys.items()}
    apart = set(map(category_key, for_column(mapping.keep_values, cells.name) or ()))
    free = {at: label for at, label in labels.items() if keys[at] not in apart}
    free = _with_variants_joined(cells, free, mapping, journal)
    return from_labels(cells, labels | _with_abbreviations(cells, free, mapping, journal))


def _with_variants_joined(
    cells: Cells, labels: dict[int, str], mapping: Mapping, journal: Journal
) -> dict[int, str]:
    name, keys = cells.name, {at: category_key(label) for at, label in labels.items()}
    meaning = shared_meanings(set(keys.values()), name)
    usual = commonest_spellings((meaning[keys[at]], labels[at], cells.records[at]) for at in labels)
    respelt = {at: usual[meaning[key]] for at, key in keys.items()}
    changed = [at for at in labels if labels[at] != respelt[at]]
    people = cells.count(cells.at(changed))
    variants = sorted({(labels[at], respelt[at]) for at in changed})
    journal.add(
        "variants_joined",
        plural(
            "In {column}, {count} record joined a category that is only spelt otherwise: with "
            "other accents or hyphens, or with another word for the same answer.",
            "In {column}, {count} records joined a category that is only spelt otherwise: with "
            "other accents or hyphens, or with another word for the same answer.",
            people,
            column=name,
        ),
        people,
        "note",
        [
            add_values(
                msg(
                    "Keep {variant} apart from {category}",
                    variant=quoted([variant]),
                    category=quoted([label]),
                ),
                mapping,
                "keep_values",
                name,
                [variant],
            )
            for variant, label in variants[:_MOST_PAIRS_NAMED]
        ],
    )
    return respelt


def _with_abbreviations(
    cells: Cells, labels: dict[int, str], mapping: Mapping, journal: Journal
) -> dict[int, str]:
    """Join short forms to their categories if the user has said so, and otherwise ask."""
    name, levels = cells.name, sorted(set(labels.values()))
    full = find_abbreviations(levels) if len(levels) <= MAX_LEVELS else {}
    people = cells.count(cells.at(at for at, label in labels.items() if label in full))
    if name in mapping.join_abbreviations:
        others = tuple(other for other in mapping.join_abbreviations if other != name)
        journal.add(
            "abbreviations_joined",
            plural(
                "In {column}, {count} record with a short form joined the category that it stands "
                "for, as you asked.",
                "In {column}, {count} records with a short form joined the category that it "
                "stands for, as you asked.",
                people,
                column=name,
            ),
            people,
            "note",
            [Fix(msg("Keep the short forms apart"), {"join_abbreviations": others})],
        )
        return {at: full.get(label, label) for at, label in labels.items()}
    pairs = joined(
        (joined([quoted([short]), quoted([label])], " = ") for short, label in full.items()), "; "
    )
    question = Question(
        "abbreviations",
        [name],
        plural(
            "In {column}, what looks like a short form of another category stood apart from it in "
            "{count} record.",
            "In {column}, what looks like a short form of another category stood apart from it in "
            "{count} records.",
            people,
            column=name,
        ),
        joined(
            [
                msg("If one list has its own spelling, that distorts the total."),
                msg("Try joining them."),
            ]
        ),
        [
            Fix(
                msg("Join them: {pairs}", pairs=pairs),
                {"join_abbreviations": (*mapping.join_abbreviations, name)},
            )
        ],
        msg("They are different categories"),
        people,
    )
    journal.ask(question, mapping, harmless=people <= HARMLESS_SHARE * cells.count(cells.filled))
    return labels


def _people_by_level(covariate: Covariate, counts: Ints) -> Floats:
    filled, levels = ~covariate.blank, len(covariate.levels or ())
    codes = covariate.values[filled].astype(np.int64)
    return np.bincount(codes, counts[filled], minlength=levels).astype(np.float64)


def levels_to_pool(covariate: Covariate, counts: Ints, mapping: Mapping) -> Bools:
    """The levels below ``pool_below``, if there are two or more."""
    people = _people_by_level(covariate, counts)
    rare: Bools = (people > 0) & (people < (for_column(mapping.pool_below, covariate.name) or 0))
    return rare & bool(rare.sum() >= 2)


def settle_levels(
    covariate: Covariate, counts: Ints, column: pd.Series, mapping: Mapping, journal: Journal
) -> Covariate:
    """Drop the levels that nobody has, pool the rare ones, and apply the order to show them in."""
    if covariate.levels is None:
        return covariate
    name, filled = covariate.name, ~covariate.blank
    codes = covariate.values[filled].astype(np.int64)
    people, rare = _people_by_level(covariate, counts), levels_to_pool(covariate, counts, mapping)
    fewest = for_column(mapping.pool_below, name) or 0
    kept = (people > 0) & ~rare
    levels = [level for level, keep in zip(covariate.levels, kept, strict=True) if keep]
    if rare.any() and POOLED not in levels:
        levels.append(POOLED)
    if len(levels) > MAX_LEVELS:
        raise _too_many_levels(name, people[people > 0], mapping)
    journal.add(
        "levels_pooled",
        plural(
            "In {column}, {count} category of fewer than {fewest} each was pooled into one of "
            "{records}.",
            "In {column}, {count} categories of fewer than {fewest} each were pooled into one of "
            "{records}.",
            rare.sum(),
            column=name,
            fewest=_records(fewest),
            records=_records(people[rare].sum()),
        ),
        int(people[rare].sum()),
    )
    renumbered = np.where(rare, levels.index(POOLED) if rare.any() else 0, np.cumsum(kept) - 1)
    values = covariate.values.copy()
    values[filled] = renumbered[codes]
    order = _shown_order(levels, covariate, column, mapping)
    return replace(covariate, values=values, levels=tuple(levels), order=order)


def _records(number: float) -> str:
    return plural("{count} record", "{count} records", number)


def _shown_order(
    levels: list[str], before: Covariate, column: pd.Series, mapping: Mapping
) -> tuple[int, ...]:
    """The user's order, or that of an ordered pandas category. Other levels follow."""
    wanted = mapping.level_order.get(before.name, ())
    place = {category_key(level): at for at, level in enumerate(levels)}
    existing = {*place, *map(category_key, before.levels or ())}
    if strangers := [level for level in wanted if category_key(level) not in existing]:
        others = {name: o for name, o in mapping.level_order.items() if name != before.name}
        raise MappingError(
            msg(
                "The order for {column} names {categories}, which it does not hold.",
                column=before.name,
                categories=quoted(strangers),
            ),
            msg("Its categories are {categories}.", categories=quoted(levels, 20)),
            "unknown_level",
            [
                Fix(
                    msg("Show {column} in its natural order", column=before.name),
                    {"level_order": others},
                )
            ],
        )
    if not wanted and isinstance(column.dtype, pd.CategoricalDtype) and column.cat.ordered:
        wanted = tuple(map(as_text, column.cat.categories))
    first = [place[key] for key in map(category_key, wanted) if key in place]
    return tuple(dict.fromkeys([*first, *range(len(levels))])) if first else ()


def _too_many_levels(name: str, people: Floats, mapping: Mapping) -> MappingError:
    fixes = [drop_covariate(mapping, name)]
    fewest = max(int(np.sort(people)[-MAX_LEVELS]) + 1, 10)
    if len(people) <= MAX_WORDS and people.max() >= fewest:
        pooling = {"pool_below": {**mapping.pool_below, name: fewest}}
        fixes.insert(
            0,
            Fix(
                plural(
                    "Pool categories of fewer than {count} record",
                    "Pool categories of fewer than {count} records",
                    fewest,
                ),
                pooling,
            ),
        )
    return MappingError(
        plural(
            "The column {column} has {count} category, and the limit is {limit}.",
            "The column {column} has {count} categories, and the limit is {limit}.",
            len(people),
            column=name,
            limit=MAX_LEVELS,
        ),
        msg("Pool the rare ones, use a coarser column, or do without it."),
        "too_many_levels",
        fixes,
    )
