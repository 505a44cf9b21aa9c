"""Exports replace old files, but never the input, and bad paths are refused before the work."""

import os
import shutil

import pytest

from core import FileError, SettingsError, estimate, read_table, reapply
from tests.exports import ROLES


def no_work(fraction, doing):
    pytest.fail("the work began before the paths were checked")


@pytest.fixture
def data(data_file, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "folder").mkdir()
    return shutil.copy(data_file, tmp_path / "data.csv")


@pytest.mark.parametrize("keyword", ["report", "workbook", "save"])
def test_the_input_is_never_replaced(data, keyword):
    before = data.read_bytes()
    os.link(data, "hard.html")
    data.with_name("soft.html").symlink_to(data)
    data.with_name("here").symlink_to(data.parent)
    for path in ("data.csv", "folder/../data.csv", "hard.html", "soft.html", "here/data.csv"):
        for source in (data, "soft.html", read_table(data)):
            with pytest.raises(FileError, match="input file"):
                estimate(source, **ROLES, **{keyword: path}, progress=no_work)
    assert data.read_bytes() == before


@pytest.mark.parametrize(
    ("outputs", "reason"),
    [
        ({"report": "nowhere/report.html"}, "folder does not exist"),
        ({"report": "folder"}, "a folder or a device"),
        ({"report": "data.csv/report.html"}, "folder does not exist"),
        ({"report": ""}, "not the name of a file"),
        ({"report": True}, "not the name of a file"),
        ({"report": "x" * 300}, "too long"),
        ({"report": "both", "save": "./both"}, "another output"),
    ],
)
def test_a_path_that_cannot_work_is_refused_at_once(data, outputs, reason):
    with pytest.raises(FileError, match=reason):
        estimate(data, **ROLES, **outputs, progress=no_work)


@pytest.mark.parametrize("bad", [{"threshold": -1}, {"title": "x" * 201}, {"breakdown": "name"}])
def test_bad_choices_for_the_exports_are_refused_at_once(data, bad):
    with pytest.raises(SettingsError):
        estimate(data, **ROLES, report="report.html", **bad, progress=no_work)


def test_an_old_export_is_replaced_and_keeps_its_permissions(data):
    old = data.with_name("folder") / "analysis.json"
    old.write_text("old")
    old.chmod(0o600)
    estimate(data, **ROLES, save=old)
    assert list(old.parent.iterdir()) == [old]
    assert old.stat().st_mode & 0o777 == 0o600
    with pytest.raises(FileError, match="input file"):
        reapply(old, data, save=old, progress=no_work)
