"""What a page needs before it can show anything. Each guard returns it, or ends the page."""

from typing import NoReturn, cast

import streamlit as st

from core.errors import NotEstimableError, UncountedError
from core.estimation import Fit
from core.estimation.ways_forward import allows_latent_classes
from core.language import msg
from core.latent import LatentClasses
from core.mapping.dataset import Dataset
from core.reading.table import Table
from pages.visitor.jobs import Job
from pages.visitor.latent import CHOICE, JOB, latent_job, start_latent
from pages.visitor.paper import keep_to_paper
from pages.visitor.state import State

from .display import next_step, show_error, show_job
from .text import plain

# An estimate that takes less than this appears without a progress bar flashing by.
PATIENCE_SECONDS = 0.3


def do_first(message: str, page: str, label: str) -> NoReturn:
    st.info(plain(message), icon=":material/info:")
    next_step(page, label)
    st.stop()


def require_table(state: State) -> Table:
    if not state.files:
        do_first(msg("First choose a file or an example."), "start", msg("Go to Start"))
    try:
        return state.table
    except UncountedError as error:
        _refuse(error, "start", msg("Go to Start"))


def require_dataset(state: State) -> Dataset:
    require_table(state)
    try:
        state.drop_settings_without_columns()
        keep_to_paper(state)
        return state.dataset
    except UncountedError as error:
        _refuse(error, "columns", msg("Go to Columns"))


def require_fit(state: State) -> Fit:
    """The estimate under the present settings, which is started here if need be."""
    job = _fit_job(state)
    if job.error:
        _refuse(job.error, "columns", msg("Change the columns"))
    if job.outcome is None:
        show_job(job, "fit")
        if job.stopped and st.button(plain(msg("Estimate again")), type="primary"):
            state.start_fit()
            st.rerun()
        if not job.running and not job.stopped:  # It ended a moment ago.
            st.rerun()
        st.stop()
    return cast(Fit, job.outcome)


def refusal_past_latent_classes(state: State) -> NotEstimableError | None:
    """Why there is no doubly robust estimate, if the visitor has turned to latent classes."""
    error = _fit_job(state).error
    has_turned = CHOICE in state.choices and allows_latent_classes(state.dataset)
    return error if has_turned and isinstance(error, NotEstimableError) else None


def require_latent_classes(state: State) -> LatentClasses:
    """The latent-class answer under the present settings, which is started here if need be."""
    job = latent_job(state) or start_latent(state)
    if job.outcome is None:
        show_job(job, JOB)
        if job.stopped or job.error:
            next_step("estimate", msg("Go to Estimate"))
        elif not job.running:  # It ended a moment ago.
            st.rerun()
        st.stop()
    return cast(LatentClasses, job.outcome)


def require_answer(state: State) -> Fit | LatentClasses:
    """The doubly robust estimate wherever it exists, and otherwise latent classes if asked for."""
    if refusal_past_latent_classes(state):
        return require_latent_classes(state)
    return require_fit(state)


def _fit_job(state: State) -> Job:
    require_dataset(state)
    job = state.job("fit", state.fit_key) or state.start_fit()
    job.wait(PATIENCE_SECONDS)
    return job


def _refuse(error: UncountedError, page: str, label: str) -> NoReturn:
    show_error(error, key="guard")
    next_step(page, label, primary=not (error.fixes or error.ways))
    st.stop()
