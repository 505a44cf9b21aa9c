"""A join's counts as tables for the analyst's screen."""

import pandas as pd

from ..wording import join_words
from .join import JoinedTable


def tables_overview(table: JoinedTable) -> pd.DataFrame:
    headings = ["List", "Rows", "People", "Repeated IDs", "Rows without an ID", "On another list"]
    rows = [(label, *vars(counts).values()) for label, counts in table.counts.items()]
    return pd.DataFrame(rows, columns=headings)


def columns_overview(table: JoinedTable) -> pd.DataFrame:
    def places(name: str, own: dict[str, str]) -> str:
        if list(own.values()) == [name] * len(table.counts):
            return "every table"
        return join_words([t if as_ == name else f"{t} (as {as_})" for t, as_ in own.items()])

    rows = [
        (name, places(name, column.names), column.disputed, column.unsettled)
        for name, column in table.columns.items()
    ]
    return pd.DataFrame(
        rows, columns=["Column", "Found in", "People on whom tables disagree", "Left missing"]
    )


def disputes_overview(table: JoinedTable, name: str) -> pd.DataFrame:
    """The first people on whom the tables disagree in one column, with what each table says."""
    disputes = table.columns[name].disputes
    labels = [label for label in table.counts if label in disputes]
    return disputes[labels].fillna("").reset_index(names=table.roles["id_column"])
