"""Arabic names keep their own order inside English sentences and charts."""

import pytest

from core.charts.labels import isolate_direction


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
