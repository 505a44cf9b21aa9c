"""What Streamlit's settings cannot do to keep a visitor's data off the disk and the network."""

import ctypes
import gc
import logging
import sys
import threading
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any

from starlette.formparsers import MultiPartParser
from streamlit import net_util, runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.state import SessionState

SWEEP_SECONDS = 5


def keep_data_on_this_machine() -> None:
    """The launcher calls this before the server starts, and every page calls it again."""
    # The web server would spool an upload of over 1 MB to a temporary file. Streamlit bounds the
    # upload's size itself.
    MultiPartParser.spool_max_size = sys.maxsize
    # Streamlit would ask an outside service for this machine's address to judge a foreign origin.
    for lookup in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, lookup, lambda: None)
    if runtime.exists() and type(server := runtime.get_instance()) is runtime.Runtime:
        _start_sweeping(server)


@cache
def _start_sweeping(server: Any) -> None:
    """Streamlit would keep a departed visitor's data until the next visitor leaves."""

    def keep_sweeping() -> None:
        while True:
            time.sleep(SWEEP_SECONDS)
            sweep(server)

    threading.Thread(target=keep_sweeping, daemon=True).start()


def sweep(server: Any) -> None:
    """End the visits that have expired. A fault is logged, and stops no other from being ended."""
    expired = []
    with _logging_faults():
        sessions = server._session_mgr
        with sessions._storage_lock:
            expired = sessions._session_storage._cache.expire()
    if expired:
        while expired:
            with _logging_faults():
                _end(expired.pop()[1].session)
        with _logging_faults():
            release_memory()


@contextmanager
def _logging_faults() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        log_fault(error)


def _end(session: Any) -> None:
    with _logging_faults():
        session.shutdown()
    # The server's loop still refers to the last session it served, and that to its callbacks.
    session._session_state = SessionState()
    session._fragment_storage.clear()


def drop_uploads() -> None:
    """Delete the copies that Streamlit keeps of this visitor's uploads."""
    if context := get_script_run_ctx(suppress_warning=True):
        context.uploaded_file_mgr.remove_session_files(context.session_id)


def drop_callbacks() -> None:
    """Streamlit keeps every widget's callback after the widget has gone, and with it its data."""
    if context := get_script_run_ctx(suppress_warning=True):
        context.session_state._state._new_widget_state.widget_metadata.clear()


def release_memory() -> None:
    gc.collect()
    if sys.platform == "linux":
        with suppress(AttributeError):  # Only glibc has it, and only glibc needs it.
            ctypes.CDLL(None).malloc_trim(0)


def log_fault(error: BaseException) -> None:
    """Log where a fault arose, without its message, which may quote the visitor's data."""
    where = "".join(traceback.format_tb(error.__traceback__))
    logging.getLogger("uncounted").error("%s at\n%s", type(error).__name__, where)
