"""What if the assumptions are wrong?"""

import streamlit as st

from pages.parts.alternatives import show_handling, show_subsets, show_tilt
from pages.parts.dependence import show_dependence
from pages.parts.exploration import remembered, require_reliable_fit
from pages.shared.guards import require_dataset
from pages.shared.widgets import next_step, page_header

QUESTIONS = ("Lists depend on each other", "Fewer lists", "Blanks not at random", "Other methods")

state = page_header(
    "Assumptions",
    "No check on the data can confirm the assumptions. Here is what follows if they are wrong.",
)
dataset = require_dataset(state)
# Unlike tabs, this computes only the part in view, and keeps it in view while a job runs.
question = remembered(
    state,
    "question",
    lambda value, key: st.segmented_control(
        "What if", QUESTIONS, default=value, required=True, key=key, label_visibility="collapsed"
    ),
    QUESTIONS[0],
)
if question == QUESTIONS[0]:
    show_dependence(state, require_reliable_fit(state).result)
elif question == QUESTIONS[1]:
    show_subsets(state, dataset)
elif question == QUESTIONS[2]:
    show_tilt(state, require_reliable_fit(state))
else:
    show_handling(state, dataset)
next_step("groups")
