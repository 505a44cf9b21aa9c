import numpy as np
import pandas as pd
import pytest

from core.mapping import Mapping, guess_mapping, prepare
from core.reading import read_table
from tests.linked_lists import LISTS, as_reports, clean_file, codes, sources_of
from tests.shared_data import GAZA_MAPPING, shared_file

CLEAN = clean_file(2000)
DETAILS = CLEAN[["sex", "age"]]


def test_gaza_is_guessed_as_the_paper_maps_it():
    assert guess_mapping(read_table(shared_file("gaza.xlsx"))) == Mapping(**GAZA_MAPPING)


def test_thin_overlaps_get_few_covariates():
    guess = guess_mapping(read_table(shared_file("khartoum.csv")))
    assert (guess.always_observed, guess.sometimes_missing) == (("gender",), ("age_cat",))


@pytest.mark.parametrize(
    ("name", "lists", "count"),
    [("kosovo", 4, "count"), ("rome_hiv", 4, "freq"), ("uk_modern_slavery", 6, "count")],
)
def test_count_tables(name, lists, count):
    guess = guess_mapping(read_table(shared_file(f"{name}_counts.csv")))
    assert (len(guess.lists), guess.count, guess.covariates) == (lists, count, ())


@pytest.mark.parametrize(
    "extra",
    [
        {"id": CLEAN.index},
        {"ref": CLEAN.index + 5000},
        {"caseId": CLEAN.index % 5},
        {"nombre": np.resize(["Ana", "Luis", "Eva"], 2000)},
        {"الاسم": np.resize(["أحمد", "ليلى"], 2000)},
        {"who": [f"person {row}" for row in CLEAN.index]},
        {"country": "Sudan"},
        {"copy": CLEAN.sex.str[0]},
        {"mentions": CLEAN[LISTS].sum(axis=1) + (CLEAN.index % 5 == 0)},
        {"first": CLEAN[LISTS].idxmax(axis=1)},
        {"empty": None},
    ],
)
def test_what_is_never_guessed(extra):
    guess = guess_mapping(CLEAN.assign(**extra))
    assert (guess.lists, guess.covariates) == (tuple(LISTS), ("sex", "age"))


@pytest.mark.parametrize("name", ["sex", "female", "is_male", "Género"])
def test_a_yes_no_sex_column_is_a_covariate(name):
    frame = CLEAN.assign(sex=(CLEAN.sex == "male").astype(int)).rename(columns={"sex": name})
    guess = guess_mapping(frame)
    assert (guess.lists, guess.always_observed) == (tuple(LISTS), (name,))


def test_a_yes_no_column_is_no_list_where_the_lists_are_named():
    frame = CLEAN.rename(columns=dict(zip(LISTS, ["list1", "list2", "list3"], strict=True)))
    guess = guess_mapping(frame.assign(v=CLEAN.index % 2))
    assert guess.lists == ("list1", "list2", "list3")
    assert "v" in guess.always_observed


@pytest.mark.parametrize("odd", [-99, "adult"])
def test_an_age_that_needs_a_question_is_still_guessed(odd):
    guess = guess_mapping(CLEAN.assign(age=[odd, *CLEAN.age[1:]]))
    assert guess.bins == {"age": (0, 15, 30, 45, 60)}


def test_a_row_total_is_no_count():
    frame = CLEAN.assign(weight=CLEAN.index / 7, Total=CLEAN[LISTS].sum(axis=1))
    guess = guess_mapping(frame)
    assert guess.count is None
    assert "counts_unused" not in codes(prepare(frame, guess))


def test_lists_coded_one_and_two_are_found_but_not_interpreted():
    guess = guess_mapping(CLEAN.assign(**{name: 2 - CLEAN[name] for name in LISTS}))
    assert (guess.lists, guess.on_list) == (tuple(LISTS), {})


@pytest.mark.parametrize(
    "frame",
    [
        DETAILS.assign(seen=CLEAN[LISTS] @ [100, 10, 1]),
        DETAILS.assign(list_history=CLEAN[LISTS] @ [100, 10, 1]),
        DETAILS.assign(seen=sources_of(CLEAN)),
        as_reports(CLEAN),
        as_reports(CLEAN).reset_index(names="record_id"),
        CLEAN.groupby(list(CLEAN), dropna=False).size().reset_index(name="Freq"),
    ],
)
def test_every_shape_is_recognised(frame):
    dataset = prepare(frame, guess_mapping(frame))
    assert sorted(dataset.list_sizes) == sorted(CLEAN[LISTS].sum())
    assert dataset.observed == len(CLEAN)
    assert [column.name for column in dataset.covariates] == ["sex", "age"]


@pytest.mark.parametrize(
    "frame", [pd.DataFrame(), CLEAN[:0], DETAILS, pd.DataFrame({"id": range(9), "list1": "a"})]
)
def test_a_table_without_lists_gets_none(frame):
    assert guess_mapping(frame).lists == ()
