import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.errors import UncountedError
from core.mapping import guess_mapping, prepare
from core.mapping.parsing.levels import in_natural_order
from core.mapping.parsing.vocabulary import is_unknown_word
from tests.linked_lists import (
    LISTS,
    after,
    clean_file,
    codes,
    contents,
    people_by_level,
    prepared,
    refusal,
    step,
)

CLEAN = clean_file()
EXPECTED = contents(prepared(CLEAN))
PLACE = {"sometimes_missing": ["place"], "bins": {}}


def with_places(*places):
    return CLEAN.assign(
        place=pd.Series([places[row % len(places)] for row in CLEAN.index], dtype=object)
    )


def with_ages(*ages):
    return CLEAN.assign(age=pd.Series([*ages, *CLEAN.age[len(ages) :]], dtype=object))


@pytest.mark.parametrize(
    "word",
    [
        "missing",
        "UNKNOWN",
        "N/A",
        "n.a.",
        "?",
        "-",
        "—",
        "Desconocido",
        "sin  información",
        "sin informacion",
        "inconnu",
        "Non renseigné",
        "غير معروف",
        "غير معروفة",
        "Don’t know",
        "#N/A",
        "#VALUE!",
        "unknown / unclear",
        "9. Unknown",
        "NA",
        "None",
        "s/d",
    ],
)
def test_words_for_unknown_are_blanks(word):
    dataset = prepared(CLEAN.assign(age=CLEAN.age.astype(object).fillna(word)))
    assert contents(dataset) == EXPECTED
    found = step(dataset, "missing_words")
    assert (found.count, found.severity) == (CLEAN.age.isna().sum(), "note")


@pytest.mark.parametrize(
    "word", ["ND", "SD", "NC", "DK", "other", "no", "Nantes", "unknown assailant", "+", "A/B", "<5"]
)
def test_real_answers_are_not_taken_for_unknown(word):
    assert not is_unknown_word(word)


def test_a_word_for_unknown_can_be_kept():
    frame = with_places("NA", "EU", "None", "unknown")
    dataset = prepared(frame, **PLACE)
    assert list(people_by_level(dataset, "place")) == ["EU"]
    (keep,) = [fix for _, fix in dataset.offers if "“NA”" in fix.label]
    assert people_by_level(after(keep, frame, **PLACE), "place") == {"EU": 150, "NA": 150}
    both = prepared(frame, keep_values=["na", "none"], **PLACE)
    assert list(people_by_level(both, "place")) == ["EU", "NA", "None"]
    assert step(both, "missing_words_kept").count == 300


def test_a_possible_placeholder_is_pointed_out_without_being_quoted():
    dataset = prepared(with_places("north", "Rafah or unknown"), **PLACE)
    assert step(dataset, "possible_placeholder").count == 300
    assert "Rafah" not in str(dataset.steps)


@pytest.mark.parametrize("code", [999, -99, 9999, 150, -1])
def test_suspect_ages_are_pointed_out(code):
    frame = CLEAN.fillna({"age": code})
    dataset = prepared(frame, bins={})
    assert step(dataset, "suspect_numbers").count == CLEAN.age.isna().sum()
    fixed = after(dataset.offers[0][1], frame)
    assert contents(fixed) == EXPECTED
    assert "suspect_numbers" not in codes(fixed)


def test_99_is_suspect_only_as_a_spike():
    assert "suspect_numbers" not in codes(prepared(with_ages(99, 98, 88, 77, 95)))
    assert "99" in step(prepared(CLEAN.fillna({"age": 99})), "suspect_numbers").message
    months = with_places(*range(1, 13), 99)
    assert "suspect_numbers" in codes(prepared(months, categorical="place", **PLACE))
    assert "suspect_numbers" not in codes(prepared(with_places(*range(-120, 1200, 3)), **PLACE))


def test_bands_are_closed_on_the_left_and_open_at_the_end():
    frame = with_places(0, 14, 15, 44, 45, 117)
    dataset = prepared(frame, sometimes_missing="place", bins={"place": [0, 15, 45, np.inf]})
    assert people_by_level(dataset, "place") == {"0–14": 200, "15–44": 200, "45+": 200}
    assert prepared(with_ages(14.5)).sometimes_missing[0].levels[0] == "0 to under 15"


def test_a_value_below_the_first_band_is_asked_about():
    frame = with_ages(-99, -99)
    missing, lower = refusal(frame, "below_first_bin").fixes
    assert contents(after(missing, frame)) == contents(prepared(with_ages(None, None)))
    assert people_by_level(after(lower, frame), "age")["-99 to -1"] == 2


@pytest.mark.parametrize("bins", [{}, {"age": [0, 15, 45]}])
@pytest.mark.parametrize("stray", ["adult", "3 moons", "inf", np.inf, "12,5"])
def test_a_stray_word_never_turns_numbers_into_categories(stray, bins):
    frame = with_ages(stray)
    error = refusal(frame, "not_a_number", bins=bins)
    assert f"“{stray}”" in error.cause
    missing, category = (after(fix, frame, bins=bins) for fix in error.fixes)
    assert contents(missing) == contents(prepared(with_ages(None), bins=bins))
    assert people_by_level(category, "age")[str(stray)] == 1


def test_case_and_spacing_make_one_category_in_its_commonest_spelling():
    frame = with_places(
        "Khan Younis", "khan  younis ", "KhanYounis.", "Khan Younis", "Rafah", "RAFAH"
    )
    dataset = prepared(frame, **PLACE)
    assert people_by_level(dataset, "place") == {"Khan Younis": 400, "RAFAH": 200}
    assert step(dataset, "spellings_joined").count == 300
    assert contents(prepared(frame[::-1], **PLACE)) == contents(dataset)


@pytest.mark.parametrize(
    "labels",
    [
        ["<1", "1-4", "5-14", "15 - 44", "45+", "adult"],
        ["under 5", "5 to 59", "over 59"],
        ["-10", "-2", "1.25", "1.5", "10"],
        ["(0, 5]", "(5, 15]", "(15, 100]"],
        ["Álava", "ps 2", "PS 10", "Zamora"],
        ["enero", "Febrero", "abril", "dic."],
        ["Mon", "Tue", "Fri"],
    ],
)
def test_natural_order(labels):
    assert in_natural_order(sorted(labels)) == in_natural_order(labels[::-1]) == labels


def test_the_order_shown_changes_nothing_else():
    frame, roles = with_places(1, 2, 10, 11), PLACE | {"categorical": "place"}
    dataset = prepared(frame, level_order={"place": [10, 11.0]}, **roles)
    assert list(people_by_level(dataset, "place")) == ["10", "11", "1", "2"]
    assert contents(dataset) == contents(prepared(frame, **roles))
    refusal(frame, "unknown_level", level_order={"place": [12]}, **roles)
    ordered = with_places("low", "high").astype(
        {"place": pd.CategoricalDtype(["low", "high"], True)}
    )
    assert list(people_by_level(prepared(ordered, **PLACE), "place")) == ["low", "high"]


def test_too_many_categories_can_be_pooled():
    frame = CLEAN.assign(place=["town"] * 50 + [f"farm {row}" for row in range(550)])
    pooled = after(refusal(frame, "too_many_levels", **PLACE).fixes[0], frame, **PLACE)
    assert people_by_level(pooled, "place") == {"town": 50, "Other (pooled)": 550}
    assert step(pooled, "levels_pooled").count == 550


def test_two_percent_of_blanks_stay_in_an_always_observed_column():
    dataset = prepared(CLEAN.assign(sex=CLEAN.sex.mask(CLEAN.index < 12)))
    assert dataset.counts[dataset.always_observed[0].blank].sum() == 12


def test_more_blanks_must_be_moved_or_set_aside():
    frame = CLEAN.assign(sex=CLEAN.sex.mask(CLEAN.index < 13, "unknown"))
    move, aside = (after(fix, frame) for fix in refusal(frame, "blanks_in_always_observed").fixes)
    assert [column.name for column in move.sometimes_missing] == ["age", "sex"]
    assert move.observed == 600
    assert contents(aside) == contents(prepared(CLEAN[13:]))
    assert step(aside, "blanks_set_aside").count == 13


def test_a_column_with_nothing_in_it_can_be_dropped():
    frame = with_places(None, "unknown")
    (fix,) = refusal(frame, "empty_column", **PLACE).fixes
    assert not after(fix, frame, **PLACE).sometimes_missing


ODD_CELLS = st.sampled_from(
    [
        None,
        np.nan,
        pd.NA,
        pd.NaT,
        True,
        False,
        0,
        1,
        1.0,
        -0.0,
        2,
        999,
        -99,
        1e300,
        10**30,
        np.inf,
        "",
        " ",
        "1",
        "a",
        "A ",
        "unknown",
        "١٢",
        "²",
        "2023-10-07",
        "3/4/2023",
        "13/4/23",
        "Oct-23",
        45206,
        b"b",
        ["x"],
        pd.Timestamp("2023-10-07 10:00"),
        pd.Timedelta(days=1),
        "\u200b",
    ]
)


@settings(max_examples=25, derandomize=True, deadline=None, database=None)
@given(
    st.lists(ODD_CELLS, min_size=1, max_size=4),
    st.sampled_from(
        [{}, {"categorical": "place"}, {"bins": {"place": [0, 2]}}, {"dates": "place"}]
    ),
)
def test_any_cells_give_a_refusal_or_the_same_dataset_in_any_form(cells, options):
    frame = with_places(*cells).head(40)

    def outcome(frame, **more):
        try:
            return contents(prepared(frame, **PLACE | options | more))
        except UncountedError as error:
            return error.code

    doubled = pd.concat([frame, frame])
    assert outcome(doubled) == outcome(doubled[::-1]) == outcome(frame.assign(n=2), count="n")
    assert prepare(frame, guess_mapping(frame)).lists[:3] == tuple(LISTS)
