"""The controls for the headline and the paper's way, and what the pages say about blanks."""

from core.settings import AS_IN_THE_PAPER, Settings
from tests.blanks import LISTS, age_by_place, many_columns
from tests.dashboard import click, open_page, settle, state_with, text_of

QUICK = {"learner": "logistic", "folds": 3, "repeats": 1}
ROLES = {"lists": LISTS, "always_observed": [], "sometimes_missing": ["age", "place"]}


def widget(widgets, label):
    return next(each for each in widgets if each.label == label)


def test_as_in_the_paper_follows_the_columns_and_gives_the_settings_back():
    state = state_with(age_by_place(), **ROLES, **QUICK, bins={"age": [0, 40]}, seed=4)
    before, app = state.settings, open_page("estimate", state)
    settle(widget(app.toggle, "As in the paper").set_value(True).run())
    assert state.fit.result.settings == Settings(**AS_IN_THE_PAPER, seed=4)
    assert widget(app.selectbox, "Headline").value == "one-step"

    state.apply({"bins": {}})
    settle(app)
    assert state.fit.result.choice.route == "direct"
    assert widget(app.toggle, "As in the paper").value
    settle(widget(app.toggle, "As in the paper").set_value(False).run())
    assert state.settings == before


def test_departing_from_the_paper_turns_its_switch_off():
    state = state_with(age_by_place(), lists=LISTS, always_observed=[], sometimes_missing=[])
    state.update(**AS_IN_THE_PAPER)
    app = open_page("estimate", state)
    assert widget(app.toggle, "As in the paper").value
    widget(app.selectbox, "Headline").set_value("adjusted")
    widget(app.selectbox, "Records with blanks").set_value("by-pattern")
    settle(app)
    assert not widget(app.toggle, "As in the paper").value
    assert state.fit.result.headline.estimator == "adjusted"
    assert state.fit.result.settings.missingness == "by-pattern"
    assert widget(app.number_input, "Repeats").value == 1
    settle(widget(app.number_input, "Repeats").set_value(None).run())
    assert state.settings.repeats is None


def test_the_missing_data_page_says_what_follows_from_dependent_blanks_under_each_rule():
    state = state_with(age_by_place(), **ROLES)
    app = open_page("missing_data", state)
    assert "Which columns go missing together" in text_of(app)
    assert "whether “age” is blank depends on the value of “place”" in text_of(app)
    assert not app.warning
    state.apply({"missingness": "all-or-nothing"})
    assert "may be off" in settle(app).warning[0].value


def test_one_button_leaves_out_every_column_that_makes_complete_records_few():
    frame, columns = many_columns(6, blank=0.4)
    state = state_with(frame, **ROLES | {"sometimes_missing": columns}, **QUICK)
    app = open_page("estimate", state)
    assert "few_complete" in {notice.code for notice in state.fit.result.notices}
    click(app, "Leave out detail")
    assert len(state.mapping.sometimes_missing) < len(columns) - 1
    assert not {"few_complete", "thin_profile"} & {each.code for each in state.fit.result.notices}
