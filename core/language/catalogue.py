"""The languages, and their gettext catalogues."""

import gettext
import os
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

Language = Literal["en", "es", "fr", "ar"]
# Each by its own name, as a switch shows it.
LANGUAGES: dict[Language, str] = {
    "en": "English",
    "es": "Español",
    "fr": "Français",
    "ar": "العربية",
}
RIGHT_TO_LEFT = ("ar",)
FOLDER = Path(__file__).with_name("catalogues")
# A translator can try a corrected catalogue by naming its folder in this environment variable.
OTHER_FOLDER = "UNCOUNTED_CATALOGUES"


@dataclass(frozen=True)
class Catalogue:
    """Each message's ``forms`` by its context and English, and which form a count takes."""

    forms: dict[tuple[str | None, str], tuple[str, ...]]
    form_for: Callable[[int], int]

    def translate(self, context: str | None, english: str, count: int | None) -> str | None:
        forms = self.forms.get((context, english))
        return (
            forms and forms[min(0 if count is None else self.form_for(count), len(forms) - 1)]
        ) or None


@cache
def catalogue(language: str) -> Catalogue:
    """The .po file is read as it is, so that there is no compiled copy to go stale."""
    from babel.messages.pofile import read_po

    paths = [
        Path(folder, f"{language}.po")
        for folder in (os.environ.get(OTHER_FOLDER), FOLDER)
        if folder
    ]
    path = next((path for path in paths if path.exists()), None)
    if path is None:
        return Catalogue({}, lambda count: 0)
    with path.open("rb") as stream:
        entries = read_po(stream, locale=language)
    forms = {
        (entry.context, _forms(entry.id)[0]): _forms(entry.string)
        for entry in entries
        if entry.id and entry.string and not entry.fuzzy
    }
    return Catalogue(forms, gettext.c2py(entries.plural_expr))


def _forms(text: object) -> tuple[str, ...]:
    return tuple(text) if isinstance(text, tuple | list) else (str(text),)
