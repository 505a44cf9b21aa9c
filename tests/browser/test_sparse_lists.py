import re

import pytest

from core import estimate
from core.mapping import guess_mapping, prepare, suggest_merges
from core.reading import ReadOptions, read_table
from tests.shared_data import shared_file


@pytest.mark.parametrize(
    ("sheet", "records", "unknown_cells"),
    [("police killings", 337, 180), ("unidentified assailant killings", 357, 185)],
)
def test_quezon_city_reaches_an_estimate_by_following_the_advice(
    visitor, sheet, records, unknown_cells
):
    path = shared_file("quezon_city.xlsx")
    visitor.upload(path).click(sheet).go("columns")
    assert f"{unknown_cells} list cells holding “N/A” counted as not on the list" in visitor.text
    assert "511 combinations" in visitor.text
    assert f"{records} records on" in visitor.click("Merge into").text

    table = read_table(path, options=ReadOptions(sheet=sheet))
    guess = guess_mapping(table)
    advice = suggest_merges(prepare(table, guess))[0]
    expected = estimate(table, guess.lists, **advice.changes)
    assert expected.verdict != "unreliable"
    assert expected.sentence in visitor.go("estimate").text
    assert re.search(rf"\b{expected.verdict.capitalize()}\b", visitor.text)
