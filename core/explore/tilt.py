"""What the total would be if the blanks were not at random, but hid one value more often."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Bools, Floats
from ..errors import SettingsError
from ..inference import Fit
from ..inference.groups import UnseenParts
from ..inference.groups_membership import Membership, name_groups
from ..inference.intervals import Estimate, symmetric
from ..inference.measures import combine_splits
from ..inference.scores import total_variance
from ..mapping.dataset import Dataset
from ..nuisance.crossfit import HeldOut
from ..nuisance.routes import unseen_per_seen
from ..settings import check_choice, check_range
from ..wording import counted, percent
from .phrases import NOTHING_TO_QUOTE, doubt_about, factor, ranges, with_interval

TILTS = (0.1, 0.15, 0.25, 0.35, 0.5, 0.7, 1.0, 1.5, 2.0, 3.0, 4.0, 7.0, 10.0)
TILT_RANGE = (0.01, 100)


@dataclass(frozen=True)
class TiltPoint:
    """The total when incomplete records have ``factor`` times the odds of the level.

    ``share`` is then the level's share of them. ``doubt`` says why not to quote the total.
    """

    factor: float
    estimate: Estimate
    share: float
    doubt: str | None


@dataclass(frozen=True)
class TiltCurve:
    """The one-step total against the tilt toward one level. ``sentence`` names the level."""

    column: str
    level: str
    points: tuple[TiltPoint, ...]
    chosen: TiltPoint
    sentence: str
    note: str


def tilt_levels(dataset: Dataset) -> dict[str, tuple[str, ...]]:
    """The columns that have blanks, and the levels that each can be tilted toward."""
    gappy = [column for column in dataset.sometimes_missing if column.blank.any()]
    return {column.name: name_groups(column, dataset.counts)[0] for column in gappy}


def tilt_curve(fit: Fit, column: str, level: str, tilt: float = 2.0) -> TiltCurve:
    """Tilt the incomplete records toward ``level`` of ``column``, and word it at ``tilt``."""
    tilt = check_range("tilt", tilt, *TILT_RANGE)
    dataset, level = fit.dataset, str(level)
    choices = tilt_levels(dataset)
    if not choices:
        raise SettingsError(
            "No sometimes-missing covariate has a blank, so there is nothing to tilt.",
            "This check needs a sometimes-missing column with blanks in it.",
            "nothing_missing",
        )
    check_choice("sometimes-missing column with blanks", column, choices)
    if level not in choices[column]:
        level = next((name for name in choices[column] if name.replace("–", "-") == level), level)
    check_choice(f"level of {column}", level, choices[column])
    covariate = next(each for each in dataset.sometimes_missing if each.name == column)
    inside = name_groups(covariate, dataset.counts)[1] == choices[column].index(level)
    points = tilted_totals(fit, inside, sorted({*TILTS, tilt}))
    note = (
        f"The tilt is applied to all {counted(dataset.counts[~dataset.complete].sum(), 'record')} "
        "with any blank."
    )
    if seen := dataset.counts[~dataset.complete & ~covariate.blank].sum():
        note += f" For {seen:,} of them {column} is known, but the method does not use it."
    at = {point.factor: point for point in points}
    sentence = _sentence(fit, f"{column} “{level}”", at, tilt)
    return TiltCurve(column, level, points, at[tilt], sentence, note)


def tilted_totals(fit: Fit, inside: Bools, tilts: list[float]) -> tuple[TiltPoint, ...]:
    """One point for each tilt toward the dataset rows ``inside``."""
    dataset, result, design = fit.dataset, fit.result, fit.design
    membership = Membership(dataset, np.where(dataset.complete, inside, -1), 2)
    profile = np.full(len(inside), -1)
    profile[design.rows] = design.profile
    by_profile = [
        membership.shares(dataset.complete & (profile == each), dataset.complete)[:, 1]
        for each in range(len(design.signs))
    ]
    chance = np.column_stack(by_profile)[membership.v_cell]
    of_unseen = membership.unseen_shares(fit.splits)[membership.v_cell, 1]
    totals, variances = np.zeros((2, len(tilts), len(fit.fitted)))
    for number, split in enumerate(fit.splits):
        parts, row = UnseenParts.of(split), split.row
        for index, tilt in enumerate(tilts):
            scores = tilted_scores(split, parts, inside[row], chance[row], of_unseen[row], tilt)
            scores = 1 + result.settings.dependence * (scores - 1)
            totals[index, number] = result.observed + split.people @ (scores - 1)
            variances[index, number] = total_variance(scores, split.people)

    # Records on a list outside the assumption do not enter the formula, and get the pooled share.
    pooled = dataset.counts @ (inside & dataset.complete) / (dataset.counts @ dataset.complete)
    own = np.where(profile < 0, pooled, chance[np.arange(len(profile)), profile])
    incomplete = dataset.counts * ~dataset.complete
    points = []
    for tilt, each, variance in zip(tilts, totals, variances, strict=True):
        total, se = combine_splits(each.tolist(), variance.tolist())
        estimate = symmetric(total, se, result.observed, result.settings.level)
        share = float(np.average(tilt * own / (1 + (tilt - 1) * own), weights=incomplete))
        points.append(TiltPoint(tilt, estimate, share, doubt_about(estimate, result.observed)))
    return tuple(points)


def tilted_scores(
    split: HeldOut,
    parts: UnseenParts,
    inside: Bools,
    chance: Floats,
    of_unseen: Floats,
    tilt: float,
) -> Floats:
    """φ = R·h + (1 − R)·h₀ + R·(1 − π)/π·τ·(h − h₀), with h = 1 + s_y·m/q_y(v,x) once tilted.

    ``chance`` is Q(level | y,v,R=1) for every profile, and ``of_unseen`` the level's share of M(v).
    """
    normaliser = 1 + (tilt - 1) * chance

    def tau_and_shift(t: float) -> tuple[Floats, Floats]:
        """τ, and the factor by which the tilt moves m/q_y(v,x), where t(x) is ``t``."""
        joint = split.pi + (1 - split.pi) * t / normaliser
        return t / split.own(normaliser), unseen_per_seen(joint, split.signs) / split.own(joint)

    (tau_in, shift_in), (tau_out, shift_out) = tau_and_shift(tilt), tau_and_shift(1.0)
    r, pi = split.complete, split.own(split.pi)
    tau = np.where(inside, tau_in, tau_out)
    h = 1 + parts.actual * np.where(inside, shift_in, shift_out)
    h0 = 1 + parts.expected * (
        of_unseen * tau_in * shift_in + (1 - of_unseen) * tau_out * shift_out
    )
    return np.asarray(np.where(r, h + (1 - pi) / pi * tau * (h - h0), h0))


def _sentence(fit: Fit, value: str, at: dict[float, TiltPoint], tilt: float) -> str:
    result, chosen = fit.result, at[tilt]
    if result.verdict == "unreliable":
        return NOTHING_TO_QUOTE
    if chosen.doubt:
        return f"At a tilt of {factor(tilt)} there is no figure to quote. {chosen.doubt}"
    total = with_interval(chosen.estimate, result.observed, result.settings.level, result.unit)
    if tilt == 1:
        sentence = f"If the blanks are at random, as the method assumes, the total is {total}"
    else:
        sentence = (
            f"If incomplete records had {factor(tilt)} times the odds of {value} that comparable "
            f"complete ones have ({percent(chosen.share)} of them instead of "
            f"{percent(at[1.0].share)}), the total would be {total}"
        )
    if not any(point.doubt for point in at.values()):
        reach = ranges([point.estimate for point in at.values()], result.observed)
        sentence += f"; at tilts from {factor(min(at))} to {factor(max(at))} it {reach}"
    return f"{sentence}."
