"""Input widgets in the visitor's language, which keep their values when that changes."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from core.language import current_language, msg, worded

from .text import plain

Names = Mapping[Any, str] | Callable[[Any], str]


def control(
    widget: Callable[..., Any],
    label: str,
    *values: Any,
    key: str,
    names: Names | None = None,
    **looks: Any,
) -> Any:
    """Draw ``widget`` with its label, help and placeholder worded, and return its value.

    Without a ``key``, a label in another language would make it another widget. Options are codes
    or the user's own text, and ``names`` gives the message that is shown for each.
    """
    if looks.get("help"):
        looks["help"] = plain(looks["help"])
    if widget.__name__ == "multiselect":
        looks = {"placeholder": msg("Choose one or more"), "select_all": False} | looks
    elif widget.__name__ == "selectbox":
        looks.setdefault("placeholder", "")
    if looks.get("placeholder"):
        looks["placeholder"] = worded(looks["placeholder"])
    if names is not None:
        looks["format_func"] = _wording(names)
        _resend_after_a_switch(key)
    return widget(plain(label), *values, key=key, **looks)


def _wording(names: Names) -> Callable[[Any], str]:
    language = current_language()  # Streamlit also calls the function between runs.

    def name_of(option: Any) -> str:
        return worded(names(option) if callable(names) else names.get(option, option), language)

    return name_of


def _resend_after_a_switch(key: str) -> None:
    """The browser holds a choice by its shown name, which means nothing in another language."""
    drawn_in, language = f"{key} drawn in", current_language()
    if key in st.session_state and st.session_state.get(drawn_in, language) != language:
        st.session_state[key] = st.session_state[key]
    st.session_state[drawn_in] = language
