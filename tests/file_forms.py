"""One clean table, and writers that save rows as other programs would."""

import csv
import io

import numpy as np
import pandas as pd
import pytest

from core.errors import FileError
from core.reading import ReadOptions, read_table

NAMES = ["id", "hospital", "survey", "media", "sex", "age", "income"]
HISTORIES = ["001", "010", "011", "100", "101", "110", "111"]
COUNTS = [412, 1250, 37, 2306, 58, 141, 19]


def people(size=40, seed=0, sexes=("female", "male")):
    """A header and ``size`` records, with None for a blank."""
    random = np.random.default_rng(seed)
    return [NAMES] + [
        [
            number + 1,
            *map(int, random.choice(HISTORIES)),
            str(random.choice(sexes)),
            None if random.random() < 0.2 else int(random.integers(90)),
            int(random.integers(10**6)) / 4,
        ]
        for number in range(size)
    ]


def count_table():
    rows = [[*map(int, history), count] for history, count in zip(HISTORIES, COUNTS, strict=True)]
    return [["a", "b", "c", "count"], *rows]


def history_table():
    return [["history", "count"], *map(list, zip(HISTORIES, COUNTS, strict=True))]


def as_text(rows, delimiter=",", line_end="\n", **dialect):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=line_end, **dialect).writerows(rows)
    return text.getvalue()


def as_csv(rows, encoding="utf-8", **dialect):
    return as_text(rows, **dialect).encode(encoding)


def as_workbook(sheets, kind="xlsx"):
    """``sheets`` is one sheet's rows, or a dict from names to rows."""
    sheets = sheets if isinstance(sheets, dict) else {"Data": sheets}
    saved = io.BytesIO()
    if kind == "xls":
        import xlwt

        book = xlwt.Workbook()
        for name, rows in sheets.items():
            sheet = book.add_sheet(name)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    sheet.write(row, column, cell)
        book.save(saved)
    else:
        with pd.ExcelWriter(saved, engine={"xlsx": "openpyxl", "ods": "odf"}[kind]) as book:
            for name, rows in sheets.items():
                frame = pd.DataFrame([dict(enumerate(row)) for row in rows], dtype=object)
                frame.to_excel(book, sheet_name=name, header=False, index=False)
    return saved.getvalue()


def frame_of(rows):
    return pd.DataFrame(rows[1:], columns=rows[0])


def as_stata(frame, **options):
    saved = io.BytesIO()
    frame.to_stata(saved, write_index=False, **options)
    return saved.getvalue()


def with_numbers(rows, decimal=".", thousands="", digits="0123456789"):
    """The rows with every number written out in a locale."""
    marks = str.maketrans(
        {".": decimal, ",": thousands} | dict(zip("0123456789", digits, strict=True))
    )
    return [
        [f"{cell:,}".translate(marks) if isinstance(cell, int | float) else cell for cell in row]
        for row in rows
    ]


def read(data, **options):
    return read_table(data, options=ReadOptions(**options))


def cells_of(table):
    frame = table.frame.astype(object)
    return [list(frame.columns), *frame.where(frame.notna(), None).to_numpy().tolist()]


def assert_reads_as(data, rows, **options):
    """The file gives exactly ``rows``, also when read again with the options that it reported."""
    table = read(data, **options)
    assert cells_of(table) == rows
    assert cells_of(read_table(data, options=table.options)) == rows
    return table


def counts_of(table):
    return {step.code: step.count for step in table.steps if step.count}


def refusal(data, code, **options):
    with pytest.raises(FileError) as raised:
        read(data, **options)
    assert raised.value.code == code
    return raised.value
