"""The language belongs to the visitor, and switching it loses nothing and refits nothing."""

from types import SimpleNamespace

import pytest
import streamlit as st

from core.charts.direction import END, OWN, RTL
from core.examples.files import examples
from core.language import figure, msg, speaking
from core.language.catalogue import OTHER_FOLDER, catalogue
from pages.visitor.language import SWITCH_KEY
from pages.widgets.text import plain
from tests.dashboard import click, open_page, settle, state_of, state_with, text_of
from tests.language.made_up import write_made_up

EXAMPLE = examples()[1]


@pytest.fixture(scope="module", autouse=True)
def made_up_languages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("catalogues")
    write_made_up(folder, "es", "fr")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(OTHER_FOLDER, str(folder))
        catalogue.cache_clear()
        yield
    catalogue.cache_clear()


def visitor_state():
    return state_with(EXAMPLE.frame, **vars(EXAMPLE.mapping), learner="logistic", repeats=1)


def switch(app, language):
    app.selectbox(SWITCH_KEY).set_value(language)
    return settle(app)


def labelled(widgets, label):
    return next(each for each in widgets if each.label.strip("⟦⟧") == label)


@pytest.mark.parametrize(
    ("locale", "language"), [("es-MX", "es"), ("fr", "fr"), ("de-DE", "en"), (None, "en")]
)
def test_the_language_follows_the_browser_at_first(monkeypatch, locale, language):
    monkeypatch.setattr(st, "context", SimpleNamespace(locale=locale))
    app = open_page("start")
    assert app.selectbox(SWITCH_KEY).value == language
    assert ("⟦" in app.title[0].value) == ("model-made" in text_of(app)) == (language != "en")


def test_switching_keeps_the_settings_and_the_fit():
    app = open_page("estimate", state_with(EXAMPLE.frame, learner="logistic", repeats=1))
    labelled(app.number_input, "Folds").set_value(3)
    labelled(app.selectbox, "Headline").set_value("one-step")
    state = state_of(settle(app))
    settings, job = state.settings, state.jobs["fit"]

    headline = labelled(switch(app, "es").selectbox, "Headline")
    # The browser knows a choice by its name, so it must be sent the new one.
    assert headline.proto.set_value
    assert headline.proto.raw_value == "⟦One-step (the paper's)⟧"
    switch(settle(app), "en")
    assert (settings.folds, settings.headline) == (3, "one-step")
    assert state.settings == settings
    assert state.jobs["fit"] is job


def test_switching_keeps_what_only_a_widget_holds():
    app = open_page("simulation")
    labelled(app.selectbox, "Settings").set_value("paper")
    labelled(app.number_input, "Replicates").set_value(37)
    settle(switch(settle(app), "fr"))
    assert labelled(app.selectbox, "Settings").value == "paper"
    assert labelled(app.number_input, "Replicates").value == 37


def test_two_visitors_each_keep_their_language():
    one, other = open_page("columns", visitor_state()), open_page("columns", visitor_state())
    switch(one, "es")
    assert settle(other).title[0].value == "Columns"
    assert settle(one).title[0].value == "⟦Columns⟧"


def test_the_language_outlives_a_new_file_and_forgetting():
    app = switch(open_page("start"), "es")
    state_of(app).load_example(EXAMPLE)
    click(settle(app), "Forget my data")
    assert state_of(app).is_blank
    assert app.selectbox(SWITCH_KEY).value == "es"
    assert "⟦" in app.title[0].value


def test_users_text_is_escaped_inside_a_translation_and_a_number_stays_whole():
    with speaking("fr"):
        assert plain(msg("Name for {list}", list="*a*")) == r"⟦Name for ⟧\*a\*⟦⟧"
        assert plain(figure(12345)) == "12\u202f345"


def test_a_cell_that_opens_with_a_latin_name_runs_from_right_to_left_in_arabic():
    app = switch(open_page("missing_data", visitor_state()), "ar")
    cells = [cell for table in app.dataframe for cell in table.value.to_numpy().ravel()]
    named = [cell for cell in cells if isinstance(cell, str) and OWN in cell]
    assert named
    assert all(cell.startswith(RTL) and cell.endswith(END) for cell in named)
