"""What the exploring pages share: where their findings are kept, and how they are shown."""

from collections.abc import Callable, Sequence
from typing import Any

import pandas as pd
import streamlit as st

from core.estimation import Fit
from core.explore import (
    Exploration,
    GroupTable,
    MissedLinks,
    Run,
    dependence_curve,
    group_table,
    missed_links_curve,
)
from core.explore.groups import as_shown
from core.explore.missed_links import USUAL_SHARES
from core.explore.runs import Plan, run_plans
from core.language import joined, msg, plural
from pages.visitor.jobs import Job
from pages.visitor.latent import latent_result
from pages.visitor.state import State
from pages.widgets.controls import control
from pages.widgets.display import show_table, show_verdict
from pages.widgets.guards import do_first, require_fit
from pages.widgets.text import plain

AS_A_TABLE = msg("These as a table")


def findings(state: State) -> dict[Any, Any]:
    """Fields of `Exploration` for the present estimate. Another estimate starts them afresh."""
    return state.remember("findings", state.fit_key, lambda: {"groups": {}, "tilts": {}})


def groups_of(state: State, fit: Fit, by: str) -> GroupTable:
    """The groups by a column or two, divided anew only when the order of their levels changes."""
    found, orders = findings(state), state.mapping.level_order
    if found.get(("orders", by)) != orders:
        found["groups"][by] = group_table(as_shown(fit, state.dataset), by)
        found["orders", by] = orders
    table: GroupTable = found["groups"][by]
    return table


def missed_links_of(state: State, fit: Fit) -> MissedLinks:
    """The curve, with the share that this visitor chose."""
    asked = state.choices.get("missed_links", USUAL_SHARES[0]), state.references
    key = state.fit_key, asked
    return state.remember("missed_links", key, lambda: missed_links_curve(fit, *asked))


def exploration_of(state: State) -> Exploration:
    """All that this visitor has explored, as it goes with the present result."""
    found, fit = findings(state), state.fit
    dependence = state.choices.get("dependence")
    curve, missed_links, groups = None, None, {}
    if fit and fit.result.verdict != "unreliable":
        missed_links = missed_links_of(state, fit)
        groups = {by: groups_of(state, fit, by) for by in list(found["groups"])}
        if dependence or state.references:
            curve = dependence_curve(fit.result, dependence or 1.0, state.references)
    return Exploration(
        runs=tuple(state.runs.copy().values()),  # A job may be adding to them.
        references=state.references,
        dependence=curve,
        subsets=found.get("subsets"),
        missing_data=found.get("missing_data"),
        tilts=tuple(found["tilts"].values()),
        groups=groups,
        classical=found.get("classical"),
        latent_classes=latent_result(state),
        other_assumptions=found.get("other_assumptions"),
        missed_links=missed_links,
    )


def start_runs(
    state: State, name: str, plans: Sequence[Plan], then: Callable[[list[Run]], None] | None = None
) -> None:
    """Make the runs in the background, logging each as it ends, and hand them all to ``then``."""
    log = state.runs

    def finished(done: int) -> str:
        return plural(
            "{done} of {count} run finished",
            "{done} of {count} runs finished",
            len(plans),
            done=done,
        )

    def work(job: Job) -> None:
        done: list[Run] = []
        job.progress(0.0, finished(0))
        for run in run_plans(plans, log.copy().values(), workers=job.workers):
            log[run.key] = run
            done.append(run)
            job.publish(run)
            job.progress(len(done) / len(plans), finished(len(done)))
        if then:
            then(done)

    state.start_job(name, state.fit_key, work, parallel=True)


def require_reliable_fit(state: State) -> Fit:
    fit = require_fit(state)
    if fit.result.verdict == "unreliable":
        message = msg("The estimate is unreliable, and so would be any figure derived from it.")
        do_first(message, "estimate", msg("See what to try"))
    return fit


def remembered(state: State, name: str, widget: Callable[[Any, str], Any], default: Any) -> Any:
    """``widget(value, key)``, whose value outlives a switch to another page."""
    key = state.widget_key(name)
    # A new starting value would make it a new widget, so that is settled when it first appears.
    if key not in st.session_state:
        state.choices[f"{name} at first"] = state.choices.get(name, default)
    state.choices[name] = widget(state.choices.get(f"{name} at first", default), key)
    return state.choices[name]


def show_sentence(sentence: str, verdict: str | None = None) -> None:
    with st.container(border=True):
        st.markdown(plain(sentence))
        if verdict == "caution":
            show_verdict(
                verdict, msg("This rests on an estimate with warnings: see the Estimate page.")
            )


def show_folded_table(frame: pd.DataFrame, name: str, title: str = AS_A_TABLE) -> None:
    with st.expander(plain(title)):
        show_table(frame, f"{name}.csv")


def show_failures(labels: Sequence[str], runs: Sequence[Run]) -> None:
    """Each reason for which runs failed, once, with the runs that it ended."""
    reasons: dict[str, list[str]] = {}
    for label, run in zip(labels, runs, strict=True):
        if run.failure:
            reasons.setdefault(run.failure, []).append(label)
    for reason, failed in reasons.items():
        which = msg("Failed: {runs}.", runs=joined(failed, "; "))
        st.warning(f"**{plain(which)}** {plain(reason)}")


def pick(state: State, name: str, title: str, options: Sequence[str]) -> str:
    """A select box that keeps its choice for as long as that is among the options."""

    def widget(value: str, key: str) -> str:
        chosen: str = control(
            st.selectbox,
            title,
            options,
            options.index(value) if value in options else 0,
            key=key,
            names=lambda option: option,
        )
        return chosen

    return str(remembered(state, name, widget, options[0]))
