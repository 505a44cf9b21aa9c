"""Arabic names keep their own order inside English sentences and charts."""

import pytest

from core.charts.direction import balanced, fenced, isolate_direction, with_marks
from core.language import joined, speaking


@pytest.mark.parametrize(
    "marked",
    [
        "<15 سنة (تقدير)>",
        "Where age is “<من 15 إلى 29>”, 11% are incomplete",
        "The lists record 12,798 <وفاة>. We estimate",
        "unrecorded <وفاة> 3,800 by <الجنس>, <القرية> and age",
        "No Arabic: 12",
    ],
)
def test_a_name_is_fenced_off_whole(marked):
    text = marked.replace("<", "").replace(">", "")
    assert isolate_direction(text) == marked.replace("<", "\u2067").replace(">", "\u2069")


def visible(text):
    return text.translate(str.maketrans("\u2066\u2067\u2068\u2069", "[<{>"))


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("15–29", "[15–29>"),
        ("رفح", "رفح"),
        ("From 50 to 60 وفاة in all.", "[From 50 to 60 <وفاة> in all.>"),
        (joined(["a\u2069\u2069", "b"]), "{a> {b>"),
    ],
)
def test_in_arabic_other_text_keeps_its_own_order(text, wanted):
    with speaking("ar"):
        assert visible(fenced(text)) == wanted


def test_an_isolate_that_runs_over_lines_is_closed_on_each():
    assert [visible(line) for line in balanced(["a \u2067b", "c\u2069 d"])] == ["a <b>", "<c> d"]


def test_word_gets_marks_on_both_sides_of_a_latin_name():
    base, runs = with_marks("من \u2068list 1\u2069.", True)
    mark = ("\u200f", True)
    assert runs == [("من ", True), mark, ("\u200elist 1\u200e", False), mark, (".", True)]
    assert base and with_marks("\u206615–29\u2069", True) == (False, [("15–29", False)])
