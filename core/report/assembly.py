"""Gathering an analysis, which is handed out only after disclosure control."""

import math
import platform
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from importlib.metadata import version

import pandas as pd

from ..describe import describe
from ..estimation import Fit
from ..explore import (
    Exploration,
    GroupTable,
    Run,
    compare_assumptions,
    dependence_curve,
    group_table,
    missed_links_curve,
)
from ..explore.groups import as_shown
from ..explore.list_choices import lists_before_merging
from ..explore.runs import Plan
from ..groups.levels import columns_of
from ..latent import LatentClasses
from ..loading.filtering import fewest_holders
from ..loading.inputs import Input, Part
from ..loading.join import JoinedTable
from ..mapping import Dataset, Mapping
from ..reading import ReadOptions, Table
from .analysis import Analysis, Origin, Sharing, encodable
from .census import in_groups, take_census
from .disclosure import OWN_SET_UP, protect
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
    """Gather an estimate and all that explains it into one record.

    Parameters
    ----------
    data, reading, mapping
        The table, how it was read, and its columns' roles.
    dataset
        What `prepare` made of those.
    fit
        The estimate of that dataset.
    sharing
        The analyst's own text, and what to hide.
    exploration
        Whatever else was tried. The estimate's own run is added to its log.

    Returns
    -------
    Analysis
        The record from which every export is made, with its small counts hidden.

    Raises
    ------
    SettingsError
        If ``sharing.breakdown`` names something that is no covariate.

    Examples
    --------
    >>> import pandas as pd
    >>> from core.estimation import fit_dataset
    >>> from core.mapping import prepare
    >>> from core.settings import Settings
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> roles = Mapping(lists=("a", "b"), count="n")
    >>> dataset = prepare(table, roles)
    >>> fit = fit_dataset(dataset, Settings(), workers=1)
    >>> analysis = assemble(table, ReadOptions(), roles, dataset, fit, Sharing(), Exploration())
    >>> analysis.result.observed, len(analysis.exploration.runs)
    (900, 1)
    """
    result, columns = fit.result, breakdown_of(sharing, fit)
    grouped = in_groups(fit.dataset, dataset)
    by_group = describe(grouped).by_group if result.complete < result.observed else {}
    own = Plan(dataset, fit.settings).finished(result)
    found = replace(exploration, runs=_log(exploration.runs, own))
    found = _derived(found, as_shown(fit, dataset), grouped, columns)
    if result.verdict != "unreliable" and not found.other_assumptions:
        others = compare_assumptions(fit, lists_before_merging(data, mapping))
        found = replace(found, other_assumptions=others)
    used = MappedColumns(data, mapping, dataset)
    # In full, a sign about one category could be solved for that category's small count.
    signs = {name: round(value, 2) for name, value in result.signs.items() if math.isfinite(value)}
    draft = Analysis(
        sharing=sharing,
        created=date.today().isoformat(),
        versions=versions(),
        origin=origin_of(data),
        reading=reading,
        mapping=used.used_mapping(),
        result=replace(result, signs=signs),
        description=replace(
            describe(dataset), by_group={c: t for c, t in by_group.items() if c in columns}
        ),
        exploration=found,
    )
    tilted = (curve.column for curve in found.tilts)
    census = take_census(grouped, {*columns, *tilted, *strata_of(found.latent_classes)})
    return protect(draft, census, holders_of(used, data, reading, mapping), own.data)


def holders_of(
    used: MappedColumns, data: Table | pd.DataFrame, reading: ReadOptions, mapping: Mapping
) -> dict[str, int]:
    """How many people have each value that an option quotes."""
    holders = used.fewest_holders()
    if isinstance(data, Table):
        for value, people in fewest_holders(data, reading.where, mapping).items():
            holders[value] = min(people, holders.get(value, people))
    return holders


def strata_of(latent: LatentClasses | None) -> list[str]:
    """The covariate that latent classes were fitted by, if any."""
    return [latent.settings.by] if latent and latent.settings.by is not None else []


def breakdown_of(sharing: Sharing, fit: Fit) -> Sequence[str]:
    """The covariates that the exports give tables by, alone and in any pair that was asked for."""
    if sharing.breakdown is not None:
        return sharing.breakdown
    asked = [column for by in fit.result.groups for column in columns_of(fit.dataset, by)]
    return list(dict.fromkeys(column.name for column in asked or fit.dataset.covariates))


def restored_runs(runs: Sequence[Run], set_up: str) -> tuple[Run, ...]:
    """A saved log, to carry on from. ``set_up`` is the `Run.data` of the saved columns."""
    return tuple(replace(run, data=set_up) if run.data == OWN_SET_UP else run for run in runs)


def identity(run: Run) -> tuple[object, ...]:
    """What a restored run shares with the same run made again, whose key is another."""
    return run.data, tuple(run.options.items()), run.one_step


def origin_of(data: Table | pd.DataFrame) -> Origin:
    if not isinstance(data, Table):
        return Origin(None, Input(None, data).digest)
    parts = tuple(
        Part(encodable(part.label), part.name and encodable(part.name), part.digest)
        for part in (data.parts if isinstance(data, JoinedTable) else ())
    )
    return Origin(encodable(data.name) or None, data.digest, parts)


def versions() -> dict[str, str]:
    from .. import __version__

    own = {"Uncounted": __version__, "Python": platform.python_version()}
    return own | {package: version(package) for package in PACKAGES}


def _derived(found: Exploration, fit: Fit, grouped: Dataset, columns: Sequence[str]) -> Exploration:
    """``found`` with the figures that follow from the estimate, if that is worth following."""
    if fit.result.verdict == "unreliable":
        return replace(
            found, groups={}, dependence=None, tilts=(), other_assumptions=None, missed_links=None
        )
    levels = {column.name: column.levels for column in grouped.covariates}
    crossed = [
        name
        for name in dict.fromkeys([*fit.settings.by, *found.groups])
        if name not in levels and all(c.name in columns for c in columns_of(grouped, name))
    ]

    def table(name: str) -> GroupTable:
        # A table with other groups than the census counted could not be protected.
        known = found.groups.get(name)
        fits = known and (name in crossed or tuple(known.groups) == levels[name])
        return known if known and fits else group_table(fit, name)

    return replace(
        found,
        groups={name: table(name) for name in (*columns, *crossed)},
        dependence=found.dependence or dependence_curve(fit.result, references=found.references),
        missed_links=found.missed_links or missed_links_curve(fit, references=found.references),
    )


def _log(runs: Sequence[Run], own: Run) -> tuple[Run, ...]:
    """Every run, the result's included, and once only if it was made again after a reopening."""
    return tuple({identity(run): run for run in (*restored_runs(runs, own.data), own)}.values())
