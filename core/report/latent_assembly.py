"""Gathering an analysis whose only answer is from latent classes."""

from dataclasses import replace
from datetime import date

import pandas as pd

from ..describe import describe
from ..latent import LatentClasses
from ..mapping import Dataset, Mapping
from ..reading import ReadOptions, Table
from .analysis import LatentAnalysis, Sharing
from .assembly import holders_of, origin_of, strata_of, versions
from .census import in_groups, take_census
from .disclosure import protect_latent
from .rare_values import MappedColumns


def assemble_latent(
    data: Table | pd.DataFrame,
    reading: ReadOptions,
    mapping: Mapping,
    dataset: Dataset,
    result: LatentClasses,
    sharing: Sharing,
) -> LatentAnalysis:
    """As `assemble`, for data whose only answer is from latent classes.

    Parameters
    ----------
    data, reading, mapping
        The table, how it was read, and its columns' roles.
    dataset
        What `prepare` made of those.
    result
        The latent-class estimate of that dataset.
    sharing
        The analyst's own text, and what to hide.

    Returns
    -------
    LatentAnalysis
        The record from which every export is made, with its small counts hidden.

    Examples
    --------
    >>> import core, pandas as pd
    >>> from core.latent import LatentSettings
    >>> from core.mapping import Mapping, prepare
    >>> from core.reading import ReadOptions
    >>> from core.report import Sharing
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "c": [0, 1, 1], "n": [100] * 3})
    >>> roles = Mapping(lists=("a", "b", "c"), count="n")
    >>> result = core.LatentClasses(  # In practice it comes from `fit_latent_classes`.
    ...     total=500, se=40, lower=430, upper=590, observed=300, ess=5000, rhat=1.0,
    ...     converged=True, monte_carlo_errors=(1, 2, 3), draws=6400, lists=roles.lists,
    ...     list_labels=roles.lists, unit="people", settings=LatentSettings(), chains=32,
    ...     notices=(), steps=(),
    ... )  # fmt: skip
    >>> dataset = prepare(table, roles)
    >>> analysis = assemble_latent(table, ReadOptions(), roles, dataset, result, Sharing())
    >>> analysis.result.observed
    300
    """
    used = MappedColumns(data, mapping, dataset)
    draft = LatentAnalysis(
        sharing=sharing,
        created=date.today().isoformat(),
        versions=versions(),
        origin=origin_of(data),
        reading=reading,
        mapping=used.used_mapping(),
        result=result,
        description=replace(describe(dataset), by_group={}),
    )
    census = take_census(in_groups(dataset, dataset), strata_of(result))
    covariates = [column.name for column in dataset.covariates]
    return protect_latent(draft, census, holders_of(used, data, reading, mapping), covariates)
