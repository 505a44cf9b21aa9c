"""The estimates that reviewers will ask for."""

import streamlit as st

from core.charts.comparisons import MOST_MODELS_DRAWN, MOST_PAIRS_DRAWN, classical_chart
from core.explore import classical_estimates
from core.explore.classical import ASSUMPTIONS
from core.explore.tables import models_table, simple_estimates_table
from core.language import joined, msg
from pages.sections.exploration import findings, show_folded_table, show_sentence
from pages.widgets.display import (
    next_step,
    page_header,
    show_chart,
    show_job,
    show_points,
    show_table,
)
from pages.widgets.guards import require_dataset
from pages.widgets.text import plain

state = page_header(
    msg("Classical"),
    msg("The long-established methods, which use the lists' overlaps and no covariates."),
)
dataset = require_dataset(state)

# These need no estimate of ours, so they are shown even where that is refused.
job = state.job("fit", state.fit_key) or state.start_fit()
if not job.wait(0.3):
    show_job(job, "fit")
    st.stop()
if job.error:
    st.info(
        plain(msg("This analysis has no estimate to set beside them: the Estimate page says why."))
    )
result = job.outcome.result if job.outcome else None
with st.spinner(plain(msg("Fitting the log-linear models"))):
    found = findings(state)["classical"] = state.remember(
        "classical",
        (state.fit_key, result is None),
        lambda: classical_estimates(dataset, result, state.settings.level),
    )

show_sentence(found.sentence)
chart = classical_chart(found, dataset.unit, result, state.references)
show_chart(
    chart,
    "classical",
    msg("The classical estimates and their intervals beside this analysis"),
    wide=True,
)
st.caption(
    plain(
        msg(
            "The chart has up to {models} log-linear models, lowest BIC (best fit) first, and the "
            "{pairs} most precise pairs of lists at most. The tables have them all.",
            models=MOST_MODELS_DRAWN,
            pairs=MOST_PAIRS_DRAWN,
        )
    )
)

st.header(plain(msg("What each one assumes")), anchor=False)
show_points(ASSUMPTIONS)
with st.expander(plain(msg("The log-linear models, with AIC and BIC"))):
    numbered = (joined(each, " = ") for each in enumerate(dataset.list_labels, 1))
    legend = msg(
        "Intervals are by profile likelihood. Lists: {lists}.", lists=joined(numbered, ", ")
    )
    st.caption(plain(joined([found.search, legend])))
    if found.models:
        show_table(models_table(found), "log-linear-models.csv")
show_folded_table(
    simple_estimates_table(found), "pairs-and-chao", msg("Chao, and each pair of lists")
)
next_step("share")
