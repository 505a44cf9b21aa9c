"""What a page needs before it can show anything. Each guard returns it, or ends the page."""

from typing import NoReturn, cast

import streamlit as st

from core.errors import UncountedError
from core.inference import Fit
from core.mapping.dataset import Dataset
from core.reading.table import Table

from .state import State
from .widgets import next_step, show_error, show_job

# An estimate that takes less than this appears without a progress bar flashing by.
PATIENCE_SECONDS = 0.3


def do_first(message: str, page: str, label: str) -> NoReturn:
    st.info(message, icon=":material/info:")
    next_step(page, label)
    st.stop()


def require_table(state: State) -> Table:
    if state.file_bytes is None:
        do_first("First choose a file or an example.", "start", "Go to Start")
    try:
        return state.table
    except UncountedError as error:
        _refuse(error, "start", "Go to Start")


def require_dataset(state: State) -> Dataset:
    require_table(state)
    try:
        state.drop_settings_without_columns()
        return state.dataset
    except UncountedError as error:
        _refuse(error, "columns", "Go to Columns")


def require_fit(state: State) -> Fit:
    """The estimate under the present settings, which is started here if need be."""
    require_dataset(state)
    job = state.job("fit", state.fit_key) or state.start_fit()
    job.wait(PATIENCE_SECONDS)
    if job.error:
        _refuse(job.error, "columns", "Change the columns")
    if job.outcome is None:
        show_job(job, "fit")
        if job.stopped and st.button("Estimate again", type="primary"):
            state.start_fit()
            st.rerun()
        if not job.running and not job.stopped:  # It ended a moment ago.
            st.rerun()
        st.stop()
    return cast(Fit, job.outcome)


def _refuse(error: UncountedError, page: str, label: str) -> NoReturn:
    show_error(error, key="guard")
    next_step(page, label, primary=not error.fixes)
    st.stop()
