"""Using only part of the file, on the Start page."""

from contextlib import suppress
from functools import partial

import streamlit as st

from core.errors import UncountedError
from core.language import msg, plural
from core.loading.filtering import values_to_choose
from core.reading import Table
from pages.visitor.state import State
from pages.widgets.text import plain

from .reading_widgets import option

_COLUMNS = "filter columns"


def show_filter(state: State, whole: Table) -> None:
    """``whole`` is the table before any filter."""
    where = state.read_options.where
    names = list(dict.fromkeys([*state.choices.get(_COLUMNS, ()), *where]))
    names = [name for name in names if name in whole.frame or name in where]

    def choose_columns(chosen: list[str]) -> None:
        state.choices[_COLUMNS] = chosen
        state.update(where={n: v for n, v in state.read_options.where.items() if n in chosen})

    def choose_values(name: str, values: list[str]) -> None:
        changed = state.read_options.where | {name: tuple(values)}
        state.update(where={n: v for n, v in changed.items() if v})

    with st.expander(
        plain(msg("Use only part of the file")), bool(names), key=state.widget_key("filter")
    ):
        option(
            state,
            st.multiselect,
            msg("Choose rows by"),
            _COLUMNS,
            names,
            choose_columns,
            options=list(dict.fromkeys([*whole.frame.columns, *names])),
            placeholder=msg("A column, such as the district or the date"),
            help=msg("To compare parts, keep the whole file and use the Groups page instead."),
        )
        for name in names:
            held = list(where.get(name, ()))
            option(
                state,
                st.multiselect,
                msg("Keep the rows in which {column} is", column=name),
                f"where-{name}",
                held,
                partial(choose_values, name),
                options=list(dict.fromkeys([*_values(state, whole, name), *held])),
                placeholder=msg("Any value"),
                accept_new_options=True,
            )
        with suppress(UncountedError):  # A refusal is shown above.
            if where:
                kept = plural(
                    "The filter keeps {kept} of {count} row.",
                    "The filter keeps {kept} of {count} rows.",
                    len(whole.frame),
                    kept=len(state.table.frame),
                )
                st.markdown(plain(kept))


def _values(state: State, whole: Table, name: str) -> list[str]:
    try:
        return state.remember(
            f"values of {name}", state.whole_key, lambda: values_to_choose(whole, name)
        )
    except UncountedError as error:
        st.caption(plain(error.message))
        return []
