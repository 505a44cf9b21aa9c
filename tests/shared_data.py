"""Access to the public data that is kept beside the checkout."""

import os
from pathlib import Path

import pandas as pd
import pytest

from core.mapping import Mapping
from tests.populations import ExpectedCountsPopulation

FOLDER = Path(__file__).resolve().parents[2] / "shared" / "data"

GAZA_MAPPING = {
    "lists": ["list1", "list2", "list3"],
    "always_observed": ["gender"],
    "sometimes_missing": ["age", "month_death"],
    "bins": {"age": [0, 15, 30, 45, 60]},
    "categorical": ["month_death"],
}


def skip_or_fail(reason):
    """Skip for want of something on this machine, except in CI, which must have it."""
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)


def shared_file(name):
    path = FOLDER / name
    if not path.exists():
        skip_or_fail(f"{name} is public data that is not shipped; put it in ../shared/data")
    return path


def gaza_like_population(path, name):
    """The ``smooth`` or ``rough`` population of three_list_truth.csv."""
    roles = Mapping(("list1", "list2", "list3"), ("sex",), ("age_band", "month"), count="people")
    return ExpectedCountsPopulation(pd.read_csv(path), f"expected_{name}", "p_complete", roles)
