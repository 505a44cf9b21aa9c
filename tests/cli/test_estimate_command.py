"""``python -m core``."""

import json
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import core
from core.cli.main import main
from core.examples.population import ThreeListPopulation
from core.keywords.flags import as_flags
from tests.count_tables import counts_frame

OPTIONS = {
    "lists": ["hospital", "survey", "obituaries"],
    "always_observed": ["sex"],
    "sometimes_missing": ["age"],
    "bins": {"age": [0, 15, 45]},
    "learner": {"covariates": "forest"},
    "learner_settings": {"trees": 5},
    "folds": 3,
    "repeats": 2,
    "seed": 4,
    "level": 0.9,
    "by": ["sex"],
}


def saved(frame, tmp_path):
    frame.to_csv(tmp_path / "lists.csv", index=False)
    return str(tmp_path / "lists.csv")


def test_json_is_the_python_result_and_nothing_else(tmp_path):
    path = saved(ThreeListPopulation(5000).sample(0), tmp_path)
    command = [sys.executable, "-m", "core", "estimate", path, "--json"]
    command += shlex.split(as_flags(OPTIONS))
    run = subprocess.run(
        command, capture_output=True, cwd=Path(core.__file__).parents[1], check=True
    )
    printed = json.loads(run.stdout)
    assert printed == core.estimate(path, **OPTIONS).to_dict()
    assert list(printed["one_step"]) == ["total", "se", "lower", "upper"]
    assert list(printed["groups"]["sex"]) == ["female", "male"]
    assert run.stderr == b""


def test_an_unreliable_result_exits_with_0_and_leads_with_no_number(tmp_path, capsys):
    path = saved(counts_frame({"10": 300, "01": 200, "11": 1}), tmp_path)
    assert main(["estimate", path, "--lists", "a,b", "--count", "n"]) == 0
    assert "cannot support an estimate" in " ".join(capsys.readouterr().out.split()[:25])


def test_a_refusal_exits_with_2_and_its_flags_work(tmp_path, capsys):
    table = counts_frame({"100": 60, "010": 40, "110": 20, "001": 30, "101": 12})
    command = ["estimate", saved(table, tmp_path), "--lists", "a,b,c", "--count", "n", "--json"]
    assert main(command) == 2
    out, err = capsys.readouterr()
    advice = [line for line in err.splitlines() if line.startswith("    --")]
    assert (out, "no one is in 2 of them" in err, len(advice) > 1) == ("", True, True)
    assert [main(command + shlex.split(line)) for line in advice] == [0] * len(advice)


@pytest.mark.parametrize(
    "command",
    [
        ["estimate", "absent.csv", "--lists", "a,b"],
        ["estimate", "absent.csv", "--learner-settings", "trees"],
        ["simulate", "--missing", "lots"],
        ["simulate", "--missing", "25"],
        ["simulate", "--replicates", "1"],
    ],
)
def test_bad_input_gets_a_cause_and_a_remedy(command, capsys):
    assert main(command) == 2
    out, err = capsys.readouterr()
    assert out == ""
    assert len(err.splitlines()) >= 2


def test_simulation_commands(tmp_path, capsys):
    quick = ["--replicates", "2", "--workers", "1"]
    assert main(["simulate", "--missing", "0", "--json", *quick]) == 0
    (scenario,) = json.loads(capsys.readouterr().out)["scenarios"]
    assert (scenario["size"], len(scenario["performance"])) == (5000, 6)
    path = saved(counts_frame({"10": 300, "01": 200, "11": 100}), tmp_path)
    assert main(["like-mine", path, "--lists", "a,b", "--count", "n", *quick]) == 0
    assert "tests the estimator, not the assumptions" in capsys.readouterr().out
