"""Saving, reopening, checking and reapplying."""

import json
from dataclasses import replace

import pytest

from core import FileError, estimate, open_analysis, reapply
from core.report import from_json, to_json
from core.report.saved import FORMAT_VERSION, checksum
from tests.exports import ROLES, saved_analysis, sensitive_file


def edited(analysis, change, sealed=False):
    saved = json.loads(to_json(analysis))
    change(saved)
    if sealed:
        saved["checksum"] = checksum(saved["analysis"])
    return json.dumps(saved).encode()


def refusal(content):
    with pytest.raises(FileError) as raised:
        from_json(content)
    return raised.value


def test_an_analysis_comes_back_as_it_was_however_the_json_is_laid_out(analysis):
    content = to_json(analysis)
    assert from_json(content) == analysis
    respaced = json.dumps(json.loads(content), indent=4).replace(".0,\n", ",\n")
    for encoding in ("utf-8-sig", "utf-16"):
        assert from_json(respaced.replace("\n", "\r\n").encode(encoding)) == analysis


def result_of(saved):
    return saved["analysis"]["result"]


@pytest.mark.parametrize(
    ("change", "sealed"),
    [
        (lambda saved: result_of(saved)["one_step"].update(total=1234.5), False),
        (lambda saved: saved["analysis"]["exploration"].pop("runs"), False),
        (lambda saved: saved.pop("checksum"), False),
        (lambda saved: saved.pop("analysis"), False),
        (lambda saved: saved.update(format_version="1"), False),
        (lambda saved: result_of(saved).update(verdict="fine"), True),
        (lambda saved: result_of(saved).update(observed="12"), True),
        (lambda saved: result_of(saved).update(observed=0), True),
        (lambda saved: result_of(saved).update(list_labels=[]), True),
        (lambda saved: result_of(saved).update(records=[]), True),
        (lambda saved: result_of(saved)["one_step"].update(se=float("nan")), True),
        (lambda saved: result_of(saved)["settings"].update(folds=1), True),
    ],
)
def test_a_damaged_file_is_called_damaged(analysis, change, sealed):
    assert refusal(edited(analysis, change, sealed)).code == "damaged_analysis"


def test_a_file_cut_short_is_called_damaged(analysis):
    content = to_json(analysis)
    assert {refusal(content[:end]).code for end in (60, len(content) // 2, -3)} == {
        "damaged_analysis"
    }


@pytest.mark.parametrize("content", [b"", b"a,b\n1,0", b"[]", b"[" * 10**5, b"\x80\x04N.", b"{}"])
def test_other_files_are_told_apart(content):
    assert refusal(content).code == "not_an_analysis"


def test_a_newer_file_asks_for_an_update(analysis):
    newer = edited(
        analysis, lambda saved: saved.update(format_version=FORMAT_VERSION + 1, analysis=0)
    )
    assert "Update Uncounted" in str(refusal(newer))


def test_the_same_file_agrees_and_keeps_what_was_tried(analysis, data_file, tmp_path):
    found = reapply(analysis, data_file, save=tmp_path / "again.json")
    assert found.same_file
    assert found.numbers_agree
    again = open_analysis(tmp_path / "again.json")
    assert again.sharing == analysis.sharing
    assert again.exploration.references == analysis.exploration.references
    tried = [[run.one_step for run in each.exploration.runs] for each in (again, analysis)]
    assert tried[0] == tried[1]


def test_a_disagreement_is_said_with_its_likely_reason(analysis, data_file):
    total = analysis.result.one_step
    moved = replace(analysis.result, one_step=replace(total, total=total.total + 1))
    found = reapply(
        replace(analysis, result=moved, versions=analysis.versions | {"numpy": "0.1"}), data_file
    )
    assert found.same_file
    assert "do not agree. The software has changed: numpy was 0.1" in found.sentence
    assert list(found.table().query("Same == 'no'").index) == ["One-step total"]


def test_a_newer_file_gets_the_same_settings_and_is_read_to_its_end(tmp_path):
    frame = sensitive_file()
    frame[:3001].to_csv(tmp_path / "old.csv", index=False)
    frame.to_csv(tmp_path / "new.csv", index=False)
    analysis = saved_analysis(tmp_path / "old.csv", tmp_path, last_row=3001, seed=5)
    assert reapply(analysis, tmp_path / "old.csv").numbers_agree
    found = reapply(analysis, tmp_path / "new.csv")
    assert not found.same_file
    assert not found.numbers_agree
    assert found.result.one_step == estimate(frame, **ROLES, seed=5).one_step


def test_an_order_that_no_longer_fits_does_not_bar_a_newer_file(tmp_path):
    frame = sensitive_file()
    analysis = saved_analysis(frame, tmp_path, level_order={"village": ["South"]})
    newer = frame[frame["village"] != "South"]
    assert reapply(analysis, newer).result.observed == len(newer)
