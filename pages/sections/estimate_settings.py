"""The Estimate page's controls: the main three in view, the rest folded away."""

from typing import Any

import streamlit as st

from core.language import msg
from core.language.numbers import confidence
from core.mapping.dataset import Dataset
from core.settings import (
    FOLD_RANGE,
    HEADLINES,
    LEARNER_SETTINGS,
    LEARNERS,
    MISSINGNESS_RULES,
    MODELS,
    REPEAT_RANGE,
    ROUTES,
    Settings,
)
from pages.visitor.paper import follows_paper, switch_paper
from pages.visitor.state import State
from pages.widgets.controls import control
from pages.widgets.text import plain

LEARNER_NAMES = {
    "auto": msg("Automatic (recommended)"),
    "logistic": msg("Logistic regression"),
    "forest": msg("Random forest"),
    "boosting": msg("Boosted trees"),
    "ensemble": msg("Ensemble of all three"),
}
MODEL_NAMES = {
    "profile": msg("Which lists, from always-known columns"),
    "completeness": msg("Whether a record is complete"),
    "covariates": msg("Which lists, from all columns"),
}
ROUTE_NAMES = {
    "auto": msg("Automatic"),
    "direct": msg("Direct"),
    "density": msg("Density (the paper's)"),
}
HEADLINE_NAMES = {
    "adjusted": msg("Adjusted (recommended)"),
    "one-step": msg("One-step (the paper's)"),
}
RULE_NAMES = {
    "by-pattern": msg("Use every known value (recommended)"),
    "all-or-nothing": msg("All or nothing (the paper's)"),
}
LEVELS = (0.8, 0.9, 0.95, 0.99)
LARGEST_NUMBER_IN_A_BROWSER = 2**53 - 1


def choose_settings(state: State, dataset: Dataset) -> None:
    """Draw the controls and put what they hold into the state."""
    settings, key, learns = state.settings, state.widget_key, bool(dataset.covariates)
    row = st.container(horizontal=True, vertical_alignment="bottom")
    for_each = st.session_state.get(key("for-each"), isinstance(settings.learner, dict))
    learner = control(
        row.selectbox,
        msg("Learner"),
        LEARNERS,
        LEARNERS.index(settings.learner) if settings.learner in LEARNERS else 0,
        names=LEARNER_NAMES,
        key=key("learner"),
        help=msg(
            "The kind of model that learns who tends to be on which lists. Automatic picks by "
            "how well each predicts your data, never by the answer it gives."
        ),
        disabled=for_each or not learns,
        width=250,
    )
    folds = control(
        row.number_input,
        msg("Folds"),
        *FOLD_RANGE,
        settings.folds,
        key=key("folds"),
        help=msg(
            "The records are split into this many parts, and each is scored by models that "
            "learned from the others. Five suits most files."
        ),
        disabled=not learns,
        width=140,
    )
    changes: dict[str, Any] = {"learner": learner, "folds": folds}
    with row.popover(plain(msg("More settings")), icon=":material/tune:"):
        general, models = st.tabs([plain(msg("General")), plain(msg("Models"))])
        with general:
            changes |= _general(state, dataset)
        with models:
            changes |= _models(state, learner)
        st.button(
            plain(msg("Back to the defaults")), on_click=state.apply, args=(vars(Settings()),)
        )
    state.update(**changes)
    # It shows what the other controls now hold, so changing one of them turns it off.
    st.session_state[key("paper")] = follows_paper(state)
    control(
        row.toggle,
        msg("As in the paper"),
        key=key("paper"),
        on_change=switch_paper,
        args=(state,),
        help=msg(
            "The paper's choices together: its one-step headline, its all-or-nothing rule for "
            "blanks, a forest, two folds, one split, and the density route where your columns "
            "allow it. Turning this off brings your settings back."
        ),
    )


def _general(state: State, dataset: Dataset) -> dict[str, Any]:
    settings, key = state.settings, state.widget_key
    levels = sorted({*LEVELS, settings.level})
    top, row = st.container(horizontal=True), st.container(horizontal=True)
    changes: dict[str, Any] = {
        "headline": control(
            top.selectbox,
            msg("Headline"),
            HEADLINES,
            HEADLINES.index(settings.headline),
            names=HEADLINE_NAMES,
            key=key("headline"),
            help=msg(
                "The estimate to quote, here and in every chart, group and report. The adjusted "
                "estimate's interval holds the true number more often."
            ),
        ),
        "missingness": control(
            top.selectbox,
            msg("Records with blanks"),
            MISSINGNESS_RULES,
            MISSINGNESS_RULES.index(settings.missingness),
            names=RULE_NAMES,
            key=key("missingness"),
            help=msg(
                "Pattern by pattern, a record with a blank keeps its known values. Under the "
                "paper's rule, one blank in a sometimes-missing column drops the record's other "
                "sometimes-missing values too. The person counts either way."
            ),
        ),
        "level": control(
            row.selectbox,
            msg("Confidence level"),
            levels,
            levels.index(settings.level),
            names=confidence,
            key=key("level"),
        ),
        "repeats": control(
            row.number_input,
            msg("Repeats"),
            *REPEAT_RANGE,
            value=None,
            key=_clearable(key("repeats"), settings.repeats),
            placeholder=msg("Automatic"),
            help=msg(
                "How many random splits to average. Left empty, splitting goes on until the seed "
                "hardly matters, and “Behind the number” says how many splits were made."
            ),
        ),
    }
    if settings.seed <= LARGEST_NUMBER_IN_A_BROWSER:
        changes["seed"] = control(
            row.number_input,
            msg("Seed"),
            min_value=0,
            value=settings.seed,
            key=key("seed"),
            help=msg("The same seed gives the same numbers."),
        )
    if len(dataset.lists) > 2:
        labels = dict(zip(dataset.lists, dataset.list_labels, strict=True))
        changes["assume_among"] = control(
            st.multiselect,
            msg("Make the assumption among these lists"),
            dataset.lists,
            settings.assume_among,
            names=labels,
            key=key("assume-among"),
            placeholder=msg("All lists"),
            help=msg(
                "For many sparse lists. Choose two or more; people on the others still count."
            ),
        )
    changes["dependence"] = control(
        st.number_input,
        msg("Dependence factor"),
        0.001,
        1000.0,
        settings.dependence,
        step=0.1,
        format="%g",
        key=key("dependence"),
        help=msg(
            "The unrecorded are taken to be this many times what the assumption implies. "
            "Leave it at 1 unless you know otherwise; the Assumptions page explains it."
        ),
    )
    return changes


def _models(state: State, learner: str) -> dict[str, Any]:
    settings, key = state.settings, state.widget_key
    row = st.container(horizontal=True)
    changes: dict[str, Any] = {
        "route": control(
            row.selectbox,
            msg("Route"),
            ROUTES,
            ROUTES.index(settings.route),
            names=ROUTE_NAMES,
            key=key("route"),
            help=msg(
                "Direct learns the lists from the covariates. Density learns the "
                "sometimes-missing covariates from the lists, and needs them in a few categories."
            ),
        ),
        "floor": control(
            row.number_input,
            msg("Probability floor"),
            0.001,
            0.9,
            settings.floor,
            step=0.01,
            format="%g",
            key=key("floor"),
            help=msg(
                "No probability may fall below this fraction of its value in a simpler model."
            ),
        ),
    }
    in_use = {learner}
    if control(
        st.toggle,
        msg("A learner for each model"),
        isinstance(settings.learner, dict),
        key=key("for-each"),
    ):
        chosen = settings.learner if isinstance(settings.learner, dict) else {}
        changes["learner"] = {
            model: control(
                st.selectbox,
                MODEL_NAMES[model],
                LEARNERS,
                LEARNERS.index(chosen.get(model, "auto") if chosen else learner),
                names=LEARNER_NAMES,
                key=key(f"learner-{model}"),
            )
            for model in MODELS
        }
        in_use = set(changes["learner"].values())
    return {**changes, "learner_settings": _learner_settings(state, in_use)}


def _learner_settings(state: State, in_use: set[str]) -> dict[str, float]:
    given = state.settings.learner_settings
    # What is already set stays in view, so that nothing unseen shapes the estimate.
    shown = {
        name: allowed
        for name, allowed in LEARNER_SETTINGS.items()
        if name in given or in_use & set(allowed.learners)
    }
    if not shown:
        st.caption(plain(msg("Choose a learner other than Automatic to adjust its own settings.")))
    values = {}
    for name, allowed in shown.items():
        kind = int if allowed.whole else float
        values[name] = control(
            st.number_input,
            allowed.label,
            kind(allowed.lowest),
            kind(allowed.highest),
            value=None,
            format="%d" if allowed.whole else "%g",
            key=_clearable(state.widget_key(name), kind(given[name]) if name in given else None),
            placeholder=msg("Sized to the data"),
        )
    return {name: value for name, value in values.items() if value is not None}


def _clearable(key: str, value: float | None) -> str:
    """Start a number box at ``value`` through its ``key``. One with a default cannot be emptied."""
    st.session_state.setdefault(key, value)
    return key
