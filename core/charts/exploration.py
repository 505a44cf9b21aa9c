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
    """The headline beside the plug-in for every run, with its verdict and held-out fit.

    Parameters
    ----------
    runs
        From `run_grid`. No unreliable estimate is drawn.
    unit
        What is counted, in the plural.
    references
        Figures to mark for comparison.

    Returns
    -------
    go.Figure
        The chart, ready for ``show()``.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> dataset, settings = core.load(table, ["a", "b"], count="n")
    >>> runs = list(core.explore.run_grid(dataset, settings, workers=1))
    >>> type(runs_chart(runs, "deaths")).__name__
    'Figure'
    """
    return to_plotly(comparisons.runs_chart(runs, unit, references))


def alternatives_chart(
    found: Alternatives, unit: str, references: Sequence[Reference] = ()
) -> go.Figure:
    """The total under each subset of lists, or each way to treat missing values.

    Parameters
    ----------
    found
        From `compare_subsets` or `compare_missing_data`.
    unit
        What is counted, in the plural.
    references
        Figures to mark for comparison.

    Returns
    -------
    go.Figure
        The chart, ready for ``show()``.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> dataset, settings = core.load(table, ["a", "b"], count="n")
    >>> found = core.explore.compare_subsets(dataset, settings, workers=1)
    >>> type(alternatives_chart(found, "deaths")).__name__
    'Figure'
    """
    return to_plotly(comparisons.alternatives_chart(found, unit, references))


def dependence_chart(curve: DependenceCurve, result: Result) -> go.Figure:
    """The total against d, with the curve's references and their tipping points.

    Parameters
    ----------
    curve
        From `dependence_curve`.
    result
        The estimate that the curve was made from.

    Returns
    -------
    go.Figure
        The chart, ready for ``show()``.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> fit = core.fit(table, ["a", "b"], count="n", workers=1)
    >>> type(dependence_chart(core.explore.dependence_curve(fit.result), fit.result)).__name__
    'Figure'
    """
    return to_plotly(curves.dependence_chart(curve, result))


def tilt_chart(curve: TiltCurve, result: Result, references: Sequence[Reference] = ()) -> go.Figure:
    """The total against the tilt, as far as it can be trusted.

    Parameters
    ----------
    curve
        From `tilt_curve`.
    result
        The estimate that the curve was made from.
    references
        Figures to mark for comparison.

    Returns
    -------
    go.Figure
        The chart, ready for ``show()``.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0] * 3, "b": [1, 0, 1] * 3, "n": [60, 90, 120] * 3})
    >>> table["sex"] = ["female"] * 3 + ["male"] * 3 + [None] * 3
    >>> quick = {"learner": "logistic", "folds": 2, "repeats": 1, "workers": 1}
    >>> fit = core.fit(table, ["a", "b"], count="n", sometimes_missing=["sex"], **quick)
    >>> type(tilt_chart(core.explore.tilt_curve(fit, "sex", "male"), fit.result)).__name__
    'Figure'
    """
    return to_plotly(curves.tilt_chart(curve, result, references))


def group_totals_chart(table: GroupTable, unit: str) -> go.Figure:
    """Recorded and unrecorded in each group, with the total's interval.

    Parameters
    ----------
    table
        From `group_table`.
    unit
        What is counted, in the plural.

    Returns
    -------
    go.Figure
        The chart, ready for ``show()``.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0] * 2, "b": [1, 0, 1] * 2, "n": [60, 90, 120] * 2})
    >>> table["sex"] = ["female"] * 3 + ["male"] * 3
    >>> quick = {"learner": "logistic", "folds": 2, "repeats": 1, "workers": 1}
    >>> fit = core.fit(table, ["a", "b"], count="n", always_observed=["sex"], **quick)
    >>> type(group_totals_chart(core.explore.group_table(fit, "sex"), "deaths")).__name__
    'Figure'
    """
    return to_plotly(groups.group_totals_chart(table, unit))


def group_shares_chart(table: GroupTable) -> go.Figure:
    """The share of each group that the lists recorded.

    Parameters
    ----------
    table
        From `group_table`.

    Returns
    -------
    go.Figure
        The chart, ready for ``show()``.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0] * 2, "b": [1, 0, 1] * 2, "n": [60, 90, 120] * 2})
    >>> table["sex"] = ["female"] * 3 + ["male"] * 3
    >>> quick = {"learner": "logistic", "folds": 2, "repeats": 1, "workers": 1}
    >>> fit = core.fit(table, ["a", "b"], count="n", always_observed=["sex"], **quick)
    >>> type(group_shares_chart(core.explore.group_table(fit, "sex"))).__name__
    'Figure'
    """
    return to_plotly(groups.group_shares_chart(table))


def classical_chart(
    found: Classical, unit: str, result: Result | None = None, references: Sequence[Reference] = ()
) -> go.Figure:
    """This analysis above the best log-linear models, Chao's bounds and the pairs of lists.

    Parameters
    ----------
    found
        From `classical_estimates`.
    unit
        What is counted, in the plural.
    result
        The doubly robust estimate, if there is one.
    references
        Figures to mark for comparison.

    Returns
    -------
    go.Figure
        The chart, ready for ``show()``.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> dataset, settings = core.load(table, ["a", "b"], count="n")
    >>> type(classical_chart(core.explore.classical_estimates(dataset), "deaths")).__name__
    'Figure'
    """
    return to_plotly(comparisons.classical_chart(found, unit, result, references))
