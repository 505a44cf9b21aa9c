"""What surrounds every page: the menu, the styles, the language and the control that forgets."""

import streamlit as st

from core.errors import UncountedError
from core.language import msg, speaking
from pages.visitor.jobs import UNEXPECTED
from pages.visitor.language import language_script, show_switch, visitor_language
from pages.visitor.privacy import keep_data_on_this_machine, log_fault
from pages.visitor.state import current_state

from .controls import control
from .display import show_error
from .navigation import HOME, ROOT, go_to, navigation
from .text import plain

ASSETS = ROOT / "assets"


def run_dashboard() -> None:
    keep_data_on_this_machine()
    with speaking(visitor_language()):
        _show_page()


def _show_page() -> None:
    st.logo(str(ASSETS / "logo.svg"), icon_image=str(ASSETS / "icon.svg"), size="large")
    st.html(f"<style>{_all_assets('css')}</style>")
    asked_for = navigation()
    st.set_page_config(f"{asked_for.title} · Uncounted", str(ASSETS / "icon.svg"), "wide")
    with st.sidebar:
        show_switch()
        _offer_to_forget()
    script = _all_assets("js") + language_script()
    with st.container(key="scripts"):
        st.html(f"<script>{script}</script>", unsafe_allow_javascript=True)
    try:
        asked_for.run()
    except UncountedError as error:
        show_error(error, key="uncaught")
    except Exception as error:
        log_fault(error)
        show_error(UNEXPECTED, key="uncaught")


def _all_assets(suffix: str) -> str:
    return "".join(path.read_text("utf-8") for path in sorted(ASSETS.glob(f"*.{suffix}")))


def _offer_to_forget() -> None:
    state = current_state()
    if state.is_blank:
        return
    if state.file_name:
        st.caption(plain(state.file_name), wrap=False)
    if control(
        st.button,
        msg("Forget my data"),
        key="forget",
        icon=":material/delete:",
        help=msg("Removes your file, choices and results from memory, and stops any work on them."),
    ):
        state.forget()
        go_to(HOME)
