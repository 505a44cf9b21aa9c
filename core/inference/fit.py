"""A result together with the held-out probabilities behind it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from ..mapping.dataset import Dataset
from ..nuisance.crossfit import HeldOut, Split
from ..nuisance.design import Design
from ..nuisance.models import Models, Nuisances
from ..parallel import one_thread
from ..settings import Settings
from .adjustment import Smoothing

if TYPE_CHECKING:
    from .result import Result


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """What further questions are answered from without a refit. It holds the records.

    ``settings`` are as they were given, with any classifier still an object.
    """

    dataset: Dataset
    settings: Settings
    result: "Result"
    design: Design
    fitted: tuple[Split, ...]
    smoothing: Smoothing
    models: Models

    @cached_property
    def pooled(self) -> Nuisances:
        """The models fitted to all records, for regressions that need no cross-fitting."""
        with one_thread():
            return self.models.predict(self.design.counts, self.settings.seed)

    @property
    def splits(self) -> Iterator[HeldOut]:
        """Each split's probabilities by record, made one at a time because they can be large."""
        return (split.held_out(self.design) for split in self.fitted)

    def __repr__(self) -> str:
        return repr(self.result)
