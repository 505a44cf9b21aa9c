"""Charts of the groups of one covariate or two: in rows, or over time."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import date

from ..explore import GroupTable
from ..groups.levels import Period
from ..groups.names import block_name, columns_name, group_name
from ..groups.totals import JoinedGroup, LevelSet
from ..language import day, figure, joined, msg
from ..language.numbers import rounded
from .description import Axis, Chart, Mark, Points
from .layouts import recorded_bars
from .theme import BLUE, GREEN, ORANGE, PURPLE, RECORDED

COLOURS = (BLUE, ORANGE, GREEN, PURPLE)
MOST_PERIODS = 1000
MOST_TICKS = 9


def is_over_time(table: GroupTable) -> bool:
    """Whether the groups are drawn along a calendar: they are periods, in a few lines at most."""
    groups = _named(table)
    if not groups or not groups[0].blocks[-1].period:
        return False
    periods = {group.blocks[-1] for group in groups}
    return (
        len(periods) > 1
        and len(_lines(groups)) <= len(COLOURS)
        and len(_span(groups)) <= MOST_PERIODS
    )


def group_totals_chart(table: GroupTable, unit: str) -> Chart:
    """Recorded and estimated in each group, with the total's interval."""
    groups = _named(table)
    if is_over_time(table):
        return _totals_over_time(groups, unit)
    return recorded_bars(
        msg("The recorded and the unrecorded in each group."),
        _rows(groups),
        [group.recorded for group in groups],
        [None if group.thin else group.headline for group in groups],
        Axis(msg("Number of {unit}", unit=unit)),
    )


def group_shares_chart(table: GroupTable) -> Chart:
    """The share of each group that the lists recorded."""

    def share(group: JoinedGroup, place: float = 0.0) -> Mark:
        found = group.headline.share_recorded
        return Mark(place, found.value, (found.lower, found.upper))

    groups, values = _named(table), Axis(msg("Share recorded"), "share", limits=(0, 1))
    alt = msg("The share of each group that was recorded.")
    if is_over_time(table):
        series = [
            points
            for (name, line), colour in zip(_lines(groups).items(), COLOURS, strict=False)
            for points in _steps([g for g in line if not g.thin], groups, share, name, colour)
        ]
        return Chart(alt, _calendar(groups), values, series, height=280)
    marks = [share(group, row) for row, group in enumerate(groups) if not group.thin]
    return Chart(alt, _rows(groups), values, [Points(marks)], horizontal=True)


def _totals_over_time(groups: Sequence[JoinedGroup], unit: str) -> Chart:
    def estimated(group: JoinedGroup) -> Mark:
        total, periods = group.headline, len(_span([group]))
        limits = total.lower / periods, total.upper / periods
        hint = _hint(group, rounded(total.total, total.se, group.known))
        return Mark(0, total.total / periods, limits, hint=hint)

    def recorded(group: JoinedGroup) -> Mark:
        hint = _hint(group, figure(group.recorded, ",.0f"))
        return Mark(0, group.recorded / len(_span([group])), hint=hint)

    series: list[Points] = []
    for (name, line), colour in zip(_lines(groups).items(), COLOURS, strict=False):
        sound = [group for group in line if not group.thin]
        names = [joined([name, kind], ": ") for kind in (msg("Estimated"), msg("Recorded"))]
        series += _steps(sound, groups, estimated, names[0], colour)
        series += _steps(line, groups, recorded, names[1], colour if name else RECORDED)
    per = {
        "day": msg("Number of {unit} a day", unit=unit),
        "quarter": msg("Number of {unit} a quarter", unit=unit),
        "year": msg("Number of {unit} a year", unit=unit),
    }.get(groups[0].blocks[-1].period or "", msg("Number of {unit} a month", unit=unit))
    places = _calendar(groups)
    if any(len(_span([group])) > 1 for group in groups):
        title = msg("{column}, with joined periods at their average", column=places.title)
        places = replace(places, title=title)
    return Chart(
        msg("The recorded and the estimated total in each period, with the interval."),
        places,
        Axis(per, from_zero=True),
        series,
        height=380,
    )


def _steps(
    line: Sequence[JoinedGroup],
    groups: Sequence[JoinedGroup],
    value: Callable[[JoinedGroup], Mark],
    name: str,
    colour: str,
) -> Iterator[Points]:
    """A level stretch for each group, as wide as its periods. A gap in time breaks the line."""
    start, runs = _span(groups).start, list[list[Mark]]()
    for group in line:
        span, mark = _span([group]), value(group)
        ends = span.start - start - 0.5, span.stop - start - 0.5
        if not runs or runs[-1][-1].place != ends[0]:
            runs.append([])
        places = ends[0], sum(ends) / 2, ends[1]
        runs[-1] += [Mark(place, mark.value, mark.interval, hint=mark.hint) for place in places]
    for number, marks in enumerate(runs):
        band = marks[0].interval is not None
        yield Points(marks, "" if number else name, colour, None, "solid" if band else "dot", band)


def _calendar(groups: Sequence[JoinedGroup]) -> Axis:
    """Every period from the first to the last, with a name at a few of them."""
    block, span = groups[0].blocks[-1], _span(groups)
    every = math.ceil(len(span) / (12 if block.period == "month_of_year" else MOST_TICKS))
    names = ["" if n % every else _period_name(block.period, at) for n, at in enumerate(span)]
    return Axis(block.column, names=names)


def _period_name(period: Period | None, place: int) -> str:
    if period == "day":
        return day(date.fromordinal(place), "yMMMd")
    if period == "month":
        return day(date(place // 12, place % 12 + 1, 1), "yMMM")
    if period == "quarter":
        return day(date(place // 4, place % 4 * 3 + 1, 1), "yQQQ")
    return day(date(2000, place % 12 + 1, 1), "MMM") if period == "month_of_year" else str(place)


def _hint(group: JoinedGroup, total: str) -> str:
    return msg("{name}: {total} in all", name=group_name(group), total=total)


def _lines(groups: Sequence[JoinedGroup]) -> dict[str, list[JoinedGroup]]:
    """The groups by the name of their block in the other column, or under no name."""
    lines: dict[tuple[LevelSet, ...], list[JoinedGroup]] = {}
    for group in groups:
        lines.setdefault(group.blocks[:-1], []).append(group)
    return {joined(map(block_name, blocks)): line for blocks, line in lines.items()}


def _span(groups: Sequence[JoinedGroup]) -> range:
    places = [place for group in groups for place in group.blocks[-1].places]
    return range(min(places), max(places) + 1)


def _named(table: GroupTable) -> list[JoinedGroup]:
    return [group for group in table.joined if group.blocks]


def _rows(groups: Sequence[JoinedGroup]) -> Axis:
    names = [
        msg("{name} (too thin)", name=group_name(group)) if group.thin else group_name(group)
        for group in groups
    ]
    return Axis(columns_name(groups), names=names, wrap=28)
