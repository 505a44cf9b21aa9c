import numpy as np
import pandas as pd
import pytest

from tests.linked_lists import LISTS, after, clean_file, codes, contents, prepared, refusal, step

CLEAN = clean_file()
EXPECTED = contents(prepared(CLEAN))
SPELLINGS = [
    (True, False),
    ("TRUE", "false"),
    ("Yes", "NO"),
    ("y", "N"),
    ("Sí", "no"),
    ("SI", "No"),
    ("oui", "Non"),
    ("نعم", "لا"),
    ("x", None),
    ("X", " "),
    ("✓", ""),
    ("✔️", None),
    ("1", "0"),
    (1.0, np.nan),
    ("Captured", "not  captured"),
    ("captured", "Not_Captured"),
    ("١", "٠"),
    ("VERDADERO", "FALSO"),
    ("VRAI", "FAUX"),
    ("\u200fنعم ", "لا"),
    ("1.0", "0.0"),
]


def recoded(yes, no):
    return CLEAN.assign(**{name: [yes if on else no for on in CLEAN[name]] for name in LISTS})


@pytest.mark.parametrize(("yes", "no"), SPELLINGS)
def test_each_spelling_gives_the_clean_file(yes, no):
    assert contents(prepared(recoded(yes, no))) == EXPECTED


def test_spellings_may_be_mixed_within_a_column():
    mixed = {
        name: [SPELLINGS[row % len(SPELLINGS)][1 - on] for row, on in enumerate(CLEAN[name])]
        for name in LISTS
    }
    assert contents(prepared(CLEAN.assign(**mixed))) == EXPECTED


@pytest.mark.parametrize(
    "dtype",
    [
        "bool",
        "boolean",
        "Int8",
        "float32",
        "category",
        "object",
        "string",
        "int64[pyarrow]",
        "bool[pyarrow]",
    ],
)
def test_any_dtype_gives_the_clean_file(dtype):
    assert contents(prepared(CLEAN.astype(dict.fromkeys(LISTS, dtype)))) == EXPECTED


def test_blanks_and_words_for_unknown_are_counted_as_not_on_the_list():
    zeros = (CLEAN[LISTS] == 0).sum().sum()
    assert step(prepared(recoded("x", None)), "list_blanks").count == zeros
    dataset = prepared(recoded("yes", "N/A"))
    assert contents(dataset) == EXPECTED
    found = step(dataset, "list_unknown_words")
    assert (found.count, found.severity) == (zeros, "note")


@pytest.mark.parametrize(("yes", "no"), [(1, 2), (2, 1), ("✓", "x"), ("✓", "✗"), ("A", "B")])
def test_codes_are_asked_about_once_and_never_guessed(yes, no):
    frame = recoded(yes, no)
    error = refusal(frame, "list_not_yes_no")
    (right,) = [fix for fix in error.fixes if fix.label.startswith(f"“{yes}”")]
    assert len(error.fixes) == 2
    assert contents(after(right, frame)) == EXPECTED
    assert contents(prepared(frame, on_list=yes)) == EXPECTED


def test_an_answer_about_one_column_does_not_turn_another_around():
    frame = CLEAN.assign(survey=CLEAN.survey + 1)
    fix = refusal(frame, "list_not_yes_no").fixes[1]
    assert contents(after(fix, frame)) == EXPECTED


def test_a_stray_value_is_quoted_with_its_row():
    frame = CLEAN.astype({"survey": object})
    frame.loc[17, "survey"] = "maybe"
    error = refusal(frame, "list_not_yes_no")
    assert "survey" in error.cause and "“maybe” in the row with index 17" in error.cause
    on, off = (after(fix, frame).list_sizes[1] for fix in error.fixes)
    assert on == off + 1


def test_numbers_of_reports_can_be_read_as_on_the_list():
    frame = CLEAN.assign(media=CLEAN.media * (1 + np.arange(len(CLEAN)) % 6))
    (fix,) = refusal(frame, "list_not_yes_no").fixes
    assert contents(after(fix, frame)) == EXPECTED


def test_rows_on_no_list_are_set_aside_unread():
    nobody = pd.DataFrame({name: [0, 0] for name in LISTS} | {"sex": "other", "age": "junk"})
    dataset = prepared(pd.concat([CLEAN, nobody]))
    assert contents(dataset) == EXPECTED
    assert step(dataset, "on_no_list").count == 2
    assert "on_no_list" not in codes(prepared(CLEAN))


def test_an_empty_list_can_be_left_out():
    frame = CLEAN.assign(media=0)
    (fix,) = refusal(frame, "empty_list").fixes
    assert after(fix, frame).lists == ("hospital", "survey")


@pytest.mark.parametrize(
    ("changes", "code", "words"),
    [
        ({"lists": ["hospital"]}, "too_few_lists", "at least two"),
        ({"lists": None}, "too_few_lists", "no list"),
        ({"merge": {"all": LISTS}}, "too_few_lists", "after merging"),
        ({"lists": ["hospital", "hospital"]}, "two_roles", "twice"),
        ({"lists": ["hospital", "survy"]}, "unknown_column", "Did you mean survey?"),
        ({"lists": ["hospital", "age"], "sometimes_missing": []}, "list_not_yes_no", "age"),
        ({"always_observed": ["age"]}, "two_roles", "age"),
        ({"always_observed": ["Media"]}, "two_roles", "Media"),
        ({"count": "survey"}, "two_roles", "survey"),
        ({"bins": {"height": [0, 1]}}, "unknown_column", "height"),
        ({"bins": {"age": [30, 15]}}, "bad_bins", "rising order"),
        ({"bins": {"age": 5}}, "bad_bins", "two or more"),
        ({"bins": [0, 15]}, "bad_option", "bins"),
        ({"merge": {"a": ["hospital", "survey"], "b": ["survey", "media"]}}, "bad_merge", "both"),
        ({"merge": {"a": ["b", "survey"], "b": ["a", "media"]}}, "bad_merge", "one another"),
        ({"merge": {"hospital": ["survey", "media"]}}, "bad_merge", "hospital"),
        ({"leave_out": ["radio"]}, "unknown_list", "radio"),
        ({"list_labels": {"media": "survey"}}, "repeated_label", "survey"),
        ({"history": "sex", "sources": "age"}, "two_shapes", "history"),
        ({"combine_reports": True}, "cannot_combine", "ID"),
    ],
)
def test_bad_roles_name_their_cause(changes, code, words):
    assert words in str(refusal(CLEAN, code, **changes))


def test_sixty_four_lists_is_the_limit():
    frame = pd.DataFrame(np.eye(65, dtype=int))
    roles = {"always_observed": [], "sometimes_missing": [], "bins": {}}
    assert len(prepared(frame, lists=range(64), **roles).lists) == 64
    refusal(frame, "too_many_lists", lists=range(65), **roles)


def test_a_notebook_frame_is_accepted_and_left_as_it_was():
    frame = CLEAN.rename(columns={"hospital": 1, "survey": " survey ", "media": ("m", 2)})
    frame = frame.astype({"sex": "category", "age": "Int64"}).set_axis(["a"] * len(frame))
    before = frame.copy(deep=True)
    assert (
        contents(prepared(frame, lists=[1, "Survey", ("m", 2)], bins={"AGE": [0, 15, 45]}))
        == EXPECTED
    )
    pd.testing.assert_frame_equal(frame, before)
    refusal(pd.concat([CLEAN, CLEAN.age], axis=1), "repeated_column")
    refusal(CLEAN.iloc[:0], "no_records")
