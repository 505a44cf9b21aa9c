"""A chart for each question that the exploration answers.

An unreliable estimate gets its row and the reason, but no mark: it could be read off and quoted,
and it is often far enough out to flatten all the others.
"""

import math
from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from ..explore import (
    Alternatives,
    Classical,
    DependenceCurve,
    GroupTable,
    Reference,
    Run,
    TiltCurve,
)
from ..explore.phrases import factor
from ..explore.runs import run_labels
from ..inference.intervals import Estimate
from ..inference.result import Result
from .estimate import WARNINGS
from .interval_rows import Series, add_landmarks, rows_chart
from .labels import label
from .theme import (
    BLUE,
    ESTIMATOR_COLOURS,
    ESTIMATOR_SYMBOLS,
    GREEN,
    ORANGE,
    PURPLE,
    RECORDED,
    REFERENCE,
    UNRECORDED,
    category_axis,
    new_figure,
    translucent,
)

MOST_MODELS_DRAWN = 8
MOST_PAIRS_DRAWN = 6


def runs_chart(runs: Sequence[Run], unit: str, references: Sequence[Reference] = ()) -> go.Figure:
    """Plug-in beside one-step for every run, with its verdict and held-out fit."""
    rows = sorted(zip(run_labels(runs), runs, strict=True), key=lambda row: _learner(row[1]))
    ordered = [run for _, run in rows]
    estimates = {
        "one_step": ("One-step", [run.quotable for run in ordered], -0.16),
        "plug_in": ("Plug-in", [run.quotable and run.plug_in for run in ordered], 0.16),
    }
    series = [
        Series(name, values, ESTIMATOR_COLOURS[kind], ESTIMATOR_SYMBOLS[kind], shift)
        for kind, (name, values, shift) in estimates.items()
    ]
    remarks = [
        run.standing + ("" if run.fit_gain is None else f" · fit {run.fit_gain:+.2%}")
        for run in ordered
    ]
    figure = rows_chart([name for name, _ in rows], series, f"Total {unit}", remarks)
    return add_landmarks(figure, max(run.observed for run in runs), references)


def alternatives_chart(
    found: Alternatives, unit: str, references: Sequence[Reference] = ()
) -> go.Figure:
    """The one-step total under each subset of lists, or each way to treat missing values."""
    series = [Series("One-step", [run.quotable for run in found.runs])]
    figure = rows_chart(found.labels, series, f"Total {unit}", [run.standing for run in found.runs])
    return add_landmarks(figure, max(run.observed for run in found.runs), references)


def dependence_chart(curve: DependenceCurve, result: Result) -> go.Figure:
    """The total against d, with the curve's references and their tipping points."""
    points = [(point.factor, point.estimate) for point in curve.points]
    chosen = curve.chosen.factor, curve.chosen.estimate
    title = "d: the factor on the unrecorded"
    figure = _curve_chart(points, chosen, title, result)
    for each in curve.comparisons:
        if each.tipping_point and each.tipping_point != result.settings.dependence:
            lowest, highest = each.reference.limits
            figure.add_scatter(
                x=[each.tipping_point],
                y=[highest if highest < result.one_step.total else lowest],
                mode="markers+text",
                text=[f"d = {factor(each.tipping_point)}"],
                textposition="top center",
                marker={"color": REFERENCE, "symbol": "diamond", "size": 10},
                hovertemplate="Tipping point: %{text}<extra></extra>",
                showlegend=False,
            )
    references = [each.reference for each in curve.comparisons]
    return add_landmarks(figure, result.observed, references, "y")


def tilt_chart(curve: TiltCurve, result: Result, references: Sequence[Reference] = ()) -> go.Figure:
    """The total against the tilt, as far as it can be trusted."""
    points = [(point.factor, point.estimate) for point in curve.points if not point.doubt]
    chosen = None if curve.chosen.doubt else (curve.chosen.factor, curve.chosen.estimate)
    title = f"Tilt: odds of {curve.column} “{curve.level}”, incomplete against complete records"
    figure = _curve_chart(points, chosen, title, result)
    return add_landmarks(figure, result.observed, references, "y")


def group_totals_chart(table: GroupTable, unit: str) -> go.Figure:
    """Recorded and unrecorded in each group, with the total's interval."""
    groups = list(table.groups.values())
    sound = [(row, group) for row, group in enumerate(groups) if not group.thin]
    figure = new_figure(
        barmode="stack",
        xaxis={"title": label(unit.capitalize()), "tickformat": ",~f", "showgrid": True},
        **_group_rows(table),
        legend_traceorder="normal",
    )
    figure.add_bar(
        name="Recorded",
        x=[group.recorded for group in groups],
        y=list(range(len(groups))),
        marker_color=RECORDED,
    )
    figure.add_bar(
        name="Unrecorded",
        x=[group.unrecorded.total for _, group in sound],
        y=[row for row, _ in sound],
        marker_color=translucent(UNRECORDED, 0.45),
        error_x={
            "array": [group.upper - group.total for _, group in sound],
            "arrayminus": [group.total - group.lower for _, group in sound],
            "color": UNRECORDED,
        },
    )
    return figure.update_traces(orientation="h", width=0.7, hovertemplate="%{x:,.0f}")


def group_shares_chart(table: GroupTable) -> go.Figure:
    """The share of each group that the lists recorded."""
    shares = [
        None if group.thin else Estimate(*(100 * x for x in vars(group.share_recorded).values()))
        for group in table.groups.values()
    ]
    figure = rows_chart(list(table.groups), [Series("Share", shares)], "Share recorded")
    return figure.update_layout(**_group_rows(table)).update_xaxes(range=[0, 100], ticksuffix="%")


def classical_chart(
    found: Classical, unit: str, result: Result | None = None, references: Sequence[Reference] = ()
) -> go.Figure:
    """This analysis above the best log-linear models, Chao's bounds and the pairs of lists."""
    rows: list[tuple[str, str, Estimate | None, str]] = []
    if result is not None:
        ours = None if result.verdict == "unreliable" else result.one_step
        rows.append(("This analysis", "This analysis (one-step)", ours, result.verdict))
    for model in found.models[:MOST_MODELS_DRAWN]:
        name = model.label if len(model.label) <= 80 else model.formula
        remark = _doubt(model.estimate) if model.doubt else f"BIC {model.bic:,.1f}"
        rows.append(("Log-linear", name, None if model.doubt else model.estimate, remark))
    # Pairs come as Lincoln–Petersen then Chapman. The most precise ones are drawn.
    pairs = list(zip(found.pairs[::2], found.pairs[1::2], strict=True))
    pairs.sort(key=lambda both: _imprecision(None if both[0].doubt else both[0].estimate))
    simple = [*found.chao, *(each for both in pairs[:MOST_PAIRS_DRAWN] for each in both)]
    for each in simple:
        name = f"{each.method}: {', '.join(each.lists)}" if each.lists else each.method
        shown, remark = (None, _doubt(each.estimate)) if each.doubt else (each.estimate, "")
        rows.append(("Two lists" if each.lists else "Chao", name, shown, remark))
    looks = {
        "This analysis": (BLUE, "circle"),
        "Log-linear": (GREEN, "diamond"),
        "Chao": (PURPLE, "triangle-right"),
        "Two lists": (ORANGE, "square"),
    }
    series = [
        Series(family, [row[2] if row[0] == family else None for row in rows], *look)
        for family, look in looks.items()
    ]
    figure = rows_chart([row[1] for row in rows], series, f"Total {unit}", [row[3] for row in rows])
    return add_landmarks(figure, found.observed, references)


def _group_rows(table: GroupTable) -> dict[str, Any]:
    """The layout that puts a group at the same height in both of its charts."""
    names = [name + (" (too thin)" if group.thin else "") for name, group in table.groups.items()]
    return {
        "height": 120 + 34 * len(names),
        "margin": {"t": 44, "b": 56},
        "yaxis": category_axis([label(name, 24) for name in names]),
    }


def _curve_chart(
    points: Sequence[tuple[float, Estimate]],
    chosen: tuple[float, Estimate] | None,
    title: str,
    result: Result,
) -> go.Figure:
    factors, totals = [at for at, _ in points], [estimate for _, estimate in points]
    warning = WARNINGS.get(result.verdict)
    title = label(title, 70) + (f"<br><b>{warning}</b>" if warning else "")
    ticks = [0.001, 0.01, 0.1, 0.25, 0.5, 1, 2, 4, 10, 100, 1000]
    figure = new_figure(
        380,
        xaxis={"type": "log", "title": title, "tickvals": ticks, "showgrid": True},
        yaxis={"title": label(f"Total {result.unit}"), "tickformat": ",~f", "rangemode": "tozero"},
    )
    figure.add_scatter(
        name="Interval",
        x=factors + factors[::-1],
        y=[each.upper for each in totals] + [each.lower for each in totals[::-1]],
        mode="none",
        fill="toself",
        fillcolor=translucent(BLUE),
        hoverinfo="skip",
    )
    hover = "%{x:.2~f}: %{y:,.0f}<extra></extra>"
    line = {"mode": "lines", "line_color": BLUE, "hovertemplate": hover}
    figure.add_scatter(name="One-step", x=factors, y=[each.total for each in totals], **line)
    if chosen:
        marker = {"mode": "markers", "marker": {"color": BLUE, "size": 12}, "hovertemplate": hover}
        figure.add_scatter(x=[chosen[0]], y=[chosen[1].total], showlegend=False, **marker)
    return figure


def _learner(run: Run) -> str:
    return run.options.get("learner", "")


def _doubt(estimate: Estimate | None) -> str:
    return "does not exist" if estimate is None else "unreliable"


def _imprecision(estimate: Estimate | None) -> float:
    return math.inf if estimate is None else estimate.se / estimate.total
