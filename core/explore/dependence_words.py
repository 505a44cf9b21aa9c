"""The dependence factor, and the estimate beside a reference figure, in words."""

from ..estimation.result import Result
from ..inference.intervals import Estimate
from ..language import Message, joined, listed, msg
from ..language.numbers import percent
from ..words.phrases import NOTHING_TO_QUOTE, factor, rounded_total, with_interval
from ..words.summary import assumed_labels
from .references import Reference


def curve_sentence(result: Result, dependence: float, headline: Estimate) -> Message:
    if result.verdict == "unreliable":
        return NOTHING_TO_QUOTE
    total = with_interval(headline, result.observed, result.settings.level, result.unit)
    if dependence == 1:
        return msg(
            "If the assumption about the lists holds exactly (d = 1), the total is {total}.",
            total=total,
        )
    return msg(
        "If the unrecorded were {d} times as many as the assumption about the lists implies "
        "(d = {d}), the total would be {total}.",
        d=factor(dependence),
        total=total,
    )


def ratio_sentence(result: Result, reference: Reference) -> Message:
    """Both ratios between the two figures, each with its own denominator named."""
    ours, theirs = result.headline, reference.value
    both = {
        "total": rounded_total(ours, result.observed),
        "unit": result.unit,
        "reference": reference.described,
    }
    if abs(ours.total / theirs - 1) < 0.005:
        return msg("The estimate of {total} {unit} is within 0.5% of {reference}.", **both)
    both |= {
        "gap": _gap(ours.total, theirs),
        "ratio": factor(ours.total / theirs),
        "reverse_gap": _gap(theirs, ours.total),
    }
    if ours.total > theirs:
        ratios = msg(
            "The estimate of {total} {unit} is {gap} above {reference}, or {ratio} times that "
            "figure; put the other way, that figure is {reverse_gap} below the estimate.",
            **both,
        )
    else:
        ratios = msg(
            "The estimate of {total} {unit} is {gap} below {reference}, or {ratio} times that "
            "figure; put the other way, that figure is {reverse_gap} above the estimate.",
            **both,
        )
    return joined([ratios, _against_limits(theirs, ours)])


def _against_limits(theirs: float, ours: Estimate) -> Message:
    gaps = {"lower": _gap(theirs, ours.lower), "upper": _gap(theirs, ours.upper)}
    if theirs < ours.lower:
        return msg(
            "It is {lower} below the interval's lower limit and {upper} below its upper limit.",
            **gaps,
        )
    if theirs > ours.upper:
        return msg(
            "It is {lower} above the interval's lower limit and {upper} above its upper limit.",
            **gaps,
        )
    return msg(
        "It is {lower} above the interval's lower limit and {upper} below its upper limit.", **gaps
    )


def _gap(value: float, base: float) -> Message:
    """How far ``value`` lies from ``base``, as a share of ``base``."""
    return percent(abs(value / base - 1))


def tipping_sentence(
    result: Result, reference: Reference, tipping_point: float | None, searched: tuple[float, float]
) -> Message:
    """``searched`` is the range of d in which the ``tipping_point`` was sought."""
    label, highest = reference.label, reference.limits[1]
    if tipping_point is None and highest < result.observed:
        sentence = msg(
            "No dependence between the lists could bring the estimate down to “{label}”: the "
            "lists themselves record {recorded} {unit}.",
            label=label,
            recorded=result.observed,
            unit=result.unit,
        )
    elif tipping_point is None:
        sentence = msg(
            "No d from {lowest} to {highest} reaches “{label}”.",
            lowest=searched[0],
            highest=searched[1],
            label=label,
        )
    elif tipping_point == result.settings.dependence:
        sentence = msg(
            "The estimate's interval already reaches “{label}”, at d = {d}.",
            label=label,
            d=factor(tipping_point),
        )
    elif result.headline.lower > highest:
        sentence = msg(
            "The interval's lower limit would reach “{label}” at d = {d}, that is, if the "
            "unrecorded were {d} times as many as the assumption about the lists implies.",
            label=label,
            d=factor(tipping_point),
        )
    else:
        sentence = msg(
            "The interval's upper limit would reach “{label}” at d = {d}, that is, if the "
            "unrecorded were {d} times as many as the assumption about the lists implies.",
            label=label,
            d=factor(tipping_point),
        )
    if reference.lower is None:
        return sentence
    meaning = msg("Reaching “{label}” here means reaching any part of its interval.", label=label)
    return joined([sentence, meaning])


def reading(result: Result) -> Message:
    """What d means for these lists, by an example."""
    among = assumed_labels(result)
    sentences = []
    if others := [label for label in result.list_labels if label not in among]:
        sentences.append(msg("Take the people missed by {lists}.", lists=listed(others)))
    if result.always_observed or result.sometimes_missing:
        sentences.append(msg("Compare people who are alike in the covariates."))
    sentences += [*_example(*among), msg("A d above 1 always means more unrecorded people.")]
    if len(among) % 2:
        sign = msg(
            "With an odd number of lists, as here ({lists}), that is a negative interaction of "
            "all of them; the sign turns with each list added.",
            lists=len(among),
        )
    else:
        sign = msg(
            "With an even number of lists, as here ({lists}), that is a positive interaction of "
            "all of them; the sign turns with each list added.",
            lists=len(among),
        )
    return joined([*sentences, sign])


def _example(first: str, second: str, *rest: str) -> list[Message]:
    if not rest:
        return [
            msg(
                "If being on {first} doubles the odds of being on {second}, as when one list "
                "refers people to the other, d is 2. If it halves them, as when the lists serve "
                "different communities, d is 0.5.",
                first=first,
                second=second,
            )
        ]
    third, *further = rest
    three = msg(
        "Say that being on {first} triples the odds of being on {second}. The method allows that, "
        "so long as it holds alike on and off {third}. If the odds are tripled for people on "
        "{third} but multiplied by six for people off it, d is 6 ÷ 3 = 2.",
        first=first,
        second=second,
        third=third,
    )
    added = [
        msg("Adding {list}, d becomes that ratio off {list} ÷ the same ratio on it.", list=label)
        for label in further
    ]
    return [three, msg("That is for those three lists."), *added] if added else [three]
