import numpy as np
import pandas as pd

from core.charts.interactive import to_plotly
from core.charts.labels import label
from core.charts.missingness import MOST_BARS, incomplete_chart, overlap_chart
from core.describe import Tally, describe
from core.mapping import Mapping, prepare


def test_labels_hold_no_markup_template_or_formula():
    assert label("<b>%{y}</b> & $x$") == "&lt;b&gt;&#37;{y}&lt;/b&gt; &amp; &#36;x&#36;"
    assert label("one two <three>", 8) == "one two<br>&lt;three&gt;"


def test_arabic_cannot_reorder_the_numbers_beside_it():
    assert label("خان يونس 1 of 20") == "\u2067خان يونس\u2069 1 of 20"
    assert label("رفح 2") == "\u2067رفح 2\u2069"


def test_the_overlap_chart_ranks_combinations_and_marks_their_lists():
    frame = pd.DataFrame({"<a>": [1, 0, 1], "b": [0, 1, 1], "n": [5, 30, 10]})
    figure = to_plotly(overlap_chart(describe(prepare(frame, Mapping(["<a>", "b"], count="n")))))
    assert figure.data[0].y == (30, 10, 5)
    assert [trace.y for trace in figure.data[2:]] == [(1,), (0, 1), (0,)]
    assert figure.layout.yaxis2.ticktext == ("&lt;a&gt; (15)", "b (40)")


def test_too_many_bars_are_cut_to_the_largest_and_the_chart_says_so():
    figure = to_plotly(incomplete_chart([Tally(str(size), size, 1) for size in range(1, 31)]))
    assert np.allclose(figure.data[0].x, 1 / np.arange(31 - MOST_BARS, 31))
    assert figure.layout.title.text == "Groups shown: the 20 largest of 30"
