import pytest

from core.errors import FileError
from tests.file_forms import (
    COUNTS,
    as_csv,
    as_workbook,
    assert_reads_as,
    count_table,
    history_table,
    people,
    read,
    with_numbers,
)


def column(cells, delimiter=";", **options):
    rows = [["a", "x"], *([number % 2, cell] for number, cell in enumerate(cells))]
    return read(as_csv(rows, delimiter=delimiter), **options)


@pytest.mark.parametrize("delimiter", [",", ";"])
@pytest.mark.parametrize(
    "locale",
    [
        (",", ""),
        (",", "."),
        (".", ","),
        (",", " "),
        (",", "\u202f"),
        (".", "'"),
        ("٫", "٬", "٠١٢٣٤٥٦٧٨٩"),
        (".", "", "۰۱۲۳۴۵۶۷۸۹"),
    ],
)
def test_locales(locale, delimiter):
    assert_reads_as(as_csv(with_numbers(people(), *locale), delimiter=delimiter), people())


def test_numbers_stored_as_text_in_a_workbook():
    assert_reads_as(as_workbook(with_numbers(people(), ",", ".")), people())


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["12,5", "unknown", "7", "1.234,5"], [12.5, "unknown", 7, 1234.5]),
        (["1.234", "2.5"], [1.234, 2.5]),
        (["1.234", "2,5"], [1234, 2.5]),
        (["1.234", "1.234.567"], [1234, 1234567]),
        (["0.123", "1.234"], [0.123, 1.234]),
        (["−99", "+3", "1e+05", "1.5E3", ".5"], [-99, 3, 100000, 1500, 0.5]),
        (["NA", "None", "NaN", "inf", "12E3"], ["NA", "None", "NaN", "inf", "12E3"]),
        (["011", "101", '="001"'], ["011", "101", "001"]),
        (["12345678901234567", "5"], ["12345678901234567", "5"]),
        (["1,2", "1,2,3", "2"], ["1,2", "1,2,3", "2"]),
        (["10.2020", "11.2020"], ["10.2020", "11.2020"]),
        (["2020.10", "2020.11"], ["2020.10", "2020.11"]),
        (["٠١/٠٢/٢٠٢٤", "13.02.2024"], ["01/02/2024", "13.02.2024"]),
    ],
)
def test_cells(cells, expected):
    table = column(cells)
    assert table.frame["x"].tolist() == expected
    assert not table.doubts


@pytest.mark.parametrize("delimiter", [",", ";"])
@pytest.mark.parametrize(("thousands", "decimal"), [(".", "comma"), (",", "point")])
def test_a_number_with_two_readings_is_asked_about_only_when_used(thousands, decimal, delimiter):
    data = as_csv(with_numbers(count_table(), thousands=thousands), delimiter=delimiter)
    table = read(data)
    table.check_columns(["a", "b", "c"])
    with pytest.raises(FileError, match=rf"“1{thousands}250” \(row 3\)") as raised:
        table.check_columns(["a", "count"])
    fix = next(fix for fix in raised.value.fixes if "thousands" in fix.label)
    assert fix.changes == {"decimal": decimal}
    assert read(data, **fix.changes).frame["count"].tolist() == COUNTS


def test_other_columns_settle_the_decimal_mark():
    assert read(b"n;w\n1.234;2,5\n17;3\n").frame["n"].tolist() == [1234, 17]


def test_columns_that_disagree_settle_nothing():
    assert list(read(b"n;v;w\n1.234;2.5;2,5\n17;3;3\n").doubts) == ["n"]


def test_three_decimals_throughout_a_comma_separated_file_are_decimals():
    assert column(["1.250", "37.125"], ",").frame["x"].tolist() == [1.25, 37.125]


def test_a_workbooks_own_numbers_are_never_in_doubt():
    rows = [["a", "x"], [1, 1.234], [0, 17]]
    assert not assert_reads_as(as_workbook(rows), rows).doubts


def test_histories_of_which_excel_made_some_numbers():
    rows = [[int(cell) if cell[0] == "1" else cell, n] for cell, n in history_table()]
    assert_reads_as(as_workbook(rows), history_table())
