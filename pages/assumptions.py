"""What if the assumptions are wrong?"""

import streamlit as st

from core.language import msg
from pages.sections.alternatives import show_handling, show_subsets, show_tilt
from pages.sections.dependence import show_dependence
from pages.sections.exploration import remembered, require_reliable_fit
from pages.sections.missed_links import show_missed_links
from pages.sections.other_assumptions import show_back_test
from pages.widgets.controls import control
from pages.widgets.display import next_step, page_header
from pages.widgets.guards import require_dataset

DEPENDENCE, MISSED_LINKS, BACK_TEST, SUBSETS, TILT, _ = QUESTIONS = (
    msg("Lists depend on each other"),
    msg("Missed links"),
    msg("Back-test"),
    msg("Fewer lists"),
    msg("Blanks not at random"),
    msg("Other methods"),
)

state = page_header(
    msg("Assumptions"),
    msg(
        "No check on the data can confirm the assumptions. Here is what follows if they are wrong."
    ),
)
dataset = require_dataset(state)
# Unlike tabs, this computes only the part in view, and keeps it in view while a job runs.
question = remembered(
    state,
    "question",
    lambda value, key: control(
        st.segmented_control,
        msg("What if"),
        QUESTIONS,
        default=value,
        required=True,
        key=key,
        names={each: each for each in QUESTIONS},
        label_visibility="collapsed",
    ),
    DEPENDENCE,
)
if question == DEPENDENCE:
    show_dependence(state, require_reliable_fit(state).result)
elif question == MISSED_LINKS:
    show_missed_links(state, require_reliable_fit(state))
elif question == BACK_TEST:
    show_back_test(require_reliable_fit(state).result, with_table=True)
elif question == SUBSETS:
    show_subsets(state, dataset)
elif question == TILT:
    show_tilt(state, require_reliable_fit(state))
else:
    show_handling(state, dataset)
next_step("groups")
