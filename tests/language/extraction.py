"""Bring the catalogues up to date with the source: ``python -m tests.language.extraction``."""

import ast
from functools import cache
from pathlib import Path
from typing import NamedTuple

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from core.language import LANGUAGES
from core.language.catalogue import FOLDER

ROOT = Path(__file__).resolve().parents[2]
TRANSLATED = [language for language in LANGUAGES if language != "en"]
HEADER = "# Uncounted's messages. Model-made, and not reviewed by a native speaker."
# How many of each function's first arguments are literal text.
LITERALS = {"msg": 1, "msg_in": 2, "plural": 2}


class Template(NamedTuple):
    context: str | None
    text: str
    plural: str | None

    @property
    def id(self):
        return (self.text, self.plural) if self.plural else self.text


def calls():
    """Every call that makes a message, with its file.

    Babel's own extractor passes over a template that is no literal, which here is a fault.
    """
    for path in sorted([ROOT / "app.py", *ROOT.glob("core/**/*.py"), *ROOT.glob("pages/**/*.py")]):
        nodes = ast.walk(ast.parse(path.read_text("utf-8")))
        found = [
            n for n in nodes if isinstance(n, ast.Call) and getattr(n.func, "id", "") in LITERALS
        ]
        for node in sorted(found, key=lambda node: (node.lineno, node.col_offset)):
            yield path.relative_to(ROOT).as_posix(), node


def template_of(path, call):
    literals = call.args[: LITERALS[call.func.id]]
    if not all(isinstance(each, ast.Constant) for each in literals):
        raise ValueError(f"{path}:{call.lineno}: a message's template must be a literal")
    texts = [each.value for each in literals]
    if call.func.id == "msg_in":
        return Template(*texts, None)
    return Template(None, texts[0], texts[1] if call.func.id == "plural" else None)


@cache
def templates():
    """Each template, with the files that use it."""
    found = {}
    for path, call in calls():
        found.setdefault(template_of(path, call), {})[path] = None
    return {template: list(paths) for template, paths in found.items()}


def read_catalogue(language):
    path = FOLDER / f"{language}.po"
    if not path.exists():
        return Catalog(language)
    with path.open("rb") as stream:
        return read_po(stream, locale=language)


def write_catalogue(language, translation_of):
    """Write every template, with the entry that ``translation_of`` gives it or with none."""
    catalogue = Catalog(language, header_comment=HEADER, project="Uncounted", fuzzy=False)
    for template, paths in templates().items():
        entry = catalogue.add(
            template.id,
            translation_of(template),
            locations=[(path, None) for path in paths],
            context=template.context,
        )
        entry.flags.discard("python-format")
    FOLDER.mkdir(exist_ok=True)
    with (FOLDER / f"{language}.po").open("wb") as stream:
        write_po(stream, catalogue, width=100)


def update(language):
    old = read_catalogue(language)

    def kept(template):
        entry = old.get(template.text, template.context)
        return entry.string if entry and entry.id == template.id and not entry.fuzzy else None

    write_catalogue(language, kept)


if __name__ == "__main__":
    for each in TRANSLATED:
        update(each)
