"""Which columns go missing together, and on which lists."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import compress

import numpy as np
import pandas as pd

from ..computing.arrays import distinct_rows
from ..language import msg, table_of
from ..language.numbers import profile_digits, profile_label
from ..mapping.dataset import Dataset


@dataclass(frozen=True)
class BlankPattern:
    """The people who lack exactly the columns ``blank``, counted by their profile's digits."""

    blank: tuple[str, ...]
    by_profile: dict[str, int]

    @property
    def people(self) -> int:
        return sum(self.by_profile.values())


@dataclass(frozen=True)
class BlankPatterns:
    """The patterns of blanks as the file has them, before any pooling, commonest first.

    ``columns`` gives the number of blanks in each covariate that has some, and ``profiles`` the
    label of each profile that has some. Both have the one with the most first.
    """

    patterns: tuple[BlankPattern, ...]
    columns: dict[str, int]
    profiles: dict[str, str]


def blank_patterns(dataset: Dataset) -> BlankPatterns:
    """Count the people with a blank in any covariate, by their pattern and their profile."""
    columns = [column for column in dataset.covariates if column.blank.any()]
    names, blanks = [column.name for column in columns], [column.blank for column in columns]
    first, kind = distinct_rows([*blanks, *dataset.membership.T], len(dataset.counts))
    found: dict[tuple[str, ...], dict[str, int]] = defaultdict(dict)
    of_column, of_profile = Counter[str](), Counter[str]()
    for row, people in zip(first, np.bincount(kind, dataset.counts), strict=True):
        if lacking := tuple(compress(names, (blank[row] for blank in blanks))):
            profile = profile_digits(dataset.membership[row])
            found[lacking][profile] = int(people)
            of_column.update(dict.fromkeys(lacking, int(people)))
            of_profile[profile] += int(people)
    patterns = [BlankPattern(lacking, counts) for lacking, counts in found.items()]
    return BlankPatterns(
        tuple(sorted(patterns, key=lambda pattern: -pattern.people)),
        dict(of_column.most_common()),
        {each: profile_label(each, dataset.list_labels) for each, _ in of_profile.most_common()},
    )


def patterns_table(found: BlankPatterns) -> pd.DataFrame:
    """A row for each pattern, with its records in all and in each combination of lists."""
    rows = [
        (", ".join(each.blank), each.people, *(each.by_profile.get(p, 0) for p in found.profiles))
        for each in found.patterns
    ]
    return table_of(rows, [msg("Blank in"), msg("Records"), *found.profiles.values()])
