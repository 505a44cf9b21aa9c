"""The answer, with its verdict and what it rests on."""

import streamlit as st

from core.estimation.offers import offer_for
from core.estimation.ways_forward import allows_latent_classes
from core.explore.runs import run_labels
from core.explore.tables import runs_table
from core.language import msg, msg_in
from pages.sections.answer import show_result
from pages.sections.estimate_settings import choose_settings
from pages.sections.latent_classes import show_latent_classes
from pages.sections.other_assumptions import show_other_assumptions
from pages.visitor.latent import CHOICE
from pages.widgets.display import next_step, page_header, show_error, show_steps, show_table
from pages.widgets.guards import refusal_past_latent_classes, require_dataset, require_fit
from pages.widgets.text import plain

state = page_header(msg_in("page", "Estimate"))
dataset = require_dataset(state)
choose_settings(state, dataset)

if refusal := refusal_past_latent_classes(state):
    with st.expander(
        plain(msg("Why there is no doubly robust estimate, and the other ways forward"))
    ):
        show_error(refusal, key="guard")
    st.header(plain(msg("Latent classes")), anchor=False)
    latent = show_latent_classes(state)
    show_steps(latent.steps if latent else ())
    if latent and latent.verdict != "unreliable":
        next_step("share", msg("Next: share the result"))
    st.stop()

fit = require_fit(state)
result = fit.result
offer = state.remember("offer", state.fit_key, lambda: offer_for(fit))
show_result(
    result, state.references, state.true_size, offer, lambda: show_other_assumptions(state, fit)
)
if allows_latent_classes(dataset):
    with st.expander(plain(msg("Another model: latent classes")), expanded=CHOICE in state.choices):
        show_latent_classes(state, result)
show_steps(result.steps)

runs = list(state.runs.copy().values())  # A job may be adding to them.
if len(runs) > 1:
    with st.expander(plain(msg("Every estimate tried on this file ({count})", count=len(runs)))):
        st.caption(
            plain(msg("They all go into the report. Do not choose among them by the answer."))
        )
        show_table(runs_table(runs, run_labels(runs)))

if result.verdict == "unreliable":
    next_step("columns", msg("Change the columns"))
else:
    with st.container(horizontal=True, vertical_alignment="center"):
        next_step("share", msg("Next: share the result"))
        next_step("sensitivity", msg("See how far it depends on the learner"), primary=False)
