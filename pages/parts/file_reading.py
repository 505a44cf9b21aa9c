"""The chosen file on the Start page: what was read, and how to have it read otherwise."""

from dataclasses import asdict

import streamlit as st

from core.errors import UncountedError
from core.reading.limits import MAX_ROWS
from core.reading.preview import preview
from core.reading.table import DECIMALS, DELIMITERS, ENCODINGS, ReadOptions, Table
from core.wording import counted
from pages.shared.state import State
from pages.shared.text import plain
from pages.shared.widgets import next_step, show_error, show_notices, show_steps, show_table

AUTOMATIC = asdict(ReadOptions())
DETECTED = ("read_text", "decimal_comma", "title_rows", "note_rows")
DELIMITER_LABELS = {name: name.capitalize() for name in DELIMITERS} | {"none": "None (one column)"}
DECIMAL_LABELS = {name: f"{name.capitalize()}, as in 12{mark}5" for name, mark in DECIMALS.items()}
TOTALS_LABELS = {"drop": "Leave out", "keep": "Keep as records"}


def show_file(state: State) -> None:
    try:
        with st.spinner("Reading the file"):
            table = state.table
    except UncountedError as error:
        st.markdown(f"**{plain(state.file_name)}**")
        show_error(error, key="reading")
        if error.code != "ambiguous_sheet":
            _show_options(state, None)
        return

    if len(table.sheets) > 1:
        _choose_sheet(state, table)
    rows, columns = table.frame.shape
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            f"**{plain(state.file_name)}**: {counted(rows, 'row')} and "
            f"{counted(columns, 'column')}. Check the first and last rows below.",
            width="stretch",
        )
        next_step("columns")
    show_notices(table.steps)
    show_table(preview(table))
    if detected := [step.message for step in table.steps if step.code in DETECTED]:
        st.caption(plain(" ".join(detected)))
    _show_options(state, table)
    show_steps(table.steps)


def _choose_sheet(state: State, table: Table) -> None:
    key = state.widget_key("sheet")
    st.selectbox(
        "Sheet",
        table.sheets,
        table.sheets.index(str(table.options.sheet)),
        key=key,
        width=360,
        # Row numbers chosen for one sheet would cut another in the wrong place.
        on_change=lambda: state.apply(AUTOMATIC | {"sheet": st.session_state[key]}),
    )


def _show_options(state: State, table: Table | None) -> None:
    """Each option, left on what was detected until the visitor sets it."""
    found = asdict(table.options) if table else AUTOMATIC
    given = asdict(state.read_options)

    def apply(name: str) -> None:
        state.update(**{name: st.session_state[state.widget_key(name)]})

    def detected(name: str, labels: dict[str, str]) -> str:
        if found[name] is None or given[name] is not None:
            return "Automatic"
        return f"Detected: {labels.get(found[name], found[name])}"

    def choice(name: str, label: str, labels: dict[str, str]) -> None:
        options = list(dict.fromkeys([*labels, *filter(None, [given[name]])]))
        key = state.widget_key(name)
        st.session_state[key] = given[name]
        st.selectbox(
            label,
            options,
            None,
            format_func=lambda option: labels.get(option, option),
            placeholder=detected(name, labels),
            key=key,
            on_change=apply,
            args=(name,),
        )

    def row_number(name: str, label: str, lowest: int, explanation: str | None = None) -> None:
        key = state.widget_key(name)
        st.session_state[key] = given[name]
        st.number_input(
            label,
            lowest,
            MAX_ROWS,
            None,
            help=explanation,
            placeholder=detected(name, {}),
            key=key,
            on_change=apply,
            args=(name,),
        )

    if table is not None:
        found |= {"first_row": table.frame.index[0], "last_row": table.frame.index[-1]}
    with st.expander("Change how the file is read"):
        with st.container(horizontal=True):
            if table is None or found["encoding"]:
                choice("encoding", "Encoding", ENCODINGS)
                choice("delimiter", "Between columns", DELIMITER_LABELS)
            choice("decimal", "Decimal mark", DECIMAL_LABELS)
        with st.container(horizontal=True):
            if table is None or found["header_row"] is not None:
                row_number("header_row", "Row of column names", 0, "0 if they have no names.")
            row_number("first_row", "Row of the first record", 1)
            row_number("last_row", "Row of the last record", 1)
            choice("totals", "Rows that look like totals", TOTALS_LABELS)
    if given != AUTOMATIC and (table is None or given | {"sheet": None} != AUTOMATIC):
        sheet = {"sheet": given["sheet"]} if table else {}
        st.button("Undo my reading choices", on_click=state.apply, args=(AUTOMATIC | sheet,))
