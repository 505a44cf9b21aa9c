"""Choose a file or an example, and check how the file was read."""

import streamlit as st

from core.examples import examples, template_csv
from core.report.saved import looks_saved
from pages.parts.file_reading import show_file
from pages.parts.reopening import open_saved
from pages.shared.navigation import go_to, page_link
from pages.shared.text import plain
from pages.shared.widgets import download, page_header

state = page_header("How many people did no list record?")
if state.file_bytes is None:
    st.markdown(
        "Uncounted takes two or more overlapping lists of the same people, such as deaths recorded "
        "by hospitals and by a survey. From how much they overlap, it estimates how many people "
        "are on none of them, even when details such as age are missing. It also tells you when "
        "your data cannot support an estimate."
    )

upload = st.file_uploader(
    "Your linked lists: Excel, CSV, OpenDocument, Stata or Parquet"
    if state.file_bytes is None
    else "Choose another file (this clears your choices and results)",
    key=state.widget_key("upload"),
)
if upload is not None and looks_saved(upload.getvalue()):
    open_saved(state, upload.getvalue())
    go_to("reopen")
elif upload is not None:
    state.load_file(upload.name, upload.getvalue())
    st.rerun()

if state.file_bytes is None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            "One row a person, and one column a list that says whether they are on it. Tables of "
            "counts and the output of record linkage work too."
        )
        download("Download a template", template_csv, "uncounted-template.csv", "text/csv")
        page_link("reopen", "Reopen a saved analysis")
    st.header("Or try an example", anchor=False)
    gallery = st.container()
else:
    show_file(state)
    gallery = st.expander("Try an example instead")

for column, example in zip(gallery.columns(len(examples()), border=True), examples(), strict=True):
    size = f"{example.true_size:,}" if example.true_size else "unknown"
    with column.container(height="stretch", vertical_alignment="distribute"):
        st.caption(f"{plain(example.description)}  \n**True size: {size}.**")
        if st.button(plain(example.title), width="stretch"):
            state.load_example(example)
            go_to("estimate")
