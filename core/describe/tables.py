"""A description's counts as tables."""

from collections.abc import Iterable

import pandas as pd

from ..language import msg, table_of
from .counts import Description, Tally


def tally_table(tallies: Iterable[Tally], heading: str) -> pd.DataFrame:
    """A row for each tally, whose label stands under ``heading``.

    Parameters
    ----------
    tallies
        Such as a description's ``by_list``.
    heading
        The first column's name.

    Returns
    -------
    pandas.DataFrame
        The people recorded, complete and incomplete, and the last in percent.

    Examples
    --------
    >>> tally_table([Tally("North", 40, 10)], "District")["Incomplete (%)"].tolist()
    [25.0]
    """
    rows = [
        (each.label, each.people, each.complete, each.incomplete, 100 * each.share_incomplete)
        for each in tallies
    ]
    columns = [heading, msg("Recorded"), msg("Complete"), msg("Incomplete"), msg("Incomplete (%)")]
    table = table_of(rows, columns)
    return table.astype(dict(zip(columns[1:], (int, int, int, float), strict=True))).round(1)


def profile_table(description: Description) -> pd.DataFrame:
    """The paper's Table 1: complete and incomplete records in each capture profile.

    Parameters
    ----------
    description
        What `describe` counted.

    Returns
    -------
    pandas.DataFrame
        As `tally_table`, with each profile's digits in the second column.

    Examples
    --------
    >>> import pandas as pd
    >>> from core.describe import describe
    >>> from core.mapping import Mapping, prepare
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [30, 60, 40]})
    >>> dataset = prepare(table, Mapping(lists=("a", "b"), count="n"))
    >>> profile_table(describe(dataset))["Profile"].tolist()
    ['L01', 'L10', 'L11']
    """
    table = tally_table(description.profiles.values(), msg("On which lists"))
    # The paper's L keeps a spreadsheet from reading 001 as the number 1.
    table.insert(1, msg("Profile"), [f"L{profile}" for profile in description.profiles])
    return table
