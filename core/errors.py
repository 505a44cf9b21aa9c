"""The one family of errors raised for input that cannot be used."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from .language import joined


@dataclass(frozen=True)
class Fix:
    """One way past an error, which the dashboard offers as a button.

    Parameters
    ----------
    label
        What the button says.
    changes
        Keywords of `estimate`, with the values that replace the current ones.

    Examples
    --------
    >>> Fix("Leave out as totals", {"totals": "drop"}).changes
    {'totals': 'drop'}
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

    Parameters
    ----------
    cause, remedy
        What is wrong, and what to do about it, each in whole sentences.
    code
        What a program tells errors apart by. It never changes with the language.
    fixes
        Changes of options that would get past the error.

    Attributes
    ----------
    ways
        Where there are any, they hold the remedy and the fixes part by part, soundest first.

    Examples
    --------
    >>> print(UncountedError("The file is empty.", "Choose another.", "empty_file"))
    The file is empty. Choose another.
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
    """A file cannot be read or written, is ambiguous, or is past a limit.

    It has the parameters and attributes of `UncountedError`.

    Examples
    --------
    >>> from core import read_table
    >>> try:
    ...     read_table(b"")
    ... except FileError as error:
    ...     print(error.code)
    empty_file
    """


class MappingError(UncountedError):
    """The columns cannot play the roles they were given.

    It has the parameters and attributes of `UncountedError`.

    Examples
    --------
    >>> from core import load
    >>> import pandas as pd
    >>> frame = pd.DataFrame({"police": [1, 1, 0], "survey": [1, 0, 1], "n": [200, 300, 400]})
    >>> try:
    ...     load(frame, ["police", "hospital"], count="n")
    ... except MappingError as error:
    ...     print(error.code)
    unknown_column
    """


class SettingsError(UncountedError):
    """A setting is unknown or out of range.

    It has the parameters and attributes of `UncountedError`.

    Examples
    --------
    >>> from core import load
    >>> import pandas as pd
    >>> frame = pd.DataFrame({"police": [1, 1, 0], "survey": [1, 0, 1], "n": [200, 300, 400]})
    >>> try:
    ...     load(frame, ["police", "survey"], folds=1)
    ... except SettingsError as error:
    ...     print(error.code)
    out_of_range
    """


class NotEstimableError(UncountedError):
    """The data were understood, but cannot support an estimate.

    It has the parameters and attributes of `UncountedError`.

    Examples
    --------
    >>> from core import estimate
    >>> import pandas as pd
    >>> frame = pd.DataFrame({"police": [1, 1, 0], "survey": [1, 0, 1], "n": [200, 300, 400]})
    >>> try:
    ...     estimate(frame[1:], ["police", "survey"], count="n")
    ... except NotEstimableError as error:
    ...     print(error.code)
    empty_profile
    """
