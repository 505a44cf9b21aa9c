import numpy as np
import pandas as pd
import pytest

from core.describe import Tally, describe, findings, profile_table
from core.mapping import Mapping, prepare
from core.reading import read_table
from tests.shared_data import GAZA_MAPPING, shared_file


def described(rows, lists="ab", **roles):
    frame = pd.DataFrame(rows, columns=[*lists, "v", "x", "n"])
    roles = {"always_observed": "v", "sometimes_missing": "x", **roles}
    return describe(prepare(frame, Mapping(list(lists), count="n", **roles)))


def test_gaza_gives_the_papers_table_1():
    description = describe(prepare(read_table(shared_file("gaza.xlsx")), Mapping(**GAZA_MAPPING)))
    table = profile_table(description)
    assert list(table["Profile"]) == ["L001", "L010", "L011", "L100", "L101", "L110", "L111"]
    assert list(table["Incomplete"]) == [979, 3, 0, 0, 0, 0, 0]
    assert list(table["Complete"]) == [490, 5101, 351, 19048, 1173, 1929, 197]
    assert description.by_column[0] == Tally("gender", 29271, 56)
    assert "67% of the records in “list3 only” are incomplete" in " ".join(findings(description))


def test_counts_by_list_column_and_group():
    description = described(
        [
            (1, 0, "f", "p", 300),
            (1, 0, "m", None, 100),
            (0, 1, "m", "q", 200),
            (1, 1, "f", None, 10),
            (1, 1, "m", "q", 90),
        ],
        level_order={"v": ["m", "f"]},
    )
    assert description.everyone == Tally("All", 700, 110)
    assert description.by_list == (Tally("a", 500, 110), Tally("b", 300, 10))
    assert description.by_column == (Tally("v", 700, 0), Tally("x", 700, 110))
    assert description.by_group == {"v": (Tally("m", 390, 100), Tally("f", 310, 10))}
    assert findings(description)[-1] == (
        "Where v is “m”, 26% of records are incomplete, against 3.2% of the rest."
    )


def test_a_number_is_cut_into_quarters_of_people_not_of_rows():
    rows = [(1, step % 2, step + 0.5, "p", 1 if step < 50 else 3) for step in range(100)]
    groups = described(rows).by_group["v"]
    assert [group.people for group in groups] == pytest.approx([50] * 4, abs=3)
    assert (groups[0].label, groups[-1].label) == ("under 49.5", "83.5 and over")


def test_even_gaps_are_not_called_uneven():
    rows = [
        (a, b, v, x, 100 if x else 20 + 2 * a)
        for a, b in [(1, 0), (0, 1), (1, 1)]
        for v in "fm"
        for x in ["p", None]
    ]
    assert [sentence[:12] for sentence in findings(described(rows))] == [
        "Of 728 recor",
        "128 records ",
    ]


def test_empty_and_wholly_incomplete_profiles_are_pointed_out():
    description = described([(1, 0, "f", "p", 50), (0, 1, "m", None, 40), (1, 0, "m", "q", 5)])
    assert description.profiles["11"] == Tally("Both lists", 0, 0)
    text = " ".join(findings(description))
    assert "Nobody is in 1 of the 3 possible" in text
    assert "No record is complete in “b only”" in text


def test_many_lists_give_only_the_profiles_seen():
    lists = [f"list{number}" for number in range(40)]
    description = described([(*row, "f", "p", 2) for row in np.eye(40, dtype=int)], lists)
    assert len(description.profiles) == 40
