"""Groups' names, and their figures rounded for reading."""

from collections.abc import Sequence

import pandas as pd

from ..inference.answer import Answer
from ..inference.intervals import Estimate, Ratio
from ..language import Message, figure, joined, listed, msg, plural, table_of
from ..language.numbers import confidence, rounded
from .totals import JoinedGroup, LevelSet

MOST_NAMED = 3
HIDDEN = msg("(hidden groups, together)")


def block_name(block: LevelSet) -> str:
    """A level's own name, or one for several that were joined."""
    first, last = block.levels[0], block.levels[-1]
    if len(block.levels) == 1:
        return first
    if block.period:
        return msg("{first} to {last}", first=first, last=last)
    if len(block.levels) <= MOST_NAMED:
        return listed(block.levels)
    if block.in_order:
        return msg("{first} through {last}", first=first, last=last)
    others = len(block.levels) - 1
    return plural("{first} and {count} other", "{first} and {count} others", others, first=first)


def group_name(group: JoinedGroup) -> str:
    return joined(map(block_name, group.blocks), " · ") if group.blocks else HIDDEN


def columns_name(groups: Sequence[JoinedGroup]) -> Message:
    """The one or two columns that ``groups`` are by."""
    return listed(block.column for block in max(groups, key=lambda one: len(one.blocks)).blocks)


def rounded_groups(groups: Sequence[JoinedGroup], result: Answer) -> pd.DataFrame:
    """A row for each group and one for all, with each figure at the precision that it has."""
    rows = []
    for group in groups:
        ours, details = group.headline, [""] * 4
        if not group.thin:
            details = _figures(ours, group.known, ours.unrecorded, ours.share_recorded)
        elif group.blocks:
            details[0] = msg("too thin")
        rows.append((figure(group.recorded, ",.0f"), *details))
    total, observed = result.headline, result.observed
    unseen = Estimate(total.total - observed, total.se, 0.0, 0.0)
    rows.append((figure(observed), *_figures(total, observed, unseen, result.psi[total.estimator])))
    interval = msg("{level} interval", level=confidence(result.settings.level))
    columns = [msg("Recorded"), msg("Total"), interval, msg("Unrecorded"), msg("Share recorded")]
    return table_of(rows, columns, [*map(group_name, groups), msg("All groups")])


def _figures(total: Estimate, known: int, unrecorded: Estimate, share: Ratio) -> list[str]:
    lower, upper = (rounded(limit, total.se, known) for limit in (total.lower, total.upper))
    style = ".0%" if share.se >= 0.01 else ".1%"
    shares = {name: figure(getattr(share, name), style) for name in ("value", "lower", "upper")}
    return [
        rounded(total.total, total.se, known),
        msg("{lower} to {upper}", lower=lower, upper=upper),
        rounded(unrecorded.total, unrecorded.se, 1),
        msg("{value} ({lower} to {upper})", **shares),
    ]
