"""The answer, with its verdict and what it rests on."""

import streamlit as st

from core.explore.runs import run_labels
from core.explore.tables import runs_table
from pages.parts.answer import show_result
from pages.parts.estimate_settings import choose_settings
from pages.shared.guards import require_dataset, require_fit
from pages.shared.widgets import next_step, page_header, show_steps, show_table

state = page_header("Estimate")
choose_settings(state, require_dataset(state))
result = require_fit(state).result
show_result(result, state.references, state.true_size)
show_steps(result.steps)

runs = list(state.runs.copy().values())  # A job may be adding to them.
if len(runs) > 1:
    with st.expander(f"Every estimate tried on this file ({len(runs)})"):
        st.caption("They all go into the report. Do not choose among them by the answer.")
        show_table(runs_table(runs, run_labels(runs)))

if result.verdict == "unreliable":
    next_step("columns", "Change the columns")
else:
    with st.container(horizontal=True, vertical_alignment="center"):
        next_step("share", "Next: share the result")
        next_step("sensitivity", "See how far it depends on the learner", primary=False)
