"""Cross-fitting: every record gets its probabilities from models that never saw it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..computing.arrays import Bools, Floats, Ints
from .design import Design
from .folds import deal
from .models import Models, Nuisances
from .routes import unseen_per_seen


@dataclass(frozen=True, eq=False)
class HeldOut:
    """One split's probabilities for each part, the people of one kind in one fold.

    kind, row, fold, people, profile, complete, floored
        Shape (parts,). ``row`` is a dataset row of that kind, and ``profile`` a position in
        ``parity``.
    q_v, q_vx, pi
        Shape (parts, profiles). Where something is blank, ``q_vx`` repeats ``q_v``, and ``pi`` is
        the chance of being complete rather than in the part's own pattern.
    parity
        s_y, shape (profiles,).
    mean_unseen_per_seen, v_weight
        M(v), and how many recorded people with that v each person stands for. The weight is 1
        unless some people's v is blank.
    odds, mean_ratio
        O_r and E[m/q_y(v,x) | y, v, x_r, complete] for the part's profile, shape (parts, patterns).
        An incomplete part has the value of its own pattern in every column.
    """

    kind: Ints
    row: Ints
    fold: Ints
    people: Ints
    profile: Ints
    complete: Bools
    floored: Bools
    parity: Floats
    q_v: Floats
    q_vx: Floats
    pi: Floats
    mean_unseen_per_seen: Floats
    v_weight: Floats
    odds: Floats
    mean_ratio: Floats

    @cached_property
    def unseen_per_seen(self) -> Floats:
        """m(v,x), the unseen for each person seen."""
        return unseen_per_seen(self.q_vx, self.parity)

    @cached_property
    def implied(self) -> Floats:
        """The unseen that each part stands for: people · R/π · m(v,x)."""
        return self.people * self.complete / self.own(self.pi) * self.unseen_per_seen

    def own(self, table: Floats) -> Floats:
        """Each part's entry for its own profile."""
        return table[np.arange(len(self.profile)), self.profile]


@dataclass(frozen=True, eq=False)
class Split:
    """One random split: the ``people`` of each ``kind`` in each ``fold``, and the folds' models.

    The tables of ``nuisances`` have the folds along their first axis.
    """

    kind: Ints
    fold: Ints
    people: Ints
    nuisances: Nuisances

    @property
    def folds(self) -> int:
        return len(self.nuisances.q_v)

    def held_out(self, design: Design) -> HeldOut:
        tables, kind, fold = self.nuisances, self.kind, self.fold
        v, cell = (fold, design.v_cell[kind]), (fold, design.cell[kind])
        complete, profile = design.complete[kind], design.profile[kind]
        strata = design.strata_of_kind[kind]
        own = (fold[:, None], strata, profile[:, None])
        q_v, pi, odds = tables.q_v[v], tables.pi[cell], tables.odds[own]
        if design.patterns:
            pi[~complete] = 1 / (1 + tables.odds[fold[~complete], strata[~complete, 0]])
        lacks_v = np.array([pattern.v_cell[0] < 0 for pattern in design.patterns], np.float64)
        return HeldOut(
            kind=kind,
            row=design.example[kind],
            fold=fold,
            people=self.people,
            profile=profile,
            complete=complete,
            floored=complete & tables.floored[cell],
            parity=design.parity,
            q_v=q_v,
            q_vx=np.where(complete[:, None], tables.q_vx[cell], q_v),
            pi=pi,
            mean_unseen_per_seen=tables.mean_unseen_per_seen[v],
            v_weight=(design.v_cell[kind] >= 0) + complete * (odds @ lacks_v),
            odds=odds,
            mean_ratio=tables.mean_ratio[own],
        )


def cross_fit(
    models: Models, folds: int, seed: int, report: Callable[[float], None] | None = None
) -> Split:
    """Split the people by profile and pattern, and fit the models without each fold.

    The folds share a seed, so that only their data set them apart. ``report`` is called with the
    fraction of the folds that is done.
    """
    design = models.design
    strata = design.profile * (len(design.patterns) + 1) + design.pattern
    dealt = deal(design.counts, strata, folds, seed)
    fitted = []
    for number, held_out in enumerate(dealt):
        if report:
            report(number / folds)
        fitted.append(models.predict(design.counts - held_out, seed))
    fold, kind = np.nonzero(dealt)
    return Split(kind, fold, dealt[fold, kind], Nuisances.stacked(fitted))


def unsplit(models: Models) -> Split:
    """Everyone in one fold, for data without covariates, where nothing is learned."""
    counts = models.design.counts
    kind = np.arange(len(counts))
    return Split(kind, np.zeros_like(kind), counts, Nuisances.stacked([models.predict(counts, 0)]))
