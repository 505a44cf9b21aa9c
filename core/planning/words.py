"""A study's plan in the words that the page and the terminal share."""

import math
from collections.abc import Iterator

from ..language import figure, joined, msg, plural
from ..language.numbers import confidence, percent
from ..words.terminal import Block
from .figures import PlanFigures
from .precision import FurtherList, Outlook

# With fewer people than this expected in the rarest combination, the formula is only rough.
THIN = 10
# From this chance of an empty overlap, or this margin, there is no precision to speak of.
LIKELY, HOPELESS = 0.5, 1.0
WORTH_A_WARNING = 0.05


def assumptions(plan: PlanFigures) -> dict[str, str]:
    """What the plan takes for granted, by a short title."""
    recording = (
        msg(
            "Everyone is equally easy to record, and the lists are independent. That is the best "
            "case: with uneven recording the margin can be several times as wide, so try a "
            "contrast of 2 too."
        )
        if plan.contrast == 1
        else msg(
            "Half of the people have {contrast} times the others' odds of being on each list, and "
            "a detail that you collect says who. Within each half the lists are independent.",
            contrast=figure(plan.contrast, "g"),
        )
    )
    return {
        msg("Recording"): recording,
        msg("Missing details"): msg(
            "They are missing at random, and cost precision only as far as they say who is easy "
            "to record."
        ),
        msg("Your guess"): msg(
            "A larger population with the same lists means less overlap and a wider interval, so "
            "try a high guess too."
        ),
    }


def sentence(plan: PlanFigures) -> str:
    outlook, level = plan.outlook, confidence(plan.level)
    recorded = plural(
        "These lists would record about {recorded} of {count} person.",
        "These lists would record about {recorded} of {count} people.",
        plan.population,
        recorded=_about(outlook.recorded),
    )
    if not has_precision(outlook):
        return joined(
            [recorded, msg("They would overlap too little for a useful doubly robust estimate.")]
        )
    best, worst = margin(outlook.expected.margin), margin(outlook.at_worst.margin)
    people = _about(outlook.expected.margin * plan.population)
    expected = msg(
        "Expect a {level} interval of about {margin}, or ±{number} people.",
        level=level,
        margin=best,
        number=people,
    )
    at_worst = msg(
        "If the incomplete records ({share}) were of no use, it would be {margin}.",
        share=percent(plan.missing),
        margin=worst,
    )
    return joined([recorded, expected, at_worst if best != worst else None])


def has_precision(outlook: Outlook) -> bool:
    return outlook.chance_empty < LIKELY and outlook.expected.margin < HOPELESS


def overlap(plan: PlanFigures) -> list[str]:
    """The rarest overlap, the chance that one is empty, and what follows from that."""
    outlook = plan.outlook
    rarest = figure(outlook.rarest, ".1f") if outlook.rarest < THIN else _about(outlook.rarest)
    said: list[str] = [
        msg(
            "The number of people expected in the rarest combination of lists is {rarest}.",
            rarest=rarest,
        )
        if outlook.rarest >= 0.05
        else msg("Almost certainly no one would be in the rarest combination of lists."),
        msg("The chance of an empty overlap is {chance}.", chance=chance(outlook.chance_empty)),
    ]
    if chance(outlook.chance_none_complete) != chance(outlook.chance_empty):
        said.append(
            msg(
                "The chance of an overlap with no complete record is {chance}.",
                chance=chance(outlook.chance_none_complete),
            )
        )
    if outlook.chance_empty >= WORTH_A_WARNING and len(plan.sizes) > 2:
        said.append(
            msg(
                "An empty overlap would leave you a stronger assumption among fewer lists, latent "
                "classes, or merged lists."
            )
        )
    if has_precision(outlook) and outlook.rarest * (1 - plan.missing) < THIN:
        said.append(
            msg(
                "With so few there, the precision is only a rough guide: it will vary much from "
                "one study to the next, and the interval will reach further up than down."
            )
        )
    return said


def further(plan: PlanFigures) -> str:
    wanted = margin(plan.precision)
    if plan.reached:
        return msg(
            "These lists should reach the {margin} that you want, with no further list.",
            margin=wanted,
        )
    if not further_ways(plan):
        return msg(
            "No further list would reach {margin}, short of one that records everyone.",
            margin=wanted,
        )
    return msg("To reach {margin}, you need a further list.", margin=wanted)


def further_ways(plan: PlanFigures) -> dict[str, str]:
    """Each way to use a further list, by a short title."""
    ways: dict[str, str] = {}
    if found := plan.further_list:
        ways[msg("As one more list")] = joined(
            [
                _needs(found, plan),
                msg(
                    "Each list that is added weakens the assumption and thins the overlaps, so it "
                    "helps only if it records about half of everyone or more."
                ),
            ]
        )
    if found := plan.further_list_if_merged:
        ways[msg("Against the others merged into one")] = joined(
            [
                _needs(found, plan),
                msg(
                    "This assumes more: that the new list is independent of the others, as a "
                    "random survey would be."
                ),
            ]
        )
    return ways


def blocks(plan: PlanFigures) -> Iterator[Block]:
    """The plan for a terminal."""
    yield sentence(plan)
    yield " ".join(overlap(plan))
    yield further(plan)
    if ways := further_ways(plan):
        yield [f"{title}: {text}" for title, text in ways.items()]
    yield "What this rests on:"
    yield [f"{title}: {text}" for title, text in assumptions(plan).items()]


def margin(share: float) -> str:
    return figure(f"±{float(f'{100 * share:.2g}'):g}%", "")


def chance(probability: float) -> str:
    """A chance that is never said to be exactly none or certain."""
    return percent(min(max(probability, 1e-9), 1 - 1e-9))


def _needs(found: FurtherList, plan: PlanFigures) -> str:
    needs = plural(
        "It must record at least {count} person, which is {share} of the population.",
        "It must record at least {count} people, which is {share} of the population.",
        found.size,
        share=percent(found.size / plan.population),
    )
    if found.outlook.chance_empty < WORTH_A_WARNING:
        return needs
    return joined(
        [
            needs,
            msg(
                "The chance of an empty overlap is then {chance}.",
                chance=chance(found.outlook.chance_empty),
            ),
        ]
    )


def _about(number: float) -> str:
    """To three digits."""
    return figure(round(number, min(2 - math.floor(math.log10(max(number, 1))), 0)), ",.0f")
