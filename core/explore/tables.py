"""The exploration's results as tables, with numbers as numbers."""

from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

from ..groups.names import group_name
from ..inference.intervals import Estimate
from ..language import joined, msg, table_of
from ..words.summary import ESTIMATOR_LABELS
from .classical import Classical
from .dependence import ROUND_FACTORS, DependenceCurve
from .groups import GroupTable
from .runs import Run, run_labels
from .runs_words import STANDINGS
from .tilt import TiltCurve

TOTAL = msg("Total")
REMARKS = msg("Remarks")


def runs_table(runs: Sequence[Run], labels: Sequence[str] | None = None) -> pd.DataFrame:
    """Each run's headline with its interval, and then the paper's totals."""
    quoted = {run.estimator for run in runs if run.one_step}

    def totals(run: Run) -> dict[str, Any]:
        if quoted == {"one_step"}:
            return _columns(run.one_step, msg("One-step"))
        one_step = {msg("One-step"): run.one_step and round(run.one_step.total)}
        if len(quoted) < 2:
            return _columns(run.headline, msg("Adjusted")) | one_step
        which = {msg("Headline"): ESTIMATOR_LABELS[run.estimator] if run.one_step else ""}
        return which | _columns(run.headline or run.one_step) | one_step

    return _frame(
        {
            msg("Run"): label,
            msg("Verdict"): STANDINGS[run.standing],
            **totals(run),
            msg("Plug-in"): run.plug_in and round(run.plug_in.total),
            msg("Held-out fit (%)"): None if run.fit_gain is None else round(100 * run.fit_gain, 2),
            msg("Settings"): joined(run.options.values(), "; "),
            REMARKS: run.failure or joined(run.warnings),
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
            msg("Tilt"): point.factor,
            msg("Share of incomplete records (%)"): round(100 * point.share, 1),
            **_columns(point.headline),
            REMARKS: point.doubt or "",
        }
        for point in curve.points
    )


def groups_table(table: GroupTable) -> pd.DataFrame:
    """The groups as they are shown, to the person. The last row includes any that is too thin."""
    rows = []
    for group in table.joined:
        name, headline = group_name(group), group.headline
        share, unrecorded = headline.share_recorded, headline.unrecorded
        details = {
            TOTAL: round(headline.total),
            msg("Total from"): round(headline.lower),
            msg("Total to"): round(headline.upper),
            msg("Unrecorded"): round(unrecorded.total),
            msg("Unrecorded from"): round(unrecorded.lower),
            msg("Unrecorded to"): round(unrecorded.upper),
            msg("% recorded"): round(100 * share.value, 1),
            msg("% from"): round(100 * share.lower, 1),
            msg("% to"): round(100 * share.upper, 1),
        }
        rows.append(
            {
                msg("Group"): msg("{name} (too thin)", name=name)
                if group.thin and group.blocks
                else name,
                msg("Recorded"): round(group.recorded),
                **(dict.fromkeys(details) if group.thin else details),
            }
        )
    recorded = sum(group.recorded for group in table.joined)
    total = sum(group.headline.total for group in table.joined)
    sums = {msg("Recorded"): recorded, TOTAL: total, msg("Unrecorded"): total - recorded}
    everyone = {
        msg("Group"): msg("All groups"),
        **{name: round(value) for name, value in sums.items()},
    }
    return _frame([*rows, everyone])


def models_table(found: Classical) -> pd.DataFrame:
    return _frame(
        {
            msg("Model"): model.formula,
            **_columns(model.estimate),
            **{
                name: None if value is None else round(value, 2)
                for name, value in (
                    (msg("Deviance"), model.deviance),
                    (msg("df"), model.degrees_of_freedom),
                    (msg("AIC"), model.aic),
                    (msg("BIC"), model.bic),
                )
            },
            msg("Dependent lists"): model.label,
            REMARKS: model.doubt or "",
        }
        for model in found.models
    )


def simple_estimates_table(found: Classical) -> pd.DataFrame:
    return _frame(
        {
            msg("Method"): each.method,
            msg("Lists"): joined(each.lists, ", ") or msg("All"),
            **_columns(each.estimate),
            REMARKS: each.doubt or "",
        }
        for each in (*found.chao, *found.pairs)
    )


def _columns(estimate: Estimate | None, total: str = TOTAL) -> dict[str, int | None]:
    names = (total, msg("Lower"), msg("Upper"), msg("Standard error"))
    if estimate is None:
        return dict.fromkeys(names)
    values = (estimate.total, estimate.lower, estimate.upper, estimate.se)
    return dict(zip(names, map(round, values), strict=True))


def _frame(records: Iterable[dict[Any, Any]]) -> pd.DataFrame:
    rows = list(records)
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    if not any(row.get(REMARKS) for row in rows):
        headings = [heading for heading in headings if heading != REMARKS]
    return table_of(([row.get(heading) for heading in headings] for row in rows), headings)
