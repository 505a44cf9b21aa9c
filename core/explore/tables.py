"""The exploration's results as tables, with numbers as numbers."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from ..inference.intervals import Estimate
from ..inference.summary import ESTIMATOR_LABELS
from .classical import Classical
from .dependence import ROUND_FACTORS, DependenceCurve
from .groups import GroupTable
from .runs import Run, run_labels
from .tilt import TiltCurve


def runs_table(runs: Sequence[Run], labels: Sequence[str] | None = None) -> pd.DataFrame:
    """Each run's headline with its interval, and then the paper's totals."""
    quoted = {run.estimator for run in runs if run.one_step}

    def totals(run: Run) -> dict[str, Any]:
        if quoted == {"one_step"}:
            return _columns(run.one_step, "One-step")
        one_step = {"One-step": run.one_step and round(run.one_step.total)}
        if len(quoted) < 2:
            return _columns(run.headline, "Adjusted") | one_step
        which = {"Headline": ESTIMATOR_LABELS[run.estimator] if run.one_step else ""}
        return which | _columns(run.headline or run.one_step) | one_step

    return _frame(
        {
            "Run": label,
            "Verdict": run.standing,
            **totals(run),
            "Plug-in": run.plug_in and round(run.plug_in.total),
            "Held-out fit (%)": None if run.fit_gain is None else round(100 * run.fit_gain, 2),
            "Settings": "; ".join(run.options.values()),
            "Remarks": run.failure or " ".join(run.warnings),
        }
        for label, run in zip(labels or run_labels(runs), runs, strict=True)
    )


def dependence_table(curve: DependenceCurve) -> pd.DataFrame:
    """The curve at round values of d and at the chosen one. The other points only draw it."""
    shown = (
        point for point in curve.points if point.factor in (*ROUND_FACTORS, curve.chosen.factor)
    )
    return _frame({"d": round(point.factor, 3), **_columns(point.headline)} for point in shown)


def tilt_table(curve: TiltCurve) -> pd.DataFrame:
    return _frame(
        {
            "Tilt": point.factor,
            "Share of incomplete records (%)": round(100 * point.share, 1),
            **_columns(point.headline),
            "Remarks": point.doubt or "",
        }
        for point in curve.points
    )


def groups_table(table: GroupTable) -> pd.DataFrame:
    """A thin group shows only its recorded count, though the last row includes all of it."""
    rows = []
    for name, group in table.groups.items():
        headline = group.headline
        share, unrecorded = headline.share_recorded, headline.unrecorded
        details = {
            "Total": round(headline.total),
            "Total from": round(headline.lower),
            "Total to": round(headline.upper),
            "Unrecorded": round(unrecorded.total),
            "Unrecorded from": round(unrecorded.lower),
            "Unrecorded to": round(unrecorded.upper),
            "% recorded": round(100 * share.value, 1),
            "% from": round(100 * share.lower, 1),
            "% to": round(100 * share.upper, 1),
        }
        rows.append(
            {
                "Group": name + (" (too thin)" if group.thin else ""),
                "Recorded": round(group.recorded),
                **(dict.fromkeys(details) if group.thin else details),
            }
        )
    recorded = sum(group.recorded for group in table.groups.values())
    total = sum(group.headline.total for group in table.groups.values())
    sums = {"Recorded": recorded, "Total": total, "Unrecorded": total - recorded}
    everyone = {"Group": "All groups", **{name: round(value) for name, value in sums.items()}}
    return _frame([*rows, everyone])


def models_table(found: Classical) -> pd.DataFrame:
    return _frame(
        {
            "Model": model.formula,
            **_columns(model.estimate),
            **{
                name: None if value is None else round(value, 2)
                for name, value in (
                    ("Deviance", model.deviance),
                    ("df", model.degrees_of_freedom),
                    ("AIC", model.aic),
                    ("BIC", model.bic),
                )
            },
            "Dependent lists": model.label,
            "Remarks": model.doubt or "",
        }
        for model in found.models
    )


def simple_estimates_table(found: Classical) -> pd.DataFrame:
    return _frame(
        {
            "Method": each.method,
            "Lists": ", ".join(each.lists) or "All",
            **_columns(each.estimate),
            "Remarks": each.doubt or "",
        }
        for each in (*found.chao, *found.pairs)
    )


def _columns(estimate: Estimate | None, total: str = "Total") -> dict[str, int | None]:
    names = (total, "Lower", "Upper", "Standard error")
    if estimate is None:
        return dict.fromkeys(names)
    values = (estimate.total, estimate.lower, estimate.upper, estimate.se)
    return dict(zip(names, map(round, values), strict=True))


def _frame(rows: Any) -> pd.DataFrame:
    frame = pd.DataFrame(list(rows)).convert_dtypes()
    unremarked = "Remarks" in frame and not frame["Remarks"].str.len().any()
    return frame.drop(columns="Remarks") if unremarked else frame
