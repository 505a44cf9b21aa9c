import gzip
import sys
import threading
from types import SimpleNamespace
from unittest.mock import Mock
from weakref import WeakKeyDictionary

import pytest
from streamlit import net_util
from streamlit.web import cli
from streamlit.web.server.server_util import is_url_from_allowed_origins

from launcher.__main__ import open_dashboard
from pages.visitor import privacy, room
from pages.visitor.state import State
from tests.dashboard import click, open_page, state_with, text_of
from tests.list_tables import linked


@pytest.fixture
def small_server(monkeypatch):
    """Room for two visitors, with a megabyte of data between them."""
    monkeypatch.setattr(room, "_held", WeakKeyDictionary())
    monkeypatch.setenv(room.VARIABLE, "51")


def test_the_next_visitor_is_told_to_wait_until_someone_leaves(small_server):
    present = [state_with(linked()), state_with(linked())]
    app = open_page("start")
    assert "wait a few minutes" in text_of(app)
    assert not app.get("file_uploader")
    with pytest.raises(room.NoRoomError):
        State().load_file("a.csv", b"a,b\n1,0\n")
    present.pop()
    assert click(app, "Try again").get("file_uploader")


def test_a_refusal_for_lack_of_room_loses_nothing_and_passes(small_server):
    other, state = state_with(linked()), state_with(linked(), unit="deaths")
    with pytest.raises(room.NoRoomError):
        state.load_file("large.csv", bytes(2**21))
    assert state.mapping.unit == "deaths"
    state.load_file("small.gz", gzip.compress(b"a,b\n" + b"1,0\n0,1\n1,1\n" * 20_000))
    with pytest.raises(room.NoRoomError):
        _ = state.table
    click(open_page("method", other), "Forget my data")
    assert len(state.table.frame) == 60_000, "a lone visitor may hold any file"


def test_a_fault_stops_neither_the_sweep_nor_the_next(caplog):
    sessions = [Mock(), Mock(**{"shutdown.side_effect": KeyError("secret")}), Mock()]
    expired = [(n, SimpleNamespace(session=each)) for n, each in enumerate(sessions)]
    server = Mock(**{"_session_mgr._storage_lock": threading.Lock()})
    server._session_mgr._session_storage._cache.expire.side_effect = [RuntimeError(), expired]
    privacy.sweep(server)
    privacy.sweep(server)
    assert all(each._fragment_storage.clear.called for each in sessions)
    assert [record.getMessage().split()[0] for record in caplog.records] == [
        "RuntimeError",
        "KeyError",
    ]


def test_no_address_is_looked_up_from_the_servers_start(monkeypatch):
    lookup = Mock(return_value=None)
    monkeypatch.setattr(net_util, "get_external_ip", lookup)
    monkeypatch.setattr(net_util, "get_internal_ip", lookup)
    monkeypatch.setattr(sys, "path", sys.path.copy())

    def server_with_a_foreign_first_request(*_, **__):
        return is_url_from_allowed_origins("https://foreign.invalid")

    server_with_a_foreign_first_request()
    assert lookup.call_count == 2, "Streamlit, left to itself"
    monkeypatch.setattr(cli, "main", server_with_a_foreign_first_request)
    assert open_dashboard([]) == 0
    assert lookup.call_count == 2
