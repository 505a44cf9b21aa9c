"""What the report and the workbook say."""

import io
import json
import re
import shlex
from dataclasses import replace

import openpyxl
import pandas as pd
import pytest
from sklearn.linear_model import LogisticRegression

from core import SettingsError, estimate, reapply
from core.cli.main import main
from core.examples.files import examples
from core.language.numbers import rounded
from core.report import methods, quote, to_html, to_workbook
from tests.exports import (
    ROLES,
    report_command,
    report_source,
    report_text,
    saved_analysis,
    sensitive_file,
    sheets_of,
    workbook_source,
)


def first_page(report):
    return report_text(report).partition("How to quote this")[0]


def test_the_first_page_stands_alone_and_the_rest_follows_in_order(analysis):
    report = to_html(analysis)
    assert len(report) < 1_000_000
    page = first_page(report)
    wanted = ("Our estimate", analysis.result.sentence, f"Verdict: {analysis.result.verdict}")
    for words in (*wanted, "Missing at random", "Perfect record linkage", "does not mean"):
        assert words in page
    assert f"one of {len(analysis.exploration.runs)} estimates" in page
    text = report_text(report).removeprefix(page)
    headings = ("The missing data", "Who the unrecorded are", "Every estimate tried")
    places = [text.index(words) for words in (*headings, "Appendix", analysis.origin.digest)]
    assert places == sorted(places)
    assert all(f"{run.headline.total:,.0f}" in text for run in analysis.exploration.runs)
    assert "Official count" in text


def test_the_workbook_has_every_table_with_numbers_as_numbers(analysis):
    workbook, result = to_workbook(analysis), analysis.result
    sheets = sheets_of(workbook)
    summary = dict(sheets["Summary"])
    assert summary["Answer"] == result.sentence
    assert summary["Estimated total"] == pytest.approx(result.headline.total, rel=1e-14)
    assert summary["Recorded"] == result.observed
    captions = re.findall(r"<caption>Table \d+\. (.*?)</caption>", report_source(to_html(analysis)))
    assert len(captions) > 15
    assert {caption[:31] for caption in captions} <= set(sheets)
    groups = pd.read_excel(io.BytesIO(workbook), "Groups by sex", engine="calamine").set_index(
        "Group"
    )
    assert groups.loc["All groups", "Total"] == round(result.headline.total)
    for rows in sheets.values():
        texts = [cell for row in rows for cell in row if isinstance(cell, str)]
        assert not [text for text in texts if text.replace(",", "").replace(".", "", 1).isdigit()]


def test_the_methods_paragraph_follows_the_run(analysis, tmp_path):
    paragraph = methods(analysis)
    for words in (
        "Learner logistic",
        "5 folds",
        "2 random splits",
        "missing at random",
        "[3] Cher",
    ):
        assert words in paragraph
    assert quote(analysis).startswith(analysis.result.sentence)
    kosovo = examples()[2]
    roles = vars(kosovo.mapping) | {
        "assume_among": ["ABA", "OSCE"],
        "dependence": 1.5,
        "level": 0.9,
    }
    paragraph = methods(saved_analysis(kosovo.frame, tmp_path, **roles))
    for words in ("independence of ABA and OSCE", "only for those on no other", "by 1.5", "90%"):
        assert words in paragraph
    assert "[3]" not in paragraph
    assert "at random" not in paragraph


def test_an_unreliable_number_stands_only_in_the_appendix_under_its_warning(tmp_path):
    frame = pd.DataFrame({"a": [1, 0, 1], "b": [0, 1, 1], "n": [431, 377, 1]})
    roles = dict.fromkeys(ROLES) | {"lists": ["a", "b"], "count": "n"}
    analysis = saved_analysis(frame, tmp_path, **roles)
    total = analysis.result.headline
    assert analysis.result.verdict == "unreliable"
    forms = (rounded(total.total, total.se), f"{total.total:,.0f}", f"{total.total:.0f}")
    before, _, after = report_source(to_html(analysis)).partition("must not be quoted")
    sheets = sheets_of(to_workbook(analysis))
    numbers = str(sheets.pop("Unreliable numbers"))
    for text in (before, quote(analysis), methods(analysis), str(sheets)):
        assert not [form for form in forms if form in text]
    assert "cannot support an estimate" in first_page(to_html(analysis))
    assert forms[0] in after
    assert forms[2] in numbers
    assert "must not be quoted" in numbers


MARKUP = '</script><img src=x onerror="alert(1)">'
FORMULA = "=HYPERLINK(1)"
ARABIC = "غزة"


def test_users_text_stays_text(tmp_path):
    frame = sensitive_file().rename(columns={"sex": "[a]:/'" + "long" * 9})
    names = {"North": MARKUP, "South": FORMULA, "East": "<r><t>x</r>"}
    frame["village"] = frame["village"].map(names).fillna(ARABIC)
    frame.loc[::7, "village"] = ARABIC
    (path := tmp_path / "<b>&.csv").write_text(frame.to_csv(index=False), encoding="utf-8")
    options = {"always_observed": [frame.columns[3], "village"], "unit": "<i>{{ 7*7 }}"}
    options |= {"title": MARKUP, "author": FORMULA, "notes": f"{MARKUP}\n{ARABIC} 12 \udcff"}
    analysis = saved_analysis(path, tmp_path, **options, list_labels={"survey": MARKUP})

    report = to_html(analysis)
    assert not [
        tag
        for tag in ("<img src=x", "<script", "<b>", "<i>", "<r>")
        if tag in report_source(report)
    ]
    assert all(text in report_text(report) for text in (*names.values(), "<b>&.csv", "{{ 7*7 }}"))
    assert f"<bdi>{ARABIC}</bdi>" in report_source(report)
    workbook = to_workbook(analysis)
    assert "<f>" not in workbook_source(workbook)
    cells = [row[0] for row in openpyxl.load_workbook(io.BytesIO(workbook))["Groups by village"]]
    assert {*names.values(), ARABIC} <= {cell.value.strip() for cell in cells}
    assert {cell.data_type for cell in cells} == {"s"}


def test_thousands_of_runs_still_make_a_file_that_can_be_emailed(analysis):
    run = analysis.exploration.runs[0]
    runs = [
        replace(run, options=run.options | {"seed": "seed " * 300 + str(n)}) for n in range(800)
    ]
    report = to_html(replace(analysis, exploration=replace(analysis.exploration, runs=tuple(runs))))
    assert len(report) < 1_000_000
    assert "of 800. The workbook has all." in report_text(report)


AWKWARD = {
    "lists": ["hospital", "survey", "it's, a list", "extra"],
    "merge": {"مدني": ["survey", "extra"]},
    "list_labels": {"hospital": 'The "big" one'},
    "always_observed": ["الجنس", "village"],
    "missing_values": {"age": [-1, 999]},
    "pool_below": {"village": 5},
    "level_order": {"village": ["South", "North"]},
    "unit": "war deaths",
    "learner": {"profile": "logistic", "completeness": "logistic", "covariates": "forest"},
    "learner_settings": {"trees": 5, "shrinkage_v": 0.3},
    "folds": 3,
    "repeats": 1,
    "seed": 11,
    "level": 0.9,
    "floor": 0.2,
    "dependence": 1.25,
    "by": ["age"],
    "delimiter": "semicolon",
    "last_row": 4000,
}


@pytest.mark.parametrize("options", [{"assume_among": ["hospital", "survey"]}, AWKWARD])
def test_the_appendixs_command_gives_the_result_again(options, tmp_path, monkeypatch, capsys):
    frame = sensitive_file()
    if options is AWKWARD:
        frame = frame.rename(columns={"obituaries": "it's, a list", "sex": "الجنس"})
        frame["extra"] = (frame.index % 9 == 0) * 1
    monkeypatch.chdir(tmp_path)
    frame.to_csv("-my file.csv", index=False, sep=";")
    result = estimate("-my file.csv", **ROLES | options, report="report.html")
    program, *words = shlex.split(report_command((tmp_path / "report.html").read_bytes()))
    assert program == "uncounted"
    assert main([*words, "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == result.to_dict()


def test_a_classifier_from_python_is_described_and_must_be_given_again(tmp_path):
    frame, classifier = sensitive_file(), LogisticRegression(C=0.5)
    analysis = saved_analysis(frame, tmp_path, learner=classifier, repeats=1, folds=2)
    assert "the command line cannot repeat" in report_text(to_html(analysis))
    with pytest.raises(SettingsError, match="same classifier"):
        reapply(analysis, frame)
    assert reapply(analysis, frame, learner=classifier).numbers_agree
