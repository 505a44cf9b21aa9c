"""Charts of what rests on the assumptions: the back-test, other assumptions and missed links."""

from collections.abc import Sequence
from dataclasses import replace

from ..estimation import Result
from ..explore.missed_links import MissedLinks
from ..explore.other_assumptions import Kind, OtherAssumption, OtherAssumptions
from ..explore.other_assumptions_words import KINDS, other_label
from ..inference.back_test import FAR
from ..language import msg
from ..language.numbers import percent
from ..words.back_test import by_label, interval_text
from .description import Axis, Chart, Mark, Points, Rule, Symbol
from .layouts import WARNINGS, Series, curve_chart, landmarks, mark, rows_chart, totals_axis
from .theme import BLUE, GREEN, GREY, ORANGE, PURPLE, REFERENCE, VERMILION

LOOKS: dict[Kind, tuple[str, Symbol]] = {
    "fewer_lists": (ORANGE, "square"),
    "other_lists": (PURPLE, "triangle-right"),
    "log_linear": (GREEN, "diamond"),
}
MOST_OF_A_KIND = 3
RATIO_TICKS = (0.001, 0.01, 0.1, 0.33, 1, 3, 10, 100, 1000)


def back_test_chart(result: Result) -> Chart:
    """Each hidden list's ratio. Where an overlap is empty, the row has its limit in words."""
    tests = by_label(result)
    marks = [
        (Mark(row, test.ratio, (test.lower, test.upper)), test.is_far)
        for row, test in enumerate(tests.values())
        if test.ratio and test.upper
    ]
    ends = [end for one, _ in marks for end in one.interval or ()]
    limits = min([1 / FAR, *ends]) / 1.3, max([FAR, *ends]) * 1.3
    return Chart(
        msg("For each hidden list, those whom other lists missed against the number predicted."),
        Axis(
            msg("Hidden list"),
            names=list(tests),
            remarks=["" if test.ratio else interval_text(test) for test in tests.values()],
            wrap=24,
        ),
        Axis(msg("Missed ÷ predicted"), "factor", log=True, limits=limits, ticks=RATIO_TICKS),
        [
            Points([one for one, far in marks if not far]),
            Points([one for one, far in marks if far], colour=VERMILION, symbol="diamond"),
        ],
        [Rule(1, msg("As predicted, shaded to three times either way"), GREY, span=(1 / FAR, FAR))],
        horizontal=True,
    )


def others_chart(found: OtherAssumptions, result: Result) -> Chart:
    """This estimate above the lowest, the middle and the highest total of each kind."""
    shown = [one for kind in KINDS for one in _drawn([t for t in found.totals if t.kind == kind])]
    ours = result.headline
    series = [Series("", [ours])] + [
        Series(KINDS[kind], [None, *(o.estimate if o.kind == kind else None for o in shown)], *look)
        for kind, look in LOOKS.items()
    ]
    highest = max(ours.upper, *(one.estimate.upper for one in shown), result.observed)
    chart = rows_chart(
        msg("This estimate and the totals under other assumptions, with their intervals."),
        [msg("This estimate"), *map(other_label, shown)],
        series,
        replace(totals_axis(result.unit, result.verdict), limits=(0, 1.04 * highest)),
        [*landmarks(result.observed), Rule(ours.total, "", BLUE, "dot", (ours.lower, ours.upper))],
    )
    return replace(chart, places=replace(chart.places, wrap=48))


def _drawn(totals: Sequence[OtherAssumption]) -> list[OtherAssumption]:
    ranked = sorted(totals, key=lambda one: one.estimate.total)
    if len(ranked) <= MOST_OF_A_KIND:
        return ranked
    return [ranked[0], ranked[len(ranked) // 2], ranked[-1]]


def missed_links_chart(found: MissedLinks, result: Result) -> Chart:
    """The total against the share of true pairs missed, with the tipping points."""
    ours, tipping = result.headline, []
    if share := found.tipping_point:
        tipping.append((share, ours.lower if found.curve[-1].total < ours.total else ours.upper))
    for each in found.comparisons:
        lowest, highest = each.reference.limits
        if each.tipping_point:
            tipping.append((each.tipping_point, highest if highest < ours.total else lowest))
    marks = [Mark(share, total, text=percent(share)) for share, total in tipping]
    return curve_chart(
        msg("The total and its interval against the share of true pairs that were missed."),
        [mark(point.share, point) for point in found.curve],
        Axis(
            msg("Share of true pairs that the linkage missed"),
            "share",
            warning=WARNINGS.get(result.verdict, ""),
        ),
        totals_axis(result.unit, from_zero=True),
        landmarks(result.observed, [each.reference for each in found.comparisons]),
        [
            Points([Mark(point.share, point.total) for point in found.points], size=12),
            Points(marks, msg("Tipping point") if marks else "", REFERENCE, "diamond"),
        ],
    )
