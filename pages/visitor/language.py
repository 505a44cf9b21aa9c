"""The visitor's language: where it is kept, its switch, and what the browser is told of it."""

import json
from typing import cast

import streamlit as st

from core.language import LANGUAGES, RIGHT_TO_LEFT, Language, msg, worded
from pages.widgets.text import plain

# Beside the `State`, so that it outlives a new file and "Forget my data".
LANGUAGE_KEY = "language"
SWITCH_KEY = "language-switch"


def visitor_language() -> Language:
    """The visitor's choice, and until then their browser's language if there is a catalogue.

    The shell speaks it for the whole script. A fragment or a callback runs outside the script,
    and must do so itself.
    """
    if LANGUAGE_KEY not in st.session_state:
        asked = (st.context.locale or "").partition("-")[0].lower()
        st.session_state[LANGUAGE_KEY] = asked if asked in LANGUAGES else "en"
    return cast(Language, st.session_state[LANGUAGE_KEY])


def show_switch() -> None:
    def switch() -> None:
        st.session_state[LANGUAGE_KEY] = st.session_state[SWITCH_KEY]

    language = st.session_state[SWITCH_KEY] = visitor_language()
    place = st.container(key="switch")
    place.selectbox(
        plain(msg("Language")),
        list(LANGUAGES),
        format_func=LANGUAGES.__getitem__,
        key=SWITCH_KEY,
        on_change=switch,
        placeholder="",
        label_visibility="collapsed",
    )
    if language != "en":
        caveat = msg("This translation is model-made, and no native speaker has reviewed it.")
        remedy = msg(
            "To correct it, edit {catalogue} as {guide} explains.",
            catalogue=f"core/language/catalogues/{language}.po",
            guide="docs/languages.md",
        )
        place.caption(plain(caveat), help=plain(remedy))


def language_script() -> str:
    """The call of assets/language.js, with the words that assets/language.css puts in place."""
    language = visitor_language()
    most = st.get_option("server.maxUploadSize")
    words = {
        "upload": msg("Upload"),
        "upload-limit": msg("Up to {size} MB a file", size=most),
        "drop-files": msg("Drop the files here"),
        "skip": msg("Skip to main content"),
        "no-results": msg("No results"),
        "scroll-sideways": msg("Scroll sideways for the whole chart."),
    }
    told = [
        language,
        "rtl" if language in RIGHT_TO_LEFT else "ltr",
        {name: worded(text) for name, text in words.items()},
    ]
    # A "<" in a catalogue could end the script's element.
    return "window.setLanguage(...{});".format(json.dumps(told).replace("<", "\\u003c"))
