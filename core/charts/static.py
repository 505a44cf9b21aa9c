"""Drawing a chart as a picture, with no browser: SVG for a PDF, and PNG for everything else."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ..language import Language, current_language, speaking
from .description import Chart
from .lettering import FAMILY

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Widths in points: the text of an A4 page, and a picture that fills a phone.
PAGE, PHONE = 490, 270
PIXELS_A_POINT = 2.6
COLOURS = 64
_STYLE: dict[Any, Any] = {
    "font.family": FAMILY,
    "text.parse_math": False,  # A user's $…$ is text.
    "svg.hashsalt": "uncounted",  # The same chart gives the same bytes.
}
# matplotlib's settings and fonts are shared by the whole process, and visitors are threads.
_DRAWING = threading.Lock()


@dataclass(frozen=True)
class Picture:
    """A picture file's ``content``, with its size on paper in points."""

    content: bytes
    width: float
    height: float


def to_svg(chart: Chart, language: Language | None = None, width: float = PAGE) -> Picture:
    """``chart`` as SVG, ``width`` points wide, in ``language`` or else the current one.

    Letters are outlines, so the picture needs no font.
    """
    content = io.BytesIO()
    with _drawn(chart, language, width) as figure:
        figure.savefig(content, format="svg", metadata={"Date": None, "Creator": None})
    return Picture(content.getvalue(), width, 72 * figure.get_figheight())


def to_png(chart: Chart, language: Language | None = None, width: float = PAGE) -> Picture:
    """As `to_svg`, as a PNG that is sharp in print and small enough to email."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from PIL import Image

    with _drawn(chart, language, width) as figure:
        figure.set_dpi(72 * PIXELS_A_POINT)
        pixels, size = FigureCanvasAgg(figure).print_to_buffer()  # type: ignore[no-untyped-call]
    image = Image.frombytes("RGBA", size, pixels).convert("RGB")
    image = image.quantize(COLOURS, Image.Quantize.FASTOCTREE)
    # The commonest colour is the paper, which averaging with its neighbours has greyed.
    palette, paper = (
        image.getpalette() or [],
        max(range(COLOURS), key=image.histogram().__getitem__),
    )
    palette[3 * paper : 3 * paper + 3] = 255, 255, 255
    image.putpalette(palette)
    content = io.BytesIO()
    image.save(content, "png", dpi=(72 * PIXELS_A_POINT,) * 2)
    return Picture(content.getvalue(), width, 72 * figure.get_figheight())


@contextmanager
def _drawn(chart: Chart, language: Language | None, width: float) -> Iterator["Figure"]:
    from matplotlib import style

    from .drawing import draw

    with _DRAWING, style.context(["default", _STYLE]), speaking(language or current_language()):
        yield draw(chart, width)
