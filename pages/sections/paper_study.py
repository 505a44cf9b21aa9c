"""The Simulation page's rerun of the paper's study."""

from dataclasses import replace

import streamlit as st

from core.charts.simulation import study_chart
from core.language import figure, joined, msg, worded
from core.settings import Settings
from core.simulation import PAPER_RECIPE, QUICK_SETTINGS, PaperStudy, paper_study
from core.simulation.paper import MISSING_RATES, REPLICATES
from core.simulation.performance import MEASURES
from core.simulation.tables import readable_table
from pages.visitor.state import State
from pages.widgets.controls import control
from pages.widgets.display import download_table, show_chart, show_text_table
from pages.widgets.text import plain

from .simulation_run import HOW_TO_READ, choose_replicates, run_on_click

RECIPES = {
    "quick": QUICK_SETTINGS,
    "paper": PAPER_RECIPE,
    "automatic": Settings(repeats=QUICK_SETTINGS.repeats),
}
RECIPE_NAMES = {
    "quick": msg("Quick: logistic, 5 folds"),
    "paper": msg("The paper's: forest, 2 folds"),
    "automatic": msg("Automatic learner (slow)"),
}
LINES = msg("Solid lines are this method, and broken lines the shortcuts.")
RATES = sorted({*MISSING_RATES, 0.1, 0.35, 0.6})
CHARTS = {
    "absolute_error": (msg("How far off, on average"), msg("Lower is better.")),
    "rmse": (msg("How far off, with large errors weighing more"), msg("Lower is better.")),
    "coverage": (
        msg("How often the interval held the truth"),
        msg("Near the dotted line is right."),
    ),
}


def show_paper_study(state: State) -> None:
    st.markdown(
        worded(
            msg(
                "5,000 people on two lists, with the region missing more and more often. The study "
                "sets this method against two common shortcuts: filling in the gaps first "
                "(*imputation*), and dropping incomplete records (*complete cases*). The paper "
                "compares one-step and plug-in estimates, and the adjusted estimate, our headline, "
                "is shown with them."
            )
        )
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        recipe = control(
            st.selectbox,
            msg("Settings"),
            RECIPES,
            names=RECIPE_NAMES,
            key=state.widget_key("recipe"),
            width=250,
            persist_state="session",
        )
        replicates = choose_replicates(state, "paper", REPLICATES)
        with st.popover(plain(msg("More settings")), icon=":material/tune:"):
            rates = control(
                st.pills,
                msg("Shares of records incomplete"),
                RATES,
                selection_mode="multi",
                default=MISSING_RATES,
                names=lambda rate: figure(rate, ".0%"),
                key=state.widget_key("rates"),
                persist_state="session",
            )
            seed = control(
                st.number_input,
                msg("Seed"),
                min_value=0,
                key=state.widget_key("paper-seed"),
                persist_state="session",
            )
    settings = replace(RECIPES[recipe], seed=seed)
    study = run_on_click(
        state,
        "paper study",
        msg("Run the study"),
        (settings, sorted(rates), replicates),
        lambda job: paper_study(
            settings, rates, replicates, workers=job.workers, progress=job.progress
        ),
    )
    if study:
        _show_study(study)


def _show_study(study: PaperStudy) -> None:
    for measure, (title, reading) in CHARTS.items():
        st.subheader(plain(title), anchor=False)
        st.caption(plain(joined([reading, LINES])))
        alt = msg(
            "{measure} against the share incomplete, as in the tables below",
            measure=MEASURES[measure],
        )
        show_chart(study_chart(study, measure), f"simulation-{measure}", alt, wide=True)
    st.subheader(plain(msg("All the figures")), anchor=False)
    tabs = st.tabs(
        [plain(msg("{share} incomplete", share=figure(rate, ".0%"))) for rate in study.missing]
    )
    for tab, scenario in zip(tabs, study.scenarios, strict=True):
        with tab:
            show_text_table(readable_table(scenario, study.settings.estimator))
    st.caption(plain(joined([HOW_TO_READ, *study.notes])))
    download_table(study.tidy(), "paper-study.csv")
