"""The chart of a latent-class result."""

from ..estimation.result import Result
from ..language import msg
from ..language.numbers import confidence
from ..latent import LatentClasses
from .description import Axis, Chart
from .layouts import WARNINGS, Series, landmarks, rows_chart
from .theme import PURPLE


def latent_chart(result: LatentClasses, main: Result | None = None) -> Chart:
    """Its interval against the number recorded, under the ``main`` answer if that can be quoted."""
    names: list[str] = [msg("Latent classes (another model)")]
    series = [Series("", [result], PURPLE, "diamond")]
    if main is not None and main.verdict != "unreliable":
        names.insert(0, msg("Doubly robust (main answer)"))
        series = [Series("", [main.headline, None]), Series("", [None, result], PURPLE, "diamond")]
    values = Axis(
        msg(
            "Total {unit} ({level} interval)",
            unit=result.unit,
            level=confidence(result.settings.level),
        ),
        from_zero=True,
        warning=WARNINGS.get(result.verdict, ""),
    )
    return rows_chart(result.sentence, names, series, values, landmarks(result.observed))
