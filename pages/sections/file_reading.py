"""The chosen files on the Start page: what was read, and how to have it read otherwise."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, replace
from functools import partial
from typing import Any

import streamlit as st

from core.errors import UncountedError
from core.language import joined, msg, msg_in, plural
from core.loading.inputs import table_labels
from core.loading.join import JoinedTable
from core.reading.limits import MAX_ROWS
from core.reading.preview import preview
from core.reading.table import ENCODINGS, ReadOptions, Table
from pages.visitor.room import NoRoomError
from pages.visitor.state import State
from pages.widgets.controls import control
from pages.widgets.display import next_step, show_error, show_notices, show_steps, show_table
from pages.widgets.text import plain

from .joining import show_join
from .reading_widgets import option
from .row_filter import show_filter

AUTOMATIC = asdict(ReadOptions())
DETECTED = ("read_text", "read_mark", "decimal_comma", "title_rows", "note_rows")
DELIMITER_LABELS = {
    "comma": msg("Comma"),
    "semicolon": msg("Semicolon"),
    "tab": msg_in("delimiter", "Tab"),
    "bar": msg_in("delimiter", "Bar"),
    "space": msg_in("delimiter", "Space"),
    "none": msg("None (one column)"),
}
DECIMAL_LABELS = {"point": msg("Point, as in 12.5"), "comma": msg("Comma, as in 12,5")}
TOTALS_LABELS = {"drop": msg("Leave out"), "keep": msg("Keep as records")}


def show_file(state: State) -> None:
    try:
        with st.spinner(plain(msg("Reading the file"))):
            table = state.table
    except UncountedError as error:
        _show_refusal(state, error)
        return
    whole = state.whole_table
    if len(table.sheets) > 1:
        _choose_sheets(state, table.sheets, table)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"**{plain(state.file_name)}**: {plain(_size(table, whole))}", width="stretch")
        next_step("columns")
    show_notices(table.steps)
    if isinstance(table, JoinedTable):
        show_join(state, table)
    show_table(preview(table))
    detected = [step.message for step in table.steps if step.code in DETECTED]
    if detected and not state.is_joined:
        st.caption(plain(joined(detected)))
    show_filter(state, whole)
    _show_options(state)
    _offer_undo(state, table)
    show_steps(table.steps)


def _size(table: Table, whole: Table) -> str:
    rows, columns = table.frame.shape
    if table is not whole:
        return plural(
            "the filter keeps {kept} of {count} row.",
            "the filter keeps {kept} of {count} rows.",
            len(whole.frame),
            kept=rows,
        )
    if isinstance(table, JoinedTable):
        return plural(
            "{people}, from {count} table joined on {column}.",
            "{people}, from {count} tables joined on {column}.",
            len(table.counts),
            people=plural("{count} person", "{count} people", rows),
            column=table.roles["id_column"],
        )
    return msg(
        "{rows} and {columns}. Check the first and last rows below.",
        rows=plural("{count} row", "{count} rows", rows),
        columns=plural("{count} column", "{count} columns", columns),
    )


def _show_refusal(state: State, error: UncountedError) -> None:
    st.markdown(f"**{plain(state.file_name)}**")
    show_error(error, key="reading")
    if isinstance(error, NoRoomError):
        st.button(plain(msg("Try again")), key="read-again")
    elif error.code == "ambiguous_sheet":
        _pick_sheets(state, [fix.changes["sheet"] for fix in error.fixes if "sheet" in fix.changes])
    else:
        with suppress(UncountedError):  # The filter may be all that is wrong.
            show_filter(state, state.whole_table)
        _show_options(state)
        _offer_undo(state, None)


def _choose_sheets(state: State, sheets: tuple[str, ...], table: Table) -> None:
    if not isinstance(table, JoinedTable):
        option(
            state,
            st.selectbox,
            msg("Sheet"),
            "sheet",
            table.options.sheet,
            # Row numbers chosen for one sheet would cut another in the wrong place.
            lambda sheet: state.apply(_afresh(state, sheet=sheet)),
            options=sheets,
            width=360,
        )
    _pick_sheets(state, list(sheets))


def _pick_sheets(state: State, sheets: list[str]) -> None:
    held = list(state.read_options.sheets)
    with (
        st.expander(
            plain(msg("Choose other sheets"))
            if held
            else plain(msg("Join sheets that each hold one list"))
        ),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        options = list(dict.fromkeys([*sheets, *held]))
        picked = control(
            st.multiselect, msg("Sheets"), options, held, key=state.widget_key("sheets")
        )
        chosen = {"sheets": picked} if len(picked) > 1 else {"sheet": next(iter(picked), None)}
        st.button(
            plain(msg("Read this sheet")) if len(picked) == 1 else plain(msg("Join these sheets")),
            disabled=picked in ([], held),
            on_click=state.apply,
            args=(_afresh(state, **chosen),),
        )


def _afresh(state: State, **chosen: Any) -> dict[str, Any]:
    """Every option back to automatic, but for an encoding, which holds for the whole file."""
    return AUTOMATIC | {"encoding": state.read_options.encoding} | chosen


def _offer_undo(state: State, table: Table | None) -> None:
    options = state.read_options
    kept = {name: getattr(options, name) for name in ("sheet", "sheets", "where") if table}
    if options != replace(ReadOptions(), **kept) or (table is None and state.join_id):
        changes = AUTOMATIC | kept | ({"id_column": None} if state.is_joined else {})
        st.button(
            plain(msg("Undo my reading choices")),
            key="undo-reading",
            on_click=state.apply,
            args=(changes,),
        )


def _show_options(state: State) -> None:
    with st.expander(plain(msg("Change how the file is read"))):
        label = ""
        if state.is_joined:
            labels = table_labels(state.files, state.read_options)
            label = control(
                st.selectbox, msg("Table"), labels, key=state.widget_key("table"), width=360
            )
        table = None
        with suppress(UncountedError):
            read = state.read_tables
            table = read if isinstance(read, Table) else read[label]
        _TableOptions(state, label, table).show()


class _TableOptions:
    """Each option for one table, left on what was detected until the visitor sets it."""

    def __init__(self, state: State, label: str, table: Table | None) -> None:
        self.state, self.label, self.table = state, label, table
        self.given = asdict(state.read_options.for_one_table(label))
        self.found = asdict(table.options) if table else AUTOMATIC
        if table is not None:
            self.found |= {"first_row": table.frame.index[0], "last_row": table.frame.index[-1]}

    def show(self) -> None:
        def applies(name: str) -> bool:
            return (
                self.table is None or self.found[name] is not None or self.given[name] is not None
            )

        with st.container(horizontal=True):
            if applies("encoding"):
                self._choice("encoding", msg("Encoding"), ENCODINGS)
            if applies("delimiter"):
                self._choice("delimiter", msg("Between columns"), DELIMITER_LABELS)
            self._choice("decimal", msg("Decimal mark"), DECIMAL_LABELS)
            if self.table and "history" in self.table.roles:
                self._number("mark_groups", msg("Number of groups"), 1, most=100)
        with st.container(horizontal=True):
            if applies("header_row"):
                self._number(
                    "header_row", msg("Row of column names"), 0, msg("0 if they have no names.")
                )
            self._number("first_row", msg("Row of the first record"), 1)
            self._number("last_row", msg("Row of the last record"), 1)
            self._choice("totals", msg("Rows that look like totals"), TOTALS_LABELS)

    def _choice(self, name: str, title: str, labels: Mapping[str, str]) -> None:
        options = list(dict.fromkeys([*labels, *filter(None, [self.given[name]])]))
        shown = partial(self._draw, st.selectbox, name, title, labels)
        shown(options=options, index=None, names=labels)

    def _number(
        self, name: str, title: str, lowest: int, hint: str | None = None, most: int = MAX_ROWS
    ) -> None:
        shown = partial(self._draw, st.number_input, name, title, {})
        shown(min_value=lowest, max_value=most, value=None, help=hint)

    def _draw(
        self, widget: Any, name: str, title: str, labels: Mapping[str, str], **looks: Any
    ) -> None:
        found, given = self.found[name], self.given[name]
        detected = found is not None and given is None
        looks["placeholder"] = (
            msg("Detected: {value}", value=labels.get(found, found))
            if detected
            else msg("Automatic")
        )
        change = partial(self._set, name)
        option(self.state, widget, title, f"{self.label}-{name}", given, change, **looks)

    def _set(self, name: str, value: object) -> None:
        if not self.label:
            self.state.update(**{name: value})
            return
        every = self.state.read_options.table_options
        own = {**every.get(self.label, {}), name: value}
        self.state.update(table_options={**every, self.label: own})
