"""One look for every chart.

The hues are Okabe and Ito's, which colour-blind readers can tell apart, at a lightness that shows
on white and on near-black. Text and background colours are set in the template alone, so that the
dashboard's light or dark theme can replace them: a chart never sets its own.
"""

from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

BLUE = "#2b83c0"
ORANGE = "#d08400"
GREEN = "#009e73"
PURPLE = "#c06c9b"
VERMILION = "#d55e00"
SKY = "#56b4e9"
GREY = "#84909b"
FAINT = "rgba(132, 144, 155, 0.25)"
PALETTE = (BLUE, ORANGE, GREEN, PURPLE, VERMILION, SKY, GREY)

RECORDED = GREY
UNRECORDED = BLUE
REFERENCE = VERMILION

# Keyed by the fields of a Result. Shape repeats what colour says.
ESTIMATOR_COLOURS = {"one_step": BLUE, "plug_in": ORANGE, "adjusted": GREEN}
ESTIMATOR_SYMBOLS = {"one_step": "circle", "plug_in": "square", "adjusted": "diamond"}

_AXIS = {"gridcolor": FAINT, "linecolor": FAINT, "zeroline": False, "automargin": True}
_TEMPLATE = {
    "layout": {
        "font": {"family": "system-ui, sans-serif", "size": 13, "color": "#1f2a33"},
        "paper_bgcolor": "white",
        "plot_bgcolor": "white",
        "xaxis": _AXIS,
        "yaxis": _AXIS,
    }
}


def new_figure(height: int = 320, **layout: Any) -> go.Figure:
    """An empty figure in the project's look. ``layout`` goes to ``update_layout``."""
    figure = go.Figure(
        layout={
            "template": _TEMPLATE,
            "height": height,
            "colorway": PALETTE,
            "margin": {"l": 8, "r": 16, "t": 32, "b": 8},
            "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
            "dragmode": False,  # Dragging would trap a finger that means to scroll the page.
        }
    )
    return figure.update_layout(**layout)


def translucent(colour: str, opacity: float = 0.2) -> str:
    """One of the hex colours above as the fill of a band."""
    red, green, blue = bytes.fromhex(colour.removeprefix("#"))
    return f"rgba({red}, {green}, {blue}, {opacity})"


def category_axis(names: Sequence[str]) -> dict[str, Any]:
    """A vertical axis with escaped ``names`` at 0, 1, 2... from the top, alike or not."""
    return {
        "tickvals": list(range(len(names))),
        "ticktext": list(names),
        "range": [len(names) - 0.5, -0.5],
        "showgrid": False,
        "zeroline": False,
        "automargin": True,
    }
