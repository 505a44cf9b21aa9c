"""The dependence factor and the reference figures."""

import streamlit as st

from core.charts.curves import dependence_chart
from core.errors import UncountedError
from core.estimation.result import Result
from core.explore import Reference, dependence_curve
from core.explore.dependence import ROUND_FACTORS
from core.explore.tables import dependence_table
from core.words.summary import assumptions
from pages.shared.state import State
from pages.shared.text import plain
from pages.shared.widgets import show_chart, show_error

from .exploration import remembered, show_folded_table, show_sentence


def show_dependence(state: State, result: Result) -> None:
    st.caption(f"The assumption: {plain(next(iter(assumptions(result).values())))}")
    dependence = remembered(
        state,
        "dependence",
        lambda value, key: st.select_slider(
            "Suppose the unrecorded are d times as many as the assumption implies",
            ROUND_FACTORS,
            value,
            format_func="{:g}".format,
            key=key,
        ),
        1.0,
    )
    curve = dependence_curve(result, dependence, state.references)
    show_sentence(curve.sentence, result.verdict)
    show_chart(dependence_chart(curve, result), "dependence", "The total and its interval by d")
    with st.expander("What d means, by an example"):
        st.markdown(plain(curve.reading))
    show_folded_table(dependence_table(curve), "dependence", "The curve as a table")

    st.header("Compare with other figures", anchor=False)
    for number, comparison in enumerate(curve.comparisons):
        with st.container(border=True):
            st.markdown(plain(f"{comparison.ratio_sentence} {comparison.tipping_sentence}"))
            st.button(
                f"Remove {plain(comparison.reference.label)}",
                key=f"remove-reference-{number}",
                type="tertiary",
                icon=":material/close:",
                on_click=_remove,
                args=(state, comparison.reference),
            )
    _ask_for_reference(state)


def _ask_for_reference(state: State) -> None:
    # The key changes once a figure is accepted, so a refused one stays in the boxes.
    with st.form(state.widget_key(f"reference-{len(state.references)}")):
        st.caption(
            "An official count, or another study's estimate with its interval. It should cover "
            "the same people, place and period. It then appears on every chart of totals."
        )
        name, *boxes = st.columns([2, 1, 1, 1])
        label = name.text_input("Name", "" if state.references else "Official count", max_chars=60)
        value, lower, upper = (
            box.number_input(title, value=None, step=1, placeholder=hint)
            for box, title, hint in zip(
                boxes,
                ("Figure", "Lower limit", "Upper limit"),
                ("", "if any", "if any"),
                strict=True,
            )
        )
        if not st.form_submit_button("Add this figure"):
            return
    try:
        reference = Reference(label, value or 0, lower, upper)
    except UncountedError as error:
        show_error(error, key="reference")
    else:
        state.references = tuple(dict.fromkeys([*state.references, reference]))
        st.rerun()


def _remove(state: State, reference: Reference) -> None:
    state.references = tuple(each for each in state.references if each != reference)
