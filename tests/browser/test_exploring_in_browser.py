"""The questions that an analyst is asked about the Gaza estimate."""

import io

import pandas as pd
import pytest
from playwright.sync_api import expect

from core import fit
from core.explore import Reference, dependence_curve, group_table
from tests.shared_data import GAZA_MAPPING, shared_file


def test_gaza_grid_dependence_official_count_and_groups(visitor):
    gaza = shared_file("gaza.xlsx")
    visitor.upload(gaza).go("sensitivity").unfold("Change what is varied").fill("Repeats a run", 1)
    for _ in range(2):  # Leave only the quickest fold count.
        visitor.main.get_by_role("combobox", name="Folds").press("Backspace")
        visitor.settle()
    visitor.page.keyboard.press("Escape")
    visitor.click("Run the grid", wait_for_jobs=False)
    visitor.go("method").go("sensitivity")
    expect(visitor.main).to_contain_text("runs with 4 learners")
    assert "the sampling error" in visitor.text
    assert visitor.main.locator(".ytick").count() == 4

    expected = fit(gaza, **GAZA_MAPPING, workers=1)
    curve = dependence_curve(expected.result, 1.1, [Reference("Official count", 37_877)])
    visitor.go("assumptions").main.get_by_role("slider").press("ArrowRight")
    expect(visitor.main).to_contain_text(curve.sentence)
    visitor.fill("Figure", 37_877).click("Add this figure")
    expect(visitor.main).to_contain_text(curve.comparisons[0].ratio_sentence)
    expect(visitor.main).to_contain_text(curve.comparisons[0].tipping_sentence)
    expect(visitor.main.locator(".legend")).to_contain_text("Official count: 37,877")

    expect(visitor.go("groups").main).to_contain_text(group_table(expected, "gender").sentence)
    by_sex = pd.read_csv(io.BytesIO(visitor.download("Download as CSV")), index_col="Group")
    total = by_sex.loc[["female", "male"], "Total"].sum()
    assert total == pytest.approx(expected.result.headline.total, abs=1)

    visitor.choose("Divide by", "month_death").choose("Show first", "10")
    expect(visitor.main).to_contain_text(group_table(expected, "month_death").sentence)
    by_month = pd.read_csv(io.BytesIO(visitor.download("Download as CSV")))
    assert list(by_month["Group"][:4]) == ["10", "11", "12", "1"]

    assert curve.sentence in visitor.go("assumptions").text
