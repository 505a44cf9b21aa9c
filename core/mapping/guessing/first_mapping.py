"""A first mapping for a table, modest enough to lead to a sound estimate."""

import numpy as np
import pandas as pd

from ...computing.arrays import distinct_rows
from ...errors import UncountedError
from ...reading.table import Table
from ..parsing.cells import Sheet
from ..preparation import prepare
from ..roles import Mapping
from .covariates import with_covariates
from .lists import ROWS_SAMPLED, guess_lists

# Each covariate's categories thin out the rarest profile, which must keep this many for each.
_PEOPLE_A_LEVEL = 3
_LEVELS_ALWAYS_AFFORDED = 3


def guess_mapping(data: Table | pd.DataFrame) -> Mapping:
    """Guess the file's shape, its lists and up to three covariates. Never raises on odd cells.

    Sex, age and time come first, and only as many categories as the rarest overlap can bear.
    IDs, names, constants, repeats of another covariate and tallies of the lists are never chosen.
    The guess may still need an answer from the user, as for lists coded 1/2.

    Parameters
    ----------
    data
        The table.

    Returns
    -------
    Mapping
        The guess, which has no lists if none was found.

    Raises
    ------
    MappingError
        If ``data`` is not a table.

    Examples
    --------
    >>> guess_mapping(pd.DataFrame({"police": [1, 1, 0], "press": [1, 0, 1]})).lists
    ('police', 'press')
    """
    whole = Sheet.of(data)
    mapping = guess_lists(data)
    try:
        dataset = prepare(data, mapping)
    except UncountedError:
        rarest = len(whole.rows) // 100
    else:
        _, profile = distinct_rows(list(dataset.membership.T), len(dataset.counts))
        rarest = int(np.bincount(profile, dataset.counts).min())
    affordable = max(rarest // _PEOPLE_A_LEVEL, _LEVELS_ALWAYS_AFFORDED)
    return with_covariates(whole.sample(ROWS_SAMPLED), mapping, affordable)
