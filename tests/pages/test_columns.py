import pandas as pd

from core.mapping import suggest_merges
from tests.dashboard import click, open_page, settle, state_of, state_with, text_of
from tests.linked_lists import LISTS, as_reports, clean_file, contents, people_by_level

CLEAN = clean_file()


def widget(app, label):
    kinds = (app.selectbox, app.multiselect, app.text_input, app.number_input, app.checkbox)
    return next(each for kind in kinds for each in kind if each.label.startswith(label))


def enter(app, label, value):
    widget(app, label).set_value(value)
    settle(app)
    return state_of(app)


def test_the_page_arrives_filled_in_and_keeps_choices_across_pages():
    app = open_page("columns", state_with(CLEAN))
    assert widget(app, "Lists").value == LISTS
    assert "600 records" in text_of(app) and "age in 5 bands" in text_of(app)
    enter(app, "What is counted", "deaths")
    enter(app, "Name for media", "Social *media*")
    settle(app.switch_page("pages/method.py"))
    settle(app.switch_page("pages/columns.py"))
    assert widget(app, "What is counted").value == state_of(app).dataset.unit == "deaths"
    assert "Social *media* (" in text_of(app)


def test_bad_choices_are_explained_and_stay():
    app = open_page("columns", state_with(CLEAN))
    state = enter(app, "Bands start at", "0, 30, 15")
    assert "rising order" in text_of(app) and widget(app, "Bands start at").value == "0, 30, 15"
    enter(app, "Bands start at", "0 18")
    assert not app.error and list(people_by_level(state.dataset, "age")) == ["0–17", "18+"]
    enter(app, "Lists", ["hospital"])
    assert "at least two lists" in text_of(app)
    enter(app, "Lists", ["hospital", "sex"])
    assert "one role" in text_of(app) and state.mapping.bins == {"age": (0, 18)}


def test_a_column_that_the_file_lacks_can_be_removed():
    app = open_page("columns", state_with(CLEAN, lists=[*LISTS, "radio"], count="n"))
    assert "no column called radio" in text_of(app)
    enter(app, "Lists", LISTS)
    enter(app, "Count column", None)
    assert "600 records" in text_of(app)


def test_questions_are_answered_by_buttons():
    frame = CLEAN.assign(**{name: 2 - CLEAN[name] for name in LISTS})
    app = click(open_page("columns", state_with(frame)), "“1” means on the list")
    assert state_of(app).dataset.list_sizes.tolist() == CLEAN[LISTS].sum().tolist()
    enter(app, "Always known", ["sex", "age"])
    assert widget(app, "Sometimes missing").value == []
    click(app, "Move age")
    assert widget(app, "Sometimes missing").value == ["age"] and not app.error
    assert "not yes/no" in text_of(click(app, "Choose the codes again"))


def test_a_word_for_unknown_can_be_kept_and_given_up_again():
    frame = CLEAN.assign(region=["NA", "EU", "AS"] * 200)
    app = open_page("columns", state_with(frame, sometimes_missing=["region"]))
    assert "“NA” counted as a missing value in 200 records" in text_of(app)
    state = state_of(click(app, "Keep “NA”"))
    assert people_by_level(state.dataset, "region")["NA"] == 200
    enter(app, "Kept as real answers", [])
    assert "NA" not in people_by_level(state.dataset, "region")


def test_lists_are_merged_left_out_and_restored():
    state = state_with(CLEAN.assign(radio=CLEAN.index % 2))
    app = open_page("columns", state)
    before = contents(state.dataset)
    enter(app, "Lists to merge", ["survey", "media"])
    app.button(key="columns-merge").click()
    settle(app)
    assert state.dataset.lists == ("hospital", "survey/media", "radio")
    enter(app, "Name for survey/media", "Civil society")
    enter(app, "Lists to leave out", ["radio"])
    assert state.dataset.list_labels == ("hospital", "Civil society")
    enter(app, "Lists to leave out", [])
    state.apply(suggest_merges(state.dataset)[0].changes)
    settle(app)
    while state.mapping.merge:
        click(app, "Undo")
    assert contents(state.dataset) == before


def test_the_shape_and_the_reading_of_a_column_can_be_changed():
    dated = CLEAN.assign(when=pd.date_range("2023-01-01", periods=600))
    state = state_with(as_reports(dated))
    app = open_page("columns", state)
    assert "600 records" in text_of(app)
    enter(app, "How the file", "history")
    enter(app, "Column with the lists", "source")
    assert "only 0s and 1s" in text_of(app)
    enter(app, "How the file", "sources")
    enter(app, "Sometimes missing", ["age", "when"])
    enter(app, "Group dates by", "year")
    enter(app, "Read age as", "number")
    assert people_by_level(state.dataset, "when") == {"2023": 365, "2024": 235}
    assert "age as a number" in text_of(app)


def test_all_problems_and_questions_are_shown_together_and_answered_by_buttons():
    frame = CLEAN.assign(autopsy=CLEAN.survey * (CLEAN.index % 2), day="03/04/2020")
    frame["age"] = ["adult", *CLEAN.age[1:]]
    app = open_page("columns", state_with(frame, sometimes_missing=["age", "day"]))
    assert len(app.error) == 2 and "autopsy lies within survey" in text_of(app)
    click(click(app, "Treat “adult”"), "Day first")
    assert "You confirmed" in text_of(click(app, "autopsy is a real list"))
    state = state_of(click(click(app, "Ask again"), "Leave out autopsy"))
    assert state.dataset.lists == tuple(LISTS) and not app.error and not app.warning
