"""The report: one HTML file that needs no network."""

import hashlib
import json
import re
from base64 import b64encode
from collections.abc import Iterable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import Any

import pandas as pd
from markupsafe import Markup, escape

from ..charts.estimate import recorded_chart
from ..charts.interactive import to_plotly
from ..charts.labels import isolate_direction
from ..charts.latent import latent_chart
from ..explore.printing import table_blocks
from ..inference import summary
from ..latent import words as latent_meaning
from . import latent_words, words
from .analysis import Analysis, AnyAnalysis, LatentAnalysis, encodable
from .blocks import Chart, Heading, Part, Passage, Table
from .body import overlap
from .contents import contents

ASSETS = Path(__file__).resolve().parents[2] / "assets" / "report"
MOST_BYTES = 5_900_000
# Tables are cut to each of these lengths in turn, until the file is small enough to email.
ROW_LIMITS = (5000, 300, 40, 10)
CHART_BYTES_A_ROW = 1500
# The first page's type shrinks once it has more letters than this, so that it stays one page.
LETTERS_ON_A_PAGE = 1700
_NUMBER = re.compile(r"(?:[-+−]?[\d,.]+%?(?: to [\d,.]+)?)?")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f\u202a-\u202e\u2066-\u2069]")


def to_html(analysis: AnyAnalysis) -> bytes:
    parts = contents(analysis)
    for most_rows in ROW_LIMITS:
        page = _template().render(
            analysis=analysis,
            first=_first_page(analysis),
            parts=list(_rendered(parts, most_rows)),
            **_assets(),
        )
        if len(content := encodable(page).encode()) <= MOST_BYTES:
            break
    return content


def _first_page(analysis: AnyAnalysis) -> dict[str, Any]:
    result = analysis.result
    reliable = result.verdict != "unreliable"
    picture, texts = _latent(analysis) if isinstance(analysis, LatentAnalysis) else _main(analysis)
    if not reliable:
        picture = overlap(analysis.description)
    # Where there is no estimate, what to try next is the answer.
    if advice := [notice.message for notice in result.notices if notice.severity == "unreliable"]:
        texts["warnings"] = advice
    texts |= {
        "meaning": summary.VERDICT_MEANINGS[result.verdict],
        "uncheckable": summary.UNCHECKABLE,
    }
    letters = len(str(texts)) + 4 * len(analysis.title) + len(analysis.sharing.author)
    scale = min(1.0, (LETTERS_ON_A_PAGE / letters) ** 0.5)
    return {**texts, "reliable": reliable, "chart": _chart(picture), "scale": round(scale, 2)}


def _main(analysis: Analysis) -> tuple[Chart, dict[str, Any]]:
    result = analysis.result
    return Chart(partial(recorded_chart, result), result.sentence, fits_a_phone=True), {
        "warnings": words.warnings(result),
        "assumptions": summary.assumptions(result),
        "not_meant": words.not_meant(result),
        "other_model": latent_words.also_fitted(analysis.exploration.latent_classes),
    }


def _latent(analysis: LatentAnalysis) -> tuple[Chart, dict[str, Any]]:
    result = analysis.result
    return Chart(partial(latent_chart, result), result.sentence), {
        "warnings": latent_words.warnings(result),
        "assumptions": latent_meaning.assumptions(result),
        "not_meant": latent_words.not_meant(result),
        "other_model": f"{latent_meaning.ANOTHER_MODEL} {latent_meaning.ONLY_ANSWER}",
    }


def _rendered(
    parts: Iterable[Part], most_rows: int, table: Table | None = None
) -> Iterator[dict[str, Any]]:
    """What the template needs of each part, under the name of its ``kind``."""
    for part in parts:
        if isinstance(part, Table):
            yield from _rendered(part.shown or table_blocks(part.frame), most_rows, part)
        elif isinstance(part, Chart):
            chart = _chart(part)
            if len(str(chart["figure"])) <= most_rows * CHART_BYTES_A_ROW:
                yield chart
        elif isinstance(part, Heading | Passage):
            yield {"kind": type(part).__name__.lower(), **vars(part)}
        elif isinstance(part, pd.DataFrame):
            assert table is not None
            yield _table(part.head(most_rows), table)
            if len(part) > most_rows:
                rest = f"The workbook has all {len(part):,} rows, too many for a file to email."
                yield {"kind": "str", "content": rest}
        elif part:
            content = part[:most_rows] if isinstance(part, list) else part
            yield {"kind": type(part).__name__, "content": content}


def _chart(chart: Chart) -> dict[str, Any]:
    figure = json.loads(to_plotly(chart.draw()).to_json())
    return {"kind": "chart", "figure": figure, "alt": chart.alt, "narrow": chart.fits_a_phone}


def _table(cells: pd.DataFrame, table: Table) -> dict[str, Any]:
    return {
        "kind": "table",
        "name": table.name,
        "corner": cells.index.name or table.frame.columns[0],
        "columns": list(cells.columns),
        "numeric": [all(map(_NUMBER.fullmatch, column)) for _, column in cells.items()],
        "rows": list(cells.itertuples(name=None)),
    }


def _text(text: object) -> Markup:
    """Any text as HTML, with Arabic fenced off so that it cannot reorder the numbers beside it."""
    fenced = isolate_direction(str(escape(_CONTROL.sub("", str(text)))))
    return Markup(fenced.replace("\u2067", "<bdi>").replace("\u2069", "</bdi>"))


def _passage(line: str) -> Markup:
    """A line that opens in Arabic is left whole, for the browser to set from right to left."""
    opening = next(filter(str.isalpha, line), "")
    return _text(line) if isolate_direction(opening) == opening else escape(line)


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
    environment.filters |= {"text": _text, "passage": _passage}
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}
    return environment.get_template("report.html")


@cache
def _assets() -> dict[str, Any]:
    """The styles and scripts, with the digests by which the page allows those scripts alone."""
    from plotly.offline import get_plotlyjs

    scripts = [get_plotlyjs(), (ASSETS / "report.js").read_text(encoding="utf-8")]
    digests = (b64encode(hashlib.sha256(script.encode()).digest()).decode() for script in scripts)
    return {
        "style": Markup((ASSETS / "report.css").read_text(encoding="utf-8")),
        "scripts": list(map(Markup, scripts)),
        "allowed": Markup(" ".join(f"'sha256-{digest}'" for digest in digests)),
    }
