"""Random tables, saved in random ways, come back cell for cell."""

import csv
import random

import pytest

from core.errors import FileError
from tests.file_forms import as_csv, as_workbook, cells_of, people, read, with_numbers

WORDS = {
    "cp1252": ["niña", "varón", "décédé", "Bogotá, D.C.", "sin información", "NA", 'el "flaco"'],
    "cp1256": ["ذكر", "أنثى", "غير معروف", "خان يونس", "north; south", "None"],
}
MARKS = {"cp1252": ("sí", "no"), "cp1256": ("نعم", "لا")}
TITLES = [["Deaths, 2023; by list"], ["Exported on", "2024-07-01"], ["Provisional"]]
NOTES = [["Source: hospitals, survey"], ["* provisional"], ["Compiled by the office"]]
LOCALES = [(".", ""), (",", ""), (",", "."), (".", ","), (",", "\xa0")]


def random_table(draw, code_page):
    """A header and records, and which columns are 0/1 lists or counts."""
    size, lists = draw.choice([5, 8, 15, 60, 260]), draw.randint(2, 5)
    profiles = [draw.randrange(1, 2**lists) for _ in range(size)]
    on, off = draw.choice([(1, 0), (1, 0), (1, None), ("x", None), MARKS[code_page]])
    columns = {f"list {k}": [on if p >> k & 1 else off for p in profiles] for k in range(lists)}
    summed = list(columns) if on == 1 else []
    optional = {
        "id": lambda n: n + 1,
        "name": lambda n: f"Person {chr(65 + n % 26)}{n}",
        "place": lambda n: draw.choice([*WORDS[code_page], None]),
        "age": lambda n: draw.choice([draw.randrange(90)] * 5 + [None, "unknown"]),
        "amount": lambda n: draw.randrange(-(10**5), 10**7) + 0.25,
        "history": lambda n: "011" if n == 0 else f"{draw.randrange(1, 8):03b}",
        "count": lambda n: draw.randrange(1, 900),
    }
    for name in draw.sample(list(optional), draw.randint(0, len(optional))):
        columns[name] = [optional[name](n) for n in range(size)]
    names = draw.sample(list(columns), len(columns))
    rows = [names, *map(list, zip(*(columns[name] for name in names), strict=True))]
    return rows, [*summed, "count"]


def decorated(draw, rows, summed):
    header, *records = rows
    above = draw.sample(TITLES, draw.randint(0, 2))
    below = draw.sample(NOTES, draw.randint(0, 2))
    if set(summed) & set(header[1:]) and draw.random() < 0.5:
        total = [
            sum(r[n] or 0 for r in records) if h in summed else None for n, h in enumerate(header)
        ]
        below.insert(0, [draw.choice(["Total", "TOTAL", "Total general"]), *total[1:]])
    if draw.random() < 0.3:
        records.insert(draw.randrange(len(records)), [])
    tags = [[f"#tag{n}" for n in range(len(header))]] * draw.randint(0, 1)
    body = [[f" {name} " for name in header], *tags, *records]
    margin = [None] * draw.choice([0, 0, 2])
    gap = [[]] * draw.randint(0, 1)
    return [margin + row for row in [*above, *[[]] * bool(above), *body, *gap, *below]]


def saved_at_random(draw, rows, code_page):
    if draw.random() < 0.1:
        return as_workbook(rows, draw.choice(["xlsx", "xls"]))
    encoding = draw.choice(["utf-8", "utf-8-sig", "utf-16", code_page])
    locale = draw.choice(LOCALES + [("٫", "٬", "٠١٢٣٤٥٦٧٨٩")] * encoding.startswith("utf"))
    width = max(map(len, rows)) * draw.randint(0, 1)
    return as_csv(
        with_numbers([row + [None] * (width - len(row)) for row in rows], *locale),
        encoding,
        delimiter=draw.choice(",;\t|"),
        line_end=draw.choice(["\n", "\r\n", "\r"]),
        quoting=draw.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    )


def test_random_tables_are_read_back():
    for seed in range(200):
        draw = random.Random(seed)
        code_page = draw.choice(list(WORDS))
        rows, summed = random_table(draw, code_page)
        data = saved_at_random(draw, decorated(draw, rows, summed), code_page)
        assert cells_of(read(data)) == rows, f"seed {seed}"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_damaged_text_is_read_or_refused_but_never_crashes(encoding):
    draw, outcomes = random.Random(0), set()
    for _ in range(150):
        data = bytearray(as_csv(people(draw.choice([1, 2, 6])), encoding))
        for _ in range(draw.randint(1, 12)):
            place = draw.randrange(len(data))
            data[place : place + draw.choice([0, 1, 9])] = [draw.choice(b'",;\n\r\x00\xe9#.- ')]
        try:
            outcomes.add(not read(bytes(data)).frame.empty)
        except FileError as error:
            outcomes.add(error.code)
    assert False not in outcomes
    assert len(outcomes) > 1
