"""The odds O_r(y,v,x_r) of each pattern of blanks against the complete pattern, and π from them."""

import numpy as np

from ..computing.arrays import Floats, Ints, distinct_rows, tabulate
from .association import association, joint_associations
from .columns import Column
from .design import Design
from .learners import Learner, Sample, Task, size_to
from .learners.task import normalised

# A column enters a pattern's regression if it goes with the pattern at this conventional level. An
# effect that is too weak to pass is about as large as the noise, and costs the total its square.
SCREENING_LEVEL = 0.05
# To bound the time, only this many columns enter unless more pass the stricter level.
MOST_COLUMNS = 4
CLEAR_LEVEL = 0.001
# These bound the time too. A regression has room for as many coefficients as its pattern's people
# can measure, within a bound on its matrix's entries. Blanks by district and month need hundreds.
COEFFICIENT_RANGE = (120, Task.most_coefficients)
PEOPLE_A_COEFFICIENT = 5
MOST_ENTRIES = 2_000_000
STEPS = 12


class Odds:
    """One binary regression for each pattern, shrunk toward the pattern's odds by profile."""

    def __init__(self, design: Design, learner: Learner, floor: float, seed: int) -> None:
        self._design, self._floor = design, floor
        self._regressions = {}
        for number in range(1, len(design.patterns) + 1):
            if columns := _telling_columns(design, number):
                self._regressions[number] = _Regression(design, number, columns, learner, seed)

    @property
    def regressions(self) -> int:
        """The patterns whose odds depend on more than the profile."""
        return len(self._regressions)

    def predict(self, people: Ints, seed: int) -> tuple[Floats, Floats]:
        """O for the strata of all patterns in turn, and π = 1/(1 + Σ O) by cell.

        Both have a column for each profile. π is exactly 1 in a profile that is always complete.
        """
        design = self._design
        by_profile = design.by_profile(people)
        overall = by_profile / by_profile[0]
        tables = [np.zeros((0, len(design.profiles)))]
        for number, strata in enumerate(design.patterns, 1):
            if number in self._regressions:
                fitted = self._regressions[number].predict(people, overall[number], seed)
                # The ceiling keeps π above the floor's fraction of its value by profile.
                ceiling = (overall[number] + (1 - self._floor) / self.regressions) / self._floor
                tables.append(np.minimum(fitted, ceiling))
            else:
                tables.append(np.broadcast_to(overall[number], (strata.size, overall.shape[1])))
        odds = np.concatenate(tables)
        return odds, 1 / (1 + odds[design.strata_of_cell].sum(axis=1))


class _Regression:
    """One pattern against the complete, on ``columns`` and the profiles that have the pattern."""

    def __init__(
        self, design: Design, number: int, columns: list[Column], learner: Learner, seed: int
    ) -> None:
        size = design.patterns[number - 1].size
        first, self._row_of_stratum = distinct_rows([column.codes for column in columns], size)
        self._profiles = np.flatnonzero(design.by_profile(design.counts)[number])
        kinds, stratum = _compared(design, number)
        self._kinds, self._blank = kinds, (design.pattern[kinds] == number) * 1
        position = np.searchsorted(self._profiles, design.profile[kinds])
        self._row = self._row_of_stratum[stratum] * len(self._profiles) + position
        each, self._position = np.indices((len(first), len(self._profiles))).reshape(2, -1)
        predictors = (
            *(column.take(first[each]) for column in columns),
            Column(self._position, len(self._profiles)),
        )
        by_profile = design.by_profile(design.counts)
        whole = self._sample(design.counts, by_profile[number] / by_profile[0])
        room = min(by_profile[number].sum() / PEOPLE_A_COEFFICIENT, MOST_ENTRIES / len(each))
        task = Task(predictors, whole, (), seed, int(np.clip(room, *COEFFICIENT_RANGE)))
        self._model = size_to(learner, task)

    def predict(self, people: Ints, overall: Floats, seed: int) -> Floats:
        complete, blank = self._model.predict(self._sample(people, overall), seed).T
        fitted = (blank / np.maximum(complete, 1e-12)).reshape(-1, len(self._profiles))
        odds = np.zeros((len(fitted), len(overall)))
        odds[:, self._profiles] = fitted
        return odds[self._row_of_stratum]

    def _sample(self, people: Ints, overall: Floats) -> Sample:
        counts = tabulate(self._row, self._blank, people[self._kinds], (len(self._position), 2))
        # A training set can lack the pattern in a profile that has it only once.
        odds = np.maximum(overall[self._profiles], 1e-6)[self._position]
        return Sample(counts, base=normalised(np.column_stack([np.ones_like(odds), odds])))


def _compared(design: Design, number: int) -> tuple[Ints, Ints]:
    """The kinds of a pattern and the complete kinds on the same lists, and the stratum of each."""
    has_pattern = design.by_profile(design.counts)[number] > 0
    kinds = np.flatnonzero(np.isin(design.pattern, (0, number)) & has_pattern[design.profile])
    of_complete = design.patterns[number - 1].of_cell[design.cell[kinds]]
    return kinds, np.where(design.complete[kinds], of_complete, design.place[kinds])


def _telling_columns(design: Design, number: int) -> list[Column]:
    """The known columns that go with a pattern, alone or in a pair, in the dataset's order.

    On the direct route q_y(v,x) is fitted allowing for π, so a column that is wrongly left out
    biases the total even if every other model is right.
    """
    strata, (kinds, stratum) = design.patterns[number - 1], _compared(design, number)
    if not len(kinds):
        return []
    people, blank, profile = design.counts[kinds], ~design.complete[kinds], design.profile[kinds]
    known = [column.take(stratum) for column in strata.columns]
    p_values = np.minimum(
        [association(column, blank, people, profile, np.zeros_like(kinds)) for column in known],
        joint_associations(known, blank, people, profile),
    )
    clearest = np.argsort(p_values, kind="stable")[:MOST_COLUMNS]
    in_stratum = np.bincount(stratum, people, strata.size)
    return [
        column.on_steps(STEPS, in_stratum)
        for place, column in enumerate(strata.columns)
        if p_values[place] < (SCREENING_LEVEL if place in clearest else CLEAR_LEVEL)
    ]
