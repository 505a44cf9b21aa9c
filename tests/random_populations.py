"""Populations of random shape, and ones whose blanks depend on other columns' values.

In all of them no interaction joins every list, and blanks follow the complete-case restriction.
"""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy.special import logit, softmax

from core.mapping.dataset import Covariate, Dataset
from core.simulation.populations import draw_profiles


def as_dataset(on, columns, always_observed, blank):
    """``columns`` maps names to (values, levels), the first ``always_observed`` of them being V."""
    covariates = [
        Covariate(name, np.where(blank.get(name, False), np.nan, values * 1.0), levels)
        for name, (values, levels) in columns.items()
    ]
    names = tuple(f"list{number + 1}" for number in range(on.shape[1]))
    roles = tuple(covariates[:always_observed]), tuple(covariates[always_observed:])
    return Dataset(names, names, on > 0, np.ones(len(on), np.int64), *roles).take(on.any(axis=1))


def draw_patterns(log_odds, rng):
    """Each person's pattern, 0 being complete, from each other pattern's log-odds against that."""
    chances = softmax(np.column_stack([np.zeros(len(log_odds[0])), *log_odds]), axis=1)
    return (rng.random((len(chances), 1)) > chances.cumsum(axis=1)[:, :-1]).sum(axis=1)


def categories(number):
    return tuple(f"c{level}" for level in range(number))


@dataclass(frozen=True)
class RandomPopulation:
    """The member ``number`` of a family: 2 to 4 lists, and 2,000 to 100,000 people.

    It has one or two columns each of V and of X, which are correlated, and each a category or a
    number. Their effects on the lists have a random size, bends and one interaction. From three
    lists on, pairs of lists depend on each other. Up to half of the recorded have a blank, and in
    half of the members with two X columns, one's blanks depend on the other's value.
    """

    number: int

    @property
    def size(self):
        share = np.random.default_rng([self.number, 0]).random()
        return round(2_000 * 50**share)

    def draw(self, seed):
        shape, rng = np.random.default_rng([self.number, 1]), np.random.default_rng(seed)
        lists, v, x = shape.integers(2, 5), shape.integers(1, 3), shape.integers(1, 3)
        common, columns = rng.standard_normal(self.size), {}
        for name in [*"uv"[:v], *"xz"[:x]]:
            link = shape.uniform(0, 0.6)
            score = link * common + np.sqrt(1 - link**2) * rng.standard_normal(self.size)
            if shape.random() < 0.35:
                columns[name] = (score.round(3), None)
            else:
                levels = shape.integers(2, 9)
                cuts = np.sort(np.linspace(-1, 1, levels + 1)[1:-1] * 1.6 + shape.normal(0, 0.2))
                columns[name] = (np.searchsorted(cuts, score), categories(levels))

        def effect(name):
            """A random function of one column, with a standard deviation of about 1."""
            values, levels = columns[name]
            if levels:
                return shape.standard_normal(len(levels))[values]
            line, bend, wave, phase = shape.standard_normal(4)
            bent = (np.minimum(values**2, 5) - 1) / 1.3
            return (
                0.8 * line * values + 0.4 * bend * bent + 0.6 * wave * np.sin(1.5 * values + phase)
            )

        def on_lists(function, size):
            """An effect on every list: partly the same for all, which is what hides people."""
            shared, alike = function(), shape.uniform(0, 0.8)
            own = np.column_stack([function() for _ in range(lists)])
            return size * (np.sqrt(alike) * shared[:, None] + np.sqrt(1 - alike) * own)

        reach = shape.uniform(0.15, 0.5) * shape.uniform(0.75, 1.25, lists)
        logits = logit(reach) + sum(
            on_lists(lambda name=name: effect(name), shape.uniform(0, 0.5)) for name in columns
        )
        first, second = shape.choice(list(columns), 2, replace=False)
        logits += on_lists(lambda: np.tanh(effect(first)) * effect(second), shape.uniform(0, 0.4))
        pairs = np.triu(shape.normal(0.1, 0.3, (lists, lists)), 1) * (lists > 2)
        on = draw_profiles(logits, pairs, rng)

        names = list(columns)[v:]
        patterns = [set(some) for size in range(1, x + 1) for some in combinations(names, size)]
        by_values = shape.random() < 0.5
        odds = []
        for blank in patterns:
            log_odds = on @ shape.normal(-0.5, 0.4, lists) + shape.uniform(0, 0.4) * effect("u")
            for known in sorted(set(names) - blank) * by_values:
                log_odds = log_odds + (on @ shape.normal(0.3, 0.3, lists)) * np.tanh(effect(known))
            odds.append(np.exp(log_odds) * shape.uniform(0.3, 1))
        missing = shape.uniform(0.001, 0.5)
        scale = missing / (1 - missing) / sum(odds)[on.any(axis=1)].mean()
        pattern = draw_patterns([np.log(each * scale) for each in odds], rng)
        blank = {
            name: np.isin(pattern, [n for n, some in enumerate(patterns, 1) if name in some])
            for name in names
        }
        return as_dataset(on, columns, v, blank)


@dataclass(frozen=True)
class DependentBlanks:
    """Sex is always known. Age and place both move the lists, and each is often blank.

    With ``dependent``, a blank age goes with the known place and the reverse, most of all for
    people on one list. Without it the paper's assumption holds.
    """

    lists: int = 2
    continuous: bool = False
    dependent: bool = True
    size: int = 20_000

    def people(self, seed):
        """Everyone's lists, columns and blanks, recorded or not."""
        rng = np.random.default_rng(seed)
        male = rng.integers(2, size=self.size)
        place = rng.standard_normal(self.size)
        age = 0.3 * place + 0.95 * rng.standard_normal(self.size)
        columns = {"sex": (male, ("female", "male"))}
        if self.continuous:
            columns |= {"age": (age.round(3), None), "place": (place.round(3), None)}
        else:
            age, place = (np.clip(each.round(), -1, 1) for each in (age * 1.2, place * 1.2))
            columns |= {"age": (age + 1, categories(3)), "place": (place + 1, categories(3))}
        reach = [
            -0.4 + 0.2 * male + 0.4 * age + 0.6 * place,
            -0.7 + 0.5 * np.tanh(age) + 0.5 * place - 0.15 * age * place,
            -1.0 + 0.3 * male + 0.3 * age + 0.4 * place,
        ]
        pairs = np.diag([0.3, -0.2], 1) if self.lists == 3 else np.zeros((2, 2))
        on = draw_profiles(np.column_stack(reach[: self.lists]), pairs, rng)
        alone = on.sum(axis=1) == 1
        usual = -2.0 + 0.7 * alone + 0.2 * male
        pull = self.dependent * np.where(alone, 1.2, 0.2)
        log_odds = [usual - pull * np.tanh(place), usual - pull * np.tanh(age), usual - 1]
        pattern = draw_patterns(log_odds, rng)
        return on, columns, {"age": np.isin(pattern, (1, 3)), "place": pattern >= 2}

    def draw(self, seed):
        on, columns, blank = self.people(seed)
        return as_dataset(on, columns, 1, blank)
