"""The logistic learner's terms: main effects, splines, breaks and interactions."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy.linalg import helmert

from ...computing.arrays import Floats
from ..columns import SCORE_LIMIT, Column, Role
from .task import Contrasts, Task

# The numbers of curves and the scales were set by judgement.
# docs/validation.md measures under "Constants" how far the headline depends on them.
# A number's effect is a line and this many curves, of which the smoothest also interact.
CURVES = 6
CURVES_IN_INTERACTIONS = 2
# With more columns, the triples would take most of the time and each hold too little to learn.
MOST_COLUMNS_FOR_TRIPLES = 3
# Terms join in order of plainness while they fit within the task's bound, and this one on memory.
MOST_ENTRIES = 30_000_000

# The typical standard deviations of effects on the log scale, before the data are seen.
MAIN_SCALE = 0.3
INTERACTION_SCALE = 0.15
TRIPLE_SCALE = 0.1
INTERCEPT_SCALE = 10.0
JUMP_SCALE = 1.0


@dataclass(frozen=True, eq=False)
class Term:
    """Some features, acting on the classes through some contrasts, with one shrinkage.

    ``role`` is ``x`` where a sometimes-missing covariate takes part, and None for the intercept.
    """

    features: slice
    contrasts: int
    scale: float
    role: Role | None
    interaction: bool = False


@dataclass(frozen=True, eq=False)
class Terms:
    """``features`` has shape (cells, features), and each of ``contrasts`` (classes, ways)."""

    features: Floats
    contrasts: tuple[Floats, ...]
    terms: tuple[Term, ...]


@dataclass(frozen=True)
class Break:
    """A number's departure from a smooth curve.

    It jumps just below the code ``at``. With None, every code has an effect of its own.
    """

    column: Column
    at: int | None


@dataclass(frozen=True, eq=False)
class _Effect:
    """The product of up to three columns' tables, each of shape (levels, features)."""

    factors: tuple[tuple[Column, Floats], ...]
    scale: float

    @property
    def width(self) -> int:
        return int(np.prod([table.shape[1] for _, table in self.factors]))

    @property
    def role(self) -> Role:
        return "x" if any(column.role == "x" for column, _ in self.factors) else "v"

    def features(self, people: Floats) -> Floats:
        """Scaled so that coefficients of size 1 move a typical person by 1."""
        block = np.ones((len(people), 1))
        for column, table in self.factors:
            block = (block[:, :, None] * table[column.codes][:, None, :]).reshape(len(people), -1)
        block -= people @ block / people.sum()
        size = np.sqrt(people @ np.square(block).sum(axis=1) / people.sum())
        return block / size if size > 1e-9 else np.zeros_like(block)


def build_terms(task: Task, breaks: Sequence[Break] = ()) -> Terms:
    people = task.whole.counts.sum(axis=1)
    classes = task.whole.counts.shape[1]
    contrasts = contrasts_of(task)
    mains, interactions, triples = _effects(
        [column for column in task.columns if column.levels > 1]
    )
    mains += [_break_effect(one, people) for one in breaks if one.at is not None]
    # An effect for every code is wide, so it comes last lest it crowd out the interactions.
    by_code = [_break_effect(one, people) for one in breaks if one.at is None]
    wanted = [
        (effect, way)
        for effects in (mains, interactions, by_code)
        for way in range(len(contrasts))
        for effect in sorted(effects, key=lambda effect: effect.width)
    ]
    # A triple gets the one set of contrasts that can move each class on its own.
    widest = int(np.argmax([way.matrix.shape[1] for way in contrasts]))
    wanted += [(effect, widest) for effect in sorted(triples, key=lambda effect: effect.width)]

    blocks = [np.ones((len(people), 1))]
    places: dict[_Effect, slice] = {}
    terms = [Term(slice(0, 1), len(contrasts), INTERCEPT_SCALE, None)]
    width, coefficients = 1, classes
    for effect, way in wanted:
        added = effect.width * contrasts[way].matrix.shape[1]
        entries = (width + effect.width * (effect not in places)) * len(people)
        essential = way == 0 and len(effect.factors) == 1
        too_large = coefficients + added > task.most_coefficients or entries > MOST_ENTRIES
        if too_large and not essential:
            continue
        if effect not in places:
            blocks.append(effect.features(people))
            places[effect] = slice(width, width + effect.width)
            width += effect.width
        coefficients += added
        scale = effect.scale * contrasts[way].scale
        terms.append(Term(places[effect], way, scale, effect.role, len(effect.factors) > 1))
    matrices = (*(way.matrix for way in contrasts), unrelated(classes))
    return Terms(np.hstack(blocks), matrices, tuple(terms))


def contrasts_of(task: Task) -> tuple[Contrasts, ...]:
    return task.contrasts or (Contrasts(unrelated(task.whole.counts.shape[1])),)


def unrelated(levels: int) -> Floats:
    """Contrasts that treat all levels alike, with a row length of 1."""
    return np.asarray(helmert(levels).T * np.sqrt(levels / max(levels - 1, 1)))


def _effects(columns: list[Column]) -> tuple[list[_Effect], list[_Effect], list[_Effect]]:
    mains, coarse = [], []
    for column in columns:
        if column.scores is None:
            tables = [unrelated(column.levels)]
            coarse.append((column, tables[0]))
        else:
            line, curves = column.scores[:, None], _curves(column.scores)
            tables = [line, curves]
            coarse.append((column, np.hstack([line, curves[:, :CURVES_IN_INTERACTIONS] / 2])))
        mains += [_Effect(((column, table),), MAIN_SCALE) for table in tables]
    pairs = [_Effect(pair, INTERACTION_SCALE) for pair in combinations(coarse, 2)]
    threes = combinations(coarse, 3) if len(coarse) <= MOST_COLUMNS_FOR_TRIPLES else ()
    return mains, pairs, [_Effect(three, TRIPLE_SCALE) for three in threes]


def _break_effect(found: Break, people: Floats) -> _Effect:
    column = found.column
    if found.at is None:
        return _Effect(((column, unrelated(column.levels)),), MAIN_SCALE)
    below = (np.arange(column.levels) < found.at).astype(np.float64)
    share = people @ below[column.codes] / people.sum()
    # A jump is expected to be as high for a few people as for many.
    return _Effect(((column, below[:, None]),), JUMP_SCALE * np.sqrt(share * (1 - share)))


def _curves(scores: Floats) -> Floats:
    """A cubic spline's departures from a line, smoothest first and scaled by their smoothness."""
    from scipy.interpolate import BSpline

    size = CURVES + 2
    knots = SCORE_LIMIT * 1.001 * (2 * (np.arange(size + 4) - 3) / (size - 3) - 1)
    bends = np.diff(np.eye(size), 2, axis=0)
    roughness, shapes = np.linalg.eigh(bends.T @ bends)
    coefficients = shapes[:, 2:] / np.sqrt(roughness[2:])
    return np.asarray(BSpline(knots, coefficients, 3)(scores))
