"""Widgets that always show the visitor's mapping, and change it when they are used."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from core.errors import UncountedError
from core.mapping import Mapping
from core.mapping.editing import with_entry
from pages.visitor.state import State
from pages.widgets.controls import control
from pages.widgets.display import show_error
from pages.widgets.text import plain

_REFUSED = "refused column choice"


def bound(
    state: State,
    widget: Callable[..., Any],
    label: str,
    name: str,
    value: Any,
    change: Callable[[Mapping, Any], Mapping],
    **options: Any,
) -> None:
    """Draw ``widget`` holding ``value``. ``change`` makes the new mapping from what is entered.

    An entry that is refused stays in the widget, with the reason below it.
    """
    key = state.widget_key(f"columns-{name}")

    def on_change() -> None:
        state.choices.pop(_REFUSED, None)
        try:
            state.mapping = change(state.mapping, st.session_state[key])
        except UncountedError as error:
            state.choices[_REFUSED] = key, error

    if "options" in options:
        # A saved analysis may name a column that this file lacks. It must stay, to be removed.
        held = value if isinstance(value, list) else [] if value is None else [value]
        options["options"] = list(dict.fromkeys([*options["options"], *held]))
    refused_key, error = state.choices.get(_REFUSED, (None, None))
    refused = refused_key == key and key in st.session_state
    # Setting an equal value would wipe out what the visitor is typing at this moment.
    if not refused and (key not in st.session_state or st.session_state[key] != value):
        st.session_state[key] = value
    control(widget, label, key=key, on_change=on_change, **options)
    if refused:
        show_error(error, key)


def change_button(
    state: State, label: str, name: str, change: Callable[[Mapping], Mapping], **options: Any
) -> None:
    def on_click() -> None:
        state.mapping = change(state.mapping)

    control(st.button, label, key=f"columns-{name}", on_click=on_click, **options)


def folded(state: State, label: str) -> Any:
    """An expander that stays open while messages above it come and go."""
    return st.expander(plain(label), key=state.widget_key(f"columns-{label}"))


def column_names(state: State) -> list[str]:
    return list(state.table.frame.columns)


def entry(option: str, name: str) -> Callable[[Mapping, Any], Mapping]:
    """The change that sets what ``option`` says about one column or list."""
    return lambda mapping, value: with_entry(mapping, option, name, value)
