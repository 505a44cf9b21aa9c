"""What both simulations share: how many replicates, and running them in the background."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from core.language import msg
from core.simulation.replicates import REPLICATE_RANGE
from pages.visitor.jobs import Job
from pages.visitor.state import State
from pages.widgets.controls import control
from pages.widgets.display import show_job
from pages.widgets.text import plain

# All visitors share the cores. Longer studies belong on the command line.
MOST_REPLICATES = 1000

HOW_TO_READ = msg(
    "Coverage is the share of intervals that held the true size. Bias is the average error, with "
    "its sign. RMSE weighs large errors more. After ± is the Monte Carlo error: how much the "
    "figure would move with other random draws."
)


def choose_replicates(state: State, name: str, default: int) -> int:
    replicates: int = control(
        st.number_input,
        msg("Replicates"),
        REPLICATE_RANGE[0],
        MOST_REPLICATES,
        default,
        key=state.widget_key(f"{name}-replicates"),
        help=msg("How many populations to draw. More give steadier figures and take longer."),
        width=150,
        persist_state="session",
    )
    return replicates


def run_on_click(
    state: State, name: str, label: str, key: object, work: Callable[[Job], Any]
) -> Any:
    """The outcome for ``key``. Until then, a button that starts ``work``, or its progress."""
    job = state.jobs.get(name)
    if job and job.running:  # Also under changed settings, so that it can still be stopped.
        show_job(job, name)
        return None
    job = state.job(name, key)
    if job and job.outcome is not None:
        return job.outcome
    if job:
        show_job(job, name)
    if st.button(plain(label), key=f"run-{name}", type="primary"):
        state.start_job(name, key, work, parallel=True)
        st.rerun()
    return None
