"""What holds for every test, whichever ran before it."""

import sys

import pytest


@pytest.fixture(autouse=True)
def keep_the_main_module(monkeypatch):
    """Streamlit leaves app.py as ``__main__``, which any process spawned later would run."""
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
