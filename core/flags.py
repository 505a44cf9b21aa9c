"""Keywords of `estimate`, written as the flags that mean the same."""

import shlex
from typing import Any

EVERY_NAME = "*"


def flag_for(keyword: str) -> str:
    return "--" + keyword.replace("_", "-")


def is_unset(value: Any) -> bool:
    """Whether a value is given by leaving its flag out."""
    return value is None or value is False or value in ((), [], {})


def as_flags(options: dict[str, Any]) -> str:
    """The flags for ``options``, quoted for a shell."""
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
    return shlex.join(words)


def _written(value: Any, separator: str) -> str:
    if not isinstance(value, tuple | list):
        return str(value)
    return separator.join(
        '"' + text.replace('"', '""') + '"' if set(text) & {separator, '"'} else text
        for text in map(str, value)
    )
