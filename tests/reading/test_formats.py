import hashlib
import io
import sys
import zipfile
from datetime import date, datetime
from decimal import Decimal

import numpy as np
import openpyxl
import pandas as pd
import pytest

from core.errors import FileError
from core.reading import read_table
from tests.file_forms import (
    NAMES,
    as_csv,
    as_stata,
    as_workbook,
    assert_reads_as,
    cells_of,
    count_table,
    counts_of,
    frame_of,
    people,
    read,
    refusal,
)
from tests.shared_data import shared_file

KINDS = pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
NOTES = [["About this file"], ["Compiled in July."], [], ["Do not circulate."]]


FORMS = {
    "xlsx": as_workbook,
    "xls": lambda rows: as_workbook(rows, "xls"),
    "ods": lambda rows: as_workbook(rows, "ods"),
    "old Stata": lambda rows: as_stata(frame_of(rows), version=114),
    "Stata": lambda rows: as_stata(frame_of(rows), version=118),
    "Parquet": lambda rows: frame_of(rows).to_parquet(),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_format_gives_the_clean_files_cells_and_types(form):
    table = assert_reads_as(FORMS[form](people()), people())
    assert table.frame.dtypes.equals(read(as_csv(people())).frame.dtypes)


@KINDS
def test_a_table_away_from_a1_keeps_its_row_numbers(kind):
    rows = [[], [None, "Title"], [], *([None, None, *row] for row in count_table())]
    assert assert_reads_as(as_workbook(rows, kind), count_table()).frame.index[0] == 5


@KINDS
def test_several_tables_need_a_choice_of_sheet(kind):
    data = as_workbook({"Notes": NOTES, "People": people(), "Counts ": count_table()}, kind)
    fixes = refusal(data, "ambiguous_sheet").fixes
    assert [cells_of(read(data, **fix.changes)) for fix in fixes] == [people(), count_table()]
    assert read(data, sheet="counts").options.sheet == "Counts "
    assert len(refusal(data, "unknown_sheet", sheet="Other").fixes) == 3


@KINDS
def test_notes_and_empty_sheets_need_no_choice(kind):
    data = as_workbook({"Empty": [], "Notes": NOTES, "People": people()}, kind)
    assert assert_reads_as(data, people()).sheets == ("Empty", "Notes", "People")
    assert "“Empty”" in refusal(data, "empty_file", sheet="Empty").cause


def test_dates_and_truth_values_in_a_workbook():
    rows = [["on", "day", "mixed"], [True, date(2024, 1, 2), 1], [False, date(2024, 3, 1), True]]
    rows.append([True, None, datetime(2024, 5, 6)])
    assert cells_of(read(as_workbook(rows)))[1:] == [
        ["TRUE", datetime(2024, 1, 2), 1],
        ["FALSE", datetime(2024, 3, 1), "TRUE"],
        ["TRUE", None, datetime(2024, 5, 6)],
    ]


@pytest.mark.parametrize("engine", ["openpyxl", "odf"])
def test_a_merged_cell_counts_for_each_of_its_rows(engine):
    rows = [["sex", "a", "b", "n"]] + [
        [sex, *lists] for sex in "fm" for lists in ([0, 1, 9], [1, 0, 8], [1, 1, 3])
    ]
    grouped = frame_of(rows).set_index(["sex", "a"])
    grouped.to_excel(saved := io.BytesIO(), engine=engine, startrow=2, startcol=1)
    assert counts_of(assert_reads_as(saved.getvalue(), rows)) == {"merged_cells": 4}


def test_formatted_empty_cells_far_away_do_no_harm():
    book = openpyxl.load_workbook(io.BytesIO(as_workbook(people())))
    book.active["XFD1048576"].number_format = "0.00"
    book.save(saved := io.BytesIO())
    assert_reads_as(saved.getvalue(), people())


def test_formulas_that_were_never_calculated_are_not_taken_for_blanks():
    rows = people()
    rows[3][3] = "=1-C4"
    table = read(as_workbook([*rows, ["Total", "=SUM(B2:B41)", "=SUM(C2:C41)"]]))
    assert list(table.doubts) == ["media"]
    assert "row 4" in table.doubts["media"].cause
    assert counts_of(table) == {"totals_rows": 1}


def test_error_cells_are_text_as_in_a_csv():
    rows = people()
    rows[3][1], rows[5][-1] = "#REF!", "#N/A"
    assert_reads_as(as_workbook(rows), rows)


def test_stata_value_labels():
    frame = pd.DataFrame(
        {"on": [1, 2, 2, 1], "band": [3, 1, 2, np.nan], "age": [30, 998, 999, 4]}
    ).assign(weight=np.float32(0.1))
    labels = {
        "on": {1: "sí", 2: "no"},
        "band": {1: "child", 2: "adult", 3: "elder"},
        "age": {998: "unknown", 999: "unknown"},
    }
    table = read(as_stata(frame, value_labels=labels, version=118))
    assert cells_of(table)[1:] == [
        ["sí", "elder", 30, 0.1],
        ["no", "child", "unknown", 0.1],
        ["no", "adult", "unknown", 0.1],
        ["sí", None, 4, 0.1],
    ]
    assert list(table.frame["band"].cat.categories) == ["child", "adult", "elder"]
    assert list(table.frame.index) == [1, 2, 3, 4]


def test_parquet_types():
    frame = pd.DataFrame(
        {
            "id": pd.array([2**60 + 1, None], dtype="Int64"),
            "on": [True, None],
            "sources": [["a", "b"], []],
            "amount": [Decimal("1.234"), None],
            "day": pd.to_datetime(["2024-01-31 23:00", None]).tz_localize("America/Bogota"),
            "sex": pd.Categorical([" f", "m"]),
        },
        index=[7, 3],
    )
    assert cells_of(read(frame.to_parquet())) == [
        list(frame),
        [str(2**60 + 1), "TRUE", "a; b", 1.234, datetime(2024, 1, 31, 23), "f"],
        [None, None, None, None, None, "m"],
    ]


@pytest.mark.parametrize("form", FORMS)
def test_a_file_cut_short_is_refused(form):
    data = FORMS[form](people(200))
    refusal(data[: len(data) // 2], "unreadable_file")


@pytest.mark.parametrize(
    "data", [b"", b"\n\n", b" \r\n", b"\xef\xbb\xbf", b",,\n,,\n", b"\xff\xfe"]
)
def test_empty_files(data):
    refusal(data, "empty_file")


def test_names_without_records():
    refusal(as_csv([NAMES]), "no_records")
    refusal(frame_of([NAMES]).to_parquet(), "no_records")


def test_other_kinds_of_file_are_named():
    with zipfile.ZipFile(archive := io.BytesIO(), "w") as writer:
        writer.writestr("word/document.xml", "<document/>")
        writer.writestr("word/styles.xml", "<styles/>")
    for data, kind in (
        (b"%PDF-1.7\n", "PDF"),
        (b"<html><table>", "web page"),
        (b'[{"a": 1}]', "JSON"),
        (b"Rar!\x1a", "RAR"),
        (archive.getvalue(), "zip"),
        (np.random.default_rng(0).bytes(5000), "not text"),
    ):
        assert kind in refusal(data, "unsupported_format").cause


def test_rows_packed_into_one_column_are_explained():
    lines = as_csv(people()).decode().splitlines()
    refusal(as_workbook([[line] for line in lines]), "unsplit_rows")


def test_paths(tmp_path):
    path = tmp_path / "misnamed.csv"
    path.write_bytes(as_workbook(people()))
    table = read_table(str(path))
    assert (table.name, cells_of(table)) == ("misnamed.csv", people())
    assert table.digest == hashlib.sha256(path.read_bytes()).hexdigest()
    for absent in (tmp_path / "absent.csv", tmp_path):
        with pytest.raises(FileError, match="cannot be opened"):
            read_table(absent)


def test_reading_opens_no_file_for_writing():
    files = [save(people()) for save in (as_csv, *FORMS.values())]
    for data in files:  # a first import may write bytecode
        read(data)
    opened, watching = [], True
    sys.addaudithook(lambda event, details: watching and event == "open" and opened.append(details))
    for data in files:
        read(data)
    watching = False
    assert opened == []


@pytest.mark.parametrize(
    ("name", "sheet", "shape"),
    [
        ("gaza.xlsx", None, (29_271, 11)),
        ("khartoum.csv", None, (2_664, 9)),
        ("quezon_city.xlsx", "police killings", (337, 14)),
        ("quezon_city.xlsx", "unidentified assailant killings", (357, 14)),
        ("uk_modern_slavery_counts.csv", None, (25, 7)),
    ],
)
def test_published_files_lose_nothing(name, sheet, shape):
    table = read(shared_file(name).read_bytes(), sheet=sheet)
    assert (table.frame.shape, counts_of(table), table.doubts) == (shape, {}, {})
