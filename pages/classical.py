"""The estimates that reviewers will ask for."""

import streamlit as st

from core.charts.comparisons import MOST_MODELS_DRAWN, MOST_PAIRS_DRAWN, classical_chart
from core.explore import classical_estimates
from core.explore.classical import ASSUMPTIONS
from core.explore.tables import models_table, simple_estimates_table
from pages.parts.exploration import findings, show_folded_table, show_sentence
from pages.shared.guards import require_dataset
from pages.shared.text import plain
from pages.shared.widgets import next_step, page_header, show_chart, show_job, show_table

state = page_header(
    "Classical", "The long-established methods, which use the lists' overlaps and no covariates."
)
dataset = require_dataset(state)

# These need no estimate of ours, so they are shown even where that is refused.
job = state.job("fit", state.fit_key) or state.start_fit()
if not job.wait(0.3):
    show_job(job, "fit")
    st.stop()
if job.error:
    st.info("This analysis has no estimate to set beside them: the Estimate page says why.")
result = job.outcome.result if job.outcome else None
with st.spinner("Fitting the log-linear models"):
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
    "The classical estimates and their intervals beside this analysis",
    wide=True,
)
st.caption(
    f"The chart has up to {MOST_MODELS_DRAWN} log-linear models, lowest BIC (best fit) first, and "
    f"the {MOST_PAIRS_DRAWN} most precise pairs of lists at most. The tables have them all."
)

st.header("What each one assumes", anchor=False)
st.markdown("\n".join(f"- **{method}.** {text}" for method, text in ASSUMPTIONS.items()))
with st.expander("The log-linear models, with AIC and BIC"):
    numbered = ", ".join(f"{n} = {label}" for n, label in enumerate(dataset.list_labels, 1))
    st.caption(plain(f"{found.search} Intervals are by profile likelihood. Lists: {numbered}."))
    if found.models:
        show_table(models_table(found), "log-linear-models.csv")
show_folded_table(simple_estimates_table(found), "pairs-and-chao", "Chao, and each pair of lists")
next_step("share")
