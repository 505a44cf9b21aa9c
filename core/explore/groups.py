"""Who are the unrecorded?"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..inference import Fit
from ..inference.groups import FEWEST_IN_A_PROFILE, Group, estimate_groups
from ..inference.groups_membership import find_covariate, name_groups
from ..inference.intervals import Ratio, critical_value
from ..inference.result import Result
from ..mapping.dataset import Dataset
from ..wording import percent
from .phrases import NOTHING_TO_QUOTE, with_interval


@dataclass(frozen=True)
class GroupTable:
    """The groups of one covariate, in the order to show them. ``sentence`` names some of them."""

    column: str
    groups: dict[str, Group]
    sentence: str
    note: str


def group_table(fit: Fit, column: str) -> GroupTable:
    """Totals, unrecorded counts and shares recorded by a covariate, with a sentence on them."""
    covariate = find_covariate(fit.dataset, column)
    groups = fit.result.groups.get(column) or estimate_groups(fit, column)
    notes = ["The groups add up to the overall total."]
    if any(group.thin for group in groups.values()):
        notes.append(
            "That sum includes the groups too thin to show: those with fewer than "
            f"{FEWEST_IN_A_PROFILE} complete records in some combination of lists, or with a "
            "standard error as large as their unrecorded count."
        )
    if blanks := int(fit.dataset.counts[covariate.blank].sum()):
        notes.append(
            f"The {blanks:,} recorded with no value here are shared out among the groups, so "
            "the recorded counts are estimates too."
        )
    if covariate.levels is None and len(groups) < len(set(covariate.values[~covariate.blank])):
        notes.append("This number was cut into bands of similar size; set its bins to choose them.")
    return GroupTable(column, groups, group_sentence(fit.result, column, groups), " ".join(notes))


def group_sentence(result: Result, column: str, groups: dict[str, Group]) -> str:
    if result.verdict == "unreliable":
        return NOTHING_TO_QUOTE
    sound = {name: group.headline for name, group in groups.items() if not group.thin}
    if not sound:
        return f"Every group of {column} is too thin to estimate, so there is no figure to quote."
    level = result.settings.level
    scope = f"By {column}"
    if len(sound) < len(groups):
        scope += f" (leaving out {len(groups) - len(sound)} of {len(groups)} groups as too thin)"
    most = max(sound, key=lambda name: sound[name].unrecorded.total)
    unrecorded = with_interval(sound[most].unrecorded, 0, level)
    if len(sound) == 1:
        return f"{scope}, “{most}” has an estimated {unrecorded} unrecorded {result.unit}."
    ranked = sorted(sound, key=lambda name: sound[name].share_recorded.value)
    lowest, highest = sound[ranked[0]].share_recorded, sound[ranked[-1]].share_recorded
    explains = (
        "does not explain" if _differ(lowest, highest, len(sound), level) else "could explain"
    )
    return (
        f"{scope}, “{most}” has the highest estimate of unrecorded {result.unit}, {unrecorded}; "
        "the share recorded "
        f"runs from {percent(lowest.value)} for “{ranked[0]}” to {percent(highest.value)} for "
        f"“{ranked[-1]}”, a gap that sampling error alone {explains}."
    )


def _differ(lowest: Ratio, highest: Ratio, groups: int, level: float) -> bool:
    """Compare two shares' log-odds, allowing for their being the extremes of all the pairs."""
    shares = np.array([lowest.value, highest.value])
    error = np.hypot(*(np.array([lowest.se, highest.se]) / (shares * (1 - shares))))
    bonferroni = 1 - (1 - level) / math.comb(groups, 2)
    return bool(np.ptp(np.log(shares / (1 - shares))) > critical_value(bonferroni) * error)


def in_shown_order(table: GroupTable, dataset: Dataset) -> GroupTable:
    """``table`` in the order that ``dataset`` now gives its levels, which needs no new fit."""
    names = name_groups(find_covariate(dataset, table.column), dataset.counts)[0]
    if set(names) != set(table.groups):
        return table
    return replace(table, groups={name: table.groups[name] for name in names})


def order_from(levels: Sequence[str], first: Sequence[str]) -> tuple[str, ...]:
    """``first``, then the other levels onward from the last of those, as months go round a year."""
    start = levels.index(first[-1]) if first else 0
    return tuple(dict.fromkeys([*first, *levels[start:], *levels[:start]]))
