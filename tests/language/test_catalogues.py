"""The catalogues hold every message, nothing else, and the same places as the English."""

import pytest

from core.language import plural, worded
from core.language.rendering import PLACE
from tests.language.extraction import (
    TRANSLATED,
    Template,
    calls,
    read_catalogue,
    template_of,
    templates,
)

UPDATE = "run python -m tests.language.extraction, and translate what is new"


def places(text):
    return set(PLACE.findall(text or ""))


def entries(language):
    for entry in read_catalogue(language):
        if entry.id:
            text, other = entry.id if entry.pluralizable else (entry.id, None)
            forms = entry.string if entry.pluralizable else [entry.string]
            yield Template(entry.context, text, other), forms, entry.fuzzy


@pytest.mark.parametrize("language", TRANSLATED)
def test_no_message_is_missing_or_stale(language):
    done = {template for template, forms, fuzzy in entries(language) if all(forms) and not fuzzy}
    assert not templates().keys() - done, UPDATE
    assert not {template for template, _, _ in entries(language)} - templates().keys(), UPDATE


@pytest.mark.parametrize("language", TRANSLATED)
def test_a_translation_has_the_places_of_its_english(language):
    plural_forms = read_catalogue(language).num_plurals
    for template, forms, _ in entries(language):
        english = places(template.text) | places(template.plural)
        # A form for exactly one or two may say so in a word, but the last form must give the count.
        optional = {"count"} if template.plural else set()
        assert all(english - optional <= places(form) <= english | optional for form in forms), (
            template
        )
        assert places(template.plural) <= places(forms[-1]), template
        assert len(forms) == (plural_forms if template.plural else 1), template


def test_every_place_is_given_a_value():
    for path, call in calls():
        given = {keyword.arg for keyword in call.keywords}
        template = template_of(path, call)
        wanted = (places(template.text) | places(template.plural)) - (
            {"count"} if template.plural else set()
        )
        assert None in given or wanted <= given, f"{path}:{call.lineno}"


@pytest.mark.parametrize("language", TRANSLATED)
@pytest.mark.parametrize("count", [0, 1, 2, 5, 11, 100, 1_000_000])
def test_a_plural_is_translated_whatever_the_count(language, count):
    assert "fold" not in worded(plural("Use {count} fold", "Use {count} folds", count), language)
