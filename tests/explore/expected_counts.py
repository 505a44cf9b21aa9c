"""A population as its expected counts, with three patterns of blanks that depend on known values.

It is so large that shrinkage and sampling error vanish, so a right score must return its size.
"""

from itertools import product

import numpy as np
import pandas as pd

from core.estimation import fit_dataset
from core.mapping.dataset import Covariate, Dataset
from core.settings import Settings

SIZE = 90_000_000
LEVELS = {"sex": ("female", "male"), "age": ("c0", "c1", "c2"), "place": ("c0", "c1")}
PATTERNS = ((), ("age",), ("place",), ("age", "place"))
# The log-odds ratios of the pairs of lists, in every cell.
PAIRS = {(0, 1): 0.5, (1, 2): -0.3}


def people(lists=3):
    """Everyone by their lists and values. No interaction joins all the lists."""
    rows = []
    for sex, age, place in product(*(range(len(names)) for names in LEVELS.values())):
        reach = [
            -0.9 + 0.3 * sex + 0.4 * age + 0.6 * place,
            -1.2 + 0.5 * age + 0.8 * place - 0.3 * age * place,
            -1.8 + 0.4 * sex + 0.7 * age + 0.5 * place,
        ]
        profiles = np.array(list(product((0, 1), repeat=lists)))
        logs = profiles @ reach[:lists]
        for (one, other), strength in PAIRS.items() if lists > 2 else ():
            logs += strength * profiles[:, one] * profiles[:, other]
        chances = np.exp(logs) / np.exp(logs).sum() * (1 + sex + age * place) / 24
        rows += [(*on, sex, age, place, n) for on, n in zip(profiles, chances, strict=True)]
    return pd.DataFrame(rows, columns=[*"abc"[:lists], *LEVELS, "n"]).assign(n=lambda f: f.n * SIZE)


def with_missed_links(frame, share):
    """The rows that result when each record comes loose alone, by listing every outcome."""
    lists, loose, rows = [name for name in "abc" if name in frame], 1 - (1 - share) ** 0.5, []
    for row in frame.to_dict("records"):
        on = [name for name in lists if row[name]]
        for outcome in product((False, True), repeat=len(on)):
            chance = np.prod(np.where(outcome, loose, 1 - loose))
            apart = [[name] for name, gone in zip(on, outcome, strict=True) if gone]
            kept = [name for name, gone in zip(on, outcome, strict=True) if not gone]
            for part in (*apart, kept):
                rows.append(row | {name: name in part for name in lists} | {"n": row["n"] * chance})
    return pd.DataFrame(rows)


def recorded(frame, tilt=1.0):
    """The dataset. The odds of a blank age are ``tilt`` times higher for the youngest."""
    lists = tuple(name for name in "abc" if name in frame)
    frame = frame[frame[list(lists)].any(axis=1)]
    alone = frame[list(lists)].sum(axis=1) == 1
    tilted = np.where(frame.age == 0, tilt, 1.0)
    odds = [
        np.ones(len(frame)),
        np.exp(-1.5 + alone * (1.2 - 1.1 * frame.place) + 0.2 * frame.sex) * tilted,
        np.exp(-1.8 + alone * (0.2 + 0.6 * frame.age)),
        np.exp(-2.0 + 0.7 * alone - 0.3 * frame.sex) * tilted,
    ]
    rows = pd.concat(
        frame.assign(**dict.fromkeys(blank, np.nan), n=frame.n * each / sum(odds))
        for blank, each in zip(PATTERNS, odds, strict=True)
    )
    sex, *others = (Covariate(n, rows[n].to_numpy(float), names) for n, names in LEVELS.items())
    on, counts = rows[list(lists)].to_numpy(bool), rows.n.round().to_numpy(np.int64)
    return Dataset(lists, lists, on, counts, (sex,), tuple(others)).merged()


def fitted(dataset, **settings):
    return fit_dataset(dataset, Settings("logistic", folds=2, repeats=1, **settings), workers=1)
