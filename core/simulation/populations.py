"""Synthetic populations of known size, in which both of the method's assumptions hold."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from itertools import product
from typing import Protocol

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import expit, ndtr, ndtri, softmax

from ..arrays import Floats, Ints
from ..mapping import Mapping, prepare
from ..mapping.dataset import Dataset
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
        return 5 * self._calibration()[1] > self.CAP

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

    @staticmethod
    def age_at(quantile: Floats) -> Floats:
        """Ages are normal around 40 with SD 12, truncated to 10 and 70."""
        tail = ndtr(-2.5)
        return np.asarray(40 + 12 * ndtri(tail + quantile * (1 - 2 * tail)))

    def capture(
        self, sex: Ints, age: Floats, region: Ints, intercept: float | None = None
    ) -> Floats:
        """Each person's chance of being on each list, shape (people, 2)."""
        base = self._calibration()[0] if intercept is None else intercept
        effect = np.array(self.REGION_EFFECTS)[region]
        first = base - 0.5 * sex + 0.005 * (age - 45) ** 2 + (2 * sex - 1) * effect
        second = base + 0.5 * sex + 0.005 * (age - 35) ** 2 + (sex - 0.5) * effect
        return np.asarray(expit(np.column_stack([first, second])))

    def incomplete(self, sex: Ints, rate: float | None = None) -> Floats:
        """The chance of a missing region in the profiles 01, 10 and 11, shape (people, 3)."""
        multiples = np.array([[1, 3, 1], [5, 3, 1]])[sex]
        base = self._calibration()[1] if rate is None else rate
        return np.asarray(np.minimum(multiples * base, self.CAP))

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


@dataclass(frozen=True)
class ThreeListPopulation(TabularPopulation):
    """Deaths on three dependent lists. Obituaries, which favour young men, often give no age."""

    size: int = 20_000

    @property
    def mapping(self) -> Mapping:
        return Mapping(
            ("hospital", "survey", "obituaries"),
            ("sex", "district"),
            ("age",),
            bins={"age": (0, 15, 30, 45, 60)},
            unit="deaths",
        )

    def sample(self, seed: int) -> pd.DataFrame:
        rng = np.random.default_rng(seed)
        male = rng.random(self.size) < 0.6
        district = rng.choice(3, size=self.size, p=[0.45, 0.35, 0.2])
        age = np.floor(90 * rng.beta(1.6, 2.8, self.size))
        band = np.minimum(age // 15, 4).astype(int)
        by_district = np.array([[0.3, 0.1, 0.2], [0, 0, 0], [-0.7, -0.3, -0.4]])
        by_band = np.array(
            [[-0.4, -0.3, -0.6], [0.2, 0.2, 0.5], [0.2, 0.3, 0.3], [0, 0.1, 0], [-0.3, -0.2, -0.5]]
        )
        logits = np.array([-0.5, -1.3, -1.9]) + np.outer(male, [0.2, 0.1, 0.5])
        logits += by_district[district] + by_band[band]
        on = draw_profiles(logits, np.array([[0, -0.2, 0.3], [0, 0, 0.5], [0, 0, 0]]), rng)
        obituary_only = on[:, 2] * (on.sum(axis=1) == 1)
        chance_blank = np.where(on[:, 0], 0.02, 0.1) + obituary_only * np.where(male, 0.5, 0.35)
        frame = pd.DataFrame(on, columns=list(self.mapping.lists))
        frame["sex"] = np.where(male, "male", "female")
        frame["district"] = np.array(["City", "Coast", "Hills"])[district]
        frame["age"] = pd.Series(age).astype("Int64").mask(rng.random(self.size) < chance_blank)
        return frame.iloc[np.flatnonzero(on.any(axis=1))].reset_index(drop=True)


@dataclass(frozen=True)
class MixedPopulation(TabularPopulation):
    """Dependent lists whose reach varies with correlated covariates, along curves and jointly.

    ``reach`` is about the share of people on each list, and ``missing`` about the share of the
    recorded who lack X. The covariates are a group and a distance (V) and an age (X). The last two
    are continuous, or else cut into three and five categories that capture depends on exactly.
    """

    size: int = 10_000
    lists: int = 3
    reach: float = 0.35
    missing: float = 0.25
    continuous: bool = True

    @property
    def mapping(self) -> Mapping:
        names = tuple(f"list{number + 1}" for number in range(self.lists))
        categorical = () if self.continuous else ("distance", "age")
        return Mapping(names, ("group", "distance"), ("age",), categorical=categorical)

    def sample(self, seed: int) -> pd.DataFrame:
        rng = np.random.default_rng(seed)
        group = rng.choice([-1, 1], size=self.size)
        v = rng.standard_normal(self.size)
        x = 0.4 * v + np.sqrt(1 - 0.4**2) * rng.standard_normal(self.size)
        if not self.continuous:
            v, x = np.clip(v.round(), -1, 1), np.clip(x.round(), -2, 2)
        shapes = [
            -0.4 * v + 0.5 * np.tanh(x) + 0.2 * group,
            -0.3 * v + 0.4 * x - 0.15 * (x**2 - 1),
            0.4 * np.sin(1.5 * x) - 0.2 * v * x - 0.2 * group,
            -0.3 * np.abs(v) + 0.2 + 0.3 * group * x,
        ]
        logits = np.column_stack([shapes[number % 4] for number in range(self.lists)])
        logits += np.log(self.reach / (1 - self.reach))
        # Two lists must be independent; from three on, neighbours attract and repel in turn.
        pairs = np.diag(np.resize([0.4, -0.2], self.lists - 1), 1) * (self.lists > 2)
        on = draw_profiles(logits, pairs, rng)
        odds = self.missing / (1 - self.missing) * np.exp(0.3 * v + 1.6 - 1.1 * on.sum(axis=1))
        blank = rng.random(self.size) < odds / (1 + odds)
        frame = pd.DataFrame(on, columns=list(self.mapping.lists))
        frame["group"] = np.where(group > 0, "b", "a")
        frame["distance"] = np.exp(2 + 0.6 * v).round(4)
        frame["age"] = np.where(blank, np.nan, (40 + 9 * x).round(4))
        return frame.iloc[np.flatnonzero(on.any(axis=1))].reset_index(drop=True)


@dataclass(frozen=True, eq=False)
class ExpectedCountsPopulation(TabularPopulation):
    """A population given as a table with a row for each kind of person, the unlisted included.

    ``expected`` names the column of expected counts, and ``complete`` the column with the chance
    that X is known. ``roles`` maps the other columns, and names the count column of the draws.
    """

    table: pd.DataFrame
    expected: str
    complete: str
    roles: Mapping

    @property
    def size(self) -> int:
        return round(float(self.table[self.expected].sum()))

    @property
    def mapping(self) -> Mapping:
        return self.roles

    def sample(self, seed: int) -> pd.DataFrame:
        rng = np.random.default_rng(seed)
        expected = self.table[self.expected].to_numpy()
        listed = self.table[list(self.roles.lists)].to_numpy().any(axis=1)
        people = rng.multinomial(self.size, expected / expected.sum())[listed]
        kinds = self.table[listed]
        complete = rng.binomial(people, kinds[self.complete].to_numpy())
        known = kinds.assign(**{str(self.roles.count): complete})
        blanked = kinds.drop(columns=list(self.roles.sometimes_missing))
        blanked[str(self.roles.count)] = people - complete
        return pd.concat([known, blanked], ignore_index=True)


def draw_profiles(logits: Floats, pairs: Floats, rng: np.random.Generator) -> Ints:
    """Draw list memberships from a log-linear model with the pairwise terms ``pairs``."""
    patterns = np.array(list(product([0, 1], repeat=logits.shape[1])))
    chances = softmax(logits @ patterns.T + ((patterns @ pairs) * patterns).sum(axis=1), axis=1)
    drawn = (rng.random((len(logits), 1)) > chances.cumsum(axis=1)[:, :-1]).sum(axis=1)
    return np.asarray(patterns[drawn])
