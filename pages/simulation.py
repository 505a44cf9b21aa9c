"""Trying the method on invented populations, whose true size is known."""

import streamlit as st

from core.language import msg
from pages.sections.like_mine import show_like_mine
from pages.sections.paper_study import show_paper_study
from pages.widgets.display import page_header
from pages.widgets.text import plain

state = page_header(
    msg("Simulation"),
    msg(
        "Invent a population of known size, draw lists from it, estimate it, and repeat. "
        "That shows how far off the method is, and how often its interval holds the truth."
    ),
)
paper, mine = st.tabs([plain(msg("The paper's study")), plain(msg("Test it on data like mine"))])
with paper:
    show_paper_study(state)
with mine:
    show_like_mine(state)
