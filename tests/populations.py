"""Populations of known size, in which both of the method's assumptions hold."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from core.mapping import Mapping
from core.simulation.populations import TabularPopulation, draw_profiles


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
