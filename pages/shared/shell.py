"""What surrounds every page: the menu, the styles and the control that forgets."""

import streamlit as st

from core.errors import UncountedError

from .jobs import UNEXPECTED
from .navigation import HOME, ROOT, go_to, navigation
from .privacy import keep_data_on_this_machine, log_fault
from .state import current_state
from .text import plain
from .widgets import show_error

ASSETS = ROOT / "assets"


def run_dashboard() -> None:
    keep_data_on_this_machine()
    st.logo(str(ASSETS / "logo.svg"), icon_image=str(ASSETS / "icon.svg"), size="large")
    st.html(ASSETS / "dashboard.css")
    asked_for = navigation()
    st.set_page_config(f"{asked_for.title} · Uncounted", str(ASSETS / "icon.svg"), "wide")
    _sidebar()
    script = "".join(path.read_text(encoding="utf-8") for path in sorted(ASSETS.glob("*.js")))
    with st.container(key="scripts"):
        st.html(f"<script>{script}</script>", unsafe_allow_javascript=True)
    try:
        asked_for.run()
    except UncountedError as error:
        show_error(error, key="uncaught")
    except Exception as error:
        log_fault(error)
        show_error(UNEXPECTED, key="uncaught")


def _sidebar() -> None:
    state = current_state()
    if state.is_blank:
        return
    with st.sidebar:
        if state.file_name:
            st.caption(plain(state.file_name), wrap=False)
        if st.button(
            "Forget my data",
            icon=":material/delete:",
            help="Removes your file, choices and results from memory, and stops any work on them.",
        ):
            state.forget()
            go_to(HOME)
