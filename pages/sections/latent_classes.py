"""Latent classes on the Estimate page: the controls, the progress and the answer."""

from typing import Literal

import streamlit as st

from core.charts.latent import latent_chart
from core.estimation import Result
from core.language import joined, msg
from core.latent import LatentClasses, words
from core.latent.record import MOST_EFFORT
from core.words.summary import UNCHECKABLE
from pages.sections.answer import show_headline
from pages.visitor.latent import CHOICE, JOB, latent_job, latent_settings, start_latent
from pages.visitor.state import State
from pages.widgets.controls import control
from pages.widgets.display import (
    FIT_LATENT_CLASSES,
    show_chart,
    show_job,
    show_notices,
    show_points,
    show_text_table,
    show_verdict,
)
from pages.widgets.text import plain

LONGER = 4


def show_latent_classes(state: State, main: Result | None = None) -> LatentClasses | None:
    """``main`` is the doubly robust result, where there is one. Returns the fit once it is done."""
    st.markdown(plain(words.ANOTHER_MODEL))
    row = st.container(horizontal=True, vertical_alignment="bottom")
    with row:
        _choose(state)
    job = latent_job(state)
    if job is None or job.stopped or job.error:
        look: Literal["primary", "secondary"] = "secondary" if main else "primary"
        row.button(plain(FIT_LATENT_CLASSES), on_click=_start, args=(state,), type=look)
    if job is None:
        return None
    if job.outcome is None:
        show_job(job, JOB)
        if job.outcome is not None:  # It ended a moment ago.
            st.rerun()
        return None
    result: LatentClasses = job.outcome
    _show_answer(result, main)
    if not result.converged and result.settings.effort < MOST_EFFORT:
        st.button(
            plain(msg("Run it for longer")), on_click=_run_longer, args=(state,), type="primary"
        )
    return result


def _choose(state: State) -> None:
    settings = latent_settings(state)
    if not (columns := [column.name for column in state.dataset.always_observed]):
        return
    by = control(
        st.selectbox,
        msg("Fit separately by"),
        columns,
        columns.index(settings.by) if settings.by else None,
        key=state.widget_key(f"latent-by-{columns}"),
        placeholder=msg("Everyone together"),
        help=msg(
            "Each group of an always-known column gets classes of its own, and the totals are "
            "added up. Use it where the lists work differently from one group to the next."
        ),
        width=250,
    )
    if by != settings.by:
        state.choices[CHOICE] = by, 1


def _start(state: State) -> None:
    start_latent(state)


def _run_longer(state: State) -> None:
    settings = latent_settings(state)
    state.choices[CHOICE] = settings.by, min(LONGER * settings.effort, MOST_EFFORT)
    start_latent(state)


def _show_answer(result: LatentClasses, main: Result | None) -> None:
    with st.container(border=main is None):
        if main is None:
            show_headline(result)
        else:  # In smaller type than the main answer, and without the notices that it shows.
            st.markdown(plain(result.sentence))
            show_verdict(result.verdict)
            own = (n for n in result.notices if n.severity != "note" and n not in main.notices)
            show_notices(own)
        if result.verdict != "unreliable":
            show_chart(latent_chart(result, main), "latent-classes", result.sentence)
            if main and main.verdict != "unreliable":
                st.markdown(plain(words.BESIDE_MAIN))
            st.markdown(f"**{plain(msg('What this rests on'))}.** {plain(UNCHECKABLE)}")
            show_points(words.assumptions(result))
    shown = main.notices if main else ()
    show_notices(each for each in result.notices if each.severity == "note" and each not in shown)
    if result.strata:
        st.markdown(f"**{plain(msg('By {column}', column=result.settings.by))}**")
        show_text_table(words.strata_table(result))
    st.caption(plain(joined([*words.strata_notes(result), words.sampling(result)])))
