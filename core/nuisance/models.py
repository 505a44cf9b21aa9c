"""The nuisance models of one estimate, sized to the data and ready to be fitted fold by fold."""

from copy import copy
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Self

import numpy as np

from ..computing.arrays import Bools, Floats, Ints
from .averaging import PRIOR_PEOPLE, Averager
from .design import Design
from .learners import Learner, Logistic, Model, Sample, Task, size_to
from .learners.task import normalised
from .odds import Odds
from .routes import (
    Density,
    Direct,
    Route,
    Training,
    profile_contrasts,
    unseen_per_seen,
    with_floor,
)


@dataclass(frozen=True, eq=False)
class Nuisances:
    """What one set of training records says about every cell and stratum.

    q_v, mean_unseen_per_seen
        q_y(v), shape (v cells, profiles), and M(v).
    q_vx, pi
        q_y(v,x) and π(y,v,x), shape (cells, profiles).
    seen, floored
        The people recorded in each cell, blank or not, and whether a probability is at its floor.
    odds, mean_ratio
        O_r and E[m/q_y(v,x) | y, v, x_r, complete], shape (strata of all patterns, profiles).
    """

    q_v: Floats
    mean_unseen_per_seen: Floats
    q_vx: Floats
    pi: Floats
    seen: Floats
    floored: Bools
    odds: Floats
    mean_ratio: Floats

    @classmethod
    def stacked(cls, several: list[Self]) -> Self:
        """The tables of ``several``, along a new first axis."""
        return cls(*(np.stack([getattr(one, f.name) for one in several]) for f in fields(cls)))

    @property
    def complete_people(self) -> Floats:
        """The complete records expected in each cell and profile."""
        return self.seen[..., None] * self.q_vx * self.pi


class Models:
    """The models of the patterns' odds and of q_y(v), and a route to q_y(v,x) (`with_route`)."""

    def __init__(
        self, design: Design, profile: Learner, completeness: Learner, floor: float, seed: int
    ) -> None:
        self.design, self._floor, self._seed = design, floor, seed
        self.odds = Odds(design, completeness, floor, seed)
        _, pi = self.odds.predict(design.counts, seed)
        by_v, self._kept_v = design.by_v(design.counts), self._share_with_v()
        task = Task(
            design.v.columns, self._sample(by_v, pi), profile_contrasts(design.profiles), seed
        )
        self.profile = size_to(profile, task)
        self._whole = self._training(by_v, design.by_cell(design.counts), pi, seed)[0]
        self.route: Route = Direct(design, None, self._whole, seed)
        self._by_v, *self.averagers = self._averagers(PRIOR_PEOPLE)

    @property
    def main(self) -> Model:
        """The model that has the last word on q_y(v,x)."""
        return self.route.model or self.profile

    @property
    def unseen_by_cell(self) -> Floats:
        """The unseen in each cell, by the models fitted to all records."""
        fitted = self.route.predict(self._whole, self._seed)
        q_vx, _ = with_floor(fitted.q_vx, self._whole.q_v[self.design.v.of_cell], self._floor)
        return fitted.seen * unseen_per_seen(q_vx, self.design.parity)

    @cached_property
    def by_default(self) -> "Models":
        """The default learner's models of the same records, which a grid's folds all share."""
        default = Models(self.design, Logistic, Logistic, self._floor, 0)
        return default.with_route("direct", Logistic)

    def with_route(self, route: str, learner: Learner) -> Self:
        """These models, with ``learner`` for the sometimes-missing covariates."""
        models = copy(self)
        if self.design.has_x and route == "density":
            models.route = Density(self.design, learner, self._whole, self._seed)
            # λ gives every cell its weight, so a plain sum over x needs no smoothing.
            models._by_v, *models.averagers = self._averagers(0.0)
        elif self.design.has_x:
            models.route = Direct(self.design, learner, self._whole, self._seed)
        return models

    def shrunk(self, shrinkage_v: float, shrinkage_x: float) -> Self:
        """These models, with the penalties of the logistic models of the profile multiplied."""
        models = copy(self)
        models.route = copy(self.route)
        if isinstance(self.profile, Logistic):
            models.profile = self.profile.shrunk(shrinkage_v, shrinkage_x)
        if isinstance(self.route.model, Logistic):
            models.route.model = self.route.model.shrunk(shrinkage_v, shrinkage_x)
        whole = self._whole
        models._whole = models._training(whole.by_v, whole.by_cell, whole.pi, self._seed)[0]
        return models

    def predict(self, people: Ints, seed: int) -> Nuisances:
        """Fit every model to ``people`` of each kind."""
        design = self.design
        odds, pi = self.odds.predict(people, seed)
        training, floored_v = self._training(design.by_v(people), design.by_cell(people), pi, seed)
        q_v, fitted = training.q_v, self.route.predict(training, seed)
        q_vx, floored = with_floor(fitted.q_vx, q_v[design.v.of_cell], self._floor)
        m, seen = unseen_per_seen(q_vx, design.parity)[:, None], fitted.seen[:, None]
        weights = seen * q_vx * pi
        complete = weights.sum(axis=1)
        # What v alone implies is the first guess at each mean. The last row serves a blank v.
        q_known = np.vstack([q_v, normalised(training.by_v.sum(axis=0))])
        m_known = unseen_per_seen(q_known, design.parity)[:, None]
        ratio, ratio_known = m / q_vx, m_known / q_known
        mean_ratio = [
            averager.means(ratio, weights, complete, ratio_known[averager.strata.v_cell])
            for averager in self.averagers
        ]
        return Nuisances(
            q_v=q_v,
            mean_unseen_per_seen=self._by_v.means(m, seen, complete, m_known[:-1])[:, 0],
            q_vx=q_vx,
            pi=pi,
            seen=fitted.seen,
            floored=floored | floored_v[design.v.of_cell],
            odds=odds,
            mean_ratio=np.concatenate([odds[:0], *mean_ratio]),
        )

    def smoothing_error(self, share: float) -> Floats:
        """The error in log q_y(v,x) if the fit to all records were true, and seen without noise.

        The models learn from ``share`` of the counts that their own fit expects.
        """
        whole, seed = self._whole, self._seed
        fitted = self.route.predict(whole, seed)
        by_v = share * whole.by_v.sum(axis=1, keepdims=True) * whole.q_v * self._kept_v
        by_cell = share * fitted.seen[:, None] * fitted.q_vx * whole.pi
        again = self.route.predict(self._training(by_v, by_cell, whole.pi, seed)[0], seed)
        lowest = self._floor * whole.q_v[self.design.v.of_cell]
        return np.asarray(np.log(np.maximum(again.q_vx, lowest) / np.maximum(fitted.q_vx, lowest)))

    def _training(
        self, by_v: Floats, by_cell: Floats, pi: Floats, seed: int
    ) -> tuple[Training, Bools]:
        sample = self._sample(by_v, pi)
        overall = normalised(sample.weighted.sum(axis=0))
        q_v, floored = with_floor(self.profile.predict(sample, seed), overall, self._floor)
        return Training(by_v, by_cell, q_v, pi), floored

    def _sample(self, by_v: Floats, pi: Floats) -> Sample:
        """The people whose v is known. Without X they are the complete, whose chance is π."""
        sample = Sample(by_v, kept=np.broadcast_to(self._kept_v, by_v.shape))
        return sample if self.design.has_x else replace(sample, kept=pi)

    def _share_with_v(self) -> Floats:
        design = self.design
        return np.asarray(
            design.by_v(design.counts).sum(0) / design.by_profile(design.counts).sum(0)
        )

    def _averagers(self, prior_people: float) -> list[Averager]:
        people = self._whole.by_cell.sum(axis=1)
        strata = (self.design.v, *self.design.patterns)
        return [Averager(each, people, prior_people) for each in strata]
