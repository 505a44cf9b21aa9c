import pytest

from core import estimate, open_analysis
from core.examples.files import examples, template_csv
from core.loading.inputs import Input
from pages.visitor.state import State
from tests.dashboard import click, open_page, settle, state_of, state_with, text_of
from tests.file_forms import as_csv, as_workbook, cells_of, count_table, people, with_numbers
from tests.list_tables import NAMES, a_table_a_list, as_sheets, linked, write_tables


def start_with(content, name="records.csv"):
    state = State()
    state.load_file(name, content)
    return open_page("start", state)


def widget(widgets, label):
    return next(each for each in widgets if each.label == label)


def test_examples_show_their_true_size():
    text = text_of(open_page("start"))
    assert all(f"{each.true_size:,}" in text for each in examples() if each.true_size)


def test_an_example_reaches_its_result_in_one_click():
    state = state_of(click(open_page("start"), "Kosovo"))
    assert state.fit.result.observed == 4400


def test_the_template_can_be_read():
    assert "5 rows and 6 columns" in text_of(start_with(template_csv()))


def test_what_was_detected_is_shown_with_both_ends_of_the_table():
    rows = [["Víctimas"], *with_numbers(people(), ","), ["Total", 30, 20, 10]]
    app = start_with(as_csv(rows, "cp1252", delimiter=";"))
    for detected in ("Windows-1252", "semicolon", "decimal comma", "1 row of totals", "40 rows"):
        assert detected in text_of(app)
    assert app.dataframe[0].value["Row"].tolist() == ["3", "4", "5", "6", "41", "42"]


def test_an_override_applies_and_can_be_undone():
    app = start_with(as_csv(people()))
    settle(widget(app.number_input, "Row of the last record").set_value(11).run())
    assert cells_of(state_of(app).table) == people()[:11]
    click(app, "Undo")
    assert cells_of(state_of(app).table) == people()
    assert widget(app.number_input, "Row of the last record").value is None


def test_an_override_that_fails_can_be_changed():
    app = start_with(as_csv(people(sexes=("niña", "niño")), "cp1252"))
    settle(widget(app.selectbox, "Encoding").set_value("utf-8").run())
    assert "cannot be read as UTF-8" in text_of(app)
    assert "40 rows" in text_of(click(app, "Detect the encoding"))


def test_a_sheet_is_asked_for_and_can_be_changed():
    app = start_with(as_workbook({"People": people(), "Counts": count_table()}))
    assert not app.dataframe
    assert cells_of(state_of(click(app, "People")).table) == people()
    settle(widget(app.number_input, "Row of the last record").set_value(4).run())
    settle(widget(app.selectbox, "Sheet").set_value("Counts").run())
    assert cells_of(state_of(app).table) == count_table()


@pytest.mark.parametrize(("content", "cause"), [(b"", "is empty"), (b"PK\x03\x04", "damaged")])
def test_an_unusable_file_is_explained(content, cause):
    assert cause in text_of(start_with(content))


def test_a_files_name_stays_text():
    app = start_with(as_csv(people()), "![x](y)*z*.csv")
    assert any(r"!\[x\](y)\*z\*.csv" in each.value for each in app.main.markdown)


def joined_state(tables):
    state = State()
    state.load_files([Input(f"{n}.csv", t.to_csv(index=False).encode()) for n, t in tables.items()])
    return state


def test_sheets_that_each_hold_a_list_are_joined_by_the_first_button():
    app = start_with(as_workbook(as_sheets(a_table_a_list())))
    state = state_of(click(app, app.main.button[0].label))
    assert f"{len(linked())} people, from 3 tables joined on id" in text_of(app)
    assert (state.dataset.lists, state.dataset.observed) == (tuple(NAMES), len(linked()))


def test_a_join_is_asked_about_matched_and_put_in_order():
    tables = {n: t.rename(columns={"id": "ref"}) for n, t in a_table_a_list().items()}
    tables["press"] = tables["press"].rename(columns={"sex": "gender"})
    tables["morgue"].loc[:19, "district"] = "Cauca"
    app = click(open_page("start", joined_state(tables)), "Join on ref")
    state = state_of(app)
    assert "sex" not in state.mapping.covariates
    assert state.table.columns["district"].unsettled > 0
    widget(app.multiselect, "Sources in order of trust").set_value(NAMES)
    widget(app.multiselect, "Columns that hold the same under different names").set_value(
        ["sex", "gender"]
    )
    click(settle(app), "Match")
    assert state.table.columns["district"].unsettled == 0
    assert state.mapping.always_observed[0] == "sex"
    settle(widget(app.number_input, "Row of the last record").set_value(101).run())
    assert [counts.rows == 100 for counts in state.table.counts.values()] == [True, False, False]


def test_a_saved_join_is_checked_against_the_open_files(tmp_path):
    estimate(write_tables(tmp_path), where={"sex": "male"}, save=tmp_path / "a.json")
    state = joined_state(dict(reversed(a_table_a_list().items())))
    state.saved = open_analysis(tmp_path / "a.json")
    app = click(open_page("reopen", state), "Use the saved settings")
    assert "The numbers agree" in app.success[0].value


def test_a_filter_shows_its_count_and_can_be_lifted():
    frame = linked()
    app = open_page("start", state_with(frame, always_observed=["district"]))
    settle(widget(app.multiselect, "Choose rows by").set_value(["district"]).run())
    settle(widget(app.multiselect, "Keep the rows in which district is").set_value(["Meta"]).run())
    kept = (frame["district"] == "Meta").sum()
    assert f"keeps {kept} of {len(frame)} rows" in text_of(app)
    assert state_of(app).dataset.observed == kept
    settle(widget(app.multiselect, "Choose rows by").set_value([]).run())
    assert state_of(app).dataset.observed == len(frame)
