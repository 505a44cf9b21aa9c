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
    """The analysis of ``result``, which was made from ``dataset``, and that from ``data``."""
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
