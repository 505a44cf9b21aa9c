"""Whether one column's blanks depend on another's known values, against the paper's assumption."""

from dataclasses import dataclass
from itertools import permutations

import numpy as np

from ..computing.arrays import distinct_rows
from ..mapping.dataset import Dataset
from ..nuisance.association import association
from ..nuisance.columns import encode

# The chance of a false alarm over all pairs of columns, by Bonferroni's correction. It is below the
# 5% aimed at, because people within a step of a continuous V are not exactly alike.
LEVEL = 0.02
# People who are alone in a stratum tell nothing, so numbers get the finest steps that leave enough.
STEPS_OF_V = (48, 24, 12, 6, 3)
PEOPLE_A_STRATUM = 10
STEPS_OF_X = 24


@dataclass(frozen=True)
class BlankDependence:
    """Blanks in the column ``blank`` go with the known values of the column ``known``."""

    blank: str
    known: str
    p_value: float


def dependent_blanks(dataset: Dataset) -> list[BlankDependence]:
    """The pairs that depend on each other within a profile and given V, the clearest first."""
    counts, x = dataset.counts, dataset.sometimes_missing
    # Only records with some values blank and others known can tell.
    pairs = [(a, b) for a, b in permutations(range(len(x)), 2) if (x[a].blank & ~x[b].blank).any()]
    if not pairs:
        return []
    v = [encode(column, counts) for column in dataset.always_observed]
    for steps in STEPS_OF_V:
        first, stratum = distinct_rows(
            [one.on_steps(steps, counts).codes for one in v], len(counts)
        )
        if len(first) * PEOPLE_A_STRATUM <= dataset.observed:
            break
    profile = distinct_rows(list(dataset.membership.T), len(counts))[1]
    coded = [encode(column, counts).on_steps(STEPS_OF_X, counts) for column in x]
    found = []
    for a, b in pairs:
        rows = np.flatnonzero(coded[b].codes >= 0)
        blank = x[a].blank[rows]
        p_value = association(
            coded[b].take(rows), blank, counts[rows], profile[rows], stratum[rows]
        )
        if p_value * len(pairs) < LEVEL:
            found.append(BlankDependence(x[a].name, x[b].name, p_value))
    return sorted(found, key=lambda one: one.p_value)
