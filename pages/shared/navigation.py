"""The pages, their order and their addresses."""

from dataclasses import dataclass
from pathlib import Path

import streamlit as st
from streamlit.runtime.pages_manager import PagesManager

ROOT = Path(__file__).resolve().parents[2]
HOME = "start"


@dataclass(frozen=True)
class PageEntry:
    section: str
    title: str


# A page's name is both its file and its address. Streamlit resolves the first visit to a cold
# server by file name, so any other address would be "not found" then.
PAGES = {
    "start": PageEntry("Steps", "Start"),
    "columns": PageEntry("Steps", "Columns"),
    "missing_data": PageEntry("Steps", "Missing data"),
    "estimate": PageEntry("Steps", "Estimate"),
    "sensitivity": PageEntry("Explore", "Sensitivity"),
    "assumptions": PageEntry("Explore", "Assumptions"),
    "groups": PageEntry("Explore", "Groups"),
    "classical": PageEntry("Explore", "Classical"),
    "share": PageEntry("Report", "Share"),
    "reopen": PageEntry("Report", "Reopen"),
    "plan": PageEntry("Background", "Plan a study"),
    "simulation": PageEntry("Background", "Simulation"),
    "method": PageEntry("Background", "Method"),
}


def page(name: str) -> st.Page:
    # No icon: the browser would fetch it from Google to show it in the tab.
    return st.Page(ROOT / "pages" / f"{name}.py", title=PAGES[name].title, default=name == HOME)


def navigation() -> st.Page:
    """Draw the menu and return the page that was asked for."""
    sections: dict[str, list[st.Page]] = {}
    for name, entry in PAGES.items():
        sections.setdefault(entry.section, []).append(page(name))
    return st.navigation(sections, expanded=True)


def enter_through_app() -> None:
    """Restart through app.py if a deep link on a cold server ran a page's file by itself."""
    if PagesManager.uses_pages_directory:
        navigation()  # Its first call ends Streamlit's own routing of the pages folder.
        st.rerun()


def page_link(name: str, label: str | None = None) -> None:
    st.page_link(page(name), label=label, icon=":material/arrow_forward:")


def go_to(name: str) -> None:
    """Leave for another page now. It cannot be called from a widget's callback."""
    st.switch_page(page(name))
