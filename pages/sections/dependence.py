"""The dependence factor and the reference figures."""

import streamlit as st

from core.charts.curves import dependence_chart
from core.errors import UncountedError
from core.estimation.result import Result
from core.explore import Reference, dependence_curve
from core.explore.dependence import ROUND_FACTORS
from core.explore.tables import dependence_table
from core.language import figure, joined, msg, msg_in, worded
from core.words.summary import assumptions
from pages.visitor.state import State
from pages.widgets.controls import control
from pages.widgets.display import show_chart, show_error
from pages.widgets.text import plain

from .exploration import remembered, show_folded_table, show_sentence


def show_dependence(state: State, result: Result) -> None:
    assumed = next(iter(assumptions(result).values()))
    st.caption(plain(msg("The assumption: {assumption}", assumption=assumed)))
    dependence = remembered(
        state,
        "dependence",
        lambda value, key: control(
            st.select_slider,
            msg("Suppose the unrecorded are d times as many as the assumption implies"),
            ROUND_FACTORS,
            value,
            names=lambda factor: figure(factor, "g"),
            key=key,
        ),
        1.0,
    )
    curve = dependence_curve(result, dependence, state.references)
    show_sentence(curve.sentence, result.verdict)
    show_chart(
        dependence_chart(curve, result), "dependence", msg("The total and its interval by d")
    )
    with st.expander(plain(msg("What d means, by an example"))):
        st.markdown(plain(curve.reading))
    show_folded_table(dependence_table(curve), "dependence", msg("The curve as a table"))

    st.header(plain(msg("Compare with other figures")), anchor=False)
    for number, comparison in enumerate(curve.comparisons):
        with st.container(border=True):
            st.markdown(plain(joined([comparison.ratio_sentence, comparison.tipping_sentence])))
            st.button(
                plain(msg("Remove {name}", name=comparison.reference.label)),
                key=f"remove-reference-{number}",
                type="tertiary",
                icon=":material/close:",
                on_click=_remove,
                args=(state, comparison.reference),
            )
    _ask_for_reference(state)


def _ask_for_reference(state: State) -> None:
    # The key changes once a figure is accepted, so a refused one stays in the boxes.
    key = state.widget_key(f"reference-{len(state.references)}")
    with st.form(key):
        st.caption(
            plain(
                msg(
                    "An official count, or another study's estimate with its interval. It should "
                    "cover the same people, place and period. It then appears on every chart of "
                    "totals."
                )
            )
        )
        name, *boxes = st.columns([2, 1, 1, 1])
        first = "" if state.references else worded(msg("Official count"))
        label = control(name.text_input, msg("Name"), first, max_chars=60, key=f"{key}-name")
        value, lower, upper = (
            control(
                box.number_input, title, value=None, step=1, placeholder=hint, key=f"{key}-{title}"
            )
            for box, title, hint in zip(
                boxes,
                (msg_in("a number", "Figure"), msg("Lower limit"), msg("Upper limit")),
                ("", msg("if any"), msg("if any")),
                strict=True,
            )
        )
        if not st.form_submit_button(plain(msg("Add this figure"))):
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
