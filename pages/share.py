"""The report, the workbook and the saved analysis."""

import streamlit as st

from core.inference import Fit
from core.latent.words import ONLY_ANSWER
from core.report import Sharing, words
from core.report.analysis import HIGHEST_THRESHOLD, LONGEST
from core.report.assembly import breakdown_of
from pages.parts.sharing import analysis_of, latent_analysis_of, show_downloads, show_report
from pages.shared.guards import require_answer
from pages.shared.latent import JOB, latent_job
from pages.shared.text import plain
from pages.shared.widgets import bullets, page_header, show_job, show_verdict

state = page_header(
    "Share", "A report for readers, a workbook of its tables, and a saved analysis for colleagues."
)
answer = require_answer(state)
if not isinstance(answer, Fit):
    st.info(f"{ONLY_ANSWER} The exports give the latent-class answer.", icon=":material/info:")
elif (job := latent_job(state)) and job.running:
    st.info("Latent classes are still running. They join the exports once they have finished.")
    show_job(job, JOB)
if (answer.result if isinstance(answer, Fit) else answer).verdict == "unreliable":
    show_verdict("unreliable", "The exports will say that these data cannot support an estimate.")

chosen, key = state.sharing, state.widget_key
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
breakdown = None
if isinstance(answer, Fit):
    covariates = [column.name for column in answer.dataset.covariates]
    wanted = [name for name in breakdown_of(chosen, answer) if name in covariates]
    picked = right.multiselect(
        "Give tables by",
        covariates,
        wanted,
        key=key(f"breakdown-{covariates}"),
        placeholder="Nothing",
    )
    # While all are chosen, a covariate that is added later is included too.
    if set(picked) != set(covariates) or answer.result.groups:
        breakdown = tuple(picked)
state.sharing = Sharing(title, author, notes, threshold, breakdown)

with st.spinner("Gathering the results"):
    analysis = (
        analysis_of(state, answer) if isinstance(answer, Fit) else latent_analysis_of(state, answer)
    )
privacy.markdown(plain(words.protection(analysis)))
privacy.markdown(f"**What this does not protect against**\n\n{bullets(words.NOT_PROTECTED)}")
if not threshold:
    st.warning("Small counts are not hidden, so a person could be recognised from the exports.")
if kept := words.kept_names(analysis):
    st.warning(plain(kept), icon=":material/warning:")

show_downloads(analysis)
st.caption("None of them holds a record. For a PDF, open the report in a browser and print it.")
show_report(state, analysis)
