"""The record of what was done to the file."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from ..errors import Fix
from ..notices import Notice, Severity
from ..reading.cells import quoted as quoted_cell
from ..wording import join_words


def quoted(texts: Iterable[str], most: int = 4) -> str:
    """The first few of ``texts``, in quotation marks and cut short."""
    shown = [quoted_cell(text) for text in texts]
    if len(shown) > most:
        shown[most:] = [f"{len(shown) - most:,} more"]
    return join_words(shown)


@dataclass
class Journal:
    """Steps travel into shared reports, so only their offers may quote a category or an ID."""

    steps: list[Notice] = field(default_factory=list)
    offers: list[tuple[Notice, Fix]] = field(default_factory=list)

    def add(
        self,
        code: str,
        message: str,
        count: int | None = None,
        severity: Severity = "routine",
        offers: Iterable[Fix] = (),
    ) -> None:
        """Record a step, unless it concerned nothing."""
        if count != 0:
            step = Notice(code, message, severity, count)
            self.steps.append(step)
            self.offers.extend((step, fix) for fix in offers)
