import pandas as pd
import pytest

from core import estimate
from core.examples.files import examples
from core.settings import Settings
from pages.visitor.state import State
from pages.widgets.navigation import PAGES
from tests.dashboard import click, open_page, settle, state_with, text_of

THREE_LISTS, PAPER, KOSOVO = examples()
QUICK = {"learner": "logistic", "repeats": 1, "folds": 2}


def with_example(example, **options):
    state = State()
    state.load_example(example)
    state.update(**options)
    return state


def counts(*people):
    lists = {"a": [0, 0, 0, 1, 1, 1, 1], "b": [0, 1, 1, 0, 0, 1, 1], "c": [1, 0, 1, 0, 1, 0, 1]}
    return state_with(pd.DataFrame({**lists, "n": people}), lists=list(lists), count="n")


def widget(widgets, label):
    return next(each for each in widgets if each.label == label)


@pytest.mark.parametrize("name", ["missing_data", "estimate"])
def test_a_page_opened_too_early_says_what_comes_first(name):
    app = open_page(name)
    assert app.title[0].value == PAGES[name].title
    assert "First choose a file" in text_of(app)
    assert app.get("page_link")[0].proto.label == "Go to Start"


def test_the_page_gives_the_librarys_answer_with_its_assumptions_and_the_true_size():
    text = text_of(open_page("estimate", with_example(THREE_LISTS, **QUICK)))
    assert estimate(THREE_LISTS.frame, **vars(THREE_LISTS.mapping), **QUICK).sentence in text
    for words in ("true size is known: 20,000", "Missing at random", "linkage", "extension"):
        assert words in text


def test_each_control_reaches_the_estimate_and_outlives_a_page_switch():
    state = with_example(THREE_LISTS, **QUICK, always_observed=["sex"])
    app = open_page("estimate", state)
    widget(app.number_input, "Folds").set_value(3)
    widget(app.number_input, "Seed").set_value(7)
    widget(app.selectbox, "Confidence level").set_value(0.9)
    widget(app.toggle, "A learner for each model").set_value(True)
    settle(app)
    widget(app.selectbox, "Whether a record is complete").set_value("forest")
    settle(app)
    widget(app.number_input, "Trees in the forest").set_value(5)
    settle(app)
    learners = {"profile": "logistic", "completeness": "forest", "covariates": "logistic"}
    wanted = Settings(learners, {"trees": 5}, folds=3, repeats=1, seed=7, level=0.9)
    assert state.fit.result.settings == wanted

    fit = state.fit
    settle(app.switch_page("pages/missing_data.py"))
    settle(app.switch_page("pages/estimate.py"))
    assert state.fit is fit
    assert "Every estimate tried on this file (4)" in [each.label for each in app.expander]


def test_an_unreliable_number_is_only_behind_a_fold():
    state = counts(900, 800, 1, 700, 1, 2, 1)
    app = open_page("estimate", state)
    assert state.fit.result.verdict == "unreliable"
    assert "cannot support an estimate" in text_of(app)
    folded = widget(app.expander, "The unreliable numbers, for diagnosis only")
    assert not folded.proto.expanded
    assert len(app.get("plotly_chart")) == len(folded.get("plotly_chart")) == 1
    assert "Unreliable: do not quote" in folded.get("plotly_chart")[0].proto.spec
    assert len(app.table) == len(folded.table) == 1


def test_a_refusal_offers_a_fix_that_leads_to_an_estimate():
    state = counts(900, 800, 90, 700, 80, 70, 0)
    app = open_page("estimate", state)
    assert "no one is in 1 of them" in text_of(app)
    click(app, "Make the assumption among")
    assert state.fit.result.sentence in text_of(app)
    assert tuple(app.multiselect[0].value) == state.settings.assume_among != ()
    click(app, "Back to the defaults")
    assert state.settings == Settings()


def test_a_stopped_estimate_waits_to_be_started_again():
    state = with_example(KOSOVO)
    state.start_job("fit", state.fit_key, lambda job: job.wait(10)).stop()
    app = open_page("estimate", state)
    assert "Stopped before the end" in text_of(app)
    assert "We estimate" in text_of(click(app, "Estimate again"))


@pytest.mark.parametrize(("example", "charts"), [(PAPER, 5), (KOSOVO, 1)])
def test_missing_data_draws_only_what_there_is(example, charts):
    app = open_page("missing_data", with_example(example))
    assert len(app.get("plotly_chart")) == charts
    assert "are on more than one list" in text_of(app)


def test_the_method_needs_no_file_and_cites_the_paper():
    app = open_page("method")
    assert "Dulce Rubio" in text_of(app)
    assert len(widget(app.expander, "The formulas").latex) == len(app.latex) > 0
