"""What holds for every test, whichever ran before it."""

import sys
import zlib

import pytest

from core.charts.static import Picture


@pytest.fixture(autouse=True)
def keep_the_main_module(monkeypatch):
    """Streamlit leaves app.py as ``__main__``, which any process spawned later would run."""
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])


@pytest.fixture(autouse=True)
def describe_charts_in_place_of_drawing(request, monkeypatch):
    """Drawing is slow, and a test can search a description for what must not get out."""
    if request.node.get_closest_marker("drawn"):
        return

    def described(chart, *_):
        return Picture(zlib.compress(repr(chart).encode()), 1, 1)

    monkeypatch.setattr("core.report.html.to_png", described)
