"""Beside the number: how far it moves under other assumptions, and the back-test."""

import streamlit as st

from core.charts.assumptions import back_test_chart, others_chart
from core.estimation import Fit, Result
from core.explore import compare_assumptions
from core.explore.list_choices import lists_before_merging
from core.explore.other_assumptions_words import others_note, others_sentence, others_table
from core.language import msg
from core.words.back_test import back_test_sentence, back_test_table
from pages.visitor.state import State
from pages.widgets.display import show_chart, show_table
from pages.widgets.text import plain

from .exploration import findings


def show_other_assumptions(state: State, fit: Fit) -> None:
    kept, result = findings(state), fit.result
    if "other_assumptions" not in kept:
        own = lists_before_merging(state.mapped_table, state.mapping)
        kept["other_assumptions"] = compare_assumptions(fit, own)
    found = kept["other_assumptions"]
    st.markdown(f"**{plain(msg('How far it can move.'))}** {plain(others_sentence(found, result))}")
    if found.totals:
        show_chart(others_chart(found, result), "other-assumptions", wide=True)
        with st.expander(plain(msg("Every one of these totals"))):
            st.caption(plain(others_note(found, result)))
            show_table(others_table(found, result), "other-assumptions.csv")


def show_back_test(result: Result, with_table: bool = False) -> None:
    st.markdown(f"**{plain(msg('The back-test.'))}** {plain(back_test_sentence(result))}")
    if any(test.ratio for test in result.back_test.values()):
        show_chart(back_test_chart(result), "back-test")
    if with_table and result.back_test:
        show_table(back_test_table(result), "back-test.csv")
