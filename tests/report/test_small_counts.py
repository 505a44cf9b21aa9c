import pytest

from core import estimate, open_analysis
from core.language import Message, plural
from core.language.notices import Notice
from core.report.small_counts import OTHER_RUN, safe_warnings, without_small_count
from tests.exports import every_export
from tests.list_tables import NAMES, linked


def test_no_export_gives_a_small_count_in_a_step(tmp_path):
    frame = linked().astype({"police": float})
    frame.loc[[0, 1, 2], NAMES] = 0
    frame.loc[5, "sex"], frame.loc[[6, 7], "district"] = None, "Refused"
    frame.loc[frame.index[(frame["police"] == 0) & (frame["press"] == 1)][:2], "police"] = None
    roles = {"learner": "logistic", "repeats": 1, "save": tmp_path / "a.json"}
    result = estimate(frame, NAMES, ["sex"], ["district"], **roles)
    small = [step for step in result.steps if 0 < (step.count or 0) <= 4]
    assert {step.code for step in small} >= {
        "on_no_list",
        "missing_words",
        "list_blanks",
    }
    saved = open_analysis(tmp_path / "a.json")
    assert [step.code for step in saved.result.steps] == [step.code for step in result.steps]
    assert not [step for step in saved.result.steps if 0 < (step.count or 0) <= 4]
    for text in every_export(saved).values():
        assert "Records on no list were set aside. The count is hidden." in text
        assert not [step for step in small if step.message in text]
        assert "Refused" not in text


@pytest.mark.parametrize(
    ("code", "message", "count", "hidden"),
    [
        ("list_blanks", "90 blank list cells counted as not on it (a 88, b 2).", 90, True),
        ("list_blanks", "1,002 blank list cells (list1 1,002).", 1002, False),
        ("list_absent", "In age, press has nobody in “95+”.", None, True),
        ("new_step", "In age, “Rareholm” stood in 1 record.", 1, True),
        ("banded", "600 values of age were put in bands from 0, 1 and 5.", 600, False),
        ("title_rows", "Left out 2 rows above the header.", 2, False),
    ],
)
def test_any_step_about_a_few_people_loses_its_numbers(code, message, count, hidden):
    step = Notice(code, message, "note", count)
    safe = without_small_count(step, 4, ["age"], [])
    assert (safe != step) == hidden
    assert any(map(str.isdigit, safe.message)) != hidden
    assert without_small_count(step, 0, ["age"], []) == step


def test_the_warnings_of_other_runs_lose_small_counts_too():
    warnings = ["In age, 999 stood in 2 records.", "In age, 999 stood in 1,002 records."]
    assert safe_warnings(warnings, {}, 4) == (OTHER_RUN, warnings[1])


def test_no_sum_gives_a_hidden_count_back(tmp_path):
    frame = linked().assign(n=1, part="kept")
    frame.loc[[0, 1, 2], NAMES] = 0
    estimate(frame, NAMES, count="n", where={"part": "kept"}, save=tmp_path / "a.json")
    steps = open_analysis(tmp_path / "a.json").result.steps
    assert {"counts", "rows_kept"} <= {step.code for step in steps}
    assert not [step for step in steps if str(len(frame)) in f"{step.message} {step.count}"]


def test_a_covariate_is_found_among_a_messages_values_and_not_its_words():
    said = plural(
        "{count} record lacks {column}.", "{count} records lack {column}.", 2, column="age"
    )
    hidden = without_small_count(Notice("imputed", said, "note", 2), 4, ["records", "age"], [])
    assert hidden.message == "Blanks in age were filled in. The count is hidden."
    assert isinstance(hidden.message, Message)
