"""Writing results and progress to the terminal."""

import json
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TextIO

from ..parallel import Progress, no_progress

CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
CLEAR_LINE = f"\r{'':79}\r"


def print_json(plain: Any) -> None:
    print(json.dumps(plain, indent=2, allow_nan=False))


def print_text(text: object, stream: TextIO | None = None) -> None:
    """Print text that may quote a file, in whatever encoding the terminal has."""
    stream = stream or sys.stdout
    encoding = stream.encoding or "utf-8"
    harmless = CONTROL_CHARACTERS.sub("?", str(text))
    print(harmless.encode(encoding, "backslashreplace").decode(encoding), file=stream)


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
