"""From --save to show, check and reapply."""

import json

import pytest

from core import open_analysis
from core.cli.main import main
from core.explore import Grid
from core.keywords.flags import as_flags
from tests.exports import RARE, ROLES, report_text, sensitive_file, sheets_of

ESTIMATE = ["estimate", "data.csv", *as_flags(ROLES).split()]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sensitive_file().to_csv("data.csv", index=False)
    return tmp_path


@pytest.fixture
def run(capsys):
    def run(*words, status=0):
        assert main(words) == status
        return capsys.readouterr()

    return run


def test_an_analysis_is_saved_shown_checked_and_reapplied(run, folder):
    outputs = ["--report=a.html", "--workbook=a.xlsx", "--save=a.json"]
    cover = ["--title=T1", "--author=A1", "--notes=N1", "--threshold=9", "--reference=Ours=9000"]
    printed = json.loads(run(*ESTIMATE, *outputs, *cover, "--json").out)
    text = report_text((folder / "a.html").read_bytes())
    assert all(words in text for words in (printed["sentence"], "T1", "A1", "N1", "1 to 9", "Ours"))

    shown = run("show", "a.json", "--report=b.html", "--workbook=b.xlsx").out
    assert printed["sentence"] in " ".join(shown.split())
    assert "North" in shown
    assert RARE not in shown
    assert (folder / "b.html").read_bytes() == (folder / "a.html").read_bytes()
    assert sheets_of((folder / "b.xlsx").read_bytes()) == sheets_of(
        (folder / "a.xlsx").read_bytes()
    )
    reopened = json.loads(run("show", "a.json", "--json").out)
    assert reopened["result"]["one_step"] == printed["one_step"]

    assert "The numbers agree" in run("check", "a.json", "data.csv").out
    sensitive_file()[:-50].to_csv("newer.csv", index=False)
    assert not json.loads(run("check", "a.json", "newer.csv", "--json", status=1).out)["same_file"]
    newer = json.loads(run("reapply", "a.json", "newer.csv", "--save=c.json", "--json").out)
    assert newer["observed"] == printed["observed"] - 50
    assert open_analysis("c.json").sharing == open_analysis("a.json").sharing

    for output in ("a.json", "data.csv"):
        assert "input file" in run("show", "a.json", "--report", output, status=2).err


def test_sensitivity_runs_go_into_the_export(run, monkeypatch):
    quick = Grid(learners=["logistic"], folds=[2, 3], repeats=1)
    monkeypatch.setattr("core.explore.grid.Grid", lambda: quick)
    run(*ESTIMATE, "--sensitivity", "--save=a.json", "--workers=1")
    runs = open_analysis("a.json").exploration.runs
    assert [each.options["folds"] for each in runs] == ["2 folds", "3 folds", "5 folds"]
    assert len({each.data for each in runs}) == 1


def test_refusals_go_to_standard_error(run):
    assert "not a saved analysis" in run("show", "data.csv", status=2).err
    assert "cannot be opened" in run("check", "none.json", "data.csv", status=2).err
    assert "none was asked for" in run(*ESTIMATE, "--sensitivity", status=2).err
    refused = run(*ESTIMATE, "--report=data.csv", "--json", status=2)
    assert "input file" in refused.err
    assert not refused.out
