"""A Plotly figure for each question that the exploration answers, for scripts and notebooks."""

from collections.abc import Sequence

import plotly.graph_objects as go

from ..estimation.result import Result
from ..explore import (
    Alternatives,
    Classical,
    DependenceCurve,
    GroupTable,
    Reference,
    Run,
    TiltCurve,
)
from . import comparisons, curves, groups
from .comparisons import MOST_MODELS_DRAWN, MOST_PAIRS_DRAWN
from .interactive import to_plotly

__all__ = [
    "MOST_MODELS_DRAWN",
    "MOST_PAIRS_DRAWN",
    "alternatives_chart",
    "classical_chart",
    "dependence_chart",
    "group_shares_chart",
    "group_totals_chart",
    "runs_chart",
    "tilt_chart",
]


def runs_chart(runs: Sequence[Run], unit: str, references: Sequence[Reference] = ()) -> go.Figure:
    """The headline beside the plug-in for every run, with its verdict and held-out fit."""
    return to_plotly(comparisons.runs_chart(runs, unit, references))


def alternatives_chart(
    found: Alternatives, unit: str, references: Sequence[Reference] = ()
) -> go.Figure:
    """The total under each subset of lists, or each way to treat missing values."""
    return to_plotly(comparisons.alternatives_chart(found, unit, references))


def dependence_chart(curve: DependenceCurve, result: Result) -> go.Figure:
    """The total against d, with the curve's references and their tipping points."""
    return to_plotly(curves.dependence_chart(curve, result))


def tilt_chart(curve: TiltCurve, result: Result, references: Sequence[Reference] = ()) -> go.Figure:
    """The total against the tilt, as far as it can be trusted."""
    return to_plotly(curves.tilt_chart(curve, result, references))


def group_totals_chart(table: GroupTable, unit: str) -> go.Figure:
    """Recorded and unrecorded in each group, with the total's interval."""
    return to_plotly(groups.group_totals_chart(table, unit))


def group_shares_chart(table: GroupTable) -> go.Figure:
    """The share of each group that the lists recorded."""
    return to_plotly(groups.group_shares_chart(table))


def classical_chart(
    found: Classical, unit: str, result: Result | None = None, references: Sequence[Reference] = ()
) -> go.Figure:
    """This analysis above the best log-linear models, Chao's bounds and the pairs of lists."""
    return to_plotly(comparisons.classical_chart(found, unit, result, references))
