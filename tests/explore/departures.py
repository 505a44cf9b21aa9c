"""`DependentBlanks` with one assumption broken by a known amount: a tilt, or missed links."""

from dataclasses import dataclass

import numpy as np

from tests.random_populations import DependentBlanks, as_dataset, draw_patterns


@dataclass(frozen=True)
class Departure:
    """The odds of a blank age are ``tilt`` times higher for the young, and the linkage misses the
    share ``missed`` of true pairs. A loose record has blanks like others on its list alone.
    """

    population: DependentBlanks
    tilt: float = 1.0
    missed: float = 0.0

    def is_young(self, age):
        return age < (-0.5 if self.population.continuous else 0.5)

    def draw(self, seed):
        on, columns, _ = self.population.people(seed)
        rng = np.random.default_rng([seed, 1])
        loose = (on > 0) & (rng.random(on.shape) < 1 - np.sqrt(1 - self.missed))
        person, alone_on = np.nonzero(loose)
        on = np.vstack([(on > 0) & ~loose, np.eye(on.shape[1], dtype=bool)[alone_on]])
        columns = {name: (np.append(v, v[person]), names) for name, (v, names) in columns.items()}

        male, age, place = (values for values, _ in columns.values())
        centre, alone = not self.population.continuous, on.sum(axis=1) == 1
        usual, pull = -2.0 + 0.7 * alone + 0.2 * male, np.where(alone, 1.2, 0.2)
        tilt = np.log(self.tilt) * self.is_young(age)
        log_odds = [
            usual - pull * np.tanh(place - centre) + tilt,
            usual - pull * np.tanh(age - centre),
            usual - 1 + tilt,
        ]
        pattern = draw_patterns(log_odds, rng)
        return as_dataset(on, columns, 1, {"age": pattern % 2 == 1, "place": pattern >= 2})
