"""The command, and latent classes in the report, the workbook and the saved analysis."""

import json
import shlex
from dataclasses import replace

import pytest

import core
from core.cli.main import main
from core.language.numbers import rounded
from core.report import Analysis, LatentAnalysis, compare, to_html, to_workbook
from tests.exports import RARE, every_export, report_command, report_text, sheets_of
from tests.latent.populations import SPARSE_LISTS, sample_briefly, sparse_file

pytestmark = pytest.mark.usefixtures("briefly")


def saved_from(source, folder, lists=SPARSE_LISTS, **options):
    result = core.latent_classes(source, lists, workers=1, save=folder / "saved.json", **options)
    return result, core.open_analysis(folder / "saved.json")


def test_the_command_gives_the_promised_keys(sparse_path, capsys):
    assert main(["latent-classes", str(sparse_path), "--lists", "a,b,c,d,e", "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)["latent_classes"]
    assert printed == core.latent_classes(sparse_path, SPARSE_LISTS).to_dict()
    assert {"total", "lower", "upper", "ess", "rhat", "converged"} <= set(printed)


def test_the_command_points_to_the_main_answer_and_ignores_no_flag(sparse_path, capsys):
    for lists, exists in (("a,b,c", True), ("a,b,c,d,e", False)):
        main(["latent-classes", str(sparse_path), "--lists", lists])
        assert ("is the main answer" in capsys.readouterr().out) == exists
    assert main(["latent-classes", str(sparse_path), "--lists", "a,b,c", "--dependence", "2"]) == 2
    assert "no use for --dependence" in capsys.readouterr().err


def test_an_only_answer_is_reported_shown_checked_and_repeated(sparse_path, monkeypatch, capsys):
    monkeypatch.chdir(sparse_path.parent)
    result, saved = saved_from(sparse_path, sparse_path.parent, by="region", seed=3, level=0.9)
    assert isinstance(saved, LatentAnalysis) and saved.result == result
    report = to_html(saved)
    for words in (result.sentence, "another model", "Manrique-Vallier", "North"):
        assert words in report_text(report)
    sheets = sheets_of(to_workbook(saved))
    assert dict(sheets["Summary"])["Estimated total"] == result.total
    assert [row[0] for row in sheets["Latent classes"][1:3]] == ["North", "South"]

    assert main([*shlex.split(report_command(report))[1:], "--workers", "1", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["latent_classes"] == result.to_dict()
    assert main(["check", "saved.json", "sparse.csv", "--workers", "1"]) == 0
    assert main(["show", "saved.json", "--report", "again.html"]) == 0
    assert result.sentence in " ".join(capsys.readouterr().out.split())
    sparse_file(3000).to_csv("newer.csv", index=False)
    assert main(["check", "saved.json", "newer.csv", "--workers", "1"]) == 1


def test_the_doubly_robust_estimate_leads_wherever_it_exists(sparse_path, capsys):
    result, saved = saved_from(sparse_path, sparse_path.parent, SPARSE_LISTS[:3])
    assert isinstance(saved, Analysis) and saved.exploration.latent_classes == result
    text = report_text(to_html(saved))
    assert text.index(saved.result.sentence) < text.index("another model")
    assert text.index("another model") < text.index(result.sentence)
    assert f"latent classes, gives {rounded(result.total, result.se)} (" in text
    assert "Latent classes" in sheets_of(to_workbook(saved))
    again = core.reapply(saved, sparse_path, save=sparse_path.parent / "again.json")
    assert again.numbers_agree and "Latent-class total" in again.figures
    assert core.open_analysis(sparse_path.parent / "again.json").exploration.latent_classes
    main(["show", str(sparse_path.parent / "saved.json")])
    assert result.sentence in " ".join(capsys.readouterr().out.split())


def test_a_check_allows_for_sampling_error_and_no_more(sparse_path):
    result, saved = saved_from(sparse_path, sparse_path.parent)
    near, far = (
        compare(saved, replace(result, total=result.total + gap), saved.origin.digest)
        for gap in (result.monte_carlo_errors[0], 7 * result.monte_carlo_errors[0])
    )
    assert near.numbers_agree and "sampling" in near.sentence
    assert not far.numbers_agree


@pytest.mark.parametrize("lists", [SPARSE_LISTS, SPARSE_LISTS[:3]])
def test_no_export_names_a_small_group_or_gives_it_back(lists, tmp_path):
    frame = sparse_file()
    frame.loc[:150, "region"] = "East"
    frame.loc[frame.index[frame["a"] == 1][-2:], "region"] = RARE
    frame.loc[frame.index[frame["b"] == 1][:3], "region"] = None
    result, saved = saved_from(frame, tmp_path, lists, by="region", learner="logistic", repeats=1)
    assert RARE in repr(result) and "blank in 3 records" in repr(result)
    for content in every_export(saved).values():
        assert RARE not in content and "blank in 3 records" not in content
    exported = saved.exploration.latent_classes
    assert exported.strata and exported.hidden_strata
    assert exported.observed - sum(each.observed for each in exported.strata) > 50


@pytest.mark.parametrize("lists", [SPARSE_LISTS, SPARSE_LISTS[:3]])
def test_no_report_quotes_a_run_that_has_not_converged(lists, tmp_path, monkeypatch):
    monkeypatch.undo()
    sample_briefly(monkeypatch, converges=False)
    result, saved = saved_from(sparse_file(), tmp_path, lists)
    text = report_text(to_html(saved))
    assert "has not converged" in text and "credible interval" not in text
    assert f"{rounded(result.lower, result.se)} to {rounded(result.upper, result.se)}" not in text
    assert "Total" not in sheets_of(to_workbook(saved))["Latent classes"][0]
