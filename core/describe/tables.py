"""A description's counts as tables."""

from collections.abc import Iterable

import pandas as pd

from ..language import msg, table_of
from .counts import Description, Tally


def tally_table(tallies: Iterable[Tally], heading: str) -> pd.DataFrame:
    """A row for each tally, whose label stands under ``heading``."""
    rows = [
        (each.label, each.people, each.complete, each.incomplete, 100 * each.share_incomplete)
        for each in tallies
    ]
    columns = [heading, msg("Recorded"), msg("Complete"), msg("Incomplete"), msg("Incomplete (%)")]
    table = table_of(rows, columns)
    return table.astype(dict(zip(columns[1:], (int, int, int, float), strict=True))).round(1)


def profile_table(description: Description) -> pd.DataFrame:
    """The paper's Table 1: complete and incomplete records in each capture profile."""
    table = tally_table(description.profiles.values(), msg("On which lists"))
    # The paper's L keeps a spreadsheet from reading 001 as the number 1.
    table.insert(1, msg("Profile"), [f"L{profile}" for profile in description.profiles])
    return table
