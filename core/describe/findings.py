"""What stands out in a description, in words."""

import math
from collections.abc import Iterator
from operator import attrgetter

from ..wording import counted, join_words, percent
from .counts import BLANK_LABEL, Description, Tally

THIN_PROFILE = 20
# A gap between two groups is worth a sentence from this size, and this many standard errors.
NOTABLE_GAP, NOTABLE_ERRORS = 0.02, 3.0


def findings(description: Description) -> tuple[str, ...]:
    """Sentences for the analyst. They name categories only from ``description.by_group``."""
    return (*_overlap(description), *_missingness(description), *_groups(description))


def _overlap(description: Description) -> Iterator[str]:
    profiles, observed = description.profiles, description.everyone.people
    shared = sum(tally.people for profile, tally in profiles.items() if profile.count("1") > 1)
    yield (
        f"Of {observed:,} recorded {description.unit}, {shared:,} ({percent(shared / observed)}) "
        f"{'is' if shared == 1 else 'are'} on more than one list. "
        "The estimate rests on this overlap."
    )
    possible = 2 ** len(description.by_list) - 1
    filled = [tally for tally in profiles.values() if tally.people]
    rarest = min(filled, key=attrgetter("people"))
    if len(filled) < possible:
        remedy = (
            "An estimate needs the assumption made among fewer lists, latent classes, or merges."
            if len(description.by_list) > 2
            else "Two lists cannot give an estimate then."
        )
        yield (
            f"Nobody is in {possible - len(filled):,} of the {possible:,} possible combinations of "
            f"lists. {remedy}"
        )
    elif rarest.people < THIN_PROFILE:
        yield (
            f"The rarest combination, “{rarest.label}”, has only "
            f"{counted(rarest.people, 'record')}. That makes the estimate less certain."
        )


def _missingness(description: Description) -> Iterator[str]:
    everyone, columns = description.everyone, description.sometimes_missing
    if not columns:
        return
    named = join_words(columns, "or")
    if not everyone.incomplete:
        yield f"No record lacks {named}."
        return
    yield (
        f"{counted(everyone.incomplete, 'record')} ({percent(everyone.share_incomplete)}) "
        f"{'lacks' if everyone.incomplete == 1 else 'lack'} {named}. None is dropped for that."
    )
    filled = [tally for tally in description.profiles.values() if tally.people]
    uneven = [tally for tally in filled if _stands_out(tally, _rest(everyone, tally))]
    if uneven:
        # By the excess over an even spread, so that a tiny profile does not take the sentence.
        worst = max(uneven, key=lambda t: t.incomplete - t.people * everyone.share_incomplete)
        yield (
            f"The gaps are uneven: {percent(worst.share_incomplete)} of the records in "
            f"“{worst.label}” are incomplete, against "
            f"{percent(_rest(everyone, worst).share_incomplete)} of the rest. Dropping them would "
            "distort the overlap."
        )
    if hollow := [f"“{tally.label}”" for tally in filled if not tally.complete]:
        where = join_words(hollow) if len(hollow) <= 3 else f"{len(hollow)} combinations of lists"
        yield (
            f"No record is complete in {where}. An estimate may need fewer sometimes-missing "
            f"columns{', or merged lists' * (len(description.by_list) > 2)}."
        )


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
                f"Where {column} is “{worst.label}”, {percent(worst.share_incomplete)} of records "
                f"are incomplete, against {percent(rests[worst].share_incomplete)} of the rest."
            )


def _rest(everyone: Tally, part: Tally) -> Tally:
    return Tally("Others", everyone.people - part.people, everyone.incomplete - part.incomplete)


def _stands_out(part: Tally, rest: Tally) -> bool:
    """Whether ``part`` is more often incomplete than ``rest``, by more than chance would give."""
    if not rest.people:
        return False
    pooled = (part.incomplete + rest.incomplete) / (part.people + rest.people)
    error = math.sqrt(pooled * (1 - pooled) * (1 / part.people + 1 / rest.people))
    return part.share_incomplete - rest.share_incomplete > max(NOTABLE_GAP, NOTABLE_ERRORS * error)
