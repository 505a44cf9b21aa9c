import pandas as pd
import pytest

from core.describe import describe, findings, profile_table
from core.errors import MappingError
from core.language import Message
from core.mapping import Mapping, prepare

TABLE = pd.DataFrame(
    {
        "a": [1, 1, 0, 0] * 30,
        "b": [1, 0, 1, 0] * 30,
        "district": ["North", "South", "East"] * 39 + ["unknown"] * 3,
        "age": [5, 20, 40, 70, 33] * 24,
    }
)


def prepared(**options):
    roles = {"always_observed": ("age",), "sometimes_missing": ("district",)}
    return prepare(TABLE, Mapping(lists=("a", "b"), **roles | options))


def test_steps_offers_bands_and_findings_can_be_translated():
    dataset = prepared(bins={"age": (0, 15.5, 60)})
    description = describe(dataset)
    texts = [
        *(step.message for step in dataset.steps),
        *(fix.label for _, fix in dataset.offers),
        *dataset.always_observed[0].levels,
        *findings(description),
        *profile_table(description).columns,
    ]
    assert [text for text in texts if not isinstance(text, Message)] == []


def test_several_problems_at_once_can_be_translated():
    with pytest.raises(MappingError) as raised:
        prepared(always_observed=("agee", "sex"))
    assert isinstance(raised.value.cause, Message)
    assert isinstance(raised.value.remedy, Message)


@pytest.mark.parametrize(("unit", "is_ours"), [("deaths", True), ("households", False)])
def test_only_the_usual_units_are_translated(unit, is_ours):
    given = prepared(unit=unit).unit
    assert (given, isinstance(given, Message)) == (unit, is_ours)


@pytest.mark.parametrize(
    "option", [{"set_aside_categories": {"district": "East"}}, {"set_aside_blanks": "district"}]
)
def test_a_total_for_the_rest_says_so_first(option):
    first = prepared(**option).steps[0]
    assert first.severity == "note"
    assert first.message.startswith("The total is only for")
    assert "district" in first.message
