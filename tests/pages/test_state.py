import gc
import threading

import pytest

from core.errors import FileError, SettingsError
from core.examples.files import examples
from pages.visitor.state import State
from pages.widgets.text import plain
from tests.dashboard import click, open_page, state_of, state_with

KOSOVO = examples()[2]


@pytest.fixture
def state():
    state = State()
    state.load_example(KOSOVO)
    assert state.start_fit().wait(60)
    return state


def waiting_job(state):
    return state.start_job("slow", 0, lambda job: threading.Event().wait(0.3))


@pytest.mark.parametrize(
    "change", [{"level": 0.9}, {"leave_out": ["HRW"]}, {"unit": "people"}, {"delimiter": ","}]
)
def test_a_result_is_withdrawn_by_any_change_of_settings_columns_or_reading(state, change):
    assert state.fit.result.observed == 4400
    state.update(**change)
    assert state.fit is None


def test_every_estimate_tried_is_kept_until_the_file_changes(state):
    state.update(assume_among=["ABA", "HRW"])
    assert state.start_fit().wait(60)
    totals = [run.one_step.total for run in state.runs.values()]
    assert totals == pytest.approx([16941.88, 12740.97], abs=0.01)
    job = waiting_job(state)
    state.load_file("other.csv", b"a,b\n1,0\n0,1\n1,1\n")
    assert (state.runs, state.fit, state.settings.assume_among) == ({}, None, ())
    assert state.mapping.lists == ("a", "b")
    assert job.stopped


def test_a_refused_setting_loses_no_choice(state):
    with pytest.raises(SettingsError):
        state.update(folds=1, unit="cases")
    assert state.fit is not None


def test_roles_outlive_a_wrong_way_of_reading_the_file(state):
    state.update(header_row=10**6)
    with pytest.raises(FileError):
        _ = state.dataset
    state.update(header_row=None)
    assert state.mapping == KOSOVO.mapping


def test_an_assumption_among_lists_ends_when_one_of_them_does(state):
    state.update(assume_among=["ABA", "HRW"], leave_out=["HRW"])
    app = open_page("estimate", state)
    assert state.fit.result.settings.assume_among == ()
    assert "lists have changed" in app.toast[0].value


def test_a_visitor_who_has_gone_leaves_no_job_running():
    state = state_with(KOSOVO.frame)
    job = waiting_job(state)
    del state
    gc.collect()
    assert job.stopped


def test_forget_leaves_nothing_and_stops_the_work(state):
    app = open_page("estimate", state)
    job = state.start_job("slow", 0, lambda job: threading.Event().wait(3))
    app = click(app, "Forget my data")
    assert job.stopped
    assert vars(state_of(app)) == {**vars(State()), "_revision": state._revision}
    assert not [key for key in app.session_state if "folds" in key]


@pytest.mark.parametrize(
    ("text", "markdown"),
    [
        ("29,271 deaths (95%). 12:30", "29,271 deaths (95%). 12:\u206030"),
        ("![a](b) `c` $d$", r"!\[a\](b) \`c\` \$d\$"),
        ("a\n\n# b", r"a \# b"),
        ("1. a", r"1\. a"),
        (":red[a] http://b", ":\u2060red\\[a\\] http:\u2060//b"),
    ],
)
def test_users_text_is_not_markdown(text, markdown):
    assert plain(text) == markdown
