"""Totals for the groups that a covariate defines. See docs/extensions.md, "Groups"."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import permutations, product

import numpy as np

from ..computing.arrays import Ints, distinct_rows, tabulate
from ..errors import SettingsError
from ..inference.estimator import Estimation
from ..inference.intervals import Estimate, Headline, Ratio, critical_value, skewed
from ..inference.measures import combine_splits
from ..language import msg
from ..mapping.limits import MAX_LEVELS
from .joining import join_thin
from .levels import Levels, Period, columns_of, levels_of
from .membership import MANY_BLANKS, Membership, name_groups
from .scores import RecordedScores, UnseenScores

# With fewer complete records than this in some profile, a group by itself is marked as thin.
FEWEST_IN_A_PROFILE = 5
FEW_COMPLETE = msg(
    "A combination of lists has fewer than {count} complete records.", count=FEWEST_IN_A_PROFILE
)
IMPRECISE = msg("The standard error is as large as the unrecorded count itself.")
BROKE_DOWN = msg("The estimate is no larger than the number recorded.")


@dataclass(frozen=True)
class GroupHeadline(Headline):
    """A group's part of the headline total, with its ``unrecorded`` and its ``share_recorded``."""

    unrecorded: Estimate
    share_recorded: Ratio


@dataclass(frozen=True)
class Group(Estimate):
    """One group's one-step total, which is ``recorded`` plus ``unrecorded``, and its ``headline``.

    ``known`` people are recorded with this value; ``recorded`` adds the group's estimated part of
    those for whom it is blank. A ``thin`` group's figures keep the sum right, but cannot be
    trusted, and its ``doubt`` says why.
    """

    known: int
    recorded: float
    unrecorded: Estimate
    share_recorded: Ratio
    thin: bool
    doubt: str | None
    headline: GroupHeadline


@dataclass(frozen=True)
class LevelSet:
    """The ``levels`` of one ``column`` that a group is made of. See `Levels` for the rest."""

    column: str
    levels: tuple[str, ...]
    in_order: bool = False
    period: Period | None = None
    places: tuple[int, ...] = ()


@dataclass(frozen=True)
class JoinedGroup(Group):
    """A group as it is shown: large enough by itself, or made of several thin ones.

    It has a block for each column, or none if it stands for the groups that an export hides. It is
    ``thin`` only if its estimate broke down all the same.
    """

    blocks: tuple[LevelSet, ...]


def estimate_groups(fit: Estimation, column: str) -> dict[str, Group]:
    """The totals of each group of a covariate. The groups add up to the overall totals."""
    return divide(fit, column)[0]


def divide(fit: Estimation, by: str) -> tuple[dict[str, Group], tuple[JoinedGroup, ...]]:
    """Every group of a covariate, or of two as in ``sex:age``, and the same with the thin joined.

    Raises `SettingsError` for a name that is no covariate, or for too many combinations.
    """
    counts, columns = fit.dataset.counts, columns_of(fit.dataset, by)
    # Periods come last, so that each group of the other column has a line over time.
    shown = sorted((levels_of(c, counts) for c in columns), key=lambda one: bool(one.period))
    division = Division(fit, shown)
    if len(columns) > 1:
        return division.each(), division.joined()
    names, of_row = name_groups(columns[0], counts)
    if set(names) == set(shown[0].names):
        each = division.each()
    else:  # Years that were read as numbers are shown one by one, but their groups are bands.
        each = Division(fit, [Levels(by, names, of_row, True)]).each()
    return {name: each[name] for name in names}, division.joined()


class Division:
    """The scores of the groups by one column or two. A union's scores are its members' sums."""

    def __init__(self, fit: Estimation, columns: Sequence[Levels]) -> None:
        self._fit, self._columns, design = fit, columns, fit.design
        codes = np.array([column.of_row for column in columns])
        known = np.flatnonzero((codes >= 0).all(axis=0))
        group = np.full(codes.shape[1], -1)
        first, group[known] = distinct_rows(list(codes[:, known]), len(known))
        self._levels = codes[:, known[first]]
        if len(first) > MAX_LEVELS:
            raise SettingsError(
                msg("These two columns form {count} groups, which is too many.", count=len(first)),
                msg("Give one of them wider bins, or pool its rare categories."),
                "too_many_groups",
            )
        _check_none_is_lost(columns, group, fit.dataset.counts)
        names = tuple(column.column for column in columns)
        self._membership = membership = Membership(fit.dataset, names, group, len(first))
        self._recorded, self._unseen = (
            RecordedScores(fit, membership),
            UnseenScores(fit, membership),
        )
        complete = design.complete[design.kind_of_row]
        rows, profile = design.rows[complete], design.profile[design.kind_of_row][complete]
        shape = len(first), len(design.profiles)
        self._complete = tabulate(group[rows], profile, fit.dataset.counts[rows], shape)
        self._scarce = np.hstack([self._complete, membership.stand_ins()])

    def each(self) -> dict[str, Group]:
        """Every group by its name, marked as thin by its own counts and its precision."""
        groups = {}
        for number, levels in enumerate(self._levels.T):
            group = self._total(np.array([number]))
            doubt = _doubt(group.headline, group.known, self._scarce[number].min())
            names = (column.names[at] for column, at in zip(self._columns, levels, strict=True))
            groups[" · ".join(names)] = replace(group, thin=doubt is not None, doubt=doubt)
        return groups

    def joined(self) -> tuple[JoinedGroup, ...]:
        """The groups, with those too small for an estimate joined to others."""
        columns, alone = self._columns, [1] * (2 - len(self._columns))
        table = np.zeros((*(len(column.names) for column in columns), self._complete.shape[1]))
        table[tuple(self._levels)] = self._complete + 1e-9
        in_order = [*map(bool, alone), *(column.in_order for column in columns)]
        scarcest = float(self._scarce.sum(axis=0).min())
        partitions = join_thin(table.reshape(*alone, *table.shape), in_order, scarcest)
        groups = []
        for blocks in product(*partitions[len(alone) :]):
            inside = [np.isin(*pair) for pair in zip(self._levels, blocks, strict=True)]
            if len(members := np.flatnonzero(np.all(inside, axis=0))):
                named = tuple(map(_block, columns, blocks))
                groups.append(JoinedGroup(**vars(self._total(members)), blocks=named))
        return tuple(groups)

    def _total(self, members: Ints) -> Group:
        counts, settings = self._fit.dataset.counts, self._fit.settings
        seen = self._recorded.of(members)
        known, count = int(counts @ np.isin(self._membership.group, members)), float(counts @ seen)
        sums, variance = self._unseen.of(members, seen), max(float(counts @ seen**2) - count, 0.0)
        covariance = sums.with_recorded - float(np.mean(sums.one_step))
        figures = {}
        for name, each, extra_variance in (
            ("one_step", sums.one_step, 0.0),
            ("adjusted", sums.adjusted, sums.second_order_variance),
        ):
            total, se = combine_splits(each, sums.squares + np.maximum(each, 0) + extra_variance)
            figures[name] = _figures(
                name, known, count, variance, total, se, covariance, settings.level
            )
        ours, headline = figures["one_step"], figures[settings.estimator]
        broke_down = headline.unrecorded.total <= 0 or headline.total <= known
        return Group(
            *(ours.total, ours.se, ours.lower, ours.upper),
            known=known,
            recorded=count,
            unrecorded=ours.unrecorded,
            share_recorded=ours.share_recorded,
            thin=broke_down,
            doubt=BROKE_DOWN if broke_down else None,
            headline=headline,
        )


def _check_none_is_lost(columns: Sequence[Levels], group: Ints, counts: Ints) -> None:
    """People known to have a value that is in no group would be shared out among other values."""
    for column, other in permutations(columns, 2):
        lost = (column.of_row >= 0) & ~np.isin(column.of_row, column.of_row[group >= 0])
        if counts[lost].sum() >= MANY_BLANKS:
            raise SettingsError(
                msg(
                    "In some groups of {column}, nobody's {other} is known, so they cannot be "
                    "divided by it.",
                    column=column.column,
                    other=other.column,
                ),
                msg("Form groups by one of the two columns alone."),
                "no_known_value_in_group",
            )


def shares_differ(lowest: Ratio, highest: Ratio, groups: int, level: float) -> bool:
    """Compare two shares' log-odds, allowing for their being the extremes of all the pairs."""
    shares = np.array([lowest.value, highest.value])
    error = np.hypot(*(np.array([lowest.se, highest.se]) / (shares * (1 - shares))))
    bonferroni = 1 - (1 - level) / math.comb(groups, 2)
    return bool(np.ptp(np.log(shares / (1 - shares))) > critical_value(bonferroni) * error)


def _block(column: Levels, members: list[int]) -> LevelSet:
    places = tuple(column.places[at] for at in members) if column.period else ()
    names = tuple(column.names[at] for at in members)
    return LevelSet(column.column, names, column.in_order, column.period, places)


def _figures(
    estimator: str,
    known: int,
    recorded: float,
    recorded_variance: float,
    unseen: float,
    unseen_se: float,
    covariance: float,
    level: float,
) -> GroupHeadline:
    """The two variances and twice their ``covariance`` add up to Σφ_g² − n̂_g."""
    bound = unseen_se * math.sqrt(recorded_variance)
    covariance = min(max(covariance, -bound), bound)

    def spread(of_recorded: float, of_unseen: float) -> float:
        variance = of_recorded**2 * recorded_variance + (of_unseen * unseen_se) ** 2
        return math.sqrt(max(variance + 2 * of_recorded * of_unseen * covariance, 0.0))

    # The share recorded is 1/(1 + odds), for the odds of being missed.
    seen = max(recorded, 1.0)
    odds = skewed(unseen / seen, spread(-unseen / seen, 1) / seen, 0, level)
    share = 1 / (1 + max(odds.total, 0.0))
    return GroupHeadline(
        **vars(skewed(recorded + unseen, spread(1, 1), known, level)),
        estimator=estimator,
        unrecorded=skewed(unseen, unseen_se, 0, level),
        share_recorded=Ratio(share, odds.se * share**2, 1 / (1 + odds.upper), 1 / (1 + odds.lower)),
    )


def _doubt(figures: GroupHeadline, known: int, rarest: float) -> str | None:
    if rarest < FEWEST_IN_A_PROFILE:
        return FEW_COMPLETE
    if figures.unrecorded.se >= figures.unrecorded.total or figures.total < known:
        return IMPRECISE
    return None
