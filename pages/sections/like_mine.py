"""The Simulation page's test of the visitor's own settings."""

import streamlit as st

from core.charts.simulation import coverage_chart
from core.language import joined, msg, plural
from core.simulation import simulate_like_mine
from core.simulation.like_mine import CAVEAT, REPLICATES
from core.simulation.tables import readable_table
from pages.visitor.state import State
from pages.widgets.display import download_table, show_chart, show_text_table, show_verdict
from pages.widgets.guards import require_fit
from pages.widgets.text import plain

from .simulation_run import HOW_TO_READ, choose_replicates, run_on_click


def show_like_mine(state: State) -> None:
    st.markdown(
        plain(
            msg(
                "This draws populations from the models fitted to your file, and estimates each "
                "with the settings of your Estimate page."
            )
        )
    )
    st.info(plain(CAVEAT), icon=":material/info:")
    fit = require_fit(state)
    if fit.result.verdict == "unreliable":
        show_verdict(
            "unreliable", msg("A good showing here would not make your estimate reliable.")
        )
    replicates = choose_replicates(state, "mine", REPLICATES)
    found = run_on_click(
        state,
        "like mine",
        msg("Run the test"),
        (state.fit_key, replicates),
        lambda job: simulate_like_mine(
            fit, replicates=replicates, workers=job.workers, progress=job.progress
        ),
    )
    if found is None:
        return
    with st.container(border=True, key="answer"):
        st.markdown(plain(found.sentence))
    if found.scenario.performance:
        chart = coverage_chart(found.scenario, fit.settings.level)
        show_chart(
            chart, "coverage-like-mine", msg("Each estimator's coverage, as in the table below")
        )
        show_text_table(readable_table(found.scenario, fit.settings.estimator))
        splits = plural(
            "For speed, each estimate used {count} random split.",
            "For speed, each estimate used {count} random splits.",
            found.repeats,
        )
        st.caption(plain(joined([HOW_TO_READ, splits if fit.result.choice else None])))
        download_table(found.tidy(), "data-like-mine.csv")
