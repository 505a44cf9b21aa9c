"""Taking a visitor's files, as long as the server has room for them."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from core.errors import UncountedError
from core.language import msg
from core.loading.inputs import Input
from pages.visitor import room
from pages.visitor.privacy import drop_uploads
from pages.visitor.state import State
from pages.widgets.controls import control
from pages.widgets.display import show_error
from pages.widgets.text import plain

_REFUSED = "refused upload"


def take_uploads(
    state: State, label: str, name: str, take: Callable[[list[Input]], None], **looks: Any
) -> None:
    """Draw an uploader and give ``take`` what arrives, or tell the visitor to wait.

    If ``take`` refuses, the files are dropped and the reason is shown; all else stays as it was.
    """
    try:
        room.check(state)
    except room.NoRoomError as error:
        show_error(error, key=name)
        st.button(plain(msg("Try again")), key=f"{name}-again")
        return
    looks.setdefault("accept_multiple_files", True)
    chosen = control(st.file_uploader, label, key=state.widget_key(name), **looks)
    if refusal := state.choices.pop(f"{_REFUSED} {name}", None):
        show_error(refusal, key=name)
    if not chosen:
        return
    try:
        uploads = chosen if isinstance(chosen, list) else [chosen]
        take([Input(upload.name, upload.getvalue()) for upload in uploads])
    except UncountedError as error:
        state.choices[f"{_REFUSED} {name}"] = error.with_traceback(None)
        drop_uploads()
        state.apply({})
    st.rerun()
