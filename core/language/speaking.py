"""The language in which text is being shown. It belongs to a thread, never to the process."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .catalogue import Language
from .message import Message
from .rendering import render

_LANGUAGE: ContextVar[Language] = ContextVar("language", default="en")


def current_language() -> Language:
    """The language that `worded` uses when it is given none.

    Returns
    -------
    Language
        Its code, which is ``en`` unless another was chosen.

    Examples
    --------
    >>> current_language()
    'en'
    """
    return _LANGUAGE.get()


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    """Make ``language`` the one that `worded` uses within the block.

    Parameters
    ----------
    language
        One of `LANGUAGES`. Other threads keep their own.

    Examples
    --------
    >>> with speaking("fr"):
    ...     current_language()
    'fr'
    >>> current_language()
    'en'
    """
    token = _LANGUAGE.set(language)
    try:
        yield
    finally:
        _LANGUAGE.reset(token)


def worded(text: object, language: Language | None = None) -> str:
    """A message in the reader's language.

    Parameters
    ----------
    text
        A message, or any other text, which is left as it is.
    language
        One of `LANGUAGES`, by default the current one.

    Returns
    -------
    str
        Plain text, which can no longer be translated.

    Examples
    --------
    >>> from core.language import figure
    >>> worded(figure(0.5, ".1f"), "fr"), worded("0.5", "fr")
    ('0,5', '0.5')
    """
    if isinstance(text, Message):
        return render(text.source, language or _LANGUAGE.get())
    return str(text)
