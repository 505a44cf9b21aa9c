"""The report, the workbook and the saved analysis."""

import streamlit as st

from core.estimation import Fit
from core.language import joined, msg, worded
from core.latent.words import ONLY_ANSWER
from core.report import AnyAnalysis, Sharing, words
from core.report.analysis import HIGHEST_THRESHOLD, LONGEST
from core.report.assembly import breakdown_of
from pages.sections.sharing import (
    analysis_of,
    ask_list_names,
    choose_language,
    latent_analysis_of,
    show_downloads,
    show_report,
)
from pages.visitor.latent import JOB, latent_job
from pages.widgets.display import bullets, page_header, show_job, show_verdict
from pages.widgets.guards import require_answer
from pages.widgets.text import plain

state = page_header(
    msg("Share"),
    msg("A report for readers, a workbook of its tables, and a saved analysis for colleagues."),
)
answer = require_answer(state)
if not isinstance(answer, Fit):
    said = joined([ONLY_ANSWER, msg("The exports give the latent-class answer.")])
    st.info(plain(said), icon=":material/info:")
elif (job := latent_job(state)) and job.running:
    st.info(
        worded(
            msg("Latent classes are still running. They join the exports once they have finished.")
        )
    )
    show_job(job, JOB)
if (answer.result if isinstance(answer, Fit) else answer).verdict == "unreliable":
    show_verdict(
        "unreliable", msg("The exports will say that these data cannot support an estimate.")
    )

chosen, key = state.sharing, state.widget_key
left, right = st.columns(2)
title = left.text_input(worded(msg("Title")), chosen.title, LONGEST["title"], key("title"))
author = left.text_input(worded(msg("Author")), chosen.author, LONGEST["author"], key("author"))
notes = right.text_area(
    worded(msg("Notes")),
    chosen.notes,
    "stretch",
    LONGEST["notes"],
    key("notes"),
    placeholder=worded(msg("Where the lists come from, and the place and period that they cover")),
)
privacy = st.expander(worded(msg("Privacy: what is hidden")))
left, right = privacy.columns([1, 2])
threshold = left.number_input(
    worded(msg("Hide counts from 1 to")),
    0,
    HIGHEST_THRESHOLD,
    chosen.threshold,
    key=key("threshold"),
)
breakdown = None
if isinstance(answer, Fit):
    covariates = [column.name for column in answer.dataset.covariates]
    wanted = [name for name in breakdown_of(chosen, answer) if name in covariates]
    picked = right.multiselect(
        worded(msg("Give tables by")),
        covariates,
        wanted,
        key=key(f"breakdown-{covariates}"),
        placeholder=worded(msg("Nothing")),
        select_all=False,
    )
    # While all are chosen, a covariate that is added later is included too.
    if set(picked) != set(covariates) or answer.result.groups:
        breakdown = tuple(picked)
state.sharing = Sharing(title, author, notes, threshold, breakdown)

with st.spinner(worded(msg("Gathering the results"))):
    analysis: AnyAnalysis = (
        analysis_of(state, answer) if isinstance(answer, Fit) else latent_analysis_of(state, answer)
    )
privacy.markdown(plain(words.protection(analysis)))
heading = msg("What this does not protect against")
privacy.markdown(f"**{plain(heading)}**\n\n{bullets(words.NOT_PROTECTED)}")
if not threshold:
    st.warning(
        worded(
            msg("Small counts are not hidden, so a person could be recognised from the exports.")
        )
    )
if kept := words.kept_names(analysis):
    st.warning(plain(kept), icon=":material/warning:")

analysis = ask_list_names(state, analysis)
language = choose_language(state)
show_downloads(analysis, language)
st.caption(worded(msg("None of them holds a record. The brief is the first page of the report.")))
show_report(state, analysis, language)
