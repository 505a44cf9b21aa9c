"""What a table of groups says, in words."""

from collections.abc import Sequence

import numpy as np

from ..computing.arrays import Ints
from ..inference.answer import Answer
from ..language import Message, joined, listed, msg, plural
from ..language.numbers import confidence, percent, rounded
from ..mapping.dataset import Covariate
from ..words.phrases import NOTHING_TO_QUOTE
from .levels import by_period
from .membership import BANDS
from .names import MOST_NAMED, block_name, columns_name, group_name
from .totals import JoinedGroup, shares_differ


def group_sentence(result: Answer, groups: Sequence[JoinedGroup]) -> str:
    """The group with the most unrecorded, and how far the share recorded differs."""
    if result.verdict == "unreliable":
        return NOTHING_TO_QUOTE
    by, level = columns_name(groups), result.settings.level
    sound = [group for group in groups if group.blocks and not group.thin]
    if not sound or len(groups) == 1:
        return msg("Too few people are on several lists to divide the total by {by}.", by=by)
    most = max(sound, key=lambda group: group.headline.unrecorded.total)
    unrecorded = most.headline.unrecorded
    total, lower, upper = (
        rounded(value, unrecorded.se, 0)
        for value in (unrecorded.total, unrecorded.lower, unrecorded.upper)
    )
    values = {"by": by, "name": group_name(most), "unit": result.unit, "level": confidence(level)}
    values |= {"total": total, "lower": lower, "upper": upper}
    if len(sound) == 1:
        return msg(
            "By {by}, “{name}” has an estimated {total} unrecorded {unit} ({level} interval "
            "{lower} to {upper}).",
            **values,
        )
    opening = msg(
        "By {by}, “{name}” has the highest estimate of unrecorded {unit}, {total} ({level} "
        "interval {lower} to {upper}).",
        **values,
    )
    return joined([opening, _gap(sound, level)])


def _gap(groups: Sequence[JoinedGroup], level: float) -> Message:
    ranked = sorted(groups, key=lambda group: group.headline.share_recorded.value)
    lowest, highest = ranked[0].headline.share_recorded, ranked[-1].headline.share_recorded
    values = {"lowest": percent(lowest.value), "highest": percent(highest.value)}
    names = {"least": group_name(ranked[0]), "most": group_name(ranked[-1])}
    if shares_differ(lowest, highest, len(groups), level):
        return msg(
            "The share recorded runs from {lowest} for “{least}” to {highest} for “{most}”, a gap "
            "that sampling error alone does not explain.",
            **values,
            **names,
        )
    return msg(
        "The share recorded runs from {lowest} for “{least}” to {highest} for “{most}”, a gap "
        "that sampling error alone could explain.",
        **values,
        **names,
    )


def group_note(
    groups: Sequence[JoinedGroup], columns: Sequence[Covariate], counts: Ints
) -> Message:
    """What was joined, shared out or cut into bands. It names no group, since it is exported."""
    notes = [msg("Before rounding, the groups add up to the overall total.")]
    if any(len(block.levels) > 1 for group in groups for block in group.blocks):
        notes.append(
            msg(
                "Groups too small for an estimate of their own are joined to others, by their "
                "size and not by their result."
            )
        )
    if any(group.thin for group in groups):
        notes.append(
            msg("A group whose estimate broke down is marked too thin, but is in the sum.")
        )
    for column in columns:
        if blanks := int(counts[column.blank].sum()):
            notes.append(
                plural(
                    "The {count} record with no {column} is shared out among the groups.",
                    "The {count} records with no {column} are shared out among the groups.",
                    blanks,
                    column=column.name,
                )
            )
        if (
            by_period(column).levels is None
            and len(np.unique(column.values[~column.blank])) > BANDS
        ):
            notes.append(
                msg(
                    "The numbers in {column} were cut into bands of similar size; set its bins to "
                    "choose them.",
                    column=column.name,
                )
            )
    if any(b.period == "month_of_year" and b.places[-1] > 11 for g in groups for b in g.blocks):
        notes.append(msg("The months name no year, and are taken to run across a new year."))
    return joined(notes)


def members_lines(groups: Sequence[JoinedGroup]) -> list[Message]:
    """The members of each joined group whose name does not give them all."""
    blocks = dict.fromkeys(block for group in groups for block in group.blocks)
    return [
        msg("“{name}” stands for {members}.", name=block_name(block), members=listed(block.levels))
        for block in blocks
        if len(block.levels) > MOST_NAMED and not block.in_order
    ]
