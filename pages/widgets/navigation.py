"""The pages, their order and their addresses."""

from dataclasses import dataclass
from pathlib import Path

import streamlit as st
from streamlit.runtime.pages_manager import PagesManager

from core.language import msg, msg_in, worded

from .text import plain

ROOT = Path(__file__).resolve().parents[2]
HOME = "start"


@dataclass(frozen=True)
class PageEntry:
    section: str
    title: str


# A page's name is both its file and its address. Streamlit resolves the first visit to a cold
# server by file name, so any other address would be "not found" then.
PAGES = {
    "start": PageEntry(msg_in("menu", "Steps"), msg_in("page", "Start")),
    "columns": PageEntry(msg_in("menu", "Steps"), msg("Columns")),
    "missing_data": PageEntry(msg_in("menu", "Steps"), msg("Missing data")),
    "estimate": PageEntry(msg_in("menu", "Steps"), msg_in("page", "Estimate")),
    "sensitivity": PageEntry(msg_in("menu", "Explore"), msg("Sensitivity")),
    "assumptions": PageEntry(msg_in("menu", "Explore"), msg("Assumptions")),
    "groups": PageEntry(msg_in("menu", "Explore"), msg("Groups")),
    "classical": PageEntry(msg_in("menu", "Explore"), msg("Classical")),
    "share": PageEntry(msg_in("menu", "Report"), msg_in("page", "Share")),
    "reopen": PageEntry(msg_in("menu", "Report"), msg("Reopen")),
    "plan": PageEntry(msg_in("menu", "Background"), msg("Plan a study")),
    "simulation": PageEntry(msg_in("menu", "Background"), msg("Simulation")),
    "method": PageEntry(msg_in("menu", "Background"), msg("Method")),
}


def page(name: str) -> st.Page:
    # No icon: the browser would fetch it from Google to show it in the tab.
    return st.Page(
        ROOT / "pages" / f"{name}.py", title=worded(PAGES[name].title), default=name == HOME
    )


def navigation() -> st.Page:
    """Draw the menu and return the page that was asked for."""
    sections: dict[str, list[st.Page]] = {}
    for name, entry in PAGES.items():
        sections.setdefault(worded(entry.section), []).append(page(name))
    return st.navigation(sections, expanded=True)


def enter_through_app() -> None:
    """Restart through app.py if a deep link on a cold server ran a page's file by itself."""
    if PagesManager.uses_pages_directory:
        navigation()  # Its first call ends Streamlit's own routing of the pages folder.
        st.rerun()


def page_link(name: str, label: str | None = None) -> None:
    st.page_link(page(name), label=label and plain(label), icon=":material/arrow_forward:")


def go_to(name: str) -> None:
    """Leave for another page now. It cannot be called from a widget's callback."""
    st.switch_page(page(name))
