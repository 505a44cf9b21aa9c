"""From a table and a mapping to a dataset."""

import numpy as np
import pandas as pd

from ..notices import Notice
from ..reading.table import Table
from .dataset import Covariate, Dataset
from .roles import Mapping


def prepare(data: Table | pd.DataFrame, mapping: Mapping) -> Dataset:
    """Give the columns of ``data`` the meaning that ``mapping`` says they have."""
    frame = data.frame if isinstance(data, Table) else data
    steps = list(data.steps) if isinstance(data, Table) else []
    on = {name: (pd.to_numeric(frame[name]) == 1).to_numpy() for name in mapping.lists}
    for name, parts in mapping.merge.items():
        on[name] = np.any([on.pop(part) for part in parts], axis=0)
    membership = np.column_stack(list(on.values()))
    counts = np.ones(len(frame), dtype=np.int64)
    if mapping.count:
        counts = pd.to_numeric(frame[mapping.count]).to_numpy(np.int64)

    def covariate(name: str) -> Covariate:
        column = frame[name]
        unknown = column.isin(["missing", "unknown"])
        if unknown.any():
            message = f"Words for unknown in {name} were read as missing."
            steps.append(Notice("missing_words", message, "note", int(unknown.sum())))
        column = column.mask(unknown)
        if name in mapping.bins:
            column = pd.cut(pd.to_numeric(column), [*mapping.bins[name], np.inf], right=False)
        elif name not in mapping.categorical and pd.api.types.is_numeric_dtype(column):
            return Covariate(name, column.to_numpy(float, na_value=np.nan))
        codes, levels = pd.factorize(column, sort=True)
        return Covariate(name, np.where(codes < 0, np.nan, codes), tuple(map(str, levels)))

    return Dataset(
        tuple(on),
        tuple(mapping.list_labels.get(name, name) for name in on),
        membership,
        counts * membership.any(axis=1),
        tuple(map(covariate, mapping.always_observed)),
        tuple(map(covariate, mapping.sometimes_missing)),
        mapping.unit,
        tuple(steps),
    ).merged()
