"""What a result says about itself besides its numbers."""

from dataclasses import dataclass
from typing import Literal

Severity = Literal["routine", "note", "caution", "unreliable"]


@dataclass(frozen=True)
class Notice:
    """One thing that was done to the file or seen in the computation.

    A ``routine`` notice stands only in the record of what was done to the file. A ``note`` is
    also shown beside the result. ``caution`` and ``unreliable`` set the verdict as well.
    ``count`` is the number of records, rows or cells concerned.
    """

    code: str
    message: str
    severity: Severity = "note"
    count: int | None = None
