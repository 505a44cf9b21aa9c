"""Tables that were joined, on the Start page: what was found, and how to join them otherwise."""

import streamlit as st

from core.language import listed, msg, msg_in
from core.loading.join import JoinedTable
from core.loading.overview import columns_overview, disputes_overview, tables_overview
from pages.visitor.state import State
from pages.widgets.controls import control
from pages.widgets.display import show_table
from pages.widgets.text import plain

from .reading_widgets import option

ID_LABELS = {"loose": msg("The same person"), "exact": msg("Different people")}


def show_join(state: State, table: JoinedTable) -> None:
    show_table(tables_overview(table))
    disputed = [name for name, column in table.columns.items() if column.disputed]
    if disputed:
        st.caption(
            plain(
                msg(
                    "The tables disagree on {columns} for some people. Such a value becomes "
                    "missing, unless you put the sources in order below.",
                    columns=listed(disputed),
                )
            )
        )
    partial = [n for n, column in table.columns.items() if len(column.names) < len(table.counts)]
    if len(partial) > 1:
        st.caption(
            plain(
                msg(
                    "Not every table has {columns}. If two columns hold the same under different "
                    "names, match them below.",
                    columns=listed(partial[:8]),
                )
            )
        )
    with st.expander(
        plain(msg("Check or change how the tables are joined")), key=state.widget_key("join")
    ):
        _choose_ids(state, table)
        if table.columns:
            show_table(columns_overview(table))
        _match_columns(state, table, partial)
        if disputed:
            _settle_disputes(state, table, disputed)


def _choose_ids(state: State, table: JoinedTable) -> None:
    name = table.roles["id_column"]
    with st.container(horizontal=True):
        label = msg("Column with each person's ID")
        option(state, st.selectbox, label, "id_column", name, options=[name, *table.columns])
        option(
            state,
            st.selectbox,
            msg("IDs such as 007 and 7, or ab1 and AB1"),
            "match_ids",
            state.read_options.match_ids,
            options=list(ID_LABELS),
            names=ID_LABELS,
            index=None,
            placeholder=msg("Automatic"),
            help=msg(
                "Left to itself, Uncounted takes them as one person unless a table holds both."
            ),
        )


def _match_columns(state: State, table: JoinedTable, partial: list[str]) -> None:
    same = state.read_options.match_columns
    for name, others in same.items():
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(
                plain(msg("“{column}” is also called {names}.", column=name, names=listed(others)))
            )
            rest = {other: names for other, names in same.items() if other != name}
            changes = {"match_columns": rest}
            st.button(
                plain(msg("Undo")), key=f"unmatch-{name}", on_click=state.update, kwargs=changes
            )
    if len(partial) < 2:
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        picked = control(
            st.multiselect,
            msg("Columns that hold the same under different names"),
            partial,
            key=state.widget_key(f"match-{partial}"),
            placeholder=msg("Such as sex and gender"),
        )
        own = [name for each in picked[1:] for name in table.columns[each].names.values()]
        merged = {name: others for name, others in same.items() if name not in picked}
        merged |= {name: (*same.get(name, ()), *own) for name in picked[:1]}
        changes = {"match_columns": merged}
        st.button(
            plain(msg_in("button", "Match")),
            on_click=state.update,
            kwargs=changes,
            disabled=len(picked) < 2,
        )


def _settle_disputes(state: State, table: JoinedTable, disputed: list[str]) -> None:
    order = list(state.read_options.source_order)
    with st.container(horizontal=True):
        option(
            state,
            st.multiselect,
            msg("Sources in order of trust"),
            "source_order",
            order,
            options=list(dict.fromkeys([*table.counts, *order])),
            placeholder=msg("None: disagreements are missing"),
            help=msg(
                "Choose the most trusted first. Ages in one band, or dates in one month, do not "
                "count as a disagreement once they are grouped on the Columns page."
            ),
        )
        name = control(
            st.selectbox, msg("Show disagreements on"), disputed, key=state.widget_key("disputed")
        )
    show_table(disputes_overview(table, name))
