"""The record of which models were used, and why."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Candidate:
    """One set of models that ``auto`` tried, with its held-out log-loss a record."""

    label: str
    held_out_loss: float
    largest_share: float
    chosen: bool


@dataclass(frozen=True)
class Choice:
    """The models behind an estimate. ``learners`` and ``details`` are keyed by nuisance model.

    ``repeats`` is the number of random splits that were made. ``steadied`` says that ``auto``
    shrank the models harder than their fit called for.
    """

    learners: dict[str, str]
    route: str
    repeats: int
    reason: str
    details: dict[str, str] = field(default_factory=dict)
    candidates: tuple[Candidate, ...] = ()
    steadied: bool = False
