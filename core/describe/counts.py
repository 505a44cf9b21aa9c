"""Counting people, and those with something missing, by profile, column and group."""

from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from ..language import figure, msg
from ..language.numbers import profile_label
from ..mapping.dataset import Covariate, Dataset
from .profiles import ProfileCount, count_profiles

# With more lists, the empty profiles are too many to be worth a row each.
MOST_LISTS_SHOWN_IN_FULL = 4
BLANK_LABEL = msg("(blank)")


@dataclass(frozen=True)
class Tally:
    """Some people, and how many of them have something missing.

    Attributes
    ----------
    label
        Who they are.
    people, incomplete
        Their number, and how many of them lack something.

    Examples
    --------
    >>> Tally("North", people=40, incomplete=10).share_incomplete
    0.25
    """

    label: str
    people: int
    incomplete: int

    @property
    def complete(self) -> int:
        return self.people - self.incomplete

    @property
    def share_incomplete(self) -> float:
        return self.incomplete / self.people if self.people else 0.0


@dataclass(frozen=True)
class Description:
    """A dataset in counts. Someone is incomplete who lacks any sometimes-missing covariate.

    Attributes
    ----------
    unit, sometimes_missing
        The plural of what is counted, and the names of those covariates.
    everyone
        All who were recorded.
    profiles
        Keyed by digits in the order of the lists. Empty ones are left out beyond four lists.
    by_list
        Everyone on each list, whatever other lists they are on.
    by_column
        The blanks in each covariate, the always-observed included.
    by_group
        For each always-observed covariate, its levels, or its quarters if it is a number. These
        alone break people down by a covariate's value.

    Examples
    --------
    >>> import pandas as pd
    >>> from core.describe import describe
    >>> from core.mapping import Mapping, prepare
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [30, 60, 40]})
    >>> dataset = prepare(table, Mapping(lists=("a", "b"), count="n"))
    >>> describe(dataset).everyone.people
    130
    """

    unit: str
    sometimes_missing: tuple[str, ...]
    everyone: Tally
    profiles: dict[str, Tally]
    by_list: tuple[Tally, ...]
    by_column: tuple[Tally, ...]
    by_group: dict[str, tuple[Tally, ...]]

    @property
    def list_labels(self) -> tuple[str, ...]:
        return tuple(tally.label for tally in self.by_list)


def describe(dataset: Dataset) -> Description:
    """Count how the lists overlap, and who has something missing.

    Parameters
    ----------
    dataset
        The people to count, as `prepare` gives them.

    Returns
    -------
    Description
        The counts. Nothing is estimated, so no dataset is refused.

    Examples
    --------
    >>> import pandas as pd
    >>> from core.mapping import Mapping, prepare
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [30, 60, 40]})
    >>> dataset = prepare(table, Mapping(lists=("a", "b"), count="n"))
    >>> describe(dataset).profiles["11"].people
    30
    """
    counts = dataset.counts
    incomplete = counts * ~dataset.complete
    return Description(
        unit=dataset.unit,
        sometimes_missing=tuple(column.name for column in dataset.sometimes_missing),
        everyone=Tally(msg("All"), dataset.observed, int(incomplete.sum())),
        profiles=_by_profile(dataset),
        by_list=tuple(
            Tally(label, int(counts[on].sum()), int(incomplete[on].sum()))
            for label, on in zip(dataset.list_labels, dataset.membership.T, strict=True)
        ),
        by_column=tuple(
            Tally(column.name, dataset.observed, int(counts[column.blank].sum()))
            for column in dataset.covariates
        ),
        by_group={column.name: _by_group(dataset, column) for column in dataset.always_observed},
    )


def _by_profile(dataset: Dataset) -> dict[str, Tally]:
    counts = count_profiles(dataset)
    if len(dataset.lists) <= MOST_LISTS_SHOWN_IN_FULL:
        possible = list(map("".join, product("01", repeat=len(dataset.lists))))[1:]
        counts = dict.fromkeys(possible, ProfileCount(0, 0)) | counts
    return {
        profile: Tally(
            profile_label(profile, dataset.list_labels),
            count.observed,
            count.observed - count.complete,
        )
        for profile, count in counts.items()
    }


def _by_group(dataset: Dataset, column: Covariate) -> tuple[Tally, ...]:
    known = ~column.blank
    values = column.values[known]
    if column.levels is not None:
        labels, codes, order = list(column.levels), values, column.shown
    else:
        quartiles = np.quantile(
            values, [0.25, 0.5, 0.75], weights=dataset.counts[known], method="inverted_cdf"
        )
        edges = np.unique(quartiles)
        names = [figure(edge, ",.10g") for edge in edges]
        labels = [
            msg("under {high}", high=names[0]),
            *(msg("{low} to under {high}", low=low, high=high) for low, high in pairwise(names)),
            msg("{low} and over", low=names[-1]),
        ]
        codes, order = np.digitize(values, edges).astype(float), tuple(range(len(labels)))
    group = np.full(len(known), len(labels))
    group[known] = codes
    labels.append(BLANK_LABEL)
    people, incomplete = (
        np.bincount(group, weights, len(labels))
        for weights in (dataset.counts, dataset.counts * ~dataset.complete)
    )
    return tuple(
        Tally(labels[number], int(people[number]), int(incomplete[number]))
        for number in (*order, -1)
        if people[number]
    )
