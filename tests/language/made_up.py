"""A made-up language that is English in brackets, so that text outside the catalogues shows."""

from babel.messages.catalog import Catalog
from babel.messages.pofile import write_po

from core.language.rendering import PLACE
from tests.language.extraction import templates


def bracketed(text):
    """Places stay outside the brackets, since what fills them may have escaped too."""
    return "⟦" + PLACE.sub(r"⟧\g<0>⟦", text) + "⟧"


def write_made_up(folder, *languages):
    """A catalogue of every template in ``folder``, in place of each of these languages' own."""
    for language in languages:
        catalogue = Catalog(language, fuzzy=False)
        for template in templates():
            forms = bracketed(template.text)
            if template.plural:
                forms = (forms, *[bracketed(template.plural)] * (catalogue.num_plurals - 1))
            catalogue.add(template.id, forms, context=template.context)
        with (folder / f"{language}.po").open("wb") as stream:
            write_po(stream, catalogue)
