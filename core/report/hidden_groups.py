"""A table of groups as it may be exported."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from ..estimation import Result
from ..explore import GroupTable
from ..groups.names import HIDDEN
from ..groups.sentences import group_sentence
from ..groups.totals import Group, GroupHeadline, JoinedGroup
from ..inference import Estimate, Ratio
from ..inference.intervals import skewed
from ..language import joined, msg
from .census import Cell
from .suppression import is_small

POOL = HIDDEN
Limits = TypeVar("Limits", bound=Estimate)


def safe_groups(
    table: GroupTable, hidden: set[Cell], result: Result, threshold: int
) -> GroupTable | None:
    """``table`` with its ``hidden`` groups in one pool, or None if nothing else would be left.

    A joined group that has a hidden member goes into the pool whole: its sum, less the members
    that are shown elsewhere, would give the hidden one back.
    """

    def is_hidden(row: JoinedGroup) -> bool:
        return any((b.column, level) in hidden for b in row.blocks for level in b.levels)

    shown = [row for row in table.joined if not is_hidden(row)]
    pooled = [row for row in table.joined if is_hidden(row)]
    if len(table.joined[0].blocks) > 1 and threshold:
        if not shown or any(is_small(row.known, threshold) for row in table.joined):
            return None
        # Both columns' margins are given, and the sums of a row and a column could pin down a
        # single combination, or the few records that have one value but not the other.
        shown, pooled = ([_blurred(r, threshold, result) for r in rows] for rows in (shown, pooled))
        groups = {}
    else:
        groups = {name: g for name, g in table.groups.items() if (table.column, name) not in hidden}
        if not groups:
            return None
        if others := [group for name, group in table.groups.items() if name not in groups]:
            groups[POOL] = _pool(others)
    if not pooled:
        return replace(table, groups=groups, joined=tuple(shown))
    pool = pooled[0] if len(pooled) == 1 else JoinedGroup(**vars(_pool(pooled)), blocks=())
    rows = (*shown, replace(pool, blocks=()))
    sentence = msg("Every group here includes a hidden one, so none can be named.")
    if shown:
        sentence = joined([group_sentence(result, rows), msg("This leaves out the hidden groups.")])
    return replace(table, groups=groups, joined=rows, sentence=sentence)


def _pool(groups: Sequence[Group]) -> Group:
    """Only sums, which the reader could work out anyway. As a thin group it shows no interval."""

    def exactly(total: float) -> Estimate:
        return Estimate(total, 0.0, total, total)

    total, recorded = sum(g.total for g in groups), sum(g.recorded for g in groups)
    quoted, share = sum(group.headline.total for group in groups), Ratio(*[0.0] * 4)
    return Group(
        **vars(exactly(total)),
        known=sum(group.known for group in groups),
        recorded=recorded,
        unrecorded=exactly(total - recorded),
        share_recorded=share,
        headline=GroupHeadline(
            **vars(exactly(quoted)),
            estimator=groups[0].headline.estimator,
            unrecorded=exactly(quoted - recorded),
            share_recorded=share,
        ),
        thin=True,
        doubt=msg("Not shown one by one, to protect small groups."),
    )


def _blurred(row: JoinedGroup, threshold: int, result: Result) -> JoinedGroup:
    """With its known count rounded down, and the limits that rest on that count made anew."""
    known = row.known - row.known % (2 * threshold + 2)

    def limited(estimate: Limits) -> Limits:
        limits = skewed(estimate.total, estimate.se, known, result.settings.level)
        return replace(estimate, lower=limits.lower, upper=limits.upper)

    return replace(limited(row), known=known, headline=limited(row.headline))
