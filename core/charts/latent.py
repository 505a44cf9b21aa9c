"""The chart of a latent-class result."""

import plotly.graph_objects as go

from ..inference.result import Result
from ..latent import LatentClasses
from ..wording import confidence
from .estimate import WARNINGS
from .interval_rows import Series, add_landmarks, rows_chart
from .labels import label
from .theme import BLUE, PURPLE


def latent_chart(result: LatentClasses, main: Result | None = None) -> go.Figure:
    """Its interval against the number recorded, under the ``main`` answer if that can be quoted."""
    series = [Series("Latent classes (another model)", [result], PURPLE, "diamond")]
    if main is not None and main.verdict != "unreliable":
        series = [
            Series("Doubly robust (main answer)", [main.one_step, None], BLUE),
            Series(series[0].name, [None, result], PURPLE, "diamond"),
        ]
    title = label(f"Total {result.unit} ({confidence(result.settings.level)} interval)")
    if warning := WARNINGS.get(result.verdict):
        title += f"<br><b>{warning}</b>"
    figure = rows_chart([each.name for each in series], series, "")
    figure.update_xaxes(title=title, rangemode="tozero")
    figure.update_traces(showlegend=False, marker_size=11)
    figure.update_layout(height=140 + 36 * len(series))
    return add_landmarks(figure, result.observed, ())
