"""A description's counts as tables."""

from collections.abc import Iterable

import pandas as pd

from .counts import Description, Tally


def tally_table(tallies: Iterable[Tally], heading: str) -> pd.DataFrame:
    """A row for each tally, whose label stands under ``heading``."""
    rows = [
        (each.label, each.people, each.complete, each.incomplete, 100 * each.share_incomplete)
        for each in tallies
    ]
    columns = [heading, "Recorded", "Complete", "Incomplete", "Incomplete (%)"]
    return pd.DataFrame(rows, columns=columns).round(1)


def profile_table(description: Description) -> pd.DataFrame:
    """The paper's Table 1: complete and incomplete records in each capture profile."""
    table = tally_table(description.profiles.values(), "On which lists")
    # The paper's L keeps a spreadsheet from reading 001 as the number 1.
    table.insert(1, "Profile", [f"L{profile}" for profile in description.profiles])
    return table
