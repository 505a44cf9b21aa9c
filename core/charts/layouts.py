"""The shapes that charts share: rows of intervals, curves, bars with intervals, and grids."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import cycle
from typing import Protocol

from ..explore.references import Reference
from ..language import figure, msg
from .description import Axis, Bars, Chart, Dash, Grid, Mark, Points, Rule, Symbol
from .labels import named
from .theme import BLUE, RECORDED, UNRECORDED

WARNINGS = {"caution": msg("Treat with caution"), "unreliable": msg("Unreliable: do not quote")}
REFERENCE_DASHES: tuple[Dash, ...] = ("dash", "dot", "dashdot", "longdash")


class Interval(Protocol):
    """Any estimate of a total."""

    @property
    def total(self) -> float: ...
    @property
    def lower(self) -> float: ...
    @property
    def upper(self) -> float: ...


@dataclass(frozen=True)
class Series:
    """An estimate for each row, or None. ``shift`` moves it off the row's centre."""

    name: str
    estimates: Sequence[Interval | None]
    colour: str = BLUE
    symbol: Symbol = "circle"
    shift: float = 0.0


def mark(place: float, estimate: Interval) -> Mark:
    """An estimate and its interval at one place."""
    return Mark(place, estimate.total, (estimate.lower, estimate.upper))


def totals_axis(unit: str, verdict: str | None = None, from_zero: bool = False) -> Axis:
    """The axis of a total of ``unit``, with the warning that its ``verdict`` calls for."""
    return Axis(
        msg("Total {unit}", unit=unit), warning=WARNINGS.get(verdict or "", ""), from_zero=from_zero
    )


def landmarks(observed: int, references: Sequence[Reference] = ()) -> list[Rule]:
    """Lines at the number recorded and at each reference figure."""
    rules = [Rule(observed, msg("Recorded: {count}", count=observed), RECORDED, "solid")]
    for each, dash in zip(references, cycle(REFERENCE_DASHES)):
        name = named(each.label, figure(each.value, ",.0f"))
        rules.append(Rule(each.value, name, dash=dash, span=each.limits if each.lower else None))
    return rules


def rows_chart(
    alt: str,
    names: Sequence[str],
    series: Sequence[Series],
    values: Axis,
    rules: Sequence[Rule] = (),
    remarks: Sequence[str] = (),
) -> Chart:
    """Intervals stacked in named rows, with ``remarks`` at the rows' far ends."""
    points = []
    for each in series:
        marks = [mark(row + each.shift, one) for row, one in enumerate(each.estimates) if one]
        if marks:
            points.append(Points(marks, each.name, each.colour, each.symbol))
    return Chart(alt, Axis(names=names, remarks=remarks), values, points, rules, horizontal=True)


def curve_chart(
    alt: str,
    curve: Sequence[Mark],
    places: Axis,
    values: Axis,
    rules: Sequence[Rule] = (),
    points: Sequence[Points] = (),
) -> Chart:
    """An estimate along a line, in the band of its interval, with any ``points`` on top."""
    line = Points(curve, msg("Estimate, with its interval"), symbol=None, dash="solid", band=True)
    return Chart(alt, places, values, [line, *points], rules, height=380)


def recorded_bars(
    alt: str,
    places: Axis,
    recorded: Sequence[float],
    totals: Sequence[Interval | None],
    values: Axis,
    horizontal: bool = True,
) -> Chart:
    """For each group or period, the unrecorded on top of the ``recorded``, with the interval.

    A total of None leaves the recorded bar alone. Periods read best upright.
    """
    unrecorded = [
        Mark(place, total.total - recorded[place], (total.lower, total.upper))
        for place, total in enumerate(totals)
        if total
    ]
    series = [
        Bars(
            [Mark(place, count) for place, count in enumerate(recorded)], msg("Recorded"), RECORDED
        ),
        Bars(unrecorded, msg("Unrecorded"), UNRECORDED, pale=True),
    ]
    return Chart(alt, places, values, series, horizontal=horizontal)


def grid_chart(
    alt: str,
    names: Sequence[str],
    marked: Sequence[Sequence[int]],
    counts: Sequence[int],
    colours: Sequence[str],
    hints: Sequence[str],
    note: str = "",
) -> Chart:
    """An UpSet plot: a bar for each count, above dots in the rows of ``names`` that it marks."""
    bars = [
        Mark(place, count, text=figure(count), hint=hint, colour=colour)
        for place, (count, colour, hint) in enumerate(zip(counts, colours, hints, strict=True))
    ]
    return Chart(
        alt,
        Axis(limits=(-0.6, len(bars) - 0.4), visible=False),
        Axis(limits=(0, max(counts) * 1.15), visible=False),
        [Bars(bars)],
        height=270 + 30 * len(names),
        note=note,
        grid=Grid(names, marked, colours),
    )
