"""The headline, its concerns and the paper's way, in the terminal and in Python."""

import json
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest

from core import estimate, fit, load, open_analysis, reapply
from core.cli.main import main
from core.errors import SettingsError
from core.explore import dependence_curve, group_table, tables
from core.explore.runs import Plan
from core.language.notices import Notice
from core.settings import AS_IN_THE_PAPER, Settings
from core.words import summary
from core.words.blanks import known_values
from tests.blanks import LISTS, age_by_place, many_columns
from tests.exports import sensitive_file

QUICK = {"learner": "logistic", "folds": 2, "repeats": 1}
ROLES = {"lists": LISTS, "sometimes_missing": ["age", "place"]}
BANDS = {"bins": {"age": [0, 40]}}
FORMAT_1 = Path(__file__).parents[1] / "report" / "saved" / "v1.json"


@pytest.fixture(scope="module")
def fitted():
    return fit(age_by_place(), **ROLES, **BANDS, **QUICK)


def two_lists(both, **options):
    counts = pd.DataFrame({"a": [1, 0, 1], "b": [0, 1, 1], "n": [500, 400, both]})
    return estimate(counts, ["a", "b"], count="n", **options)


def test_groups_curves_and_runs_show_the_headline(fitted):
    result = fitted.result
    total, one_step = round(result.adjusted.total), round(result.one_step.total)
    assert total != one_step
    assert tables.groups_table(group_table(fitted, "place"))["Total"].iloc[-1] == total
    assert tables.dependence_table(dependence_curve(result)).set_index("d")["Total"][1] == total
    run = Plan(fitted.dataset, fitted.settings).finished(result)
    assert tables.runs_table([run]).loc[0, ["Adjusted", "One-step"]].tolist() == [total, one_step]
    mixed = tables.runs_table([run, replace(run, headline=None, adjusted=None)])
    assert mixed["Headline"].tolist() == ["Adjusted", "One-step"]
    assert mixed["Total"].tolist() == [total, one_step]


def test_the_sentence_on_the_headline_is_true_in_each_case(fitted):
    assert "differs from the paper's one-step" in summary.why_headline(fitted.result)
    counts_alone = two_lists(100)
    assert counts_alone.adjusted.total == pytest.approx(counts_alone.one_step.total)
    assert "differs only in its interval" in summary.why_headline(counts_alone)
    assert "is the paper's one-step" in summary.why_headline(two_lists(100, headline="one-step"))


def test_imprecise_and_possibly_off_are_told_apart():
    stable, thin = two_lists(100), two_lists(5)
    assert stable.to_dict()["concerns"] == []
    assert thin.to_dict()["concerns"] == ["imprecise"]
    assert "too imprecise" in thin.sentence
    assert "more overlap" in summary.verdict_meaning(thin)
    off = replace(stable, verdict="caution", notices=(Notice("poor_fit", "", "caution"),))
    assert off.concerns == ("may_be_off",)
    assert "may be off" in off.sentence
    assert "imprecise" not in off.sentence + summary.verdict_meaning(off)
    assert replace(thin, notices=thin.notices + off.notices).concerns == ("imprecise", "may_be_off")


def test_known_values_are_counted_and_the_assumption_follows_the_rule(fitted):
    frame = age_by_place()
    halves = f"{(frame['age'].isna() != frame['place'].isna()).sum():,} known values"
    assert f"uses {halves}" in known_values(fitted.result)[0]
    assert "Missing at random, pattern by pattern" in summary.assumptions(fitted.result)
    papers = estimate(frame, **ROLES, **BANDS, **QUICK, missingness="all-or-nothing")
    assert f"dropped {halves}" in known_values(papers)[0]
    assert "Missing at random" in summary.assumptions(papers)


def test_too_few_complete_records_bring_one_offer_and_a_count_of_what_pooling_gave_up(
    tmp_path, capsys
):
    frame, columns = many_columns(6, blank=0.35)
    frame.to_csv(tmp_path / "data.csv", index=False)
    roles = ["--lists=a,b,c", f"--sometimes-missing={','.join(columns)}"]
    quick = ["--learner=logistic", "--folds=2", "--repeats=1"]
    assert main(["estimate", str(tmp_path / "data.csv"), *roles, *quick]) == 0
    printed = " ".join(capsys.readouterr().out.split())
    assert "patterns of blanks were pooled" in printed
    assert "To have enough complete records: - Leave out detail" in printed


def test_as_in_the_paper_takes_the_density_route_only_where_it_is_possible():
    frame = age_by_place()
    assert load(frame, **ROLES, **BANDS, as_in_the_paper=True)[1] == Settings(**AS_IN_THE_PAPER)
    result = estimate(frame, **ROLES, as_in_the_paper=True)
    assert result.settings == Settings(**AS_IN_THE_PAPER | {"route": "direct"})
    assert "but for its density route" in " ".join(summary.computation(result))
    with pytest.raises(SettingsError, match="density route"):
        estimate(frame, **ROLES, as_in_the_paper=True, route="density")


def test_a_flag_overrides_as_in_the_paper_even_with_its_default_value(tmp_path, capsys):
    age_by_place().to_csv(tmp_path / "data.csv", index=False)
    flags = ["--lists=a,b,c", "--as-in-the-paper", "--folds=5", "--json"]
    assert main(["estimate", str(tmp_path / "data.csv"), *flags]) == 0
    settings = json.loads(capsys.readouterr().out)["settings"]
    assert {name: settings[name] for name in AS_IN_THE_PAPER} == AS_IN_THE_PAPER | {"folds": 5}


def test_format_1_keeps_its_numbers_and_its_check_says_that_the_method_was_revised(tmp_path):
    written = json.loads(FORMAT_1.read_text("utf-8"))["analysis"]["result"]["one_step"]["total"]
    assert open_analysis(FORMAT_1).result.headline.total == written
    sensitive_file().to_csv(tmp_path / "data.csv", index=False)
    found = reapply(FORMAT_1, tmp_path / "data.csv")
    settings = found.result.settings
    assert (settings.headline, settings.missingness) == ("one-step", "all-or-nothing")
    assert (found.same_file, found.numbers_agree, found.method_revised) == (True, False, True)
    for words in ("method was revised", f"{written:,.0f}", f"{found.result.one_step.total:,.0f}"):
        assert words in found.sentence
