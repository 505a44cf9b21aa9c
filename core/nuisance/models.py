"""The nuisance models of one estimate, sized to the data and ready to be fitted fold by fold."""

from copy import copy
from dataclasses import dataclass
from typing import Self

import numpy as np

from ..arrays import Bools, Floats, Ints
from .design import Design
from .learners import Learner, Sample, Task, size_to
from .learners.task import normalised
from .routes import Density, Direct, Route, WithoutX, profile_contrasts, with_floor


@dataclass(frozen=True, eq=False)
class Nuisances:
    """What one set of training records says about every cell.

    ``q_v`` and ``pi`` have shape (v cells, profiles) and ``q_vx`` ((v,x) cells, profiles).
    ``mean_unseen`` is M(v). ``floored`` marks the (v,x) cells with a probability at its floor.
    """

    q_v: Floats
    pi: Floats
    q_vx: Floats
    mean_unseen: Floats
    floored: Bools


class Models:
    """The models of q_y(v) and π(y,v), and a route on to q_y(v,x) (see `with_route`)."""

    def __init__(
        self, design: Design, profile: Learner, completeness: Learner, floor: float, seed: int
    ) -> None:
        self.design, self._floor, self._seed = design, floor, seed
        whole = Sample(design.by_v(design.counts))
        contrasts = profile_contrasts(design.patterns)
        self.profile = size_to(profile, Task(design.v_columns, whole, contrasts, seed))
        # π is exactly 1 in a profile that is always complete, and needs no model there.
        self.completeness = {
            index: size_to(completeness, Task(design.v_columns, Sample(counts), seed=seed))
            for index, counts in enumerate(self._by_completeness(design.counts))
            if counts[:, 0].any()
        }
        self.route: Route = WithoutX(design)

    def with_route(self, route: str, learner: Learner) -> Self:
        """These models, with ``learner`` for the sometimes-missing covariates."""
        models = copy(self)
        design, floor, seed = self.design, self._floor, self._seed
        if design.x_columns and route == "density":
            models.route = Density(design, learner, floor, seed)
        elif design.x_columns:
            q_v, _ = self._q_v(design.counts, seed)
            models.route = Direct(design, learner, q_v, self._pi(design.counts, seed), floor, seed)
        return models

    def predict(self, people: Ints, seed: int) -> Nuisances:
        """Fit every model to ``people`` of each row."""
        q_v, floored_v = self._q_v(people, seed)
        pi = self._pi(people, seed)
        given_x = self.route.predict(people, q_v, pi, seed)
        floored = np.logical_or.reduce(given_x.floored | floored_v[self.design.v_of_vx], axis=1)
        return Nuisances(q_v, pi, given_x.q_vx, given_x.mean_unseen, floored)

    def _q_v(self, people: Ints, seed: int) -> tuple[Floats, Bools]:
        counts = self.design.by_v(people)
        fitted = self.profile.predict(Sample(counts), seed)
        return with_floor(fitted, normalised(counts.sum(axis=0)), self._floor)

    def _pi(self, people: Ints, seed: int) -> Floats:
        tables = self._by_completeness(people)
        pi = np.ones((self.design.v_cells, len(tables)))
        for index, model in self.completeness.items():
            overall = normalised(tables[index].sum(axis=0))[1]
            fitted = model.predict(Sample(tables[index]), seed)[:, 1]
            pi[:, index] = np.maximum(fitted, self._floor * overall)
        return pi

    def _by_completeness(self, people: Ints) -> Floats:
        """The incomplete and the complete, shape (profiles, v cells, 2)."""
        complete = self.design.by_v(people * self.design.complete)
        return np.stack([(self.design.by_v(people) - complete).T, complete.T], axis=2)
