"""What the Share and Reopen pages have in common, and the guard on other pages' downloads."""

from collections.abc import Iterable
from functools import partial
from urllib.parse import urlsplit

import streamlit as st

from core.charts.static import Picture
from core.estimation import Fit
from core.language import LANGUAGES, Language, current_language, msg, worded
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
from core.report.analysis import encodable
from core.report.assembly import breakdown_of
from core.report.list_names import unnamed_lists, with_list_names
from core.report.outputs import FORMATS
from core.report.suppression import is_small
from pages.sections.exploration import exploration_of, groups_of
from pages.visitor.state import State
from pages.widgets.display import download
from pages.widgets.text import plain

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
REPORTS = {
    ".pdf": ("PDF", "application/pdf"),
    ".docx": ("Word", DOCX),
    ".html": ("HTML", "text/html"),
}
LANGUAGE, LIST_NAMES = "report language", "list names"
LONGEST_LIST_NAME = 60
PREVIEW_HEIGHT = 760


def analysis_of(state: State, fit: Fit) -> Analysis:
    """The visitor's analysis as it stands."""
    sharing = state.sharing
    if fit.result.verdict != "unreliable":  # Kept, so that a new title does not divide it again.
        for name in breakdown_of(sharing, fit):
            groups_of(state, fit, name)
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


def choose_language(state: State) -> Language:
    """The language of the exports, which follows the screen's until another is chosen."""
    screen, codes = current_language(), list(LANGUAGES)
    key = state.widget_key(f"{LANGUAGE}-{screen}")
    st.selectbox(
        worded(msg("Language of the report")),
        codes,
        codes.index(state.choices.get(LANGUAGE, screen)),
        LANGUAGES.__getitem__,
        key,
        on_change=lambda: state.choices.update({LANGUAGE: st.session_state[key]}),
        placeholder="",
        width=220,
    )
    language: Language = state.choices.get(LANGUAGE, screen)
    return language


def ask_list_names(state: State, analysis: AnyAnalysis) -> AnyAnalysis:
    """``analysis`` with the names that the visitor gives to lists called list1, list2 and so on."""
    unnamed = unnamed_lists(analysis)
    if not unnamed:
        return analysis
    given: dict[str, str] = state.choices.setdefault(LIST_NAMES, {})
    with st.container(border=True):
        question = msg("What are these lists called? A reader will not know what they stand for.")
        st.markdown(f"**{plain(question)}**")
        for start in range(0, len(unnamed), 3):
            for column, old in zip(st.columns(3), unnamed[start : start + 3], strict=False):
                typed = column.text_input(
                    plain(msg("Name for {list}", list=old)),
                    given.get(old, ""),
                    LONGEST_LIST_NAME,
                    state.widget_key(f"{LIST_NAMES}-{old}"),
                    placeholder=old,
                )
                given[old] = " ".join(encodable(typed).split())
        names = dict(given)
        labels = [names.get(old) or old for old in analysis.result.list_labels]
        if len(set(labels)) < len(labels):
            st.warning(plain(msg("Two lists have the same name. Give each a name of its own.")))
            return analysis
    return state.remember("named", (analysis, names), lambda: with_list_names(analysis, names))


def show_downloads(analysis: AnyAnalysis, language: Language, with_saved: bool = True) -> None:
    with st.container(key="exports"):  # See assets/export_downloads.js.
        with st.container(horizontal=True):
            for ending, (name, mime) in REPORTS.items():
                write = partial(FORMATS[ending], analysis, language, False)
                download(msg("Report ({format})", format=name), write, f"report{ending}", mime)
            for ending in (".pdf", ".docx"):
                (name, mime), write = (
                    REPORTS[ending],
                    partial(FORMATS[ending], analysis, language, True),
                )
                label = msg("One-page brief ({format})", format=name)
                download(label, write, f"brief{ending}", mime)
        with st.container(horizontal=True):
            workbook = partial(to_workbook, analysis, language)
            download(msg("Workbook (Excel)"), workbook, "workbook.xlsx", XLSX)
            if with_saved:
                saved = partial(to_json, analysis)
                download(msg("Saved analysis (JSON)"), saved, "analysis.json", "application/json")


def show_report(state: State, analysis: AnyAnalysis, language: Language) -> None:
    """The preview, with the passages to copy beside it."""
    title = worded(msg("Preview of the report"))
    preview, passages = st.tabs([title, worded(msg("Text to quote"))])
    with passages:
        for heading, text in ((msg("The answer"), quote), (msg("Methods paragraph"), methods)):
            st.markdown(f"**{plain(heading)}**")
            st.code(worded(text(analysis), language), language=None, wrap_lines=True)
    with preview:
        # A new title changes no chart, and a list's new name only a few.
        drawn: dict[str, Picture] = state.remember("pictures", None, dict)
        write = partial(to_html, analysis, language, drawn=drawn)
        with st.spinner(worded(msg("Drawing the charts"))):
            report = state.remember("report", (analysis, language), write)
        st.container(border=True).iframe(report.decode(), height=PREVIEW_HEIGHT, alt=title)
        # Streamlit first tries the report as an address, and Python's cache would keep it for good.
        urlsplit.cache_clear()  # type: ignore[attr-defined]


def may_download(state: State, counts: Iterable[int]) -> bool:
    """Whether a table or chart with these counts by a covariate may be downloaded as it is."""
    threshold = state.sharing.threshold
    if not any(is_small(count, threshold) for count in counts):
        return True
    note = msg(
        "This involves a count of {threshold} or fewer, so it is for your screen only. The Share "
        "page exports it with small groups hidden.",
        threshold=threshold,
    )
    st.caption(plain(note))
    return False
