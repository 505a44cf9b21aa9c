"""R, SPSS, Stata, MARK and Parquet by their specifications, and any format inside an archive."""

import bz2
import gzip
import io
import lzma
import struct
import zipfile
from datetime import date, datetime

import numpy as np
import pandas as pd
import pyreadstat
import pytest

from core import estimate
from core.reading.formats import archives
from core.reading.limits import MAX_ROWS
from tests.file_forms import (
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

NA_INTEGER = -(2**31)


def ints(*numbers):
    return struct.pack(f">{len(numbers)}i", *numbers)


def r_string(text):
    raw = text.encode() if isinstance(text, str) else text
    return ints(9, -1) if raw is None else ints(9, len(raw)) + raw


def r_pairs(pairs):
    tagged = (ints(0x402, 1) + r_string(name) + value for name, value in pairs.items())
    return b"".join(tagged) + ints(254)


def r(kind, values, **attributes):
    """A vector as R serialises it. ``kind`` is its type's number in R's internals."""
    if kind == 14:
        body = np.array(values, ">f8").tobytes()
    elif kind in (10, 13):
        body = ints(*(NA_INTEGER if value is None else value for value in values))
    else:
        body = b"".join(map(r_string, values) if kind == 16 else values)
    marks = {
        name.rstrip("_"): value if isinstance(value, bytes) else r(16, value)
        for name, value in attributes.items()
    }
    return ints(kind | 0x200 * bool(marks), len(values)) + body + (r_pairs(marks) if marks else b"")


def r_frame(**columns):
    return r(19, list(columns.values()), names=list(columns), class_=["tbl_df", "data.frame"])


def r_rows(rows):
    columns = zip(rows[0], zip(*rows[1:], strict=True), strict=True)
    return r_frame(**{n: r(16 if isinstance(v[0], str) else 14, v) for n, v in columns})


def r_sequence(length):
    about = ints(2, 1) + r_string("compact_intseq") + ints(254)
    return ints(238) + about + r(14, [length, length, -1]) + ints(254)


def as_rds(vector):
    return b"X\n" + ints(2, 0x40300, 0x20300) + vector


def as_rda(**objects):
    return gzip.compress(b"RDX2\n" + as_rds(r_pairs(objects)))


def as_zip(files):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


@pytest.mark.parametrize("pack", [bytes, gzip.compress, bz2.compress, lzma.compress])
def test_an_r_data_frame_in_each_of_rs_compressions(pack):
    assert_reads_as(pack(as_rds(r_rows(people()))), people())


def test_rs_types():
    labels = r(14, [1, 2, 9], names=["yes", "no", "refused"])
    data = r_frame(
        on=r(10, [1, 0, None]),
        band=r(13, [2, None, 1], levels=["child", "adult"], class_=["ordered", "factor"]),
        day=r(14, [19_000, np.nan, 0], class_=["Date"]),
        at=r(14, [3_600, 0, np.nan], class_=["POSIXct"], tzone=["America/Bogota"]),
        answer=r(14, [2, 9, 1], labels=labels, na_values=r(14, [9])),
        big=r(14, np.array([2**60 + 1, 7, -(2**63)]).view(float), class_=["integer64"]),
        place=r(16, ["Bogotá".encode("cp1252"), "Nariño", None]),
        sources=r(19, [r(16, ["a", "b"]), r(16, ["b"]), r(16, ["a"])]),
        number=r_sequence(3),
    )
    table = read(as_rds(data), totals="keep")
    assert [list(column) for column in zip(*cells_of(table)[1:], strict=True)] == [
        ["TRUE", "FALSE", None],
        ["adult", None, "child"],
        [datetime(2022, 1, 8), None, datetime(1970, 1, 1)],
        [datetime(1969, 12, 31, 20), datetime(1969, 12, 31, 19), None],
        ["no", None, "yes"],
        [str(2**60 + 1), "7", None],
        ["Bogotá", "Nariño", None],
        ["a; b", "b", "a"],
        [3, 2, 1],
    ]
    assert list(table.frame["band"].cat.categories) == ["child", "adult"]
    assert counts_of(table)["declared_missing"] == 1


def test_an_r_matrix_and_an_r_table_of_counts():
    names = r(19, [ints(254), r(16, ["a", "b"])])
    matrix = r(13, [1, 0, 1, 1, 0, 1, 1, 0], dim=r(13, [4, 2]), dimnames=names)
    assert_reads_as(as_rds(matrix), [["a", "b"], [1, 0], [0, 1], [1, 1], [1, 0]])
    margins = r(19, [r(16, ["0", "1"])] * 2, names=["a", "b"])
    table = r(13, [0, 20, 30, 9], dim=r(13, [2, 2]), dimnames=margins, class_=["table"])
    rows = [["a", "b", "Freq"], [0, 0, 0], [1, 0, 20], [0, 1, 30], [1, 1, 9]]
    assert_reads_as(as_rds(table), rows)


def test_an_r_workspace_offers_its_tables_and_passes_over_its_functions():
    function = ints(0x403, 253, 254, 6, 1) + r_string("stop") + ints(254)
    data = as_rda(f=function, people=r_rows(people()), counts=r_rows(count_table()))
    fixes = refusal(data, "ambiguous_sheet").fixes
    assert [cells_of(read(data, **fix.changes)) for fix in fixes] == [people(), count_table()]
    refusal(as_rda(f=function), "no_records")


def test_an_r_sequence_past_the_limit_is_not_expanded():
    refusal(as_rds(r_frame(a=r_sequence(2**31 - 1))), "too_large")


@pytest.mark.parametrize("compress", [False, True])
def test_spss_labels_missing_values_and_dates(tmp_path, compress):
    frame = pd.DataFrame(
        {
            "sex": [2, 1, 9, 2],
            "age": [30, 997, 999, 4],
            "place": ["Foča", "X", "", "غزة"],
            "day": [date(2023, 10, 7), None, date(2024, 1, 2), date(2024, 1, 2)],
        }
    )
    pyreadstat.write_sav(
        frame,
        tmp_path / "data.sav",
        compress=compress,
        variable_value_labels={"sex": {1: "niño", 2: "niña", 9: "other"}},
        missing_ranges={"sex": [9], "age": [{"lo": 990, "hi": 999}], "place": ["X"]},
    )
    table = read((tmp_path / "data.sav").read_bytes())
    assert cells_of(table)[1:] == [
        ["niña", 30, "Foča", datetime(2023, 10, 7)],
        ["niño", None, None, None],
        [None, None, None, datetime(2024, 1, 2)],
        ["niña", 4, "غزة", datetime(2024, 1, 2)],
    ]
    assert counts_of(table) == {"declared_missing": 4, "value_labels": 1}
    refusal((tmp_path / "data.sav").read_bytes()[:300], "unreadable_file")


def test_an_spss_file_is_read_in_the_code_page_that_it_declares(tmp_path):
    pyreadstat.write_sav(pd.DataFrame({"a": [1, 0], "place": "FoXa"}), tmp_path / "data.sav")
    data = (tmp_path / "data.sav").read_bytes().replace(b"FoXa", "Foča".encode("cp1250"))
    refusal(data, "ambiguous_encoding")
    declared = data.replace(ints(5)[::-1] + b"UTF-8", ints(12)[::-1] + b"windows-1250")
    assert_reads_as(declared, [["a", "place"], [1, "Foča"], [0, "Foča"]])


@pytest.mark.parametrize("version", [114, 117])
@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp1252", ("l’hôpital", "niña")),
        ("cp1256", ("أنثى", "ذكر")),
        ("utf-8", ("Foča", "غزة")),
        ("cp1251", ("женщина", "мужчина")),
    ],
)
def test_an_old_stata_file_has_its_own_encoding(version, encoding, words):
    raw = [word.encode(encoding).decode("latin-1") for word in words]
    frame = pd.DataFrame({"text": raw * 2, "coded": [1, 2, 1, 2]})
    data = as_stata(frame, version=version, value_labels={"coded": dict(enumerate(raw, 1))})
    chosen = refusal(data, "ambiguous_encoding").fixes[0].changes if encoding == "cp1251" else {}
    assert_reads_as(data, [["text", "coded"], *[[word, word] for word in words] * 2], **chosen)


def test_stata_dates_keep_their_period():
    days = pd.to_datetime(["2023-10-07", "1959-02-01", None])
    formats = {"y": "ty", "q": "tq", "m": "tm", "d": "td", "c": "tc"}
    frame = pd.DataFrame(dict.fromkeys(formats, days)).assign(on=["a", "b", "c"])
    assert cells_of(read(as_stata(frame, convert_dates=formats)))[1:] == [
        [2023, "2023-Q4", "2023-10", datetime(2023, 10, 7), datetime(2023, 10, 7), "a"],
        [1959, "1959-Q1", "1959-02", datetime(1959, 2, 1), datetime(1959, 2, 1), "b"],
        [None] * 5 + ["c"],
    ]


def test_parquet_periods_and_bands():
    days = pd.Series(pd.to_datetime(["2023-10-07", None]))
    frame = pd.DataFrame({unit: days.dt.to_period(unit) for unit in ("Y", "Q", "Q-MAR", "M", "D")})
    frame["band"] = pd.IntervalIndex.from_breaks([0, 15, 30], closed="left")
    assert cells_of(read(frame.to_parquet()))[1:] == [
        [2023, "2023-Q4", "2023-Q4", "2023-10", datetime(2023, 10, 7), "[0, 15)"],
        [None] * 5 + ["[15, 30)"],
    ]


def test_a_mark_file_of_groups_needs_no_mapping(tmp_path):
    data = (
        b"/* A study,\r\n by us */\r\n/* young old */\r\n01 40 0; 10 25 35;\r\n11 12 8; /* end */"
    )
    rows = [["01", "young", 40], ["10", "young", 25], ["10", "old", 35]]
    rows += [["11", "young", 12], ["11", "old", 8]]
    assert_reads_as(data, [["history", "group", "count"], *rows])
    (tmp_path / "study.inp").write_bytes(data)
    assert estimate(tmp_path / "study.inp").one_step.total == pytest.approx(80 * 60 / 20)


def test_a_mark_file_of_individuals_has_covariates_after_its_groups():
    data = b"/* 1 */ 01 1 0 34;\n/* 2 */ 11 0 1 8;\n/* 3 */ 10 0 -1 61;\n"
    table = read(data)
    assert cells_of(table) == [
        ["history", "group", "covariate 1", "count"],
        ["01", "group 1", 34, 1],
        ["11", "group 2", 8, 1],
        ["10", "group 2", 61, 1],
    ]
    assert [step.severity for step in table.steps if step.code == "lost_on_capture"] == ["caution"]


def test_a_mark_file_that_could_have_a_covariate_is_asked_about():
    data = b"01 40 1;\n01 30 2;\n11 9 1;\n10 22 2;\n"
    fixes = refusal(data, "ambiguous_groups").fixes
    assert [read(data, **fix.changes).frame["count"].sum() for fix in fixes] == [101, 107]
    assert "Record 2" in refusal(b"01 40;\n10 30\n11 9;\n", "ragged_row").cause


@pytest.mark.parametrize("save", [as_csv, as_workbook, lambda rows: as_stata(frame_of(rows))])
def test_any_format_inside_gz_or_zip(save):
    extras = {"__MACOSX/._data.csv": b"\0", "README.txt": "a,b", "notes.pdf": "%PDF"}
    assert_reads_as(gzip.compress(save(people())), people())
    assert_reads_as(as_zip({"2024/data.csv": save(people()), **extras}), people())


def test_the_files_of_an_archive_are_chosen_like_sheets():
    book = as_workbook({"People": people(), "Counts": count_table()})
    data = as_zip({"a.csv": as_csv(people(9)), "b.xlsx": book})
    first, second = refusal(data, "ambiguous_sheet").fixes
    assert_reads_as(data, people(9), **first.changes)
    inner = refusal(data, "ambiguous_sheet", **second.changes).fixes[1]
    assert_reads_as(data, count_table(), **inner.changes)


def test_limits_hold_after_unpacking(monkeypatch):
    refusal(gzip.compress(b"a\n" + b"1\n" * (MAX_ROWS + 200), 1), "too_large")
    packed = as_csv(people())
    for _ in range(5):
        packed = gzip.compress(packed)
    refusal(packed, "unsupported_format")
    monkeypatch.setattr(archives, "MAX_BYTES", 500)
    for pack in (gzip.compress, bz2.compress, lzma.compress, lambda raw: as_zip({"a.csv": raw})):
        assert "unpacks to" in refusal(pack(as_csv(people())), "too_large").cause
