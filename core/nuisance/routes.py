"""The two routes from q_y(v) and π to q_y(v,x). See docs/method.md, "Two routes"."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ..computing.arrays import Bools, Floats, Ints
from .columns import Column
from .design import Design
from .learners import Learner, Model, Sample, Task, size_to
from .learners.task import Contrasts, normalised
from .learners.terms import unrelated

# Differences between joint levels of x, relative to those between one column's levels. Set by
# judgement, as the ratio of INTERACTION_SCALE to MAIN_SCALE is.
JOINT_SCALE = 0.5


@dataclass(frozen=True, eq=False)
class Training:
    """What a route learns from, each with a column for each profile.

    ``by_v`` counts the people by v, and ``by_cell`` the complete among them by cell. ``q_v`` and
    ``pi`` were fitted to the same people.
    """

    by_v: Floats
    by_cell: Floats
    q_v: Floats
    pi: Floats


@dataclass(frozen=True, eq=False)
class Conditional:
    """q_y(v,x) before any floor, and the number of people ``seen`` in each cell, blank or not."""

    q_vx: Floats
    seen: Floats


class Route(Protocol):
    model: Model | None

    def predict(self, training: Training, seed: int) -> Conditional: ...


def unseen_per_seen(q: Floats, parity: Floats) -> Floats:
    """m = Π_y q_y^s_y, over the last axis: the paper's 1/γ − 1, from its equation (7)."""
    return np.asarray(np.exp(np.log(q) @ parity))


def with_floor(q: Floats, reference: Floats, floor: float) -> tuple[Floats, Bools]:
    """Raise probabilities to a fraction of a simpler model's, and say in which rows."""
    lowest = floor * reference
    return normalised(np.maximum(q, lowest)), np.asarray((q < lowest).any(axis=1))


def profile_contrasts(profiles: Ints) -> tuple[Contrasts, ...]:
    """How a covariate may move the profiles.

    It may change a list's reach, which moves every profile on that list, so that a rare overlap
    borrows its pattern from its lists. Or it may move each profile on its own. With two lists
    these are the same, and what is set apart is the reach of both at once: that moves the unseen
    most, and would be shrunk away along with the balance between the lists.
    """
    each_alone = Contrasts(unrelated(len(profiles)))
    if profiles.shape[1] == 2:
        return each_alone, Contrasts(profiles.sum(axis=1, keepdims=True) * 1.0)
    return Contrasts(profiles / np.sqrt(profiles.shape[1])), each_alone


class Direct:
    """Learn the profile from (v,x) on complete records, allowing for π.

    With no sometimes-missing covariate there is no ``learner``, and q_y(v,x) is q_y(v).
    """

    def __init__(self, design: Design, learner: Learner | None, whole: Training, seed: int) -> None:
        self._v_of_cell = design.v.of_cell
        task = Task(design.columns, self._sample(whole), profile_contrasts(design.profiles), seed)
        self.model = size_to(learner, task) if learner else None

    def predict(self, training: Training, seed: int) -> Conditional:
        q = training.q_v[self._v_of_cell]
        if self.model:
            q = self.model.predict(self._sample(training), seed)
        return Conditional(q, training.by_cell.sum(axis=1) / (q * training.pi).sum(axis=1))

    def _sample(self, training: Training) -> Sample:
        return Sample(training.by_cell, kept=training.pi, base=training.q_v[self._v_of_cell])


class Density:
    """The paper's route: learn λ_x(y,v) over the joint levels of x, and apply Bayes' rule.

    Its Lemma 1 identifies q_y(v,x) in this way. The design has a cell for each v with each x,
    in that order.
    """

    def __init__(self, design: Design, learner: Learner, whole: Training, seed: int) -> None:
        profiles, levels = len(design.profiles), design.cells // design.v.size
        self._shape = (design.v.size, levels, profiles)
        v, y = np.indices((design.v.size, profiles)).reshape(2, -1)
        # Here the profile carries x's effect on the lists, so it is shrunk as X is.
        columns = (*(column.take(v) for column in design.v.columns), Column(y, profiles, "x"))
        x = [c.take(np.arange(levels)) for c in design.columns if c.role == "x" and c.levels > 1]
        contrasts: tuple[Contrasts, ...] = ()
        if len(x) > 1:
            margins = np.hstack([unrelated(column.levels)[column.codes] for column in x])
            contrasts = (Contrasts(margins), Contrasts(unrelated(levels), JOINT_SCALE))
        self.model: Model | None = size_to(
            learner, Task(columns, self._sample(whole), contrasts, seed)
        )

    def predict(self, training: Training, seed: int) -> Conditional:
        v_cells, levels, profiles = self._shape
        assert self.model is not None
        density = self.model.predict(self._sample(training), seed)
        density = density.reshape(v_cells, profiles, levels).transpose(0, 2, 1)
        # An x that the fold never saw has no density at all, and so falls back on q_y(v).
        joint = np.maximum(density, 1e-12) * training.q_v[:, None, :]
        # A v that the fold never saw keeps a trace of people, for the sums over its x.
        seen = np.maximum(training.by_v.sum(axis=1), 1e-6)[:, None] * joint.sum(axis=2)
        return Conditional(normalised(joint).reshape(-1, profiles), seen.ravel())

    def _sample(self, training: Training) -> Sample:
        def by_v_and_profile(table: Floats) -> Floats:
            return table.reshape(self._shape).transpose(0, 2, 1).reshape(-1, self._shape[1])

        return Sample(by_v_and_profile(training.by_cell), kept=by_v_and_profile(training.pi))
