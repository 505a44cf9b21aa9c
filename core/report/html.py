"""The report as one web page, with no script and no need of a network."""

from base64 import b64encode
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from markupsafe import Markup, escape

from ..charts.direction import END, ISOLATE, LTR, OWN, RTL
from ..charts.static import PAGE, PHONE, Picture, to_png
from ..language import Language, msg
from .analysis import AnyAnalysis
from .document import Document, Figure, compose
from .fitting import brief_scale, noting_pictures

ASSETS = Path(__file__).resolve().parents[2] / "assets" / "report"
MOST_BYTES = 990_000
_TAGS = {LTR: '<bdi dir="ltr">', RTL: "<bdi>", OWN: "<bdi>", END: "</bdi>"}


def to_html(
    analysis: AnyAnalysis,
    language: Language = "en",
    brief: bool = False,
    *,
    drawn: dict[str, Picture] | None = None,
) -> bytes:
    """The report as one HTML file under 1 MB.

    Parameters
    ----------
    analysis
        From `assemble`, `assemble_latent` or `open_analysis`.
    language
        ``en``, ``es``, ``fr`` or ``ar``.
    brief
        Whether to give the first page alone.
    drawn
        Where to keep the latest pictures. Drawing takes most of the time, so this helps a caller
        who makes the report again and again.

    Returns
    -------
    bytes
        The file's contents.

    Raises
    ------
    SettingsError
        For a language that has no catalogue.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> result = core.estimate(table, ["a", "b"], count="n", save="analysis.json")
    >>> analysis = core.open_analysis("analysis.json")
    >>> page = to_html(analysis, brief=True).decode()
    >>> "1,500" in page, "<script" in page
    (True, False)
    """
    document = noting_pictures(compose(analysis, language, brief))
    pictures, wanted = {} if drawn is None else drawn, set()

    def picture(figure: Figure, width: float) -> dict[str, Any]:
        wanted.add(key := repr((figure.chart, language, width)))
        if key not in pictures:
            pictures[key] = to_png(figure.chart, language, width)
        png = pictures[key]
        address = f"data:image/png;base64,{b64encode(png.content).decode()}"
        return {"address": address, "width": round(png.width), "height": round(png.height)}

    for version, with_extras in _ever_smaller(document):
        page = _template().render(
            document=version,
            scale=brief_scale(document),
            wide=lambda figure: picture(figure, PAGE),
            narrow=lambda figure: picture(figure, PHONE),
            with_extras=with_extras,
            download=document.say(msg("Download this chart (PNG)")),
            style=Markup((ASSETS / "report.css").read_text(encoding="utf-8")),
        )
        if len(content := page.encode()) <= MOST_BYTES:
            break
    for key in pictures.keys() - wanted:
        del pictures[key]
    return bytes(content)


def _ever_smaller(document: Document) -> Iterator[tuple[Document, bool]]:
    """Versions to try, and whether their charts have a download link and a copy for phones."""
    yield document, True
    yield document, False
    yield document.shortened(300), False
    for most_pictures in (30, 20, 10):
        yield document.shortened(40).without_pictures(most_pictures), False
    yield document.shortened(10).without_pictures(0), False


def _text(text: str) -> Markup:
    return Markup(ISOLATE.sub(lambda mark: _TAGS[mark[0]], str(escape(text))))


@cache
def _template() -> Any:
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    environment = Environment(
        loader=FileSystemLoader(ASSETS),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"text": _text, "kind": lambda element: type(element).__name__}
    return environment.get_template("report.html")
