"""Keywords of `estimate`, written as the flags that mean the same."""

import re
import shlex
import sys
from collections.abc import Iterable
from typing import Any

EVERY_NAME = "*"


def flag_for(keyword: str) -> str:
    return "--" + keyword.replace("_", "-")


def is_unset(value: Any) -> bool:
    """Whether a value is given by leaving its flag out."""
    return value is None or value is False or value in ((), [], {})


def as_flags(options: dict[str, Any]) -> str:
    """The flags for ``options``, quoted for this system's shell."""
    words = []
    for keyword, value in options.items():
        flag = flag_for(keyword)
        if is_unset(value):
            continue
        if value is True:
            words.append(flag)
            continue
        separator = "+" if keyword == "merge" else ","
        by_name = value if isinstance(value, dict) else {EVERY_NAME: value}
        for name, item in by_name.items():
            text = ("" if name == EVERY_NAME else f"{name}=") + _written(item, separator)
            words += [f"{flag}={text}"] if text.startswith("-") else [flag, text]
    return shell_words(words)


def shell_words(words: Iterable[str]) -> str:
    """``words`` as a line for this system's shell. Windows' prompt knows no single quotes."""
    return " ".join(map(_windows_word, words)) if sys.platform == "win32" else shlex.join(words)


def _windows_word(word: str) -> str:
    # Anything more, even a comma, means something to cmd or to PowerShell.
    if re.fullmatch(r"[\w./\\:=+-]+", word):
        return word
    # Backslashes escape only before a quote. A doubled quote keeps cmd inside the quotation.
    return '"' + re.sub(r'(\\+)(?="|\Z)', r"\1\1", word).replace('"', '""') + '"'


def _written(value: Any, separator: str) -> str:
    if isinstance(value, dict):
        value = [f"{name}={each}" for name, each in value.items()]
    if not isinstance(value, tuple | list):
        return str(value)
    return separator.join(
        '"' + text.replace('"', '""') + '"' if set(text) & {separator, '"'} else text
        for text in map(str, value)
    )
