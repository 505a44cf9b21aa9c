import pytest

from core.errors import FileError
from tests.file_forms import (
    NAMES,
    as_csv,
    as_workbook,
    assert_reads_as,
    cells_of,
    count_table,
    counts_of,
    history_table,
    people,
    read,
    refusal,
)


def ticks():
    """Sparse rows of text only, whose last are as short as a note."""
    usual = [["x", "x", None], [None, "x", "x"]] * 3
    return [["hospital", "survey", "media"], *usual, [None, None, "x"], ["X", None, None]]


def sources():
    cells = ["hospital", "survey", "hospital; survey"] * 3
    rows = [[cell, "female" if number % 2 else "male"] for number, cell in enumerate(cells)]
    return [["sources", "sex"], *rows, ["survey; morgue", None]]


TABLES = pytest.mark.parametrize("table", [people, count_table, history_table, ticks, sources])
SAVED = pytest.mark.parametrize("save", [as_csv, as_workbook])


@TABLES
@SAVED
def test_a_clean_table_loses_nothing(table, save):
    assert counts_of(assert_reads_as(save(table()), table())) == {}


@TABLES
@pytest.mark.parametrize(
    "above",
    [
        [["Deaths, by list"]],
        [["Registro de víctimas"], ["2024"], []],
        [["Exported by", "the office"], ["Date", "2024-07-01"], ["Rows", 40], []],
        [[], [], [None, "الضحايا"]],
    ],
)
def test_titles(table, above):
    read_back = assert_reads_as(as_csv(above + table()), table())
    assert counts_of(read_back) == {"title_rows": sum(map(bool, above))}
    assert read_back.frame.index[0] == len(above) + 2


@TABLES
@pytest.mark.parametrize(
    "below",
    [
        [["Source: hospital and survey records"]],
        [["* provisional"], ["Compiled from the three registers"]],
        [[], ["Fuente: ministerio"], [], ["Confidencial"]],
        [[], ["Prepared by", "the office"]],
        [["ملاحظة: بيانات أولية"]],
    ],
)
def test_notes(table, below):
    read_back = assert_reads_as(as_csv(table() + below), table())
    assert counts_of(read_back) == {"note_rows": sum(map(bool, below))}


@TABLES
@SAVED
def test_offsets_and_empty_rows_and_columns(table, save):
    rows = [[None, None, row[0], None, *row[1:], None] for row in table()]
    spaced = [[], [None] * 3, rows[0], [], *rows[1:4], [" "], *rows[4:-1], [], rows[-1], [], []]
    read_back = assert_reads_as(save(spaced), table())
    assert counts_of(read_back) == {"empty_rows": 2, "empty_columns": 1}


@SAVED
@pytest.mark.parametrize("tags", [["#meta+id", None, "#indicator +list"], ["#a"] * 7])
def test_hxl_row(save, tags):
    header, *records = people()
    assert counts_of(assert_reads_as(save([header, tags, *records]), people())) == {"hxl_row": 1}


def test_hxl_row_under_a_header_with_a_gap():
    rows = [["a", "b", None], ["#x", "#y", "#z"], [1, 0, 5], [0, 1, 6], [1, 1, 5]]
    assert list(read(as_csv(rows)).frame) == ["a", "b", "Column 3"]


@pytest.mark.parametrize(
    "upper", [[None, "Lists", None, None, "Person"], ["Key", *["Lists"] * 3, *["Person"] * 3]]
)
def test_group_names_above_the_header(upper):
    assert_reads_as(as_csv([upper, *people()]), people())


def test_a_header_in_two_rows():
    upper = ["id", "Lists", None, None, "sex", "age", "income"]
    assert_reads_as(as_workbook([upper, [None, *NAMES[1:4]], *people()[1:]]), people())


def test_joined_files_repeat_their_header():
    rows = people()
    joined = as_csv(rows[:20], "utf-8-sig") + as_csv([NAMES, *rows[20:]], "utf-8-sig")
    assert counts_of(assert_reads_as(joined, rows)) == {"repeated_header": 1}


@pytest.mark.parametrize("units", [[None] * 5 + ["years", "USD"], [None, *"---", None, "-"]])
def test_a_row_of_units_is_asked_about(units):
    data = as_csv([NAMES, units, *people()[1:]])
    leave_out, keep = refusal(data, "ambiguous_first_row").fixes
    assert_reads_as(data, people(), **leave_out.changes)
    assert len(read(data, **keep.changes).frame) == len(people())


@pytest.mark.parametrize("title", [[], [["Summary"]]])
def test_a_second_table_is_asked_about(title):
    data = as_workbook([*count_table(), [], *title, ["list", "people"], ["a", 1], ["b", 0]])
    assert_reads_as(data, count_table(), **refusal(data, "ambiguous_last_row").fixes[0].changes)


@pytest.mark.parametrize("table", [people, count_table, history_table])
def test_a_file_without_names_does_not_lose_its_first_record(table):
    data = as_csv(table()[1:])
    no_names = refusal(data, "ambiguous_header").fixes[0]
    assert cells_of(read(data, **no_names.changes))[1:] == table()[1:]


def test_years_as_names():
    rows = [["id", "2019", "2020", "2021"], *(row[:4] for row in people()[1:])]
    assert_reads_as(as_workbook([["id", 2019, 2020, 2021], *rows[1:]]), rows)


def test_an_index_column_without_a_name():
    rows = [[None, "history", "count"], *([n, *row] for n, row in enumerate(history_table()[1:]))]
    assert cells_of(read(as_csv(rows))) == [["Column 1", "history", "count"], *rows[1:]]


def test_chosen_rows():
    rows = people()
    table = read(as_csv([["Title"], *rows]), header_row=2, first_row=5, last_row=9)
    assert cells_of(table) == [NAMES, *rows[3:8]]
    assert counts_of(table)["rows_not_chosen"] == 35
    assert refusal(as_csv(rows), "no_records", first_row=99).fixes
    assert refusal(as_csv(rows), "no_header", header_row=99).fixes


def test_a_header_below_a_long_preamble_can_be_named():
    preamble = [[f"line {number}"] for number in range(300)]
    assert_reads_as(as_workbook(preamble + people()), people(), header_row=301)


def renamed(names):
    return read(as_csv([names, *people()[1:]]))


def test_padded_names():
    table = renamed([f"\xa0{name} \n" for name in NAMES])
    assert cells_of(table) == people()
    assert table.column_named(" Hospital ") == "hospital"


def test_kobo_names_work_short_and_long():
    table = renamed(["id", *(f"lists/{name}" for name in NAMES[1:4]), "a/b/sex", "c/age", "income"])
    assert cells_of(table) == people()
    assert table.column_named("a/b/sex") == "sex"


def test_slashes_that_are_not_groups_or_that_tell_columns_apart_stay():
    names = ["id", "hospital/found", "survey/found", "Police/Army", "sex", "age", "income"]
    table = renamed(names)
    assert list(table.frame) == names
    assert table.column_named("found") == "found"


def test_neither_of_two_columns_with_one_name_is_taken_silently():
    table = renamed([*NAMES[:-1], "age"])
    assert cells_of(table) == [[*NAMES[:-2], "age (1)", "age (2)"], *people()[1:]]
    table.check_columns(["age (1)", "sex"])
    with pytest.raises(FileError, match=r"“age \(1\)” or “age \(2\)”"):
        table.check_columns(["age"])


def test_the_record_of_steps_quotes_nothing_from_the_file():
    rows = [["SECRET title"], [*NAMES[:-2], "SECRET", "SECRET"], *people()[1:], ["Note: SECRET"]]
    steps = read(as_workbook({"SECRET": rows, "Other": []})).steps
    assert len(steps) == 4
    assert "SECRET" not in str(steps)
