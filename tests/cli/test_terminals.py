"""Pipes that close, consoles that are not UTF-8, and Windows' shells."""

import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from core.cli.main import PIPE_CLOSED, main
from core.keywords.flags import as_flags
from tests.list_tables import write_tables


def test_a_closed_pipe_ends_quietly(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "core", "estimate", *write_tables(tmp_path)]
    root = Path(__file__).resolve().parents[2]
    ran = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, cwd=root)
    os.close(writer)
    assert (ran.returncode, ran.stderr) == (PIPE_CLOSED, b"")


@pytest.mark.parametrize("encoding", ["ascii", "cp437", "cp1252"])
def test_results_and_refusals_survive_any_console(encoding, tmp_path, monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), encoding)
    monkeypatch.setattr(sys, "stdout", console)
    monkeypatch.setattr(sys, "stderr", console)
    command = ["estimate", *write_tables(tmp_path)]
    assert main([*command, "--unit", "وفيات"]) == 0
    assert main([*command, "--where", "district=غزة"]) == 2
    with pytest.raises(SystemExit):
        main([*command, "--غزة"])
    console.seek(0)
    assert "\\u201c" not in console.read()


def test_flags_are_quoted_for_windows(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    options = {"lists": ["a", "B & C, D"], "count": "n", "sheet": "it's 5\\", "unit": "x|y"}
    assert as_flags(options) == (
        '--lists "a,""B & C, D""" --count n --sheet "it\'s 5\\\\" --unit "x|y"'
    )


def test_letters_typed_under_an_ascii_locale_are_understood(tmp_path):
    escaped = "district=Chocó".encode().decode("ascii", "surrogateescape")
    assert main(["estimate", *write_tables(tmp_path), "--where", escaped]) == 0
