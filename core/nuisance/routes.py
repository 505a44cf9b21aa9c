"""The two routes from q_y(v) and π(y,v) to q_y(v,x) and M(v)."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ..arrays import Bools, Floats, Ints, distinct_rows, tabulate
from ..errors import SettingsError
from .columns import Column
from .design import Design
from .learners import Learner, Logistic, Sample, Task, size_to
from .learners.task import Contrasts, normalised
from .learners.terms import unrelated

MOST_JOINT_LEVELS = 200
MOST_DENSITY_ENTRIES = 5_000_000

# Differences between joint levels of x, relative to those between one column's levels.
JOINT_SCALE = 0.5


@dataclass(frozen=True, eq=False)
class Conditional:
    """q_y(v,x) and where it was floored, shape ((v,x) cells, profiles), and M(v) by v cell."""

    q_vx: Floats
    floored: Bools
    mean_unseen: Floats


class Route(Protocol):
    @property
    def detail(self) -> str: ...

    def predict(self, people: Ints, q_v: Floats, pi: Floats, seed: int) -> Conditional:
        """Learn from ``people`` of each row, given the same people's q_y(v) and π(y,v)."""


def unseen_per_seen(q: Floats, signs: Floats) -> Floats:
    """m = Π_y q_y^s_y, over the last axis."""
    return np.asarray(np.exp(np.log(q) @ signs))


def with_floor(q: Floats, reference: Floats, floor: float) -> tuple[Floats, Bools]:
    """Raise probabilities to a fraction of a simpler model's, and say which were raised."""
    lowest = floor * reference
    return normalised(np.maximum(q, lowest)), q < lowest


def profile_contrasts(patterns: Ints) -> tuple[Contrasts, ...]:
    """How a covariate may move the profiles.

    It may change a list's reach, which moves every profile on that list, so that a rare overlap
    borrows its pattern from its lists. Or it may move each profile on its own. With two lists
    these are the same, and what is set apart is the reach of both at once: that moves the unseen
    most, and would be shrunk away along with the balance between the lists.
    """
    each_alone = Contrasts(unrelated(len(patterns)))
    if patterns.shape[1] == 2:
        return each_alone, Contrasts(patterns.sum(axis=1, keepdims=True) * 1.0)
    return Contrasts(patterns / np.sqrt(patterns.shape[1])), each_alone


class WithoutX:
    """With no sometimes-missing covariate, q_y(v,x) is q_y(v)."""

    detail = "not needed"

    def __init__(self, design: Design) -> None:
        self._signs = design.signs

    def predict(self, people: Ints, q_v: Floats, pi: Floats, seed: int) -> Conditional:
        return Conditional(q_v, np.zeros(q_v.shape, bool), unseen_per_seen(q_v, self._signs))


class Direct:
    """Learn the profile from (v,x) on complete records, allowing for π."""

    def __init__(
        self, design: Design, learner: Learner, q_v: Floats, pi: Floats, floor: float, seed: int
    ) -> None:
        self._design, self._floor = design, floor
        whole = self._sample(design.counts, q_v, pi)
        contrasts = profile_contrasts(design.patterns)
        self.model = size_to(learner, Task(design.vx_columns, whole, contrasts, seed))
        self.detail = self.model.detail
        q_vx, _ = self._floored(whole, seed, q_v)
        self._averaging = size_to(Logistic, Task(design.v_columns, self._odds(whole, q_vx, q_v)))

    def predict(self, people: Ints, q_v: Floats, pi: Floats, seed: int) -> Conditional:
        sample = self._sample(people, q_v, pi)
        q_vx, floored = self._floored(sample, seed, q_v)
        seen, unseen = self._averaging.predict(self._odds(sample, q_vx, q_v), seed).T
        return Conditional(q_vx, floored, unseen / seen)

    def _sample(self, people: Ints, q_v: Floats, pi: Floats) -> Sample:
        v_of = self._design.v_of_vx
        return Sample(self._design.by_vx(people), kept=pi[v_of], base=q_v[v_of])

    def _floored(self, sample: Sample, seed: int, q_v: Floats) -> tuple[Floats, Bools]:
        return with_floor(self.model.predict(sample, seed), q_v[self._design.v_of_vx], self._floor)

    def _odds(self, sample: Sample, q_vx: Floats, q_v: Floats) -> Sample:
        """The seen and the unseen that they imply, by v: the odds between them are M(v).

        The regression is shrunk toward the odds that v alone implies.
        """
        design = self._design
        seen = sample.weighted.sum(axis=1)
        unseen = seen * unseen_per_seen(q_vx, design.signs)
        counts = [np.bincount(design.v_of_vx, part, design.v_cells) for part in (seen, unseen)]
        base = np.column_stack([np.ones(design.v_cells), unseen_per_seen(q_v, design.signs)])
        return Sample(np.column_stack(counts), base=normalised(base))


class Density:
    """The paper's route: learn λ_x(y,v) over the joint levels of x, and apply Bayes' rule."""

    def __init__(self, design: Design, learner: Learner, floor: float, seed: int) -> None:
        obstacle = density_obstacle(design)
        if obstacle:
            raise SettingsError(
                f"The density route cannot be used here: {obstacle}.",
                "Use the direct route, or give the covariates fewer, wider bins.",
                "no_density_route",
            )
        self._design, self._floor = design, floor
        first, self._level = _joint_levels(design)
        self._levels = len(first)
        profiles = len(design.patterns)
        v, y = np.indices((design.v_cells, profiles)).reshape(2, -1)
        # Here the profile carries x's effect on the lists, so it is shrunk as X is.
        columns = (*(column.take(v) for column in design.v_columns), Column(y, profiles, "x"))
        x = [column.take(first) for column in design.x_columns if column.levels > 1]
        contrasts: tuple[Contrasts, ...] = ()
        if len(x) > 1:
            margins = np.hstack([unrelated(column.levels)[column.codes] for column in x])
            contrasts = (Contrasts(margins), Contrasts(unrelated(self._levels), JOINT_SCALE))
        self._model = size_to(learner, Task(columns, self._sample(design.counts), contrasts, seed))
        self.detail = self._model.detail

    def predict(self, people: Ints, q_v: Floats, pi: Floats, seed: int) -> Conditional:
        design = self._design
        density = self._model.predict(self._sample(people), seed)
        density = density.reshape(design.v_cells, -1, self._levels).transpose(0, 2, 1)
        # An x that the fold never saw has no density at all, and so falls back on q_y(v).
        joint = np.maximum(density, 1e-12) * q_v[:, None, :]
        q, floored = with_floor(normalised(joint), q_v[:, None, :], self._floor)
        mean_unseen = (unseen_per_seen(q, design.signs) * joint.sum(axis=2)).sum(axis=1)
        cells = design.v_of_vx, self._level
        return Conditional(q[cells], floored[cells], mean_unseen)

    def _sample(self, people: Ints) -> Sample:
        design, known = self._design, self._design.complete
        cell = design.v_cell[known] * len(design.patterns) + design.profile[known]
        shape = (design.v_cells * len(design.patterns), self._levels)
        return Sample(tabulate(cell, self._level[design.vx_cell[known]], people[known], shape))


def density_obstacle(design: Design) -> str | None:
    """Why the density route cannot be used, if it cannot."""
    if any(column.scores is not None for column in design.x_columns):
        return "a sometimes-missing covariate is a number and not a category"
    levels = len(_joint_levels(design)[0])
    if levels > MOST_JOINT_LEVELS:
        return f"the sometimes-missing covariates have {levels:,} combinations, which is too many"
    if levels * design.v_cells * len(design.patterns) > MOST_DENSITY_ENTRIES:
        return (
            f"the always-observed covariates have {design.v_cells:,} combinations and the "
            f"sometimes-missing ones {levels:,}, which together is too many"
        )
    return None


def _joint_levels(design: Design) -> tuple[Ints, Ints]:
    return distinct_rows([column.codes for column in design.x_columns], len(design.v_of_vx))
