"""A glimpse of a table, for checking that it was read as it was meant."""

import pandas as pd

from ..language import figure, msg, table_of, worded
from .cells import cell_text, clean_cell
from .names import numbered
from .table import Table

FIRST_ROWS = 4
LAST_ROWS = 2
MOST_COLUMNS = 100


def preview(table: Table) -> pd.DataFrame:
    """The first and last records as text, after their row numbers. Misreadings show at the ends."""
    frame = table.frame.iloc[:, :MOST_COLUMNS]
    if len(frame) > FIRST_ROWS + LAST_ROWS:
        frame = frame.iloc[[*range(FIRST_ROWS), *range(-LAST_ROWS, 0)]]
    rows = [
        [figure(number), *("" if pd.isna(cell) else cell_text(clean_cell(cell)) for cell in cells)]
        for number, *cells in frame.itertuples(name=None)
    ]
    heading: str = msg("Row")
    if (shown := worded(heading)) in frame.columns:
        heading = numbered([shown, *frame.columns])[0]
    return table_of(rows, [heading, *frame.columns])
