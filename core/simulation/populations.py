"""Synthetic populations of known size, in which both of the method's assumptions hold."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Protocol

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import expit, ndtr, ndtri, softmax

from ..computing.arrays import Floats, Ints
from ..mapping import Mapping, prepare
from ..mapping.dataset import Covariate, Dataset
from ..settings import check_range


class Population(Protocol):
    """Anything that lists of people can be drawn from, and whose true size is known."""

    @property
    def size(self) -> int: ...

    def draw(self, seed: int) -> Dataset: ...


class TabularPopulation(ABC):
    """A population whose draws are tables like a user's file."""

    @property
    @abstractmethod
    def mapping(self) -> Mapping: ...

    @abstractmethod
    def sample(self, seed: int) -> pd.DataFrame:
        """The people on at least one list."""

    def draw(self, seed: int) -> Dataset:
        return prepare(self.sample(seed), self.mapping)


@dataclass(frozen=True)
class PaperPopulation(TabularPopulation):
    """The paper's two lists, with the region missing for the share ``missing`` of the recorded.

    The paper's missingness rates (5r, r, 3r, r) pass 1 near 49% missing, so each is capped.
    """

    missing: float = 0.25
    size: int = 5000

    CAP = 0.95
    RECORDED_SHARE = 0.7
    REGION_EFFECTS = (-1, -0.6, -0.2, 0.2, 0.6, 0.0, -0.4, 0.4, 0.8, 1)

    def __post_init__(self) -> None:
        check_range("missing", self.missing, 0, 0.9)

    @property
    def mapping(self) -> Mapping:
        return Mapping(("list1", "list2"), ("sex", "age"), ("region",), categorical=("region",))

    @property
    def capped(self) -> bool:
        """Whether a missingness rate is held at the cap."""
        return 5 * self._calibration[1] > self.CAP

    def sample(self, seed: int) -> pd.DataFrame:
        rng = np.random.default_rng(seed)
        sex = (rng.random(self.size) < 0.48).astype(np.int64)
        age = self.age_at(rng.random(self.size))
        region = rng.integers(10, size=self.size)
        on = rng.random((self.size, 2)) < self.capture(sex, age, region)
        profile = 2 * on[:, 0] + on[:, 1]
        blank = rng.random(self.size) < self.incomplete(sex)[np.arange(self.size), profile - 1]
        frame = pd.DataFrame(on.astype(int), columns=list(self.mapping.lists))
        frame["sex"] = np.array(["female", "male"])[sex]
        frame["age"] = age.round(1)
        frame["region"] = pd.Series(region + 1, dtype="Int64").mask(blank)
        return frame[profile > 0].reset_index(drop=True)

    def draw(self, seed: int) -> Dataset:
        """What mapping the `sample` would give, without the time that checking a file takes."""
        frame, regions = self.sample(seed), tuple(map(str, range(1, 11)))
        lists = self.mapping.lists
        sex = Covariate("sex", np.array(frame["sex"] == "male", np.float64), ("female", "male"))
        age = Covariate("age", frame["age"].to_numpy(float))
        region = Covariate("region", frame["region"].to_numpy(float, na_value=np.nan) - 1, regions)
        on, ones = frame[list(lists)].to_numpy(bool), np.ones(len(frame), np.int64)
        return Dataset(lists, lists, on, ones, (sex, age), (region,)).merged()

    @staticmethod
    def age_at(quantile: Floats) -> Floats:
        """Ages are normal around 40 with SD 12, truncated to 10 and 70."""
        tail = ndtr(-2.5)
        return np.asarray(40 + 12 * ndtri(tail + quantile * (1 - 2 * tail)))

    def capture(
        self, sex: Ints, age: Floats, region: Ints, intercept: float | None = None
    ) -> Floats:
        """Each person's chance of being on each list, shape (people, 2)."""
        base = self._calibration[0] if intercept is None else intercept
        effect = np.array(self.REGION_EFFECTS)[region]
        first = base - 0.5 * sex + 0.005 * (age - 45) ** 2 + (2 * sex - 1) * effect
        second = base + 0.5 * sex + 0.005 * (age - 35) ** 2 + (sex - 0.5) * effect
        return np.asarray(expit(np.column_stack([first, second])))

    def incomplete(self, sex: Ints, rate: float | None = None) -> Floats:
        """The chance of a missing region in the profiles 01, 10 and 11, shape (people, 3)."""
        multiples = np.array([[1, 3, 1], [5, 3, 1]])[sex]
        base = self._calibration[1] if rate is None else rate
        return np.asarray(np.minimum(multiples * base, self.CAP))

    @cached_property
    def _calibration(self) -> tuple[float, float]:
        """The intercept and base rate that give the stated shares recorded and missing."""
        sex, step, region = np.indices((2, 100, 10)).reshape(3, -1)
        age = self.age_at((step + 0.5) / 100)
        weight = np.where(sex, 0.48, 0.52) / 1000

        def listed(intercept: float) -> Floats:
            first, second = self.capture(sex, age, region, intercept).T
            chances = [(1 - first) * second, first * (1 - second), first * second]
            return np.asarray(np.column_stack(chances) * weight[:, None])

        intercept = brentq(lambda a: listed(a).sum() - self.RECORDED_SHARE, -5, 5)
        shares = listed(intercept) / self.RECORDED_SHARE
        rate = brentq(lambda r: (shares * self.incomplete(sex, r)).sum() - self.missing, 0, 1)
        return intercept, rate


def draw_profiles(logits: Floats, pairs: Floats, rng: np.random.Generator) -> Ints:
    """Draw list memberships from a log-linear model with the pairwise terms ``pairs``."""
    patterns = np.array(list(product([0, 1], repeat=logits.shape[1])))
    chances = softmax(logits @ patterns.T + ((patterns @ pairs) * patterns).sum(axis=1), axis=1)
    drawn = (rng.random((len(logits), 1)) > chances.cumsum(axis=1)[:, :-1]).sum(axis=1)
    return np.asarray(patterns[drawn])
