"""The totals under other assumptions, in words."""

from collections.abc import Sequence

import pandas as pd

from ..estimation import Result
from ..language import Message, joined, listed, msg, plural, table_of
from ..language.numbers import rounded, to_precision
from .other_assumptions import Kind, OtherAssumption, OtherAssumptions

KINDS: dict[Kind, Message] = {
    "fewer_lists": msg("Among other sets of lists"),
    "other_lists": msg("Other merges or lists"),
    "log_linear": msg("Best log-linear models"),
}


def others_line(found: OtherAssumptions, result: Result) -> Message:
    """How far the total moves, in one sentence."""
    if not found.totals and len(result.lists) == 2:
        return msg(
            "Two lists allow no other assumption to be fitted. If they depend on each other, the "
            "number unrecorded is off by their odds ratio, which these data cannot show."
        )
    if not found.totals:
        return msg("No other assumption gives a usable total on these lists.")
    lowest, highest = _ends(found.totals, result)
    if lowest == highest:
        return plural(
            "Under {count} other reasonable assumption the total is {total}.",
            "Under {count} other reasonable assumptions the total is {total}.",
            len(found.totals),
            total=lowest,
        )
    return plural(
        "Under {count} other reasonable assumption the total runs from {lowest} to {highest}.",
        "Under {count} other reasonable assumptions the total runs from {lowest} to {highest}.",
        len(found.totals),
        lowest=lowest,
        highest=highest,
    )


def others_sentence(found: OtherAssumptions, result: Result) -> Message:
    """The line, and where lists were merged or left out, what other such choices give."""
    sentences = [others_line(found, result)]
    if choices := [one for one in found.totals if one.kind == "other_lists"]:
        lowest, highest = _ends(choices, result)
        sentences.append(
            msg("Another choice of lists to merge or leave out gives {total}.", total=lowest)
            if lowest == highest
            else msg(
                "Other choices of lists to merge or leave out give from {lowest} to {highest}.",
                lowest=lowest,
                highest=highest,
            )
        )
    return joined(sentences)


def others_note(found: OtherAssumptions, result: Result) -> Message:
    """What a reader needs to compare the totals fairly."""
    notes = [msg("The data cannot tell which assumption is right.")]
    if result.choice and not all(one.with_covariates for one in found.totals):
        notes.append(
            msg("Only the totals among fewer of this estimate's own lists use its covariates.")
            if any(one.with_covariates for one in found.totals)
            else msg("These totals use no covariates.")
        )
    if result.settings.dependence != 1:
        notes.append(msg("None of them has this estimate's dependence factor."))
    if found.unusable:
        notes.append(
            plural(
                "{count} more was too uncertain to quote, or below the number recorded.",
                "{count} more were too uncertain to quote, or below the number recorded.",
                found.unusable,
            )
        )
    return joined(notes)


def other_label(one: OtherAssumption) -> Message:
    """A short name for one assumption."""
    if one.kind == "log_linear":
        if not one.lists:
            return msg("Independent lists")
        return joined((joined(term, "×") for term in one.lists), ", ")
    groups = [joined(parts, "+") for parts in one.lists]
    merged = [group for group, parts in zip(groups, one.lists, strict=True) if len(parts) > 1]
    parts = []
    if one.outside:
        parts.append(msg("Among {lists}", lists=listed(groups)))
    elif merged:
        parts.append(msg("Merging {lists}", lists=listed(merged)))
    if one.left_out:
        parts.append(msg("Without {lists}", lists=listed(one.left_out)))
    return joined(parts, "; ") or plural("All {count} list", "All {count} lists", len(groups))


def others_table(found: OtherAssumptions, result: Result) -> pd.DataFrame:
    """Every total, rounded to the precision that it has."""
    rows = [
        (
            other_label(one),
            *(
                to_precision(value, one.estimate.se, result.observed)
                for value in (one.estimate.total, one.estimate.lower, one.estimate.upper)
            ),
            KINDS[one.kind],
        )
        for one in found.totals
    ]
    return table_of(
        rows, [msg("Assumption"), msg("Total"), msg("Lower"), msg("Upper"), msg("Kind")]
    )


def _ends(totals: Sequence[OtherAssumption], result: Result) -> tuple[Message, Message]:
    ranked = sorted((one.estimate for one in totals), key=lambda estimate: estimate.total)
    lowest, highest = (rounded(e.total, e.se, result.observed) for e in (ranked[0], ranked[-1]))
    return lowest, highest
