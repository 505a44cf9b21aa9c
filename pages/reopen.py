"""Open a saved analysis: read it without its data, check it, or use it on a newer file."""

from typing import cast

import streamlit as st

from core.language import joined, msg, worded
from core.report import words
from core.report.saved import MOST_BYTES
from pages.sections.answer import show_headline
from pages.sections.reopening import APPLIED, open_saved, show_rerun
from pages.sections.sharing import choose_language, show_downloads, show_report
from pages.sections.uploads import take_uploads
from pages.widgets.display import page_header
from pages.widgets.text import plain

state = page_header(msg("Reopen"))
if state.saved is None:
    st.markdown(
        worded(
            msg(
                "A saved analysis, from the Share page, holds results and settings but no "
                "records. Open one to read it. If you have the data, you can then check it, or "
                "repeat it on a newer file."
            )
        )
    )
    uploader = st.container()
else:
    saved = state.saved
    st.header(plain(saved.title), anchor=False)
    st.caption(plain(joined([saved.sharing.author, words.saved_from(saved)], " · ")))
    tabs = [worded(msg("The saved results")), worded(msg("Check or repeat it with data"))]
    results, rerun = st.tabs(
        tabs,
        default=tabs[1] if APPLIED in state.choices else None,
    )
    with results:
        show_headline(saved.result)
        language = choose_language(state)
        show_downloads(saved, language, with_saved=False)
        if kept := words.kept_names(saved):
            st.caption(plain(kept))
        show_report(state, saved, language)
    uploader = st.expander(worded(msg("Open another saved analysis")))

with uploader:
    take_uploads(
        state,
        msg("Saved analysis (.json)"),
        "saved",
        lambda files: open_saved(state, cast(bytes, files[0].content)),
        accept_multiple_files=False,
        max_upload_size=MOST_BYTES // 10**6,
    )

if state.saved is not None:
    with rerun:  # Last, because it ends the page while the estimate is running.
        show_rerun(state, state.saved)
