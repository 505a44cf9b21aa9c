"""What the chosen columns amount to: a question to answer, or the way to the next step."""

from typing import Literal

import streamlit as st

from core.errors import Fix, UncountedError
from core.estimation import check_estimable
from core.language import listed, msg, plural
from core.language.notices import Notice
from core.mapping import Covariate, Dataset, Mapping
from core.mapping.dataset import questions_in
from core.mapping.journal import MappingProblems
from pages.visitor.state import State
from pages.widgets.display import next_step, show_error, show_notices
from pages.widgets.text import plain

Width = Literal["content", "stretch"]


def show_outcome(state: State) -> Dataset | None:
    # One container, so that what follows keeps its place however many messages there are.
    with st.container():
        try:
            state.drop_settings_without_columns()
            dataset = state.dataset
        except MappingProblems as found:
            for number, problem in enumerate(found.problems):
                show_error(problem, f"error-{number}" if number else "error")
            _show_questions(state, questions_in(found.offers))
            return None
        except UncountedError as error:
            show_error(error)
            return None
        dataset = dataset.assuming(state.settings.assume_among)
        # Questions come first, since an answer often ends the refusal below them.
        _show_questions(state, dataset.questions)
        try:
            state.remember(
                "estimable", state.fit_key, lambda: check_estimable(dataset, state.settings)
            )
        except UncountedError as error:
            # A refusal that an answer above would end must not bury that question.
            asked = any(error.fixes[:1] == (fixes[0],) for fixes in dataset.questions.values())
            with st.expander(plain(msg("Other ways forward"))) if asked else st.container():
                show_error(error)
            _show_notes(state, dataset)
            next_step("missing_data", msg("See how the lists overlap"), primary=False)
        else:
            _show_notes(state, dataset)
            summary, onward = st.columns([7, 2], vertical_alignment="center")
            summary.markdown(_summary(state, dataset))
            with onward.container(horizontal=True, horizontal_alignment="right"):
                next_step("missing_data", primary=not dataset.questions)
        return dataset


def _show_questions(state: State, questions: dict[Notice, list[Fix]]) -> None:
    for number, (step, fixes) in enumerate(questions.items()):
        st.warning(plain(step.message), icon=":material/help:")
        with st.container(horizontal=True):
            for place, fix in enumerate(fixes):
                _offer(state, fix, f"answer-{number}-{place}")
    if questions:
        st.caption(plain(msg("While a question is open, no estimate is called stable.")))


def _offer(state: State, fix: Fix, key: str, width: Width = "content") -> None:
    st.button(
        plain(fix.label), key=key, on_click=state.apply, args=(fix.changes,), width=width, wrap=True
    )


def _summary(state: State, dataset: Dataset) -> str:
    sizes = zip(dataset.list_labels, dataset.list_sizes, strict=True)
    lines = [
        plural(
            "{records} on {count} list: {lists}.",
            "{records} on {count} lists: {lists}.",
            len(dataset.lists),
            records=plural("{count} record", "{count} records", dataset.observed),
            lists=listed(msg("{name} ({count})", name=label, count=size) for label, size in sizes),
        )
    ]
    if readings := [_reading(column, state.mapping) for column in dataset.covariates]:
        lines.append(msg("Details used: {columns}.", columns=listed(readings)))
    if among := state.settings.assume_among:
        lines.append(msg("The assumption is made among {lists} only.", lists=listed(among)))
    return "  \n".join(map(plain, lines))


def _show_notes(state: State, dataset: Dataset) -> None:
    """The steps that the visitor must see. Those with switches stand beside them."""
    switches: dict[Notice, list[Fix]] = {}
    for step, fix in dataset.offers:
        switches.setdefault(step, []).append(fix)
    show_notices(step for step in dataset.steps if step not in switches)
    for number, (step, fixes) in enumerate(switches.items()):
        if step.severity == "caution":
            continue
        message, buttons = st.columns([5, 2], vertical_alignment="center")
        with message:
            show_notices([step])
        with buttons:
            for place, fix in enumerate(fixes):
                _offer(state, fix, f"offer-{number}-{place}", "stretch")


def _reading(column: Covariate, mapping: Mapping) -> str:
    if column.levels is None:
        return msg("{column} as a number", column=column.name)
    name, count = column.name, len(column.levels)
    if name in mapping.bins:
        return plural("{column} in {count} band", "{column} in {count} bands", count, column=name)
    return plural(
        "{column} in {count} category", "{column} in {count} categories", count, column=name
    )
