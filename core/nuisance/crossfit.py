"""Cross-fitting: every record gets its probabilities from models that never saw it."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Bools, Floats, Ints
from .design import Design
from .folds import deal
from .models import Models, Nuisances
from .routes import unseen_per_seen


@dataclass(frozen=True, eq=False)
class HeldOut:
    """One split's probabilities for each part, the people of one dataset row in one fold.

    ``row``, ``fold``, ``people``, ``profile`` (a position in ``signs``), ``complete``,
    ``mean_unseen`` (M(v)) and ``floored`` have shape (parts,). ``q_v``, ``pi`` and ``q_vx`` have
    shape (parts, profiles). Where x is unknown, ``q_vx`` repeats ``q_v``.
    """

    row: Ints
    fold: Ints
    people: Ints
    profile: Ints
    complete: Bools
    signs: Floats
    q_v: Floats
    pi: Floats
    q_vx: Floats
    mean_unseen: Floats
    floored: Bools

    @property
    def unseen(self) -> Floats:
        """m(v,x), the unseen for each person seen."""
        return unseen_per_seen(self.q_vx, self.signs)

    @property
    def implied(self) -> Floats:
        """The unseen that each part stands for: people · R/π · m(v,x)."""
        return self.people * self.complete / self.own(self.pi) * self.unseen

    def own(self, table: Floats) -> Floats:
        """Each part's entry for its own profile."""
        return table[np.arange(len(self.profile)), self.profile]


@dataclass(frozen=True, eq=False)
class Split:
    """One random split: the people of each design row in each fold, and each fold's models."""

    row: Ints
    fold: Ints
    people: Ints
    nuisances: tuple[Nuisances, ...]

    def stacked(self, name: str) -> Floats:
        """One table of `Nuisances`, with the folds along a new first axis."""
        return np.stack([getattr(tables, name) for tables in self.nuisances])

    def held_out(self, design: Design) -> HeldOut:
        v, vx = (self.fold, design.v_cell[self.row]), (self.fold, design.vx_cell[self.row])
        complete = design.complete[self.row]
        q_v = self.stacked("q_v")[v]
        return HeldOut(
            row=design.rows[self.row],
            fold=self.fold,
            people=self.people,
            profile=design.profile[self.row],
            complete=complete,
            signs=design.signs,
            q_v=q_v,
            pi=self.stacked("pi")[v],
            q_vx=np.where(complete[:, None], self.stacked("q_vx")[vx], q_v),
            mean_unseen=self.stacked("mean_unseen")[v],
            floored=np.logical_and(complete, self.stacked("floored")[vx]),
        )


def cross_fit(
    models: Models, folds: int, seed: int, report: Callable[[float], None] | None = None
) -> Split:
    """Split the people by profile and completeness, and fit the models without each fold.

    ``report`` is called with the fraction of the folds that is done.
    """
    design = models.design
    dealt = deal(design.counts, 2 * design.profile + design.complete, folds, seed)
    fold, row = np.nonzero(dealt)
    return refit(models, Split(row, fold, dealt[fold, row], ()), seed, report)


def refit(
    models: Models, split: Split, seed: int, report: Callable[[float], None] | None = None
) -> Split:
    """Fit ``models`` on a split's folds. These share a seed, so only their data set them apart."""
    counts, folds = models.design.counts, int(split.fold.max()) + 1
    nuisances = []
    for fold in range(folds):
        if report:
            report(fold / folds)
        training = counts.copy()
        training[split.row[split.fold == fold]] -= split.people[split.fold == fold]
        nuisances.append(models.predict(training, seed))
    return replace(split, nuisances=tuple(nuisances))


def unsplit(models: Models) -> Split:
    """Everyone in one fold, for data without covariates, where nothing is learned."""
    counts = models.design.counts
    row = np.arange(len(counts))
    return Split(row, np.zeros_like(row), counts, (models.predict(counts, 0),))
