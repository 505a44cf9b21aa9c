"""Choose a file or an example, and check how the file was read."""

import streamlit as st

from core.examples.files import examples, template_csv
from core.language import msg
from core.loading.inputs import Input
from core.reading.formats.dispatch import FORMATS
from core.report.saved import looks_saved
from pages.sections.file_reading import show_file
from pages.sections.reopening import open_saved
from pages.sections.uploads import take_uploads
from pages.widgets.display import download, page_header
from pages.widgets.navigation import go_to, page_link
from pages.widgets.text import plain

state = page_header(msg("How many people did no list record?"))
if not state.files:
    st.markdown(
        plain(
            msg(
                "Uncounted takes two or more overlapping lists of the same people, such as deaths "
                "recorded by hospitals and by a survey. From how much they overlap, it estimates "
                "how many people are on none of them, even when details such as age are missing. "
                "It also tells you when your data cannot support an estimate."
            )
        )
    )


def take(files: list[Input]) -> None:
    if isinstance(content := files[0].content, bytes) and len(files) == 1 and looks_saved(content):
        open_saved(state, content)
        go_to("reopen")
    state.load_files(files)


take_uploads(
    state,
    msg("Choose another file (this clears your choices and results)")
    if state.files
    else msg("Your lists, in one file or in a file for each: {formats}", formats=FORMATS),
    "upload",
    take,
)

if not state.files:
    st.caption(
        plain(
            msg(
                "One row a person, and one column a list that says whether they are on it. "
                "Tables of counts work too, as do the output of record linkage and lists with "
                "a shared ID."
            )
        )
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        download(msg("Download a template"), template_csv, "uncounted-template.csv", "text/csv")
        page_link("reopen", msg("Reopen a saved analysis"))
    st.header(plain(msg("Or try an example")), anchor=False)
    gallery = st.container()
else:
    show_file(state)
    with st.expander(plain(msg("Add a file that holds another list"))):
        label = msg("Each file is then one list, joined on an ID (this clears your choices)")
        take_uploads(state, label, "add", lambda files: state.load_files([*state.files, *files]))
    gallery = st.expander(plain(msg("Try an example instead")))

for column, example in zip(gallery.columns(len(examples()), border=True), examples(), strict=True):
    size = (
        msg("True size: {size}.", size=example.true_size)
        if example.true_size
        else msg("True size: unknown.")
    )
    with column.container(height="stretch", vertical_alignment="distribute"):
        st.caption(f"{plain(example.description)}  \n**{plain(size)}**")
        if st.button(plain(example.title), key=f"example-{example.file_name}", width="stretch"):
            state.load_example(example)
            go_to("estimate")
