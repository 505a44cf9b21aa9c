"""Which columns go missing together."""

import numpy as np
import pandas as pd

from core import load
from core.charts.description import Bars
from core.charts.patterns import MOST_PATTERNS, patterns_chart
from core.describe.patterns import blank_patterns, patterns_table
from tests.blanks import LISTS, many_columns


def test_patterns_are_counted_in_people_by_profile():
    rows = [
        (1, 0, "x", "u", 50),
        (0, 1, "y", "w", 50),
        (1, 1, "x", "w", 50),
        (1, 0, None, "u", 7),
        (0, 1, None, "w", 5),
        (0, 1, None, None, 20),
        (1, 1, "y", None, 1),
    ]
    frame = pd.DataFrame(rows, columns=["a", "b", "age", "place", "n"])
    found = blank_patterns(
        load(frame, ["a", "b"], sometimes_missing=["age", "place"], count="n")[0]
    )
    assert found.columns == {"age": 32, "place": 21}
    table = patterns_table(found)
    assert list(table) == ["Blank in", "Records", "b only", "a only", "Both lists"]
    assert table.to_numpy().tolist() == [
        ["age, place", 20, 20, 0, 0],
        ["age", 12, 5, 7, 0],
        ["place", 1, 0, 0, 1],
    ]


def test_with_ten_columns_each_bar_adds_up_and_marks_its_own_columns():
    frame, columns = many_columns()
    found = blank_patterns(load(frame, LISTS, sometimes_missing=columns)[0])
    chart = patterns_chart(found)
    heights = np.zeros(MOST_PATTERNS)
    for series in chart.series:
        for mark in series.marks if isinstance(series, Bars) else ():
            heights[mark.place] += mark.value
    for height, marked in zip(heights, chart.grid.marked, strict=True):
        named = {chart.grid.names[row].split()[0] for row in marked}
        lacks_just_those = frame[columns].isna() == [name in named for name in columns]
        assert height == lacks_just_those.all(axis=1).sum()
