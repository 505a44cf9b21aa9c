"""A join's counts as tables for the analyst's screen."""

import pandas as pd

from ..language import listed, msg, table_of
from .join import JoinedTable


def tables_overview(table: JoinedTable) -> pd.DataFrame:
    headings = [
        msg("List"),
        msg("Rows"),
        msg("People"),
        msg("Repeated IDs"),
        msg("Rows without an ID"),
        msg("On another list"),
    ]
    rows = [(label, *vars(counts).values()) for label, counts in table.counts.items()]
    return table_of(rows, headings)


def columns_overview(table: JoinedTable) -> pd.DataFrame:
    def places(name: str, own: dict[str, str]) -> str:
        if list(own.values()) == [name] * len(table.counts):
            return msg("every table")
        return listed(
            [
                t if as_ == name else msg("{table} (as {column})", table=t, column=as_)
                for t, as_ in own.items()
            ]
        )

    rows = [
        (name, places(name, column.names), column.disputed, column.unsettled)
        for name, column in table.columns.items()
    ]
    return table_of(
        rows,
        [
            msg("Column"),
            msg("Found in"),
            msg("People on whom tables disagree"),
            msg("Left missing"),
        ],
    )


def disputes_overview(table: JoinedTable, name: str) -> pd.DataFrame:
    """The first people on whom the tables disagree in one column, with what each table says."""
    disputes = table.columns[name].disputes
    labels = [label for label in table.counts if label in disputes]
    return disputes[labels].fillna("").reset_index(names=table.roles["id_column"])
