"""The Share and Reopen pages, and the guard on other pages' downloads."""

import gc
import weakref
from dataclasses import replace
from urllib.parse import SplitResult

from core.explore import Reference
from core.report import from_json, to_json
from pages.sections.sharing import analysis_of
from pages.visitor.state import State
from pages.widgets import guards
from tests.dashboard import click, open_page, settle, state_with, text_of
from tests.exports import RARE, ROLES, every_export, sensitive_file


def shared(state):
    open_page("share", state)
    return analysis_of(state, state.fit)


def downloads(app):
    return [button.proto.label for button in app.get("download_button")]


def reopened(analysis, frame):
    state = state_with(frame)
    state.saved = from_json(to_json(analysis))
    return state, click(open_page("reopen", state), "Use the saved settings")


def test_choices_reach_the_exports_and_outlive_a_page_switch(monkeypatch):
    monkeypatch.setattr(guards, "PATIENCE_SECONDS", 0)  # The Stop button then holds the job.
    state = state_with(sensitive_file(), **ROLES)
    app = open_page("share", state)
    assert "Here that affects village" in text_of(app)
    app.text_input[0].set_value("Our title")
    app.number_input[0].set_value(1)
    app.multiselect[0].unselect("sex")
    settle(app)
    open_page("estimate", state)
    analysis = shared(state)
    assert analysis.title == "Our title"
    assert set(analysis.exploration.groups) == {"village", "age"}
    assert RARE in every_export(analysis)["report"]

    held = [weakref.ref(each) for each in (analysis, state.fit, state.table, state.dataset)]
    del analysis
    click(app, "Forget my data")
    gc.collect()
    assert [each() for each in held] == [None] * 4
    assert state.sharing == State().sharing
    addresses = (each for each in gc.get_objects() if type(each) is SplitResult)
    assert not [each for each in addresses if "Our title" in str(each)]


def test_a_table_with_a_small_count_is_for_the_screen_only():
    state = state_with(sensitive_file(), **ROLES)
    assert downloads(open_page("groups", state))
    state.choices["by"] = "village"
    app = open_page("groups", state)
    assert not downloads(app)
    assert "for your screen only" in text_of(app)
    assert text_of(open_page("missing_data", state)).count("for your screen only") == 1


def test_a_saved_analysis_is_checked_and_carried_on_from():
    frame = sensitive_file()
    first = state_with(frame, **ROLES)
    first.references = (Reference("Official", 9000),)
    open_page("estimate", first)
    first.apply({"folds": 3})
    analysis = shared(first)

    state, app = reopened(analysis, frame)
    assert "The numbers agree" in app.success[0].value
    again = shared(state)
    assert again.result == analysis.result
    assert again.exploration.references == first.references
    assert {run.one_step for run in state.runs.values()} == {
        run.one_step for run in first.runs.values()
    }
    assert len(state.runs) == len(again.exploration.runs) == 2

    state.apply({"seed": 1})
    assert "nothing is compared" in text_of(open_page("reopen", state))
    state, app = reopened(analysis, frame[:-9])
    assert "its digest differs" in text_of(app)
    assert len(state.runs) == 1

    moved = replace(analysis, result=replace(analysis.result, complete=1))
    assert "do not agree" in text_of(reopened(moved, frame)[1])
    assert "village" in reopened(analysis, frame.drop(columns="village"))[1].error[0].value


def test_lists_get_their_names_and_the_report_its_language_without_a_new_fit():
    frame = sensitive_file().rename(columns={"hospital": "list1", "survey": "list2"})
    state = state_with(frame, **ROLES | {"lists": ["list1", "list2", "obituaries"]})
    app, fit = open_page("share", state), state.fit
    asked = [each for each in app.text_input if each.label.startswith("Name for")]
    assert [each.label for each in asked] == ["Name for list1", "Name for list2"]
    asked[0].set_value("Clinics")
    app.selectbox[0].set_value("fr").run()
    app = open_page("share", state)
    assert state.fit is fit and app.selectbox[0].value == "fr"
    assert "Clinics, list2 et obituaries" in app.code[1].value
    next(each for each in app.text_input if "list2" in each.label).set_value("Clinics").run()
    assert "Two lists have the same name" in text_of(app)
