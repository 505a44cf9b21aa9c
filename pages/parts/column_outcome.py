"""What the chosen columns amount to: a question to answer, or the way to the next step."""

import streamlit as st

from core.errors import UncountedError
from core.inference import check_estimable
from core.mapping import Dataset
from core.wording import counted, join_words
from pages.shared.state import State
from pages.shared.text import plain
from pages.shared.widgets import next_step, show_error


def show_outcome(state: State) -> Dataset | None:
    # One container, so that what follows keeps its place however many messages there are.
    with st.container():
        try:
            state.drop_settings_without_columns()
            dataset = state.dataset
        except UncountedError as error:
            show_error(error)
            return None
        try:
            state.remember(
                "estimable", state.fit_key, lambda: check_estimable(dataset, state.settings)
            )
        except UncountedError as error:
            show_error(error)
            _show_notes(state, dataset)
            next_step("missing_data", "See how the lists overlap")
        else:
            _show_notes(state, dataset)
            with st.container(horizontal=True, vertical_alignment="center"):
                st.markdown(_summary(dataset), width="stretch")
                next_step("missing_data")
        return dataset


def _summary(dataset: Dataset) -> str:
    sizes = zip(dataset.list_labels, dataset.list_sizes, strict=True)
    lists = join_words([f"{plain(label)} ({size:,})" for label, size in sizes])
    return f"**{counted(dataset.observed, 'record')}** on {len(dataset.lists)} lists: {lists}."


def _show_notes(state: State, dataset: Dataset) -> None:
    """The steps that the visitor must see, each with its switches."""
    for number, step in enumerate(dataset.steps):
        if step.severity == "routine":
            continue
        box, icon = (st.info, "info") if step.severity == "note" else (st.warning, "warning")
        with st.container(horizontal=True, vertical_alignment="center"):
            box(plain(step.message), icon=f":material/{icon}:")
            for place, (about, fix) in enumerate(dataset.offers):
                if about == step:
                    st.button(
                        plain(fix.label),
                        key=f"offer-{number}-{place}",
                        on_click=state.apply,
                        args=(fix.changes,),
                        wrap=True,
                    )
