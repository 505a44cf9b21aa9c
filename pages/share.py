"""The report, the workbook and the saved analysis."""

import streamlit as st

from core.report import Sharing, words
from core.report.analysis import HIGHEST_THRESHOLD, LONGEST
from core.report.assembly import breakdown_of
from pages.parts.sharing import analysis_of, show_downloads, show_report
from pages.shared.guards import require_fit
from pages.shared.text import plain
from pages.shared.widgets import bullets, page_header, show_verdict

state = page_header(
    "Share", "A report for readers, a workbook of its tables, and a saved analysis for colleagues."
)
fit = require_fit(state)
if fit.result.verdict == "unreliable":
    show_verdict("unreliable", "The exports will say that these data cannot support an estimate.")

chosen, key = state.sharing, state.widget_key
covariates = [column.name for column in fit.dataset.covariates]
left, right = st.columns(2)
title = left.text_input("Title", chosen.title, LONGEST["title"], key("title"))
author = left.text_input("Author", chosen.author, LONGEST["author"], key("author"))
notes = right.text_area(
    "Notes",
    chosen.notes,
    "stretch",
    LONGEST["notes"],
    key("notes"),
    placeholder="Where the lists come from, and the place and period that they cover",
)
privacy = st.expander("Privacy: what is hidden")
left, right = privacy.columns([1, 2])
threshold = left.number_input(
    "Hide counts from 1 to", 0, HIGHEST_THRESHOLD, chosen.threshold, key=key("threshold")
)
wanted = [name for name in breakdown_of(chosen, fit) if name in covariates]
breakdown = right.multiselect(
    "Give tables by", covariates, wanted, key=key(f"breakdown-{covariates}"), placeholder="Nothing"
)
# While all are chosen, a covariate that is added later is included too.
is_usual = set(breakdown) == set(covariates) and not fit.result.groups
state.sharing = Sharing(title, author, notes, threshold, None if is_usual else tuple(breakdown))

with st.spinner("Gathering the results"):
    analysis = analysis_of(state, fit)
privacy.markdown(plain(words.protection(analysis)))
privacy.markdown(f"**What this does not protect against**\n\n{bullets(words.NOT_PROTECTED)}")
if not threshold:
    st.warning("Small counts are not hidden, so a person could be recognised from the exports.")
if kept := words.kept_names(analysis):
    st.warning(plain(kept), icon=":material/warning:")

show_downloads(analysis)
st.caption("None of them holds a record. For a PDF, open the report in a browser and print it.")
show_report(state, analysis)
