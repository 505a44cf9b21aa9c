"""The one check that a table made in Python shares with a file."""

import numpy as np
import pandas as pd

from .formats.typed import Variable
from .grid import Grid
from .totals import totals_question, without_totals


def settle_totals(frame: pd.DataFrame, choice: str | None) -> pd.DataFrame:
    """Ask about rows that add up others, unless ``choice`` says to ``drop`` or ``keep`` them.

    A frame has no record of steps in which a dropped row could be counted, so none goes unasked.
    """
    columns = [
        Variable.of(str(name), series.astype("str") if series.dtype == object else series).column()
        for name, series in frame.items()
    ]
    grid = Grid(columns, start=0, named=True)
    rows = np.arange(len(frame)) + 1
    totals = np.setdiff1d(rows, without_totals(grid, rows, choice))
    if len(totals) and choice is None:
        raise totals_question(grid, totals)
    return frame.iloc[~np.isin(rows, totals)] if len(totals) else frame
