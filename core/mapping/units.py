"""The plural of what is counted."""

from ..language import msg_in

DEFAULT_UNIT = msg_in("what is counted", "people")
_USUAL: dict[str, str] = {
    word: word
    for word in (
        DEFAULT_UNIT,
        msg_in("what is counted", "deaths"),
        msg_in("what is counted", "cases"),
        msg_in("what is counted", "patients"),
        msg_in("what is counted", "victims"),
    )
}


def unit_in_words(unit: str) -> str:
    """A message for one of the usual English words. Any other stays the user's text."""
    return _USUAL.get(unit, unit)
