"""A clean linked file, and the comparisons that its other forms are held to."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from core.errors import MappingError
from core.mapping import Mapping, prepare

LISTS = ["hospital", "survey", "media"]
ROLES = {
    "lists": LISTS,
    "always_observed": ["sex"],
    "sometimes_missing": ["age"],
    "bins": {"age": [0, 15, 45]},
}


def clean_file(size=600, seed=0):
    """One row a person on three 0/1 lists, with a sex and an age that a fifth lack."""
    random = np.random.default_rng(seed)
    profile = random.integers(1, 8, size)
    return pd.DataFrame(
        {name: profile >> (2 - place) & 1 for place, name in enumerate(LISTS)}
        | {
            "sex": random.choice(["female", "male"], size),
            "age": np.where(random.random(size) < 0.2, np.nan, random.integers(0, 90, size)),
        }
    )


def recorded_file(population=2400, seed=0):
    """Those of a population whom three independent lists recorded, with complete details."""
    random = np.random.default_rng(seed)
    frame = pd.DataFrame((random.random((population, 3)) < [0.45, 0.4, 0.3]) * 1, columns=LISTS)
    frame["sex"] = random.choice(["female", "male"], population)
    frame["age"] = random.integers(0, 80, population)
    frame["district"] = random.choice(["Bogotá", "Chocó", "Nariño"], population)
    return frame[frame[LISTS].any(axis=1)].reset_index(drop=True)


def open_codes(dataset):
    return {question.code for question in dataset.questions}


def first_fixes(frame, mapping):
    """The dataset and mapping of someone who presses the first button until none is left."""
    for _ in range(10):
        try:
            dataset = prepare(frame, mapping)
        except MappingError as error:
            fixes = error.fixes
        else:
            if not dataset.questions:
                return dataset, mapping
            fixes = next(iter(dataset.questions.values()))
        mapping = replace(mapping, **fixes[0].changes)
    raise AssertionError("The fixes go round in a circle.")


def sources_of(frame, separator="; "):
    return [separator.join(np.array(LISTS)[on == 1]) for on in frame[LISTS].to_numpy()]


def as_reports(frame):
    """The long form: one row for each person and list."""
    long = frame.reset_index(names="person_id").melt(
        ["person_id", *frame.columns.difference(LISTS)], LISTS, "source"
    )
    return long[long.pop("value") == 1].reset_index(drop=True)


def prepared(frame, **changes):
    return prepare(frame, Mapping(**ROLES | changes))


def contents(dataset):
    """Everything that an estimate depends on, in a form that compares with ==."""
    return (
        dataset.membership.tolist(),
        dataset.counts.tolist(),
        [(c.levels, np.nan_to_num(c.values, nan=-1e9).tolist()) for c in dataset.covariates],
    )


def step(dataset, code):
    (found,) = [step for step in dataset.steps if step.code == code]
    return found


def codes(dataset):
    return {step.code for step in dataset.steps}


def refusal(frame, code, **changes):
    with pytest.raises(MappingError) as raised:
        prepared(frame, **changes)
    assert raised.value.code == code
    return raised.value


def after(fix, frame, **changes):
    return prepare(frame, replace(Mapping(**ROLES | changes), **fix.changes))


def people_by_level(dataset, name):
    (column,) = [column for column in dataset.covariates if column.name == name]
    return {column.levels[at]: dataset.counts[column.values == at].sum() for at in column.shown}
