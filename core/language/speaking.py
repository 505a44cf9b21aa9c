"""The language in which text is being shown. It belongs to a thread, never to the process."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .catalogue import Language
from .message import Message
from .rendering import render

_LANGUAGE: ContextVar[Language] = ContextVar("language", default="en")


def current_language() -> Language:
    return _LANGUAGE.get()


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    """Make ``language`` the one that `worded` uses within the block."""
    token = _LANGUAGE.set(language)
    try:
        yield
    finally:
        _LANGUAGE.reset(token)


def worded(text: object, language: Language | None = None) -> str:
    """A message in ``language``, by default the current one. Any other text is left as it is."""
    if isinstance(text, Message):
        return render(text.source, language or _LANGUAGE.get())
    return str(text)
