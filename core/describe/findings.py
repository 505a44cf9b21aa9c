"""What stands out in a description, in words."""

import math
from collections.abc import Iterator
from operator import attrgetter

from ..language import joined, listed, msg, plural
from ..language.numbers import percent
from .counts import BLANK_LABEL, Description, Tally

THIN_PROFILE = 20
# A gap between two groups is worth a sentence from this size, and this many standard errors.
NOTABLE_GAP, NOTABLE_ERRORS = 0.02, 3.0


def findings(description: Description) -> tuple[str, ...]:
    """Sentences for the analyst. They name categories only from ``description.by_group``.

    Parameters
    ----------
    description
        What `describe` counted.

    Returns
    -------
    tuple of str
        What stands out about the overlap, the blanks and the groups, in that order.

    Examples
    --------
    >>> import pandas as pd
    >>> from core.describe import describe
    >>> from core.mapping import Mapping, prepare
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [30, 60, 40]})
    >>> dataset = prepare(table, Mapping(lists=("a", "b"), count="n"))
    >>> print(findings(describe(dataset))[0])  # doctest: +ELLIPSIS
    Of 130 recorded people, 30 (23%) are on more than one list. ...
    """
    return (*_overlap(description), *_missingness(description), *_groups(description))


def _overlap(description: Description) -> Iterator[str]:
    profiles, observed = description.profiles, description.everyone.people
    shared = sum(tally.people for profile, tally in profiles.items() if profile.count("1") > 1)
    yield plural(
        "Of {recorded} recorded {unit}, {count} ({share}) is on more than one list. The estimate "
        "rests on this overlap.",
        "Of {recorded} recorded {unit}, {count} ({share}) are on more than one list. The estimate "
        "rests on this overlap.",
        shared,
        recorded=observed,
        unit=description.unit,
        share=percent(shared / observed),
    )
    possible = 2 ** len(description.by_list) - 1
    filled = [tally for tally in profiles.values() if tally.people]
    rarest = min(filled, key=attrgetter("people"))
    if len(filled) < possible:
        remedy = (
            msg(
                "An estimate needs the assumption made among fewer lists, latent classes, or "
                "merges."
            )
            if len(description.by_list) > 2
            else msg("Two lists cannot give an estimate then.")
        )
        empty = plural(
            "Nobody is in {count} of the {possible} possible combinations of lists.",
            "Nobody is in {count} of the {possible} possible combinations of lists.",
            possible - len(filled),
            possible=possible,
        )
        yield joined([empty, remedy])
    elif rarest.people < THIN_PROFILE:
        yield (
            plural(
                "The rarest combination, “{name}”, has only {count} record. That makes the "
                "estimate less certain.",
                "The rarest combination, “{name}”, has only {count} records. That makes the "
                "estimate less certain.",
                rarest.people,
                name=rarest.label,
            )
        )


def _missingness(description: Description) -> Iterator[str]:
    everyone, columns = description.everyone, description.sometimes_missing
    if not columns:
        return
    named = listed(columns, "or")
    if not everyone.incomplete:
        yield msg("No record lacks {columns}.", columns=named)
        return
    yield plural(
        "{count} record ({share}) lacks {columns}. None is dropped for that.",
        "{count} records ({share}) lack {columns}. None is dropped for that.",
        everyone.incomplete,
        share=percent(everyone.share_incomplete),
        columns=named,
    )
    filled = [tally for tally in description.profiles.values() if tally.people]
    uneven = [tally for tally in filled if _stands_out(tally, _rest(everyone, tally))]
    if uneven:
        # By the excess over an even spread, so that a tiny profile does not take the sentence.
        worst = max(uneven, key=lambda t: t.incomplete - t.people * everyone.share_incomplete)
        yield (
            msg(
                "The gaps are uneven: {share} of the records in “{name}” are incomplete, against "
                "{other_share} of the rest. Dropping them would distort the overlap.",
                share=percent(worst.share_incomplete),
                name=worst.label,
                other_share=percent(_rest(everyone, worst).share_incomplete),
            )
        )
    if hollow := [msg("“{name}”", name=tally.label) for tally in filled if not tally.complete]:
        seen = (
            msg("No record is complete in {combinations}.", combinations=listed(hollow))
            if len(hollow) <= 3
            else plural(
                "No record is complete in {count} combination of lists.",
                "No record is complete in {count} combinations of lists.",
                len(hollow),
            )
        )
        remedy = (
            msg("An estimate may need fewer sometimes-missing columns, or merged lists.")
            if len(description.by_list) > 2
            else msg("An estimate may need fewer sometimes-missing columns.")
        )
        yield joined([seen, remedy])


def _groups(description: Description) -> Iterator[str]:
    for column, tallies in description.by_group.items():
        rests = {tally: _rest(description.everyone, tally) for tally in tallies}
        uneven = [
            tally
            for tally, rest in rests.items()
            if tally.label != BLANK_LABEL and _stands_out(tally, rest)
        ]
        if uneven:
            worst = max(uneven, key=attrgetter("share_incomplete"))
            yield (
                msg(
                    "Where {column} is “{name}”, {share} of records are incomplete, against "
                    "{other_share} of the rest.",
                    column=column,
                    name=worst.label,
                    share=percent(worst.share_incomplete),
                    other_share=percent(rests[worst].share_incomplete),
                )
            )


def _rest(everyone: Tally, part: Tally) -> Tally:
    return Tally("", everyone.people - part.people, everyone.incomplete - part.incomplete)


def _stands_out(part: Tally, rest: Tally) -> bool:
    """Whether ``part`` is more often incomplete than ``rest``, by more than chance would give."""
    if not rest.people:
        return False
    pooled = (part.incomplete + rest.incomplete) / (part.people + rest.people)
    error = math.sqrt(pooled * (1 - pooled) * (1 / part.people + 1 / rest.people))
    return part.share_incomplete - rest.share_incomplete > max(NOTABLE_GAP, NOTABLE_ERRORS * error)
