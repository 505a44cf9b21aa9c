"""The report as a PDF, set by Typst from assets/report/report.typ.

All text goes in as JSON, which Typst never reads as markup. Nothing is written to disk.
"""

import json
from dataclasses import is_dataclass
from typing import Any

from ..charts.lettering import font_folder, lacks_letters, printable
from ..charts.static import PAGE, to_svg
from ..language import Language, msg
from .analysis import AnyAnalysis
from .cells import Grid
from .document import Figure, compose
from .fitting import MOST_ROWS_PRINTED, texts_in
from .html import ASSETS

TABLE_TYPE = 8.0
LACKS_LETTERS = msg(
    "The typeface of this PDF lacks the letters of some names, which therefore stand as Unicode "
    "numbers that begin with U+. The Word and HTML reports have the names as they were typed."
)


def to_pdf(analysis: AnyAnalysis, language: Language = "en", brief: bool = False) -> bytes:
    """The report as a tagged PDF on A4.

    Parameters
    ----------
    analysis
        From `assemble`, `assemble_latent` or `open_analysis`.
    language
        ``en``, ``es``, ``fr`` or ``ar``.
    brief
        Whether to give the first page alone.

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
    >>> to_pdf(analysis, brief=True)[:4]
    b'%PDF'
    """
    import typst

    document = compose(analysis, language, brief).shortened(MOST_ROWS_PRINTED)
    if any(map(lacks_letters, texts_in(document, language))):
        document = document.noting(LACKS_LETTERS)
    fonts = typst.Fonts(False, False, [str(font_folder())])
    content = typst.compile(  # type: ignore[type-var]
        (ASSETS / "report.typ").read_bytes(),
        root=ASSETS,
        font_paths=fonts,
        sys_inputs={"document": json.dumps(_plain(document, language))},
    )
    return bytes(content)


def _plain(thing: object, language: Language) -> Any:
    """``thing`` in JSON's types, each element with its ``kind``, and each chart as its picture."""
    if isinstance(thing, str):
        return printable(thing)
    if isinstance(thing, list | tuple):
        return [_plain(each, language) for each in thing]
    if not is_dataclass(thing):
        return thing
    fields = {name: value for name, value in vars(thing).items() if name != "chart"}
    plain = {name: _plain(value, language) for name, value in fields.items()}
    if isinstance(thing, Figure):
        picture = to_svg(thing.chart, language)
        plain |= {"svg": picture.content.decode(), "height": picture.height}
    elif isinstance(thing, Grid):
        plain["widths"], plain["size"] = thing.fitted(PAGE, TABLE_TYPE)
    return plain | {"kind": type(thing).__name__}
