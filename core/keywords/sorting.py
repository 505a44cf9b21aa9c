"""Sorting the keywords of `estimate` by the layer that they belong to."""

from dataclasses import fields
from difflib import get_close_matches
from typing import Any

from ..errors import SettingsError
from ..language import joined, msg
from ..mapping import Mapping
from ..reading import ReadOptions
from ..settings import AS_IN_THE_PAPER, Settings

LAYERS = (ReadOptions, Mapping, Settings)


def sort_options(options: dict[str, Any]) -> tuple[ReadOptions, Mapping, Settings]:
    """Build each layer's options from keywords. None stands for the default.

    ``as_in_the_paper`` makes the paper's choices the defaults.
    """
    names = [[field.name for field in fields(layer)] for layer in LAYERS]
    known = [*(name for layer in names for name in layer), "as_in_the_paper"]
    for name in options:
        if name not in known:
            close = get_close_matches(name, known, n=1)
            remedy = (
                msg("Did you mean {name}?", name=close[0])
                if close
                else msg("Choose from: {choices}.", choices=joined(known, ", "))
            )
            raise SettingsError(
                msg("There is no option called {name}.", name=repr(name)), remedy, "unknown_option"
            )
    if options.get("as_in_the_paper"):
        options = AS_IN_THE_PAPER | {n: value for n, value in options.items() if value is not None}
    reading, mapping, settings = (
        {name: options[name] for name in layer if options.get(name) is not None} for layer in names
    )
    return ReadOptions(**reading), Mapping(**mapping), Settings(**settings)
