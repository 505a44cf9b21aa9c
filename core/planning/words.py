"""A study's plan in the words that the page and the terminal share."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..inference.printing import Block
from ..wording import confidence, percent
from .precision import FurtherList, Outlook

if TYPE_CHECKING:
    from .study import StudyPlan

# With fewer people than this expected in the rarest combination, the formula is only rough.
THIN = 10
# From this chance of an empty overlap, or this margin, there is no precision to speak of.
LIKELY, HOPELESS = 0.5, 1.0
WORTH_A_WARNING = 0.05


def assumptions(plan: "StudyPlan") -> dict[str, str]:
    """What the plan takes for granted, by a short title."""
    recording = (
        "Everyone is equally easy to record, and the lists are independent. That is the best case: "
        "with uneven recording the margin can be several times as wide, so try a contrast of 2 too."
        if plan.contrast == 1
        else f"Half of the people have {plan.contrast:g} times the others' odds of being on each "
        "list, and a detail that you collect says who. Within each half the lists are independent."
    )
    return {
        "Recording": recording,
        "Missing details": "They are missing at random, and cost precision only as far as they say "
        "who is easy to record.",
        "Your guess": "A larger population with the same lists means less overlap and a wider "
        "interval, so try a high guess too.",
    }


def sentence(plan: "StudyPlan") -> str:
    outlook, level = plan.outlook, confidence(plan.level)
    recorded = (
        f"These lists would record about {_about(outlook.recorded)} of {plan.population:,} people."
    )
    if not has_precision(outlook):
        return f"{recorded} They would overlap too little for a useful doubly robust estimate."
    best, worst = margin(outlook.expected.margin), margin(outlook.at_worst.margin)
    people = _about(outlook.expected.margin * plan.population)
    expected = f"{recorded} Expect a {level} interval of about {best}, or ±{people} people."
    if best == worst:
        return expected
    return (
        f"{expected} If the incomplete records ({percent(plan.missing)}) were of no use, it would "
        f"be {worst}."
    )


def has_precision(outlook: Outlook) -> bool:
    return outlook.chance_empty < LIKELY and outlook.expected.margin < HOPELESS


def overlap(plan: "StudyPlan") -> list[str]:
    """The rarest overlap, the chance that one is empty, and what follows from that."""
    outlook = plan.outlook
    rarest = f"{outlook.rarest:.1f}" if outlook.rarest < THIN else _about(outlook.rarest)
    said = [
        f"The number of people expected in the rarest combination of lists is {rarest}."
        if outlook.rarest >= 0.05
        else "Almost certainly no one would be in the rarest combination of lists.",
        f"The chance of an empty overlap is {chance(outlook.chance_empty)}.",
    ]
    if chance(outlook.chance_none_complete) != chance(outlook.chance_empty):
        said.append(
            "The chance of an overlap with no complete record is "
            f"{chance(outlook.chance_none_complete)}."
        )
    if outlook.chance_empty >= WORTH_A_WARNING and len(plan.sizes) > 2:
        said.append(
            "An empty overlap would leave you a stronger assumption among fewer lists, latent "
            "classes, or merged lists."
        )
    if has_precision(outlook) and outlook.rarest * (1 - plan.missing) < THIN:
        said.append(
            "With so few there, the precision is only a rough guide: it will vary much from one "
            "study to the next, and the interval will reach further up than down."
        )
    return said


def further(plan: "StudyPlan") -> str:
    wanted = margin(plan.precision)
    if plan.reached:
        return f"These lists should reach the {wanted} that you want, with no further list."
    if not further_ways(plan):
        return f"No further list would reach {wanted}, short of one that records everyone."
    return f"To reach {wanted}, you need a further list."


def further_ways(plan: "StudyPlan") -> dict[str, str]:
    """Each way to use a further list, by a short title."""
    ways = {}
    if found := plan.further_list:
        ways["As one more list"] = (
            f"{_needs(found, plan)} Each list that is added weakens the assumption and thins the "
            "overlaps, so it helps only if it records about half of everyone or more."
        )
    if found := plan.further_list_if_merged:
        ways["Against the others merged into one"] = (
            f"{_needs(found, plan)} This assumes more: that the new list is independent of the "
            "others, as a random survey would be."
        )
    return ways


def blocks(plan: "StudyPlan") -> Iterator[Block]:
    """The plan for a terminal."""
    yield plan.sentence
    yield " ".join(overlap(plan))
    yield further(plan)
    if ways := further_ways(plan):
        yield [f"{title}: {text}" for title, text in ways.items()]
    yield "What this rests on:"
    yield [f"{title}: {text}" for title, text in assumptions(plan).items()]


def margin(share: float) -> str:
    return f"±{float(f'{100 * share:.2g}'):g}%"


def chance(probability: float) -> str:
    """A chance that is never said to be exactly none or certain."""
    return percent(min(max(probability, 1e-9), 1 - 1e-9))


def _needs(found: FurtherList, plan: "StudyPlan") -> str:
    needs = (
        f"It must record at least {found.size:,} people, which is "
        f"{percent(found.size / plan.population)} of the population."
    )
    if found.outlook.chance_empty < WORTH_A_WARNING:
        return needs
    return f"{needs} The chance of an empty overlap is then {chance(found.outlook.chance_empty)}."


def _about(number: float) -> str:
    """To three digits."""
    return f"{round(number, min(2 - math.floor(math.log10(max(number, 1))), 0)):,.0f}"
