"""The Columns page's questions about the covariates."""

from functools import partial

import streamlit as st

from core.language import joined, msg
from core.mapping import Mapping, editing
from core.mapping.roles import DATE_ORDERS, PERIODS, for_column
from pages.visitor.state import State
from pages.widgets.text import plain

from .column_widgets import bound, column_names, entry, folded

ROLES = {
    "always_observed": (
        msg("Always known (V)"),
        msg("Details known for nearly everyone, such as sex. Up to 2% may be blank."),
    ),
    "sometimes_missing": (
        msg("Sometimes missing (X)"),
        msg(
            "Details with gaps, such as age. Choose those that affect who gets recorded; a few are "
            "better than many."
        ),
    ),
}
KINDS = {
    "category": msg("Categories"),
    "number": msg("A number"),
    "bands": msg("Bands"),
    "dates": msg("Dates"),
}
PERIOD_NAMES = {
    "day": msg("Day"),
    "month": msg("Month"),
    "quarter": msg("Quarter"),
    "year": msg("Year"),
}
ORDER_NAMES = {
    "day-first": msg("Day first"),
    "month-first": msg("Month first"),
    "year-first": msg("Year first"),
}


def choose_details(state: State) -> None:
    for column, role in zip(st.columns(2), ROLES, strict=True):
        with column:
            _choose_role(state, role)


def _choose_role(state: State, role: str) -> None:
    label, explanation = ROLES[role]
    bound(
        state,
        st.multiselect,
        label,
        role,
        list(getattr(state.mapping, role)),
        lambda mapping, names: editing.with_covariates(state.table, mapping, role, names),
        options=column_names(state),
        placeholder=msg("None"),
        help=explanation,
    )


def show_detail_options(state: State) -> None:
    names = [
        name for name in dict.fromkeys(state.mapping.covariates) if name in column_names(state)
    ]
    if names:
        with folded(state, msg("Bands, categories, dates and missing values")):
            for tab, name in zip(st.tabs([plain(name) for name in names]), names, strict=True):
                with tab:
                    _show_options(state, name)


def _show_options(state: State, name: str) -> None:
    mapping = state.mapping
    look = partial(editing.view_covariate, state.table, mapping, name)
    view = state.remember(f"column {name}", state.data_key, look)
    left, right = st.columns(2)
    with left:
        bound(
            state,
            st.selectbox,
            msg("Read {column} as", column=name),
            f"kind-{name}",
            view.kind,
            lambda mapping, kind: editing.with_kind(state.table, mapping, name, kind),
            options=view.kinds,
            names=KINDS,
        )
        _choose_values(
            state,
            name,
            "missing_values",
            msg("Values that mean “unknown”"),
            view.values,
            msg("Blanks and words such as “unknown” or “N/A” already count as missing."),
        )
        if kept := mapping.keep_values.get(name):
            _choose_values(
                state,
                name,
                "keep_values",
                msg("Kept as real answers"),
                kept,
                msg("Remove a word to count it as missing again."),
            )
    with right:
        if view.kind == "bands":
            _choose_bands(state, name)
        elif view.kind == "dates":
            _choose_period(state, name)
        elif view.kind == "category":
            bound(
                state,
                st.number_input,
                msg("Pool categories with fewer records than"),
                f"pool-{name}",
                for_column(mapping.pool_below, name) or 0,
                entry("pool_below", name),
                min_value=0,
                max_value=10**9,
                step=5,
            )
        if view.kind == "category":
            _choose_values(
                state,
                name,
                "level_order",
                msg("Order to show them in"),
                view.levels,
                msg(
                    "Pick categories from first to last; the rest follow. The estimate is "
                    "unaffected."
                ),
            )
    if view.levels:
        first = joined([*view.levels[:15], "…" if len(view.levels) > 15 else None], ", ")
        st.caption(plain(msg("Categories: {names}", names=first)))
    if name in mapping.always_observed or name in mapping.set_aside_blanks:
        bound(
            state,
            st.checkbox,
            msg("Set aside the records without {column}", column=name),
            f"aside-{name}",
            name in mapping.set_aside_blanks,
            entry("set_aside_blanks", name),
        )


def _choose_values(
    state: State, name: str, option: str, label: str, values: tuple[str, ...], explanation: str
) -> None:
    chosen = getattr(state.mapping, option).get(name, ())
    bound(
        state,
        st.multiselect,
        label,
        f"{option}-{name}",
        list(chosen),
        entry(option, name),
        options=values,
        help=explanation,
        placeholder=msg("Natural order") if option == "level_order" else msg("No others"),
    )


def _choose_bands(state: State, name: str) -> None:
    def change(mapping: Mapping, text: str) -> Mapping:
        mapping = editing.with_entry(mapping, "level_order", name, None)
        return editing.with_entry(mapping, "bins", name, editing.typed_edges(text))

    bound(
        state,
        st.text_input,
        msg("Bands start at"),
        f"bins-{name}",
        ", ".join(map(str, state.mapping.bins[name])),
        change,
        help=msg("0, 15, 60 gives the bands 0–14, 15–59 and 60+."),
    )


def _choose_period(state: State, name: str) -> None:
    bound(
        state,
        st.selectbox,
        msg("Group dates by"),
        f"period-{name}",
        state.mapping.dates.get(name, "month"),
        entry("dates", name),
        options=PERIODS,
        names=PERIOD_NAMES,
    )
    bound(
        state,
        st.selectbox,
        msg("Dates are written"),
        f"order-{name}",
        for_column(state.mapping.date_order, name),
        entry("date_order", name),
        options=DATE_ORDERS,
        index=None,
        placeholder=msg("As detected"),
        names=ORDER_NAMES,
    )
