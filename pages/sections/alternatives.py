"""The estimate under other assumptions: among fewer lists, and about the missing values."""

from collections.abc import Callable, Iterable, Sequence

import streamlit as st

from core.charts.comparisons import alternatives_chart
from core.charts.curves import tilt_chart
from core.errors import UncountedError
from core.estimation import Fit
from core.explore import Alternatives, Run, tilt_curve
from core.explore.alternatives import (
    handling_plans,
    subset_plans,
    summarise_handling,
    summarise_subsets,
)
from core.explore.runs import Plan
from core.explore.tables import runs_table, tilt_table
from core.explore.tilt import TILTS, tilt_levels
from core.language import figure, msg, plural
from core.mapping.dataset import Dataset
from core.report.census import people_by_group
from pages.visitor.state import State
from pages.widgets.controls import control
from pages.widgets.display import show_chart, show_job, show_table
from pages.widgets.text import plain

from .exploration import (
    findings,
    pick,
    remembered,
    show_failures,
    show_folded_table,
    show_sentence,
    start_runs,
)
from .sharing import may_download


def show_subsets(state: State, dataset: Dataset) -> None:
    if len(dataset.lists) == 2:
        st.info(plain(msg("With two lists there is no smaller set to make the assumption among.")))
        return
    st.markdown(
        plain(
            msg(
                "The assumption need not be about all the lists. Made among a few of them, it "
                "needs only their overlaps, which is the way forward when many lists share few "
                "people."
            )
        )
    )
    try:
        plans = subset_plans(dataset, state.settings)
    except UncountedError as error:
        st.info(plain(error.message))
        return
    _compare(state, "subsets", msg("Compare the sets of lists"), plans, summarise_subsets)
    labels = dict(zip(dataset.lists, dataset.list_labels, strict=True))
    with st.form("assume-among"):
        among = control(
            st.multiselect,
            msg("Make the estimate's own assumption among"),
            dataset.lists,
            [name for name in state.settings.assume_among if name in labels],
            key=state.widget_key(f"among-{dataset.lists}-{state.settings.assume_among}"),
            names=labels,
            placeholder=msg("All lists"),
            help=msg("Choose by what you know of how the lists were made, not by the result."),
        )
        if st.form_submit_button(plain(msg("Use these lists"))):
            if len(among) == 1:
                st.error(plain(msg("Choose at least two lists, or none for all of them.")))
            else:
                state.apply({"assume_among": tuple(among)})
                st.rerun()


def show_handling(state: State, dataset: Dataset) -> None:
    if dataset.complete.all():
        st.info(
            plain(
                msg(
                    "No record has a blank in a sometimes-missing column, so there is nothing to "
                    "drop."
                )
            )
        )
        return
    st.markdown(
        plain(msg("Other tools drop the incomplete records, or fill in their blanks first."))
    )
    plans = handling_plans(dataset, state.settings)
    _compare(state, "missing_data", msg("Compare the three ways"), plans, summarise_handling)


def show_tilt(state: State, fit: Fit) -> None:
    choices = tilt_levels(state.dataset)
    if not choices:
        st.info(
            plain(
                msg(
                    "No record has a blank in a sometimes-missing column, so there is nothing to "
                    "tilt."
                )
            )
        )
        return
    st.markdown(
        plain(
            msg(
                "The method assumes that a blank does not depend on the value it hides. Suppose "
                "instead that one value is more common among the incomplete records, or less."
            )
        )
    )
    left, middle, right = st.columns(3)
    with left:
        column = pick(state, "tilt-column", msg("Column"), list(choices))
    with middle:
        level = pick(state, f"tilt-level-{column}", msg("Value"), choices[column])
    tilt = remembered(
        state,
        "tilt",
        lambda value, key: control(
            right.select_slider,
            msg("Its odds are multiplied by"),
            TILTS,
            value,
            names=lambda factor: figure(factor, "g"),
            key=key,
        ),
        2.0,
    )
    tilts = findings(state)["tilts"]
    curve = tilts.get((column, level))
    if curve is None or curve.chosen.factor != tilt:
        with st.spinner(plain(msg("Tilting the incomplete records"))):
            curve = tilts[column, level] = tilt_curve(fit, column, level, tilt)
    show_sentence(curve.sentence, fit.result.verdict)
    chart = tilt_chart(curve, fit.result, state.references)
    people = people_by_group(state.dataset.sometimes_missing, state.dataset.counts)
    shareable = may_download(state, [people[column, level]])
    show_chart(
        chart, "tilt", msg("The total and its interval against the tilt"), shareable, wide=True
    )
    st.caption(plain(curve.note))
    with st.expander(plain(msg("The curve as a table"))):
        show_table(tilt_table(curve), "tilt.csv" if shareable else None)


def _compare(
    state: State,
    name: str,
    button: str,
    plans: Sequence[Plan],
    summarise: Callable[[Sequence[Plan], Iterable[Run]], Alternatives],
) -> None:
    kept, job = findings(state), state.job(name, state.fit_key)
    running = job is not None and job.running
    if job:
        show_job(job, name)
    if running:
        return
    if name not in kept:
        st.button(
            plain(
                plural(
                    "{action} ({count} run)", "{action} ({count} runs)", len(plans), action=button
                )
            ),
            type="primary",
            on_click=start_runs,
            args=(state, name, plans, lambda runs: kept.update({name: summarise(plans, runs)})),
        )
        return
    found: Alternatives = kept[name]
    show_sentence(found.sentence)
    chart = alternatives_chart(found, plans[0].dataset.unit, state.references)
    show_chart(chart, name, msg("The total and its interval under each alternative"), wide=True)
    st.caption(plain(found.note))
    show_failures(found.labels, found.runs)
    show_folded_table(runs_table(found.runs, found.labels), name)
