"""The picture of which columns go missing together."""

from dataclasses import replace

from ..describe.patterns import BlankPatterns
from ..language import msg
from .description import Bars, Chart, Mark, Points
from .layouts import grid_chart
from .theme import BLUE, GREEN, GREY, ORANGE, PURPLE, VERMILION

MOST_PATTERNS = 15
PROFILE_COLOURS = (BLUE, ORANGE, GREEN, PURPLE, VERMILION)
OTHER_PROFILES = msg("Other combinations of lists")


def patterns_chart(found: BlankPatterns) -> Chart:
    """An UpSet plot: a bar for each pattern, divided by profile, above dots for its blank columns.

    ``found`` must hold at least one pattern.
    """
    shown, names = found.patterns[:MOST_PATTERNS], list(found.columns)
    profiles = list(found.profiles)
    parts = [
        (found.profiles[profile], colour, [profile])
        for profile, colour in zip(profiles, PROFILE_COLOURS, strict=False)
    ]
    if others := profiles[len(parts) :]:
        name = found.profiles[others[0]] if len(others) == 1 else OTHER_PROFILES
        parts.append((name, GREY, others))
    bars = []
    for name, colour, members in parts:
        counts = [sum(pattern.by_profile.get(each, 0) for each in members) for pattern in shown]
        marks = [Mark(at, n, hint=f"{name}: {n:,}") for at, n in enumerate(counts) if n]
        if marks:
            bars.append(Bars(marks, name, colour))
    totals = [
        Mark(
            at,
            each.people,
            text=f"{each.people:,}",
            hint=f"{', '.join(each.blank)}: {each.people:,}",
        )
        for at, each in enumerate(shown)
    ]
    frame = grid_chart(
        msg("The number of records with each pattern of blanks, by combination of lists."),
        [f"{name} ({blanks:,})" for name, blanks in found.columns.items()],
        [sorted(map(names.index, pattern.blank)) for pattern in shown],
        [pattern.people for pattern in shown],
        [GREY] * len(shown),
        [mark.hint for mark in totals],
    )
    return replace(frame, series=[*bars, Points(totals, symbol=None)])
