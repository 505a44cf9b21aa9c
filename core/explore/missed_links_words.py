"""The missed-links curve in words."""

import pandas as pd

from ..estimation import Result
from ..language import Message, figure, joined, msg, table_of
from ..language.numbers import confidence, percent, rounded, to_precision
from ..words.phrases import NOTHING_TO_QUOTE
from .missed_links import MissedLinks, MissedLinksComparison, MissedLinksPoint

READING = msg(
    "A missed link turns one person on two lists into two people on one list each, which raises "
    "the total. Here every record has the same chance of not being linked, whoever it is about, "
    "and no two people were linked in error. To learn the share for your own data, have a sample "
    "of unlinked records checked by hand."
)


def share_text(share: float) -> Message:
    """A share that was chosen, with all its digits: ``5%`` or ``7.5%``."""
    return figure(share, f".{len(f'{share * 100:.6f}'.rstrip('0').partition('.')[2])}%")


def missed_links_sentence(found: MissedLinks, result: Result) -> str:
    """The total at each share that was asked for, and the tipping point."""
    if result.verdict == "unreliable":
        return NOTHING_TO_QUOTE
    sentences = [_at(point, result) for point in found.points]
    sentences += [
        msg("The lists cannot have missed {share} of the true pairs.", share=share_text(share))
        for share in found.impossible
    ]
    if found.tipping_point is None:
        sentences.append(
            msg(
                "Up to {share} of pairs missed, the total stays inside the estimate's interval.",
                share=share_text(found.curve[-1].share),
            )
        )
    else:
        sentences.append(
            msg(
                "The total leaves the estimate's own interval once {share} of pairs are missed.",
                share=percent(found.tipping_point),
            )
        )
    if found.most is not None:
        sentences.append(
            msg(
                "The curve ends before {share}: past that, a combination of lists would have "
                "a negative count.",
                share=percent(found.most),
            )
        )
    return joined(sentences)


def tipping_sentence(comparison: MissedLinksComparison, found: MissedLinks) -> Message:
    """The share of missed pairs at which the interval reaches a reference figure."""
    name, share = comparison.reference.label, comparison.tipping_point
    if share is None:
        return msg(
            "No share of missed pairs up to {share} brings the interval to “{name}”.",
            share=share_text(found.curve[-1].share),
            name=name,
        )
    if share == 0:
        return msg("The interval reaches “{name}” with no pair missed.", name=name)
    return msg(
        "The interval would reach “{name}” if {share} of the true pairs had been missed.",
        name=name,
        share=percent(share),
    )


def missed_links_table(found: MissedLinks) -> pd.DataFrame:
    """The curve, rounded to the precision that it has."""
    rows = [
        (
            share_text(point.share),
            *(
                to_precision(value, point.se, point.recorded)
                for value in (point.total, point.lower, point.upper)
            ),
            round(point.recorded),
        )
        for point in found.curve
    ]
    columns = [msg("Pairs missed"), msg("Total"), msg("Lower"), msg("Upper")]
    return table_of(rows, [*columns, msg("Distinct people recorded")])


def _at(point: MissedLinksPoint, result: Result) -> Message:
    total, lower, upper = (
        rounded(value, point.se, point.recorded)
        for value in (point.total, point.lower, point.upper)
    )
    return msg(
        "If the linkage missed {share} of the true pairs, the total is {total} {unit} ({level} "
        "interval {lower} to {upper}).",
        share=share_text(point.share),
        total=total,
        unit=result.unit,
        level=confidence(result.settings.level),
        lower=lower,
        upper=upper,
    )
