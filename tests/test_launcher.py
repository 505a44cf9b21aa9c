import os
import subprocess
import sys

import pytest

import run


@pytest.fixture
def calls(monkeypatch, tmp_path):
    """The commands that run.py starts in a checkout of its own, where each succeeds."""
    made = []
    (tmp_path / "requirements.txt").write_text("numpy")
    monkeypatch.setattr(run, "ROOT", tmp_path)
    monkeypatch.setattr(run, "ENVIRONMENT", tmp_path)
    monkeypatch.setattr(run, "PYTHON", tmp_path / "python")
    monkeypatch.setattr(run, "make_environment", lambda: run.PYTHON.touch())
    monkeypatch.setattr(run.subprocess, "call", lambda call, **_: made.append(call[2:]) or 0)
    monkeypatch.setattr(os, "environ", os.environ.copy())
    return made


def test_it_installs_once_and_again_when_the_requirements_change(calls):
    run.main([])
    run.main(["--server.port", "8600"])
    (run.ROOT / "requirements.txt").write_text("numpy\npandas")
    run.main(["estimate", "file.csv"])
    assert [call[0] for call in calls] == ["pip", "launcher", "launcher", "pip", "core"]
    assert calls[2][-2:] == ["--server.port", "8600"]
    assert calls[4] == ["core", "estimate", "file.csv"]


def test_the_tests_get_their_own_requirements(calls):
    run.main([])
    run.main(["test", "-k", "gaza"])
    assert calls[2][-1].endswith("requirements-dev.txt")
    assert calls[3] == ["pytest", "-k", "gaza"]


def test_a_failed_install_says_so_and_is_tried_again(calls, monkeypatch):
    monkeypatch.setattr(run.subprocess, "call", lambda call, **_: 1)
    for _ in range(2):
        with pytest.raises(SystemExit, match="installation failed"):
            run.main([])


def test_an_old_python_is_told_what_to_get(monkeypatch):
    monkeypatch.setattr(run, "OLDEST_PYTHON", (99, 0))
    with pytest.raises(SystemExit, match="or later"):
        run.main([])


def test_it_runs_with_the_standard_library_alone():
    ran = subprocess.run([sys.executable, "-S", run.__file__, "--help"], capture_output=True)
    assert ran.returncode == 0
    assert b"python run.py test" in ran.stdout
