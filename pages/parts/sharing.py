"""What the Share and Reopen pages have in common, and the guard on other pages' downloads."""

from collections.abc import Iterable
from urllib.parse import urlsplit

import streamlit as st

from core.explore import group_table
from core.inference import Fit
from core.latent import LatentClasses
from core.report import (
    Analysis,
    AnyAnalysis,
    LatentAnalysis,
    assemble,
    assemble_latent,
    methods,
    quote,
    to_html,
    to_json,
    to_workbook,
)
from core.report.assembly import breakdown_of
from core.report.suppression import is_small
from pages.parts.exploration import exploration_of, findings
from pages.shared.state import State
from pages.shared.widgets import download

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
PREVIEW_HEIGHT = 760


def analysis_of(state: State, fit: Fit) -> Analysis:
    """The visitor's analysis as it stands."""
    sharing, tables = state.sharing, findings(state)["groups"]
    if fit.result.verdict != "unreliable":  # Kept, so that a new title does not divide it again.
        for name in set(breakdown_of(sharing, fit)) - set(tables):
            tables[name] = group_table(fit, name)
    found = exploration_of(state)
    data = state.mapped_table, state.read_options, state.mapping, state.dataset
    key = state.data_key, state.fit_key, sharing, found
    return state.remember("analysis", key, lambda: assemble(*data, fit, sharing, found))


def latent_analysis_of(state: State, result: LatentClasses) -> LatentAnalysis:
    """The visitor's analysis, where latent classes give the only answer."""
    data = state.mapped_table, state.read_options, state.mapping, state.dataset
    sharing = state.sharing
    key = state.data_key, result, sharing
    return state.remember("analysis", key, lambda: assemble_latent(*data, result, sharing))


def show_downloads(analysis: AnyAnalysis, with_saved: bool = True) -> None:
    with st.container(horizontal=True, key="exports"):  # See assets/export_downloads.js.
        download("Report (HTML)", lambda: to_html(analysis), "report.html", "text/html")
        download("Workbook (Excel)", lambda: to_workbook(analysis), "workbook.xlsx", XLSX)
        if with_saved:
            name, mime = "analysis.json", "application/json"
            download("Saved analysis (JSON)", lambda: to_json(analysis), name, mime)


def show_report(state: State, analysis: AnyAnalysis) -> None:
    """The preview, with the passages to copy beside it."""
    preview, passages = st.tabs(["Preview of the report", "Text to quote"])
    with preview:
        report = state.remember("report", analysis, lambda: to_html(analysis))
        st.container(border=True).iframe(
            report.decode(), height=PREVIEW_HEIGHT, alt="Preview of the report"
        )
        # Streamlit first tries the report as an address, and Python's cache would keep it for good.
        urlsplit.cache_clear()  # type: ignore[attr-defined]
    with passages:
        for title, text in (("The answer", quote), ("Methods paragraph", methods)):
            st.markdown(f"**{title}**")
            st.code(text(analysis), language=None, wrap_lines=True)


def may_download(state: State, counts: Iterable[int]) -> bool:
    """Whether a table or chart with these counts by a covariate may be downloaded as it is."""
    threshold = state.sharing.threshold
    if not any(is_small(count, threshold) for count in counts):
        return True
    st.caption(
        f"This involves a count of {threshold} or fewer, so it is for your screen only. The Share "
        "page exports it with small groups hidden."
    )
    return False
