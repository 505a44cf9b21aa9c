"""Charts of a description: the overlap of the lists, and what is missing for whom."""

from collections.abc import Sequence

from ..describe import Description, Tally
from ..language import msg
from ..language.numbers import percent
from .description import Axis, Bars, Chart, Mark
from .labels import named
from .layouts import grid_chart
from .theme import BLUE, GREY, ORANGE

MOST_BARS = 20
SHARE_INCOMPLETE = msg("Share incomplete")


def overlap_chart(description: Description) -> Chart:
    """An UpSet plot: a bar for each combination of lists, above dots that say which lists."""
    ranked = sorted(description.profiles.items(), key=lambda item: -item[1].people)
    profiles, tallies = zip(*ranked[:MOST_BARS], strict=True)
    marked = [[row for row, digit in enumerate(profile) if digit == "1"] for profile in profiles]
    note = msg("Combinations shown: the {shown} largest of {all}", shown=MOST_BARS, all=len(ranked))
    return grid_chart(
        msg("The number of records in each combination of lists."),
        [
            msg("{name} ({count})", name=tally.label, count=tally.people)
            for tally in description.by_list
        ],
        marked,
        [tally.people for tally in tallies],
        [BLUE if len(rows) > 1 else GREY for rows in marked],
        [named(tally.label, tally.people) for tally in tallies],
        note if len(ranked) > MOST_BARS else "",
    )


def incomplete_chart(tallies: Sequence[Tally], axis_title: str = SHARE_INCOMPLETE) -> Chart:
    """The share of each tally that has something missing."""
    largest = set(sorted(tallies, key=lambda tally: -tally.people)[:MOST_BARS])
    shown = [tally for tally in tallies if tally in largest]
    marks = [
        Mark(
            row,
            tally.share_incomplete,
            text=percent(tally.share_incomplete) if tally.people else "",
            hint=msg("{part} of {whole}", part=tally.incomplete, whole=tally.people),
        )
        for row, tally in enumerate(shown)
    ]
    most = max(0.04, *(mark.value for mark in marks))
    ticks = (0, 0.25, 0.5, 0.75, 1) if most > 0.8 else ()
    note = msg("Groups shown: the {shown} largest of {all}", shown=MOST_BARS, all=len(tallies))
    return Chart(
        msg("The share of incomplete records in each row."),
        Axis(names=[tally.label for tally in shown], wrap=28),
        Axis(axis_title, "share", limits=(0, most * 1.25), ticks=ticks),
        [Bars(marks, colour=ORANGE)],
        horizontal=True,
        note=note if len(tallies) > MOST_BARS else "",
    )
