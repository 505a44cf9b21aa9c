"""Gathering an analysis, which is handed out only after disclosure control."""

import hashlib
import math
import platform
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from importlib.metadata import version

import pandas as pd

from ..describe import describe
from ..explore import Exploration, Run, dependence_curve, group_table
from ..explore.groups import in_shown_order
from ..explore.runs import Plan
from ..inference import Fit
from ..mapping import Dataset, Mapping
from ..reading import ReadOptions, Table
from .analysis import Analysis, Origin, Sharing, encodable
from .census import in_groups, take_census
from .disclosure import protect
from .rare_values import MappedColumns

PACKAGES = ("numpy", "scipy", "pandas", "scikit-learn")


def assemble(
    data: Table | pd.DataFrame,
    reading: ReadOptions,
    mapping: Mapping,
    dataset: Dataset,
    fit: Fit,
    sharing: Sharing,
    exploration: Exploration,
) -> Analysis:
    """The analysis of ``fit``, which was made from ``dataset``, and that from ``data``."""
    result = fit.result
    columns: Sequence[str] | None = sharing.breakdown
    if columns is None:
        columns = list(result.groups) or [column.name for column in dataset.covariates]
    grouped = in_groups(fit.dataset, dataset)
    by_group = describe(grouped).by_group if result.complete < result.observed else {}
    own = Plan(dataset, fit.settings).finished(result)
    found = replace(_derived(exploration, fit, grouped, columns), runs=_log(exploration.runs, own))
    used = MappedColumns(data, mapping, dataset)
    draft = Analysis(
        sharing=sharing,
        created=date.today().isoformat(),
        versions=versions(),
        origin=origin_of(data),
        reading=reading,
        mapping=used.used_mapping(),
        result=replace(result, signs={n: v for n, v in result.signs.items() if math.isfinite(v)}),
        description=replace(
            describe(dataset), by_group={c: t for c, t in by_group.items() if c in columns}
        ),
        exploration=found,
    )
    census = take_census(grouped, dataset, {*columns, *(curve.column for curve in found.tilts)})
    return protect(draft, census, used.fewest_holders(), own.data)


def origin_of(data: Table | pd.DataFrame) -> Origin:
    if isinstance(data, Table):
        return Origin(encodable(data.name), data.digest)
    return Origin(None, hashlib.sha256(encodable(data.to_csv(index=False)).encode()).hexdigest())


def versions() -> dict[str, str]:
    from .. import __version__

    own = {"Uncounted": __version__, "Python": platform.python_version()}
    return own | {package: version(package) for package in PACKAGES}


def _derived(found: Exploration, fit: Fit, grouped: Dataset, columns: Sequence[str]) -> Exploration:
    """``found`` with the figures that follow from the estimate, if that is worth following."""
    if fit.result.verdict == "unreliable":
        return replace(found, groups={}, dependence=None, tilts=())
    tables = [found.groups.get(name) or group_table(fit, name) for name in columns]
    return replace(
        found,
        groups={table.column: in_shown_order(table, grouped) for table in tables},
        dependence=found.dependence or dependence_curve(fit.result, references=found.references),
    )


def _log(runs: Sequence[Run], own: Run) -> tuple[Run, ...]:
    """Every run, the result's included, and once only if it was made again after a reopening."""
    distinct = {(run.data, str(run.options), run.one_step): run for run in (*runs, own)}
    return tuple(distinct.values())
