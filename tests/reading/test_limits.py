import pytest

from core.errors import FileError
from core.reading import limits, read_table
from core.reading.limits import MAX_BYTES, MAX_COLUMNS
from tests.file_forms import as_csv, assert_reads_as, count_table, frame_of, people, read, refusal
from tests.oversized_files import OVERSIZED, stray_cell


@pytest.mark.parametrize("kind", OVERSIZED)
def test_a_file_past_a_limit_is_refused_and_the_limit_named(kind):
    assert "limit" in refusal(OVERSIZED[kind](), "too_large").cause


def test_a_large_file_is_refused_by_its_size(tmp_path):
    with (tmp_path / "large.csv").open("wb") as stream:
        stream.truncate(MAX_BYTES + 1)
    with pytest.raises(FileError, match="200 MB"):
        read_table(tmp_path / "large.csv")


def test_the_most_columns_allowed_are_read():
    rows = [[f"c{n}" for n in range(MAX_COLUMNS)], [0] * MAX_COLUMNS, [1] * MAX_COLUMNS]
    assert read(as_csv(rows)).frame.shape == (2, MAX_COLUMNS)


def test_an_oversized_sheet_does_not_block_another():
    data = stray_cell(sheets={"Huge": count_table(), "People": people()})
    huge, other = refusal(data, "ambiguous_sheet").fixes
    refusal(data, "too_large", **huge.changes)
    assert_reads_as(data, people(), **other.changes)


@pytest.mark.parametrize("save", [as_csv, lambda rows: frame_of(rows).to_parquet()])
def test_one_record_past_the_limit_is_refused(save, monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROWS", 40)
    assert len(read(save(people(40))).frame) == 40
    assert "more rows than the limit" in refusal(save(people(41)), "too_large").cause
