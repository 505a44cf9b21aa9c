import numpy as np
import pandas as pd
import pytest

from core.reading import read_table
from tests.linked_lists import (
    LISTS,
    after,
    as_reports,
    clean_file,
    codes,
    contents,
    prepared,
    refusal,
    sources_of,
    step,
)

CLEAN = clean_file()
EXPECTED = contents(prepared(CLEAN))
DETAILS = CLEAN[["sex", "age"]]
HISTORIES = CLEAN[LISTS].astype(str).agg("".join, axis=1)
COUNTS = CLEAN.groupby(list(CLEAN), dropna=False).size().reset_index(name="n")
LONG = {"sources": "source", "id_column": "person_id"}


def test_a_count_table_gives_its_expanded_rows():
    unseen = pd.DataFrame([dict.fromkeys(LISTS, 0) | {"n": "?"}, {"media": 1, "sex": "x", "n": 0}])
    assert contents(prepared(pd.concat([COUNTS, unseen]), count="n")) == EXPECTED


@pytest.mark.parametrize("count", [-1, 2.5, "many", None, "unknown", np.inf])
def test_a_bad_count_is_refused_with_its_row(count):
    frame = COUNTS.astype({"n": object})
    frame.loc[3, "n"] = count
    assert "index 3" in refusal(frame, "bad_count", count="n").cause


def test_counts_have_a_limit():
    refusal(COUNTS.assign(n=2**62), "too_many_people", count="n")


def test_a_count_column_left_unused_is_a_caution():
    dataset = prepared(COUNTS)
    assert step(dataset, "counts_unused").severity == "caution"
    assert contents(after(dataset.offers[0][1], COUNTS)) == EXPECTED
    assert "counts_unused" not in codes(prepared(CLEAN.assign(n=CLEAN[LISTS].sum(axis=1))))
    assert "counts_unused" not in codes(prepared(CLEAN.assign(n=range(1, len(CLEAN) + 1))))


@pytest.mark.parametrize("lists", [LISTS, []])
@pytest.mark.parametrize(
    "histories",
    [
        HISTORIES,
        HISTORIES.astype(int),
        HISTORIES.astype(float),
        "'" + HISTORIES,
        HISTORIES.map("-".join),
    ],
)
def test_a_history_column_gives_the_clean_file(histories, lists):
    frame = DETAILS.assign(ch=histories)
    assert contents(prepared(frame, history="ch", lists=lists)) == EXPECTED


def test_restored_zeros_are_counted():
    dataset = prepared(DETAILS.assign(ch=HISTORIES.astype(int)), history="ch")
    assert step(dataset, "history_zeros").count == (CLEAN.hospital == 0).sum()


@pytest.mark.parametrize("history", ["102", "1011", "01", "abc"])
def test_a_bad_history_is_quoted(history):
    frame = DETAILS.assign(ch=[history, *HISTORIES[1:]])
    assert ("4 digits" if history == "1011" else history) in refusal(
        frame, "bad_history", history="ch"
    ).cause


@pytest.mark.parametrize("separator", ["; ", ";", ", ", "|", " + ", " ", "/", " and ", "\n", "، "])
def test_a_sources_column_gives_the_clean_file(separator):
    names = [
        text.upper() if row % 3 == 0 else text
        for row, text in enumerate(sources_of(CLEAN, separator))
    ]
    frame = DETAILS.assign(source=names)
    assert contents(prepared(frame, sources="source")) == EXPECTED
    assert prepared(frame, sources="source", lists=[]).lists == ("hospital", "media", "survey")


def test_a_source_whose_name_holds_a_separator_stays_whole():
    frame = DETAILS.assign(source=sources_of(CLEAN))
    frame["source"] = frame.source.str.replace("media", "Life and Rights, Gaza")
    dataset = prepared(frame, sources="source", lists=[])
    assert dataset.lists == ("hospital", "Life and Rights, Gaza", "survey")


def test_a_source_that_nobody_named_is_asked_about():
    frame = DETAILS.assign(source=sources_of(CLEAN))
    roles = {"sources": "source", "lists": LISTS[:2]}
    use, leave = refusal(frame, "unnamed_sources", **roles).fixes
    assert contents(after(use, frame, **roles)) == EXPECTED
    assert contents(after(leave, frame, **roles)) == contents(prepared(CLEAN, lists=LISTS[:2]))


def test_reports_give_the_clean_file():
    reports = as_reports(CLEAN)
    reports.loc[reports.person_id.duplicated(), "age"] = np.nan
    reports = pd.concat([reports, reports.head(50)]).sample(frac=1, random_state=0)
    dataset = prepared(reports, **LONG)
    assert contents(dataset) == EXPECTED
    assert step(dataset, "reports_combined").count == len(reports)
    assert "reports_disagree" not in codes(dataset)


def test_reports_that_disagree_on_a_band_make_it_missing():
    reports = as_reports(CLEAN.assign(age=20))
    later = reports.drop_duplicates("person_id", keep="last").index
    later = later[reports.person_id.duplicated()[later]]
    reports.loc[later[:7], "age"] = 70
    reports.loc[later[7:], "age"] = 21
    expected = CLEAN.assign(age=20.0)
    expected.loc[reports.person_id[later[:7]], "age"] = np.nan
    dataset = prepared(reports, **LONG)
    assert contents(dataset) == contents(prepared(expected))
    assert step(dataset, "reports_disagree").count == 7


@pytest.mark.parametrize("absent", [None, "unknown", "N/A", -1])
def test_reports_without_an_id_are_never_joined(absent):
    reports = as_reports(CLEAN).astype({"person_id": object})
    alone = ~reports.person_id.duplicated(keep=False)
    reports.loc[alone, "person_id"] = absent
    if absent == -1:
        dataset = after(refusal(reports, "placeholder_id", **LONG).fixes[0], reports, **LONG)
    else:
        dataset = prepared(reports, **LONG)
    assert contents(dataset) == EXPECTED
    assert step(dataset, "reports_without_id").count == alone.sum()


def test_reports_need_sound_ids():
    reports = as_reports(CLEAN)
    (fix,) = refusal(reports, "reports_need_id", sources="source").fixes
    assert contents(after(fix, reports, sources="source")) == EXPECTED
    refusal(reports.assign(person_id=reports.person_id + 1e17), "rounded_ids", **LONG)
    assert (
        contents(prepared(reports.assign(person_id=reports.person_id + 10**17), **LONG)) == EXPECTED
    )


def test_repeated_ids_are_pointed_out_and_can_be_combined():
    people = CLEAN.assign(ID=[f"secret-{row}" for row in range(len(CLEAN))])
    frame = pd.concat([people, people.head(4)])
    dataset = prepared(frame)
    assert dataset.observed == len(frame)
    assert step(dataset, "repeated_ids").count == 4
    assert "secret" not in str(dataset.steps)
    assert contents(after(dataset.offers[0][1], frame)) == EXPECTED


def test_many_repeated_ids_are_a_caution():
    reports = as_reports(CLEAN)
    reports.loc[0, "source"] = "hospital; survey"
    assert step(prepared(reports, **LONG), "repeated_ids").severity == "caution"


def test_identical_rows_without_an_id_are_different_people():
    dataset = prepared(pd.concat([CLEAN, CLEAN]).assign(household_id=1))
    assert dataset.observed == 2 * len(CLEAN)
    assert "repeated_ids" not in codes(dataset)


@pytest.mark.parametrize(
    "roles",
    [
        {},
        {"lists": ["hospital", "other"]},
        {"lists": ["hospital"]},
        {"history": "ch"},
        {"history": "ch", "lists": [], "merge": {"other": ["list2", "list3"]}},
        {"history": "ch", "lists": ["list1", "other"], "merge": {"other": ["list2", "list3"]}},
        {"sources": "source", "lists": []},
        {"sources": "source", "lists": ["hospital", "other"]},
    ],
)
def test_merging_equals_a_merged_column_in_every_shape(roles):
    frame = CLEAN.assign(ch=HISTORIES, source=sources_of(CLEAN))
    dataset = prepared(frame, **{"merge": {"other": ["survey", "media"]}} | roles)
    by_hand = CLEAN.assign(other=CLEAN.survey | CLEAN.media)
    assert contents(dataset) == contents(prepared(by_hand, lists=["hospital", "other"]))
    assert dataset.lists[1] == "other"
    assert step(dataset, "lists_merged").count == by_hand.other.sum()


def test_a_file_s_errors_quote_its_own_row_numbers():
    table = read_table(
        b"A title\n\nhospital,survey,media,sex,age\n1,0,0,f,3\n0,7,1,m,4\n1,1,1,m,9\n", "a.csv"
    )
    assert "“7” in row 5" in refusal(table, "list_not_yes_no").cause
