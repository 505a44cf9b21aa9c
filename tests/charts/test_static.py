"""Charts as pictures."""

import io
from dataclasses import replace

import pytest
from PIL import Image

from core.charts.description import Axis, Rule
from core.charts.drawing import draw
from core.charts.layouts import Series, grid_chart, landmarks, recorded_bars, rows_chart
from core.charts.static import PAGE, PHONE, to_png, to_svg
from core.charts.theme import GREY
from core.explore import Reference
from core.inference import Estimate

LONG = "A name that goes on and on, far past the room that there is for it, " * 2
TOTAL = Estimate(2_500_000, 10, 2_000_000, 3_400_000)
RULES = landmarks(10**6, [Reference(LONG, 3e6, 2e6, 4e6)])
MONTHS = Axis(names=[f"September {year}" for year in range(1990, 2030)])
CHARTS = {
    "rows": rows_chart("", [LONG, "x"], [Series("", [TOTAL])], Axis(LONG), RULES, ["a", LONG]),
    "periods": recorded_bars("", MONTHS, [10**6] * 40, [TOTAL] * 40, Axis(LONG), False),
    "grid": grid_chart("", [LONG, "b"], [[0]] * 20, [99_999] * 20, ["#000000"] * 20, [""] * 20),
}


@pytest.mark.parametrize("width", [PAGE, PHONE])
@pytest.mark.parametrize("name", CHARTS)
def test_nothing_is_cut_off_at_the_edges(name, width):
    image = Image.open(io.BytesIO(to_png(CHARTS[name], width=width).content)).convert("L")
    left, top, right, bottom = image.point(lambda shade: shade < 200).getbbox()
    assert left > 0 and top > 0 and right < image.width and bottom < image.height
    assert image.getpixel((0, 0)) == 255


def test_a_shaded_span_outlives_the_cut_in_colours():
    chart = replace(CHARTS["rows"], rules=[Rule(3e6, colour=GREY, span=(1e6, 9e6))])
    image = Image.open(io.BytesIO(to_png(chart).content)).convert("L")
    assert sum(image.histogram()[225:245]) > image.width * image.height / 10


def test_the_marks_stand_at_their_values():
    (axes,) = draw(CHARTS["rows"], PAGE).axes
    assert axes.collections[0].get_segments()[0].tolist() == [[2e6, 0], [3.4e6, 0]]
    assert [line.get_xdata()[0] for line in axes.lines] == [2.5e6, 1e6, 3e6]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("language", ["en", "ar"])
def test_no_name_is_a_formula_or_a_box(language):
    names = [r"$\frac{$", "غزة 2", "東京", "a\x00b"]
    chart = rows_chart("", names, [Series("", [TOTAL])], Axis("$x^$"))
    picture = to_svg(chart, language).content
    assert b"LastResort" not in picture and b"U+6771 U+4EAC" in picture
    assert picture == to_svg(chart, language).content
