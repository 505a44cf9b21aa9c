"""How much all visitors may hold in memory together."""

import gc
import os
import threading
from weakref import WeakKeyDictionary

from core.errors import UncountedError
from core.language import msg
from core.reading.limits import MEGABYTE

VARIABLE = "UNCOUNTED_MEMORY_MB"
DEFAULT_MEGABYTES = 4096
# What a visitor's models, results and report take beside the file: see docs/serving.md.
BYTES_A_VISITOR = 25 * MEGABYTE

# A visitor's entry goes when their state does.
_held: WeakKeyDictionary[object, int] = WeakKeyDictionary()
_lock = threading.Lock()


class NoRoomError(UncountedError):
    """The server holds as much as it may. Unlike other refusals, this one passes by itself."""


def limit() -> int:
    """The limit in bytes. Raises `ValueError` if the variable is not a whole number."""
    return int(os.environ.get(VARIABLE) or DEFAULT_MEGABYTES) * MEGABYTE


def claim(visitor: object, size: int) -> None:
    """Let ``visitor`` hold ``size`` bytes in place of what they held, or raise `NoRoomError`."""
    with _lock:
        check(visitor, size)
        _held[visitor] = BYTES_A_VISITOR + size


def check(visitor: object, size: int = 0) -> None:
    """Raise `NoRoomError` unless ``visitor`` could hold ``size`` bytes. A lone one always can."""
    if _fits(visitor, size):
        return
    gc.collect()  # Someone who has left may be held by nothing but a cycle.
    if not _fits(visitor, size):
        raise NoRoomError(
            msg("The server is holding as much of other visitors' data as it may."),
            msg(
                "Please wait a few minutes and try again. Room is made when someone presses "
                "“Forget my data” or closes their tab."
            ),
            "server_full",
        )


def release(visitor: object) -> None:
    with _lock:
        _held.pop(visitor, None)


def _fits(visitor: object, size: int) -> bool:
    sizes = {
        id(who): held for ref in _held.keyrefs() if (who := ref()) and (held := _held.get(who))
    }
    own, wanted = sizes.pop(id(visitor), 0), BYTES_A_VISITOR + size
    return not sizes or wanted <= own or sum(sizes.values()) + wanted <= limit()
