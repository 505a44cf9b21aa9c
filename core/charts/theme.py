"""One look for every chart.

The hues are Okabe and Ito's, which colour-blind readers can tell apart, at a lightness that shows
on white and on near-black.
"""

from typing import Literal

BLUE = "#2b83c0"
ORANGE = "#d08400"
GREEN = "#009e73"
PURPLE = "#c06c9b"
VERMILION = "#d55e00"
GREY = "#84909b"
FAINT = "rgba(132, 144, 155, 0.25)"
INK = "#1f2a33"
PALE = 0.45
BAR_WIDTH = 0.7

RECORDED = GREY
UNRECORDED = BLUE
REFERENCE = VERMILION

# Keyed by the fields of a Result. Shape repeats what colour says.
ESTIMATOR_COLOURS = {"adjusted": BLUE, "one_step": GREEN, "plug_in": ORANGE}
ESTIMATOR_SYMBOLS: dict[str, Literal["circle", "diamond", "square"]] = {
    "adjusted": "circle",
    "one_step": "diamond",
    "plug_in": "square",
}


def translucent(colour: str, opacity: float = 0.2) -> str:
    """One of the hex colours above as the fill of a band."""
    red, green, blue = bytes.fromhex(colour.removeprefix("#"))
    return f"rgba({red}, {green}, {blue}, {opacity})"
