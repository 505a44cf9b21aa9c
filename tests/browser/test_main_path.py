"""From the published Gaza file to its estimate, as an analyst would go."""

import io
import json
import subprocess
import sys

import pandas as pd
import pytest
from playwright.sync_api import expect

from pages.widgets.navigation import ROOT
from tests.shared_data import shared_file

GAZA_FLAGS = (
    "--lists=list1,list2,list3",
    "--always-observed=gender",
    "--sometimes-missing=age,month_death",
    "--bins=age=0,15,30,45,60",
    "--categorical=month_death",
)


def test_gaza_gives_the_number_that_the_command_line_gives(visitor):
    gaza = shared_file("gaza.xlsx")
    command = [sys.executable, "-m", "core", "estimate", gaza, *GAZA_FLAGS, "--json"]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE) as command_line:
        visitor.upload(gaza)
        assert "29,271" in visitor.text
        assert "29,271 records on 3 lists" in visitor.go("columns").text
        visitor.go("missing_data")
        profiles = pd.read_csv(io.BytesIO(visitor.download("Download as CSV")))
        assert list(profiles["Incomplete"]) == [979, 3, 0, 0, 0, 0, 0]
        visitor.main.get_by_role("link", name="Next: Estimate").click()
        printed = json.load(command_line.stdout)

    expect(visitor.main.locator(".st-key-answer")).to_have_text(printed["sentence"])
    table = pd.read_csv(io.BytesIO(visitor.download("Download the estimates")))
    totals = table[table["quantity"] == "total"].set_index("estimator")
    for name in ("one_step", "plug_in", "adjusted"):
        shown = totals.loc[name, ["estimate", "se", "lower", "upper"]]
        assert list(shown) == pytest.approx(list(printed[name].values()), rel=1e-12)

    assert "What must be true" in visitor.go("method").text
    assert printed["sentence"] in visitor.go("estimate").text


def test_long_work_outlives_a_page_switch_and_can_be_stopped(visitor):
    visitor.go("simulation").fill("Replicates", 1000).click("Run the study", wait_for_jobs=False)
    visitor.go("method").go("simulation", wait_for_jobs=False)
    expect(visitor.main.get_by_test_id("stProgress")).to_be_visible()
    assert "Stopped before the end" in visitor.click("Stop").text
