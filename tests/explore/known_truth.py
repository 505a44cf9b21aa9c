"""Populations whose groups' sizes and whose tilt are known."""

from itertools import product

import numpy as np
import pandas as pd
from scipy.special import expit

from core.mapping import Mapping, prepare


def two_list_kinds(size=6000):
    """Two lists, independent given sex and age, with age blank for about 40% of the recorded."""
    rows = []
    ages = {"child": (0.3, -1.0), "adult": (0.45, 0.6), "elder": (0.25, -0.2)}
    for sex, age, first, second in product(("female", "male"), ages, (0, 1), (0, 1)):
        share, effect = ages[age]
        male = sex == "male"
        reach = expit(np.array([-0.2 + 0.4 * male + effect, -0.3 + (0.5 + 0.5 * male) * effect]))
        chance = np.where([first, second], reach, 1 - reach).prod()
        complete = 0.8 if first and second else 0.55 if first else 0.3 + 0.2 * male
        rows.append((sex, age, first, second, size * share / 2 * chance, complete))
    return pd.DataFrame(rows, columns=["sex", "age", "list1", "list2", "expected", "p_complete"])


def draw(kinds, seed, tilt=1.0, toward=None):
    """A dataset, and ``kinds`` with the ``people`` drawn and how many of them are ``recorded``.

    The odds of a blank are ``tilt`` times higher in the kinds ``toward``.
    """
    rng = np.random.default_rng(seed)
    lists = [name for name in kinds if name.startswith("list")]
    x = [name for name in ("age", "age_band", "month") if name in kinds]
    expected = kinds["expected"].to_numpy()
    people = rng.multinomial(round(expected.sum()), expected / expected.sum())
    truth = kinds.assign(people=people, recorded=people * kinds[lists].any(axis=1))
    known = kinds["p_complete"].fillna(1).to_numpy()
    blank = (1 - known) * (1 if toward is None else np.where(toward, tilt, 1))
    complete = rng.binomial(truth["recorded"], known / (known + blank))
    frame = pd.concat(
        [kinds.assign(n=complete), kinds.drop(columns=x).assign(n=truth["recorded"] - complete)],
        ignore_index=True,
    )
    mapping = Mapping(lists, ["sex"], x, categorical=x, count="n")
    return prepare(frame[frame["n"] > 0], mapping), truth
