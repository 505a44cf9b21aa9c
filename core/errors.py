"""The one family of errors raised for input that cannot be used."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from .language import joined


@dataclass(frozen=True)
class Fix:
    """One way past an error, which the dashboard offers as a button.

    ``changes`` maps keywords of `estimate` to the values that replace the current ones.
    """

    label: str
    changes: dict[str, Any]


@dataclass(frozen=True)
class Way:
    """One kind of way past an error, with what it assumes and the fixes of that kind.

    The way with the code ``latent_classes`` has no fix, as it calls for another function.
    """

    code: str
    title: str
    assumes: str
    fixes: tuple[Fix, ...]


class UncountedError(ValueError):
    """Input that cannot be used, with its cause and its remedy in plain words.

    Where there are ``ways``, soundest first, they hold the remedy and the fixes part by part.
    """

    ways: tuple[Way, ...] = ()

    def __init__(
        self, cause: str, remedy: str, code: str = "bad_input", fixes: Sequence[Fix] = ()
    ) -> None:
        # Passing every argument on lets the error cross to and from worker processes.
        super().__init__(cause, remedy, code, fixes)
        self.cause = cause
        self.remedy = remedy
        self.code = code
        self.fixes = tuple(fixes)

    @property
    def message(self) -> str:
        """The cause and the remedy as one text, which can still be worded in another language."""
        return joined([self.cause, self.remedy])

    def __str__(self) -> str:
        return f"{self.cause} {self.remedy}"


class FileError(UncountedError):
    """A file cannot be read or written, is ambiguous, or is past a limit."""


class MappingError(UncountedError):
    """The columns cannot play the roles they were given."""


class SettingsError(UncountedError):
    """A setting is unknown or out of range."""


class NotEstimableError(UncountedError):
    """The data were understood, but cannot support an estimate."""
