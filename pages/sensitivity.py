"""Would another model have given another number?"""

from typing import Any

import streamlit as st

from core.charts.comparisons import runs_chart
from core.errors import UncountedError
from core.explore import Grid, learner_sentence
from core.explore.grid import COVARIATE_SETS, grid_plans
from core.explore.runs import run_labels
from core.explore.tables import runs_table
from core.language import figure, joined, msg, plural
from core.settings import FOLD_RANGE, LEARNERS, REPEAT_RANGE, ROUTES
from pages.sections.estimate_settings import LEARNER_NAMES, ROUTE_NAMES
from pages.sections.exploration import (
    exploration_of,
    remembered,
    show_failures,
    show_folded_table,
    show_sentence,
    start_runs,
)
from pages.widgets.controls import control
from pages.widgets.display import next_step, page_header, show_chart, show_error, show_job
from pages.widgets.guards import require_dataset
from pages.widgets.text import plain

state = page_header(
    msg("Sensitivity"),
    msg(
        "Would another model have given another number? Every run on this file stays here and goes "
        "into the report."
    ),
)
dataset = require_dataset(state)


def axis(name: str, title: str, options: Any, hint: str, **looks: Any) -> Any:
    def widget(value: Any, key: str) -> Any:
        return control(
            st.multiselect,
            title,
            options,
            value,
            key=key,
            help=hint,
            placeholder=msg("As in the estimate"),
            **looks,
        )

    return remembered(state, f"grid-{name}", widget, getattr(Grid(), name))


def choose_grid() -> Grid:
    left, right = st.expander(plain(msg("Change what is varied"))).columns(2)
    with left:
        learners = axis(
            "learners",
            msg("Learners"),
            LEARNERS,
            msg("The kinds of model to try."),
            names=LEARNER_NAMES,
        )
        folds = axis(
            "folds",
            msg("Folds"),
            range(FOLD_RANGE[0], FOLD_RANGE[1] + 1),
            msg("The number of parts that the records are split into."),
        )
        covariates = axis(
            "covariates",
            msg("Covariates"),
            COVARIATE_SETS,
            msg("Which columns the models may use."),
            names=COVARIATE_SETS,
        )
        repeats = remembered(
            state,
            "grid-repeats",
            lambda value, key: control(
                st.number_input, msg("Repeats a run"), *REPEAT_RANGE, value, key=key
            ),
            Grid.repeats,
        )
    with right:
        seeds = axis(
            "seeds", msg("Seeds"), range(10), msg("Each seed splits the records differently.")
        )
        routes = axis(
            "routes",
            msg("Routes"),
            ROUTES,
            msg("Two ways to use the sometimes-missing columns."),
            names=ROUTE_NAMES,
        )
        floors = axis(
            "floors",
            msg("Probability floors"),
            (0.01, 0.05, 0.1, 0.25, 0.5),
            msg("How far below a simpler model's value a probability may fall."),
            names=figure,
        )
    return Grid(learners, folds, seeds, routes, floors, covariates, repeats)


def show_runs(*_: object) -> None:
    runs = exploration_of(state).runs
    if len(runs) > 1 and dataset.covariates:
        show_sentence(learner_sentence(runs, dataset.fingerprint))
    if runs:
        chart = runs_chart(runs, dataset.unit, state.references)
        show_chart(
            chart, "sensitivity", msg("The headline and plug-in intervals of every run"), wide=True
        )
        st.caption(
            plain(
                msg(
                    "“Fit” is how much better a run predicts the lists of records it has not seen "
                    "than a model without covariates does. An unreliable run has no mark."
                )
            )
        )
        show_failures(run_labels(runs), runs)
        show_folded_table(
            runs_table(runs), "runs", msg("Every run, with its settings and warnings")
        )


job = state.jobs.get("grid")
running = job is not None and job.running
if dataset.covariates:
    start, grid = st.container(horizontal=True, vertical_alignment="center"), choose_grid()
    try:
        plans = grid_plans(dataset, state.settings, grid)
    except UncountedError as error:
        show_error(error)
    else:
        start.button(
            plain(msg("Run the grid")),
            type="primary",
            disabled=running,
            on_click=start_runs,
            args=(state, "grid", plans),
        )
        repeats = plural("{count} repeat", "{count} repeats", grid.repeats or 1)
        size = plural(
            "{count} run of {repeats} each.",
            "{count} runs of {repeats} each.",
            len(plans),
            repeats=repeats,
        )
        why = msg("Fewer repeats than the estimate's are quicker, and a little noisier.")
        start.caption(plain(joined([size, why])))
else:
    st.info(
        plain(msg("Without covariates nothing is learned, so every learner gives the same number."))
    )

if job:
    show_job(job, "grid", partial=show_runs)
if not running:
    show_runs()
next_step("assumptions")
