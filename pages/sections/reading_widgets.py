"""A widget that always shows one of the visitor's reading options, and sets it when used."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from pages.visitor.state import State
from pages.widgets.controls import control


def option(
    state: State,
    widget: Callable[..., Any],
    label: str,
    name: str,
    held: Any,
    change: Callable[[Any], None] | None = None,
    **looks: Any,
) -> None:
    """Draw ``widget`` showing ``held``. An entry goes to ``change``, or else sets ``name``."""
    key = state.widget_key(name)

    def on_change() -> None:
        entered = st.session_state[key]
        if change is None:
            state.update(**{name: entered})
        else:
            change(entered)

    st.session_state[key] = held
    control(widget, label, key=key, on_change=on_change, **looks)
