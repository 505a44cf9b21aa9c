import json

import pytest

from core import estimate
from core.cli.main import main
from core.examples.population import ThreeListPopulation
from tests.shared_data import shared_file

OPTIONS = {
    "lists": "hospital,survey,obituaries",
    "always-observed": "sex",
    "sometimes-missing": "age",
    "bins": "age=0,15,45",
    "repeats": 1,
    "workers": 1,
}


@pytest.fixture(scope="module")
def records(tmp_path_factory):
    path = tmp_path_factory.mktemp("explore") / "records.csv"
    ThreeListPopulation().sample(0).to_csv(path, index=False)
    return path


@pytest.fixture
def command(records, capsys):
    def run(name, *flags, status=0):
        shared = [f"--{flag}={value}" for flag, value in OPTIONS.items()]
        assert main([name, str(records), *shared, *flags]) == status
        printed = capsys.readouterr()
        return printed.err if status else " ".join(printed.out.split())

    return run


def test_the_grid_gives_what_estimate_gives(command, records):
    flags = ("--grid-learners=logistic,forest", "--folds=2")
    printed = json.loads(command("sensitivity", *flags, "--json"))
    keywords = {"bins": {"age": [0, 15, 45]}, "learner": "forest", "folds": 2, "repeats": 1}
    forest = estimate(records, OPTIONS["lists"].split(","), ["sex"], ["age"], **keywords)
    assert printed["runs"][1]["one_step"] == vars(forest.one_step)
    assert printed["sentence"] in command("sensitivity", *flags)


def test_text_and_json_say_the_same_about_the_assumptions(command):
    flags = ("--reference=Count=14,000", "--tilt=age=0-14", "--subsets", "--other-methods")
    printed = json.loads(command("assumptions", *flags, "--folds=2", "--json"))
    text = command("assumptions", *flags, "--folds=2")
    for part in (printed["dependence"], *printed["tilts"], printed["subsets"]):
        assert part["sentence"] in text
    assert printed["missing_data"]["sentence"] in text
    assert printed["dependence"]["comparisons"][0]["tipping_sentence"] in text


def test_missed_links_and_the_back_test_are_in_the_json_and_the_text(command):
    printed = json.loads(command("assumptions", "--missed-links=0.05,10%", "--json"))
    points, result = printed["missed_links"]["points"], printed["result"]
    assert [point["share"] for point in points] == [0.05, 0.1]
    assert (
        points[1]["lower"] < points[1]["total"] < points[0]["total"] < result["headline"]["total"]
    )
    assert list(result["back_test"]) == OPTIONS["lists"].split(",")
    text = command("estimate", "--by=sex:age")
    for words in ("other reasonable assumptions", "neither confirm nor refute", "By sex and age"):
        assert words in text


def test_groups_follow_the_order_given(command):
    printed = json.loads(command("groups", "--by=sex", "--level-order=sex=male,female", "--json"))
    assert list(printed["groups"]["sex"]["groups"]) == ["male", "female"]
    assert "By age" in command("groups")


def test_classical_answers_need_no_estimate(capsys):
    rome = str(shared_file("rome_hiv_counts.csv"))
    assert main(["classical", rome, "--lists=c1,c2,c3,c4", "--count=freq"]) == 0
    printed = capsys.readouterr()
    assert "(lowest BIC) gives 11,120" in printed.out
    assert "no one-step estimate" in printed.err


@pytest.mark.parametrize(
    ("name", "flag", "words"),
    [
        ("assumptions", "--reference=Count=37.877", "whole numbers"),
        ("assumptions", "--tilt=age", "Choose one of"),
        ("assumptions", "--at=0", "dependence"),
        ("assumptions", "--missed-links=5", "from 0 to 0.9"),
        ("sensitivity", "--grid-folds=two", "commas"),
        ("groups", "--by=district", "no covariate called"),
    ],
)
def test_bad_flags_are_refused_with_a_remedy(command, name, flag, words):
    assert words in command(name, flag, status=2)
