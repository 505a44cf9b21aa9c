"""Rerunning a saved analysis on the visitor's file."""

from functools import partial

import streamlit as st

from core.estimation.ways_forward import allows_latent_classes
from core.keywords.sorting import sort_options
from core.language import msg
from core.loading.inputs import Input, as_saved, digest_of
from core.report import AnyAnalysis, LatentAnalysis, compare, from_json
from core.report.assembly import identity, restored_runs
from pages.visitor.latent import CHOICE
from pages.visitor.privacy import drop_uploads
from pages.visitor.state import State
from pages.widgets.display import next_step, show_text_table, show_verdict
from pages.widgets.guards import require_dataset, require_fit, require_latent_classes, require_table
from pages.widgets.text import plain

from .uploads import take_uploads

# In `State.choices`: the saved roles until the file can be read, then the key of their estimate.
ROLES, APPLIED = "saved roles", "saved settings"


def open_saved(state: State, content: bytes) -> None:
    """Open a saved analysis beside whatever the visitor is working on."""
    state.make_room(len(content))
    state.saved = from_json(content)
    state.choices.pop(APPLIED, None)
    drop_uploads()
    state.apply({})


def show_rerun(state: State, saved: AnyAnalysis) -> None:
    if saved.has_own_classifier:
        st.info(
            plain(
                msg("This analysis used a classifier given in Python, and can only be rerun there.")
            )
        )
        return
    if APPLIED in state.choices:
        _show_outcome(state, saved)
    else:
        st.markdown(
            plain(
                msg(
                    "With the file that was analysed, Uncounted runs the analysis again and says "
                    "whether the numbers agree. With a newer file, it applies the same settings."
                )
            )
        )
        use = msg("Use the saved settings on {file}", file=state.file_name)
        if state.file_name and st.button(plain(use)):
            _apply(state, saved)
    label = msg("Another data file (this clears your work on the open one)")
    first = msg("The data files, one for each list") if saved.origin.parts else msg("The data file")
    take_uploads(state, label if state.files else first, "rerun", partial(_load, state, saved))


def _load(state: State, saved: AnyAnalysis, files: list[Input]) -> None:
    state.load_files(as_saved(files, saved.origin.parts))
    state.saved = saved
    _apply(state, saved)


def _apply(state: State, saved: AnyAnalysis) -> None:
    state.use_names_of(saved)
    options = saved.options_for(digest_of(state.files))
    if isinstance(saved, LatentAnalysis):
        options = {name: value for name, value in options.items() if name not in ("by", "effort")}
    if latent := saved.exploration.latent_classes:
        state.choices[CHOICE] = latent.settings.by, latent.settings.effort
    state.read_options, roles, state.settings = sort_options(options)
    state.join_id = roles.id_column if state.is_joined else None
    state.sharing, state.references = saved.sharing, saved.exploration.references
    state.choices |= {ROLES: roles, APPLIED: None}
    state.apply({})
    st.rerun()


def _settings_key(state: State, saved: AnyAnalysis) -> tuple[object, ...]:
    return state.fit_key, saved.exploration.latent_classes and state.choices.get(CHOICE)


def _show_outcome(state: State, saved: AnyAnalysis) -> None:
    table = require_table(state)
    if ROLES in state.choices:
        state.mapping = state.choices.pop(ROLES)
        state.choices[APPLIED] = _settings_key(state, saved)
    if state.choices[APPLIED] != _settings_key(state, saved):
        st.info(
            plain(
                msg("The columns or settings are no longer the saved ones, so nothing is compared.")
            )
        )
        next_step("estimate", msg("Go to the estimate"))
        if st.button(plain(msg("Go back to the saved settings"))):
            _apply(state, saved)
        return
    require_dataset(state)
    if isinstance(saved, LatentAnalysis):
        found = compare(saved, require_latent_classes(state), table.digest)
    else:
        main = require_fit(state).result
        refits = saved.exploration.latent_classes and allows_latent_classes(state.dataset)
        found = compare(
            saved, main, table.digest, require_latent_classes(state) if refits else None
        )
    result = found.result
    if found.same_file:
        logged = set(map(identity, state.runs.copy().values()))
        earlier = restored_runs(saved.exploration.runs, state.dataset.fingerprint)
        state.runs |= {run.key: run for run in earlier if identity(run) not in logged}
        disagreement = st.warning if found.method_revised else st.error
        (st.success if found.numbers_agree else disagreement)(plain(found.sentence))
    else:
        st.info(plain(found.sentence))
        st.markdown(plain(result.sentence))
    show_verdict(result.verdict)
    next_step("estimate", msg("Carry on from this estimate"))
    with st.expander(plain(msg("The saved and the new figures")), expanded=not found.numbers_agree):
        show_text_table(found.table())
