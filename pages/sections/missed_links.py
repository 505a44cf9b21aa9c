"""The total against the share of true pairs that the linkage missed."""

import streamlit as st

from core.charts.assumptions import missed_links_chart
from core.estimation import Fit
from core.explore import missed_links_words as words
from core.explore.missed_links import SHARES, USUAL_SHARES
from core.language import msg
from pages.visitor.state import State
from pages.widgets.controls import control
from pages.widgets.display import bullets, show_chart
from pages.widgets.text import plain

from .exploration import missed_links_of, remembered, show_folded_table, show_sentence


def show_missed_links(state: State, fit: Fit) -> None:
    st.caption(plain(words.READING))
    remembered(
        state,
        "missed_links",
        lambda value, key: control(
            st.select_slider,
            msg("Suppose the linkage missed this share of the true pairs"),
            SHARES,
            value,
            names=words.share_text,
            key=key,
        ),
        USUAL_SHARES[0],
    )
    found = missed_links_of(state, fit)
    show_sentence(words.missed_links_sentence(found, fit.result), fit.result.verdict)
    show_chart(missed_links_chart(found, fit.result), "missed-links")
    if found.comparisons:
        st.markdown(bullets([words.tipping_sentence(each, found) for each in found.comparisons]))
    title = msg("The curve as a table")
    show_folded_table(words.missed_links_table(found), "missed-links", title)
