"""Writing results and progress to the terminal."""

import codecs
import errno
import io
import json
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TextIO

from ..computing.parallel import Progress, no_progress

CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
CLEAR_LINE = f"\r{'':79}\r"
_PLAINER = {
    **dict.fromkeys("“”„", '"'),
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("–—−", "-"),
    **{"…": "...", "×": "x", "≤": "<=", "≥": ">=", "±": "+/-", "\xa0": " "},
}


def _plainer(error: UnicodeError) -> tuple[str, int]:
    """Punctuation that an encoding lacks becomes ASCII's, and a letter its escape."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lacking = error.object[error.start : error.end].translate(str.maketrans(_PLAINER))
    return lacking.encode("ascii", "backslashreplace").decode(), error.end


codecs.register_error("uncounted", _plainer)


def survive_any_console() -> None:
    """Let all that is printed, help and progress too, pass through any encoding."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="uncounted")


def is_closed_pipe(error: OSError) -> bool:
    """Windows reports a write to a closed pipe as an invalid argument."""
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or on_windows


def discard_output() -> None:
    """Python would try the closed pipe again as it exits, and complain."""
    for stream in (sys.stdout, sys.stderr):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def print_json(plain: Any) -> None:
    print(json.dumps(plain, indent=2, allow_nan=False))


def print_text(text: object, stream: TextIO | None = None) -> None:
    """Print text that may quote a file, without what would steer the terminal."""
    print(CONTROL_CHARACTERS.sub("?", str(text)), file=stream or sys.stdout)


@contextmanager
def terminal_progress() -> Iterator[Progress]:
    """A progress line on standard error, where someone is watching it."""
    if not sys.stderr.isatty():
        yield no_progress
        return

    def show(fraction: float, doing: str) -> None:
        print(f"{CLEAR_LINE}{fraction:4.0%} {doing[:70]}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        print(CLEAR_LINE, end="", file=sys.stderr, flush=True)
