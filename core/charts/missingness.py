"""Charts of a description: the overlap of the lists, and what is missing for whom."""

from collections.abc import Sequence

import plotly.graph_objects as go

from ..describe import Description, Tally
from ..wording import percent
from .labels import label
from .theme import BLUE, FAINT, GREY, ORANGE, category_axis, new_figure

MOST_BARS = 20
ROW_HEIGHT = 30


def overlap_chart(description: Description) -> go.Figure:
    """An UpSet plot: a bar for each combination of lists, above dots that say which lists."""
    ranked = sorted(description.profiles.items(), key=lambda item: -item[1].people)
    profiles, tallies = zip(*ranked[:MOST_BARS], strict=True)
    lists = range(len(description.by_list))
    dots_height = ROW_HEIGHT * len(lists)
    split = dots_height / (dots_height + 220)
    names = [f"{label(tally.label, 24)} ({tally.people:,})" for tally in description.by_list]
    figure = new_figure(
        height=dots_height + 270,
        showlegend=False,
        title=_shown_note(len(ranked), "combinations"),
        xaxis={"visible": False, "range": [-0.6, len(profiles) - 0.4]},
        yaxis={
            "domain": [split + 0.02, 1],
            "visible": False,
            "range": [0, tallies[0].people * 1.15],
        },
        yaxis2={"domain": [0, split], "anchor": "x", **category_axis(names)},
    )
    figure.add_bar(
        y=[tally.people for tally in tallies],
        text=[f"{tally.people:,}" for tally in tallies],
        textposition="outside",
        cliponaxis=False,
        marker_color=[BLUE if profile.count("1") > 1 else GREY for profile in profiles],
        hovertext=[f"{label(tally.label, 40)}: {tally.people:,}" for tally in tallies],
        hoverinfo="text",
    )
    dots = {"yaxis": "y2", "hoverinfo": "skip"}
    figure.add_scatter(
        x=[column for column in range(len(profiles)) for _ in lists],
        y=[*lists] * len(profiles),
        mode="markers",
        marker={"color": FAINT, "size": 11},
        **dots,
    )
    for column, profile in enumerate(profiles):
        on = [row for row in lists if profile[row] == "1"]
        figure.add_scatter(
            x=[column] * len(on),
            y=on,
            mode="lines+markers",
            marker_size=12,
            line={"color": BLUE if len(on) > 1 else GREY, "width": 3},
            **dots,
        )
    return figure


def incomplete_chart(tallies: Sequence[Tally], axis_title: str = "Share incomplete") -> go.Figure:
    """The share of each tally that has something missing."""
    largest = set(sorted(tallies, key=lambda tally: -tally.people)[:MOST_BARS])
    shown = [tally for tally in tallies if tally in largest]
    shares = [tally.share_incomplete for tally in shown]
    names = [label(tally.label, 28) for tally in shown]
    lines = max(name.count("<br>") for name in names) + 1
    figure = new_figure(
        height=90 + (15 * lines + 13) * len(shown),
        title=_shown_note(len(tallies), "groups"),
        xaxis={
            "title": label(axis_title),
            "tickformat": ".1~%",
            "range": [0, max(*shares, 0.04) * 1.25],
            "showgrid": True,
            "nticks": 6,
        },
        yaxis=category_axis(names),
    )
    if max(shares) > 0.8:
        figure.update_xaxes(tickvals=[0, 0.25, 0.5, 0.75, 1])
    return figure.add_bar(
        x=shares,
        orientation="h",
        width=0.65,
        marker_color=ORANGE,
        text=[percent(tally.share_incomplete) if tally.people else "" for tally in shown],
        textposition="outside",
        cliponaxis=False,
        hovertext=[f"{tally.incomplete:,} of {tally.people:,}" for tally in shown],
        hoverinfo="text",
    )


def _shown_note(available: int, what: str) -> dict[str, object]:
    note = f"The {MOST_BARS} largest of {available:,} {what}" if available > MOST_BARS else ""
    return {"text": note, "font": {"size": 13, "weight": "normal"}}
