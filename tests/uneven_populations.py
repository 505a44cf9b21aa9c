"""Independent lists that reach some people far less than others, which smoothing hides."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import expit, ndtri

from core.mapping import Mapping
from core.simulation.populations import TabularPopulation


@dataclass(frozen=True)
class UnevenPopulation(TabularPopulation):
    """People spread evenly over ``reach``, which has each kind's log-odds of being on a list."""

    size: int
    reach: tuple[float, ...]
    as_category: bool = True

    @property
    def mapping(self):
        return Mapping(("a", "b"), ("kind",), categorical=("kind",) * self.as_category)

    def sample(self, seed):
        rng = np.random.default_rng(seed)
        kind = rng.integers(len(self.reach), size=self.size)
        on = rng.random((self.size, 2)) < expit(np.add.outer(np.array(self.reach)[kind], [0, -0.3]))
        return pd.DataFrame(on * 1, columns=["a", "b"]).assign(kind=kind + 1)[on.any(axis=1)]


def districts(number, size, as_category=True):
    """Log-odds that are normal around −0.5 with SD 0.8, in no order."""
    reach = -0.5 + 0.8 * ndtri((np.arange(number) + 0.5) / number)
    return UnevenPopulation(size, tuple(np.random.default_rng(0).permutation(reach)), as_category)


def hidden_infants(size):
    """An age without bands, whose first five years are rarely recorded."""
    return UnevenPopulation(size, (-2.3,) * 5 + (0.2,) * 85, as_category=False)


@dataclass(frozen=True)
class HiddenAges(TabularPopulation):
    """An age without bands and often blank. Log-odds are lower by ``drop`` within ``ages``."""

    size: int
    lists: int
    ages: range
    drop: float

    @property
    def mapping(self):
        return Mapping(tuple("abc"[: self.lists]), ("sex",), ("age",))

    def sample(self, seed):
        rng = np.random.default_rng(seed)
        age = rng.triangular(0, 0, 90, self.size).astype(int)
        male = rng.random(self.size) < 0.5
        reach = 0.3 * male + 0.005 * age - self.drop * np.isin(age, self.ages)
        on = rng.random((self.size, self.lists)) < expit(
            np.add.outer(reach, [0, -0.3, -0.5][: self.lists])
        )
        blank = rng.random(self.size) < 0.35 / np.maximum(on.sum(axis=1), 1)
        frame = pd.DataFrame(on * 1, columns=list(self.mapping.lists))
        frame = frame.assign(sex=np.where(male, "m", "f"), age=np.where(blank, np.nan, age))
        return frame[on.any(axis=1)]


@dataclass(frozen=True)
class LocalEvents(TabularPopulation):
    """Log-odds with a shock of SD ``spread`` for each of 30 districts in each of 24 months.

    The shock moves the second list ``on_second`` times as far as the first.
    """

    size: int
    spread: float
    on_second: float = 1.0

    @property
    def mapping(self):
        return Mapping(("a", "b"), ("district", "month", "sex"), categorical=("district",))

    def sample(self, seed):
        rng = np.random.default_rng(seed)
        district, month, male = (rng.integers(levels, size=self.size) for levels in (30, 24, 2))
        shock = rng.normal(0, self.spread, (30, 24))[district, month]
        reach = -0.6 + 0.2 * male[:, None] + np.outer(shock, [1, self.on_second])
        on = rng.random((self.size, 2)) < expit(reach)
        frame = pd.DataFrame(on * 1, columns=["a", "b"])
        frame = frame.assign(district=district, month=month, sex=np.where(male, "m", "f"))
        return frame[on.any(axis=1)]
