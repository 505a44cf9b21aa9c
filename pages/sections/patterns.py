"""The Missing data page's part on which columns go missing together."""

import streamlit as st

from core.charts.patterns import MOST_PATTERNS, patterns_chart
from core.describe.patterns import blank_patterns, patterns_table
from core.estimation.offers import leave_out_fix
from core.inference.blank_check import dependent_blanks
from core.language import joined, msg
from core.mapping.dataset import Dataset
from core.words.warnings import about_blanks
from pages.visitor.state import State
from pages.widgets.display import show_chart, show_fixes, show_notices, show_table
from pages.widgets.text import plain


def show_patterns(state: State, dataset: Dataset) -> None:
    found = state.remember("patterns", state.data_key, lambda: blank_patterns(dataset))
    if not found.patterns:
        return
    if len(found.columns) > 1:
        st.header(plain(msg("Which columns go missing together")), anchor=False)
        key = msg(
            "Each bar counts the records that lack exactly the columns marked under it. Its "
            "colours say which lists they are on."
        )
        cut = msg(
            "These are the {shown} commonest of {all} patterns.",
            shown=MOST_PATTERNS,
            all=len(found.patterns),
        )
        st.caption(plain(joined([key, cut if len(found.patterns) > MOST_PATTERNS else None])))
        show_chart(patterns_chart(found), "patterns-of-blanks", wide=True)
        with st.expander(plain(msg("These counts as a table"))):
            show_table(patterns_table(found), "patterns-of-blanks.csv")
    _show_check(state, dataset)
    _offer_fewer_columns(state, dataset)


def _show_check(state: State, dataset: Dataset) -> None:
    dependent = state.remember("blank check", state.data_key, lambda: dependent_blanks(dataset))
    notices = about_blanks(dataset, dependent, state.settings.missingness)
    show_notices(notice for notice in notices if notice.code == "blanks_depend_on_values")
    x = dataset.sometimes_missing
    if not dependent and any((one.blank != x[0].blank).any() for one in x):
        no_sign = msg(
            "A check found no sign that the blanks in one sometimes-missing column depend on the "
            "known values of another. It cannot tell whether a blank depends on the value it hides."
        )
        st.caption(plain(no_sign))


def _offer_fewer_columns(state: State, dataset: Dataset) -> None:
    key = state.data_key, state.settings
    if fix := state.remember("leave out", key, lambda: leave_out_fix(dataset, state.settings)):
        few = msg(
            "In some combinations of lists, few records are complete. Without the columns named "
            "below there would be enough, but the estimate could no longer allow for them."
        )
        st.warning(plain(few), icon=":material/warning:")
        show_fixes([fix], "few-complete")
