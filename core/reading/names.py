"""Column names that are present, distinct and short."""

import re
from collections import Counter
from collections.abc import Callable

from .cells import clean_text

_KOBO_PATH = re.compile(r"[^\W\d][\w.-]*(?:/[\w.-]+)+")
_KOBO_SIGN = re.compile(r"_uuid|_submission_time|(?:group|grp|grupo|groupe)\w*/.+", re.IGNORECASE)


def tidy_name(name: str) -> str:
    return " ".join(clean_text(name).split())


def find_name(given: str, long_names: dict[str, str]) -> str:
    """The one key of ``long_names`` that ``given`` can mean, or else ``given`` itself."""
    if given in long_names:
        return given
    wanted = tidy_name(given).casefold()
    spellings: list[Callable[[str], str]] = [str, long_names.__getitem__, _question]
    for spelling in spellings:
        found = [name for name in long_names if tidy_name(spelling(name)).casefold() == wanted]
        if len(found) == 1:
            return found[0]
    return given


def without_groups(names: list[str]) -> list[str]:
    """Shorten Kobo's ``group/question`` to ``question``, wherever that stays distinct.

    A lone name with a slash, such as ``Police/Army``, is left whole.
    """
    groups = Counter(_group(name) for name in set(names) if _group(name))
    from_kobo = max(groups.values(), default=0) > 1 or any(map(_KOBO_SIGN.fullmatch, names))
    questions = Counter(_question(name).casefold() for name in names)

    def shortened(name: str) -> str:
        question = _question(name)
        grouped = groups[_group(name)] > 1 or (from_kobo and _KOBO_PATH.fullmatch(name))
        distinct = questions[question.casefold()] == 1 and any(map(str.isalpha, question))
        return question if grouped and distinct else name

    return [shortened(name) for name in names]


def numbered(names: list[str]) -> list[str]:
    """Turn ``age`` and ``age`` into ``age (1)`` and ``age (2)``, so that neither is the default."""
    repeats, taken = Counter(names), set(names)
    distinct = []
    for name in names:
        if repeats[name] > 1:
            number = 1
            while f"{name} ({number})" in taken:
                number += 1
            taken.add(name := f"{name} ({number})")
        distinct.append(name)
    return distinct


def _group(name: str) -> str:
    return name.rpartition("/")[0]


def _question(name: str) -> str:
    return name.rpartition("/")[2].strip()
