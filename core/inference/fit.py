"""A result together with the held-out probabilities behind it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..mapping.dataset import Dataset
from ..nuisance.crossfit import HeldOut, Split
from ..nuisance.design import Design
from ..settings import Settings

if TYPE_CHECKING:
    from .result import Result


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """What further questions are answered from without a refit. It holds the records.

    ``dataset`` has its always-observed blanks filled in. ``settings`` are as they were given, with
    any classifier still an object.
    """

    dataset: Dataset
    settings: Settings
    result: "Result"
    design: Design
    fitted: tuple[Split, ...]

    @property
    def splits(self) -> Iterator[HeldOut]:
        """Each split's probabilities by record, made one at a time because they can be large."""
        return (split.held_out(self.design) for split in self.fitted)

    def __repr__(self) -> str:
        return repr(self.result)
