from itertools import zip_longest

import pandas as pd
import pytest

from core.errors import FileError
from core.reading.frames import settle_totals
from tests.file_forms import (
    COUNTS,
    as_csv,
    as_workbook,
    assert_reads_as,
    count_table,
    counts_of,
    frame_of,
    history_table,
    people,
    read,
    refusal,
    with_numbers,
)

LABELS = ["Total", "TOTAL:", "Grand Total", "Total général", "Suma", "المجموع", "الإجمالي", None]
ALL = sum(COUNTS)


def sums(rows, places):
    return [
        sum(row[place] or 0 for row in rows[1:]) if place in places else None
        for place in range(len(rows[0]))
    ]


def by_sex():
    header, *rows = count_table()
    return [["sex", *header]] + [
        [sex, *row[:3], row[3] + extra] for sex, extra in (("f", 0), ("m", 5)) for row in rows
    ]


@pytest.mark.parametrize("label", LABELS)
@pytest.mark.parametrize(
    ("table", "places"),
    [
        (people, {1, 2, 3}),
        (people, {1, 2, 3, 5, 6}),
        (count_table, {3}),
        (count_table, {1, 2, 3}),
        (history_table, {1}),
        (by_sex, {4}),
    ],
)
def test_a_totals_row_is_left_out_at_either_end(table, places, label):
    header, *records = rows = table()
    total = [label, *sums(rows, places)[1:]]
    for saved in (
        [*rows, total],
        [*rows, [], total, [], ["Source: the registers"]],
        [header, total, *records],
    ):
        assert counts_of(assert_reads_as(as_csv(saved), rows))["totals_rows"] == 1


def test_sums_under_every_column_with_no_label():
    assert_reads_as(as_workbook([*count_table(), [4, 4, 4, ALL]]), count_table())


@pytest.mark.parametrize("thousands", [".", ",", " "])
def test_totals_with_thousands_separators(thousands):
    rows = with_numbers([*history_table(), [None, ALL]], thousands=thousands)
    assert len(read(as_csv(rows, delimiter=";")).frame) == len(COUNTS)


def test_a_totals_row_does_not_put_its_column_in_doubt():
    rows = [["history", "count"], ["01", 700], ["10", 600], ["11", 90]]
    assert not assert_reads_as(as_csv([*rows, ["Total", "1,390"]]), rows).doubts


def test_totals_followed_by_other_statistics():
    footer = [["Total", ALL], ["Mean", ALL / 7], ["%", 100]]
    assert_reads_as(as_csv(history_table() + footer), history_table())


def test_a_total_that_was_not_updated():
    assert_reads_as(as_csv([*history_table(), ["Total", ALL - 3]]), history_table())
    assert_reads_as(as_csv([*people(), ["Total", 31, 12, 9]]), people())


@pytest.mark.parametrize("grand", ["Grand Total", None])
def test_subtotals(grand):
    header, *rows = by_sex()
    saved = [header]
    for group in (rows[:7], rows[7:]):
        saved += [*group, [f"{group[0][0]} Total", *sums([header, *group], {4})[1:]]]
    saved.append([grand, *sums(by_sex(), {4})[1:]])
    assert counts_of(assert_reads_as(as_workbook(saved), by_sex())) == {"totals_rows": 3}


@pytest.mark.parametrize("label", ["Total", "All", "Both sexes", "Ambos sexos", "Ensemble", "الكل"])
def test_the_margins_of_a_count_table(label):
    margins = [[label, *row[:3], 2 * row[3] + 5] for row in count_table()[1:]]
    assert_reads_as(as_csv(by_sex() + margins), by_sex())


@pytest.mark.parametrize(("label", "extra"), [("Total", 9), ("All", 9), (None, 5)])
def test_margins_that_are_inexact_or_unlabelled_are_asked_about(label, extra):
    data = as_csv(by_sex() + [[label, *row[:3], 2 * row[3] + extra] for row in count_table()[1:]])
    drop, keep = refusal(data, "ambiguous_totals").fixes
    assert_reads_as(data, by_sex(), **drop.changes)
    assert len(read(data, **keep.changes).frame) == 21


@pytest.mark.parametrize("last", [["Everyone", ALL], ["111", ALL]])
def test_a_sum_under_an_unknown_label_is_asked_about(last):
    assert "Row 9" in refusal(as_csv([*history_table(), last]), "ambiguous_totals").cause


@pytest.mark.parametrize(
    "rows",
    [
        [["a", "b", "n"], [0, 1, 30], [1, 0, 20], [1, 1, 50]],
        [["history", "n"], [1, 30], [10, 20], [11, 50]],
        [["history", "n"], ["11", 5], ["10", 20], ["01", 30]],
        [["id", "a", "b"], [1, 0, 1], [2, 1, 0], [3, 1, 1]],
        [["sources", "n"], ["a", 30], ["b", 20], ["all", 4]],
        [["sources", "n"], ["a", 30], ["b", 20], ["a; b", 4], ["a; media", 6], ["media", 17]],
        [["name", "a", "b"], ["Ana", 1, 0], ["Bo", 0, 1], ["Cy", 1, 1], ["Max", 1, 0]],
        people(sexes=("total", "partial")),
        people(sexes=("Total destruction", "all")),
        [*people(), [41, 1, 0, 0, "total", 30, 12.5], [42, 1, 1, 0, "male", 9, 2.5]],
    ],
)
def test_records_that_resemble_totals_stay(rows):
    assert_reads_as(as_csv(rows), rows)


def test_a_real_answer_of_total_beside_a_totals_row():
    rows = people(sexes=("total", "partial"))
    assert_reads_as(as_csv([*rows, ["Total", *sums(rows, {1, 2, 3})[1:]]]), rows)


def test_a_data_frame_with_margins_is_asked_about():
    clean = frame_of(by_sex())
    margins = clean.groupby(["a", "b", "c"], as_index=False)["count"].sum().assign(sex="All")
    both = pd.concat([clean, margins])
    with pytest.raises(FileError, match=r"Row 15 .* like 6 other rows"):
        settle_totals(both, None)
    assert settle_totals(both, "drop").equals(clean)
    assert settle_totals(both, "keep") is both
    assert settle_totals(clean, None) is clean


def test_an_unlabelled_count_of_ticks():
    rows = [["a", "b"], ["x", None], [None, "x"], ["x", "x"], ["x", None]]
    assert_reads_as(as_csv([*rows, [3, 2]]), rows)


def test_total_is_never_silently_taken_for_a_source():
    refusal(b"id,source\n1,a\n1,b\n2,a\n3,b\n4,a\n4,b\n6,Total\n", "ambiguous_totals")


def test_a_summary_beside_the_table_costs_no_record():
    summary = [["list", "n"], ["a", 20], ["b", 25], ["c", 21], ["Total", 66]]
    rows = [[*row, None, *side] for row, side in zip_longest(people(), summary, fillvalue=[])]
    assert len(read(as_workbook(rows)).frame) == 40
