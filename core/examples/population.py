"""The invented population behind the first example."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..mapping import Mapping
from ..simulation.populations import TabularPopulation, draw_profiles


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
