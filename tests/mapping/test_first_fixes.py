"""Whatever stands beside the lists, the guess and the first fixes never end wrong and stable."""

import numpy as np
import pytest

from core.estimation import fit_dataset
from core.mapping import Mapping, guess_mapping, prepare
from core.settings import Settings
from tests.linked_lists import LISTS, first_fixes, recorded_file

SETTINGS = Settings(learner="logistic", repeats=1)
NAMES = ["q7", "Anzahl", "X", "arma", "nuit", "حالة", "in_custody", "on_duty", "type", "V1", "ok"]


def harmless_column(random, frame):
    """A column that says nothing about who was recorded, or only what the lists already say."""
    rows = len(frame)
    first, second = (frame[name] == 1 for name in random.permutation(LISTS)[:2])
    flag = random.random(rows) < random.choice([0.01, 0.1, 0.5, 0.9])
    yes_no = [flag, first | second, first & second, first & flag, first | flag, first, ~first]
    others = [
        np.arange(rows) + random.integers(2),
        random.poisson(2, rows),
        random.choice(["east", "west", "centre"], rows),
        np.where(np.arange(rows) == random.integers(rows), "odd", np.where(flag, "a", "b")),
        frame[LISTS].sum(axis=1),
        frame[LISTS].idxmax(axis=1),
        np.ones(rows, dtype=int),
        random.normal(size=rows),
    ]
    if random.random() < 0.4:
        return others[random.integers(len(others))]
    yes, no = [(1, 0), ("sí", "no"), ("x", None), (True, False)][random.integers(4)]
    return np.where(yes_no[random.integers(len(yes_no))], yes, no)


def cluttered_file(seed):
    random = np.random.default_rng(seed)
    clean = recorded_file(seed=seed)[LISTS]
    names = random.permutation(NAMES)[: random.integers(1, 6)]
    frame = clean.assign(**{name: harmless_column(random, clean) for name in names})
    return clean, frame


@pytest.mark.parametrize("seed", [*range(20), 105, 150, 199, 248, 287])
def test_harmless_columns_leave_the_total_right_or_not_stable(seed):
    clean, frame = cluttered_file(seed)
    right = prepare(clean, Mapping(LISTS))
    dataset, mapping = first_fixes(frame, guess_mapping(frame))
    assert (dataset.observed, sorted(dataset.list_sizes)) == (len(clean), sorted(right.list_sizes))
    found, wanted = fit_dataset(dataset, SETTINGS, workers=1).result, fit_dataset(right).result
    gap = abs(found.one_step.total - wanted.one_step.total)
    assert gap < wanted.one_step.se or found.verdict != "stable", mapping


@pytest.mark.parametrize(("seed", "lists_on"), [(0, 1), (1, 2), (2, 3)])
def test_a_category_of_one_person_moves_neither_the_guess_nor_the_total(seed, lists_on):
    clean = recorded_file(700, seed).drop(columns="age")
    odd = clean.copy()
    odd.loc[clean[LISTS].sum(axis=1).eq(lists_on).idxmax(), "sex"] = "X"
    mapping = guess_mapping(clean)
    assert guess_mapping(odd) == mapping and mapping.covariates == ("sex", "district")
    before, after = (
        fit_dataset(prepare(frame, mapping), Settings(repeats=3), workers=1).result.one_step
        for frame in (clean, odd)
    )
    assert abs(after.total - before.total) < before.se / 4
