import pandas as pd
import pytest

from core.examples.population import ThreeListPopulation
from core.explore import Reference
from pages.sections.exploration import exploration_of
from tests.dashboard import click, open_page, settle, state_of, state_with, text_of
from tests.shared_data import shared_file

PAGES = ["sensitivity", "assumptions", "groups", "classical"]


@pytest.fixture
def state():
    population = ThreeListPopulation()
    state = state_with(population.sample(0), learner="logistic", folds=2, repeats=2)
    state.mapping = population.mapping
    return state


@pytest.fixture(autouse=True)
def no_process_pool(monkeypatch):
    """Starting workers would take longer than these runs do."""
    monkeypatch.setattr("joblib._parallel_backends.cpu_count", lambda: 1)


def ask(state, question):
    state.choices["question"] = question
    return open_page("assumptions", state)


@pytest.mark.parametrize("name", PAGES)
def test_a_page_opened_too_early_says_what_comes_first(name):
    assert "First choose a file" in text_of(open_page(name))


def test_every_run_stays_in_view_when_the_settings_change(state):
    state.choices |= {"grid-learners": ["logistic", "forest"], "grid-folds": [2], "grid-repeats": 1}
    app = click(open_page("sensitivity", state), "Run the grid")
    assert "Across 2 runs with 2 learners" in text_of(app)
    state.update(seed=7)
    open_page("groups", state)
    assert "seed 7" in open_page("sensitivity", state).dataframe[0].value["Run"].iloc[-1]
    assert len(exploration_of(state).runs) == 3


def test_a_refused_reference_stays_in_its_boxes_until_mended(state):
    app = open_page("assumptions", state)
    app.number_input[0].set_value(14_000)
    app.number_input[1].set_value(15_000)
    assert "does not enclose" in text_of(click(app, "Add this figure"))
    assert app.number_input[0].value == 14_000
    app.number_input[1].set_value(None)
    assert "above “Official count” (14,000)" in text_of(click(app, "Add this figure"))
    assert "Official count” (" not in text_of(click(app, "Remove"))


def test_findings_go_with_their_estimate_and_references_with_the_file(state):
    state.references = (Reference("Count", 14_000),)
    assert "times the odds of age" in text_of(ask(state, "Blanks not at random"))
    assert "dropping the" in text_of(click(ask(state, "Other methods"), "Compare the three"))
    open_page("groups", state)
    open_page("classical", state)
    found = exploration_of(state)
    assert all([found.tilts, found.missing_data, found.groups, found.classical, found.dependence])
    state.update(seed=1)
    after = exploration_of(state)
    assert after == type(found)(found.runs, found.references)


def test_reordering_groups_refits_nothing(state):
    state.choices["by"] = "district"
    app = open_page("groups", state)
    fit = state.fit
    app.multiselect[0].set_value(["Hills"])
    assert list(settle(app).table[0].value.index[:3]) == ["Hills", "City", "Coast"]
    assert list(exploration_of(state).groups["district"].groups) == ["Hills", "City", "Coast"]
    assert state.fit is fit


def test_the_number_has_its_other_assumptions_and_back_test_beside_it(state):
    state.apply({"merge": {"others": ["survey", "obituaries"]}})
    text = text_of(open_page("estimate", state))
    assert "Other choices of lists to merge or leave out give from" in text
    assert "no back-test exists" in text
    state.apply({"merge": {}})
    assert "neither confirm nor refute" in text_of(open_page("estimate", state))
    state.choices["missed_links"] = 0.1
    assert "missed 10% of the true pairs" in text_of(ask(state, "Missed links"))
    found = exploration_of(state)
    assert found.missed_links.points[0].share == 0.1
    assert {one.kind for one in found.other_assumptions.totals} == {"fewer_lists", "log_linear"}


def test_refused_sparse_lists_still_get_classical_answers_and_a_way_forward():
    frame = pd.read_csv(shared_file("uk_modern_slavery_counts.csv"))
    state = state_with(frame, lists=list(frame.columns[:-1]), count="count")
    assert "(lowest BIC) gives" in text_of(open_page("classical", state))
    app = click(ask(state, "Fewer lists"), "Compare the sets of lists")
    assert "choices of the lists" in text_of(app)
    app.multiselect[0].set_value(["PF", "GO"])
    click(app, "Use these lists")
    assert "If the assumption" in text_of(ask(state_of(app), "Lists depend on each other"))
