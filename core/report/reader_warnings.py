"""A result's warnings as a reader needs them."""

from ..estimation import Result
from ..language import Message, joined
from ..latent import LatentClasses

ADVICE = "Try "


def warnings(result: Result | LatentClasses) -> list[str]:
    """The messages of the grave notices, without their advice to the analyst."""
    grave = (each for each in result.notices if each.severity in ("caution", "unreliable"))
    return [_without_advice(notice.message) for notice in grave]


def _without_advice(message: str) -> str:
    if not isinstance(message, Message):
        return message.partition(f" {ADVICE}")[0]
    if isinstance(message.source, str) or "joined" not in message.source:
        return message  # Cutting it would leave plain English.
    parts = map(Message, message.source["joined"])
    return joined((p for p in parts if not p.startswith(ADVICE)), message.source["between"])
