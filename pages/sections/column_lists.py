"""The Columns page's questions about the lists and about what a row is."""

from dataclasses import replace
from functools import partial

import streamlit as st

from core.errors import MappingError
from core.language import listed, msg, worded
from core.mapping import Mapping, editing
from core.mapping.guessing.lists import guess_lists
from core.mapping.parsing.lists import parts_of, plan_lists
from core.mapping.units import unit_in_words
from pages.visitor.state import State
from pages.widgets.controls import control
from pages.widgets.text import plain

from .column_widgets import bound, change_button, column_names, entry, folded

SHAPES = {
    "lists": msg("One column for each list"),
    "sources": msg("One column naming the lists"),
    "history": msg("One column of codes like 101"),
}


def choose_lists(state: State) -> None:
    mapping, columns = state.mapping, column_names(state)
    shape = _shape(state)
    layout, count, unit = st.columns([5, 4, 3])
    with layout:
        bound(
            state,
            st.selectbox,
            msg("How the file shows the lists"),
            "shape",
            shape,
            partial(_change_shape, state),
            options=list(SHAPES),
            names=SHAPES,
        )
    with count:
        bound(
            state,
            st.selectbox,
            msg("Count column"),
            "count",
            mapping.count,
            lambda mapping, name: replace(mapping, count=name),
            options=columns,
            index=None,
            placeholder=msg("None: a row is one person"),
            help=msg("For a table in which one row stands for several people."),
        )
    with unit:
        bound(
            state,
            st.text_input,
            msg("What is counted"),
            "unit",
            worded(unit_in_words(mapping.unit)),
            lambda mapping, word: replace(mapping, unit=word),
            max_chars=40,
            help=msg("In the plural, such as deaths, people or cases. The results use this word."),
        )
    if shape == "lists":
        bound(
            state,
            st.multiselect,
            msg("Lists"),
            "lists",
            editing.own_lists(state.table, mapping),
            editing.with_lists,
            options=columns,
            placeholder=msg("Choose two or more columns"),
            help=msg(
                "Columns that say who is on each list: 1/0, yes/no, or a tick against a blank."
            ),
        )
        return
    which, person = st.columns(2)
    with which:
        bound(
            state,
            st.selectbox,
            msg("Column with the lists"),
            shape,
            getattr(mapping, shape),
            lambda mapping, name: editing.with_shape(mapping, **{shape: name}),
            options=columns,
            index=None,
            placeholder=msg("Choose a column"),
        )
    with person:
        _choose_id(state)


def _shape(state: State) -> str:
    mapping = state.mapping
    if mapping.history or mapping.sources:
        return "history" if mapping.history else "sources"
    # Without lists, the visitor may have chosen a shape and not yet its column.
    return "lists" if mapping.lists else str(state.choices.get("shape", "lists"))


def _change_shape(state: State, mapping: Mapping, shape: str) -> Mapping:
    state.choices["shape"] = shape
    return editing.with_shape(mapping, **{shape: getattr(guess_lists(state.table), shape)})


def _choose_id(state: State) -> None:
    bound(
        state,
        st.selectbox,
        msg("Column with each person's ID"),
        "id",
        state.mapping.id_column,
        lambda mapping, name: replace(
            mapping, id_column=name, combine_reports=mapping.combine_reports and bool(name)
        ),
        options=column_names(state),
        index=None,
        placeholder=msg("None"),
        help=msg("Needed if one person can have several rows, as in the output of record linkage."),
    )


def show_list_options(state: State) -> None:
    mapping = state.mapping
    own = state.remember(
        "own lists", state.data_key, lambda: editing.own_lists(state.table, mapping)
    )
    try:
        plan, merges = plan_lists(own, mapping), editing.merges(mapping)
    except MappingError:
        change_button(
            state, msg("Undo all merges"), "unmerge", lambda mapping: replace(mapping, merge={})
        )
        return
    if not own:
        return
    with folded(state, msg("Name, merge or leave out lists")):
        _name_lists(state, list(plan))
        for number, (name, parts) in enumerate(merges.items()):
            text, button = st.columns([5, 1], vertical_alignment="center")
            label = mapping.list_labels.get(name, name)
            text.markdown(plain(msg("“{name}” merges {lists}.", name=label, lists=listed(parts))))
            with button:
                change_button(
                    state,
                    msg("Undo"),
                    f"undo-{number}",
                    partial(editing.without_merge, own=own, name=name),
                    width="stretch",
                )
        choice, button = st.columns([5, 1], vertical_alignment="bottom")
        picked = control(
            choice.multiselect,
            msg("Lists to merge"),
            list(plan),
            key=state.widget_key(f"columns-merge-{list(plan)}"),
            placeholder=msg("Choose two or more lists"),
            help=msg(
                "A merged list holds everyone who is on any of its parts. Merge lists that are "
                "small or that gather their records in the same way, and decide before you look at "
                "the estimate."
            ),
        )
        with button:
            merge = partial(editing.with_merge, own=own, names=picked)
            change_button(
                state, msg("Merge"), "merge", merge, disabled=len(picked) < 2, width="stretch"
            )
        bound(
            state,
            st.multiselect,
            msg("Lists to leave out"),
            "leave-out",
            [part for name in mapping.leave_out for part in parts_of(name, mapping) if part in own],
            lambda mapping, names: replace(mapping, leave_out=names),
            options=own,
            placeholder=msg("None"),
            help=msg("People who are only on these lists are set aside, and count as unrecorded."),
        )


def _name_lists(state: State, names: list[str]) -> None:
    for start in range(0, len(names), 3):
        for column, name in zip(st.columns(3), names[start : start + 3], strict=False):
            with column:
                bound(
                    state,
                    st.text_input,
                    msg("Name for {list}", list=name),
                    f"label-{name}",
                    state.mapping.list_labels.get(name, ""),
                    entry("list_labels", name),
                    placeholder=name,
                    max_chars=60,
                )


def show_record_options(state: State) -> None:
    mapping = state.mapping
    with folded(state, msg("Repeated IDs and list codes")):
        if _shape(state) == "lists":
            _choose_id(state)
        bound(
            state,
            st.checkbox,
            msg("Rows with the same ID are one person"),
            "combine",
            mapping.combine_reports,
            lambda mapping, combine: replace(mapping, combine_reports=combine),
            disabled=mapping.id_column is None,
            help=msg(
                "They are combined. A detail on which they disagree becomes missing. This always "
                "happens when each row names a single list."
            ),
        )
        for name, codes in mapping.on_list.items():
            st.markdown(
                plain(
                    msg("On the list in {column}: {codes}", column=name, codes=listed(codes, "or"))
                )
            )
        if mapping.on_list:
            change_button(
                state,
                msg("Choose the codes again"),
                "codes",
                lambda mapping: replace(mapping, on_list={}),
            )
