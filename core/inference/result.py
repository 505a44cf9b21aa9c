"""The answer: plain data, with no record in it."""

from dataclasses import dataclass, field
from typing import Literal

from ..notices import Notice
from ..nuisance.choice import Choice
from ..settings import Settings
from .diagnostics import Diagnostics
from .groups import Group
from .intervals import Estimate

Verdict = Literal["stable", "caution", "unreliable"]


@dataclass(frozen=True)
class ProfileCount:
    observed: int
    complete: int


@dataclass(frozen=True, repr=False)
class Result:
    """An estimate of a population's size, with everything needed to judge it.

    ``profiles`` is keyed by digits in the order of ``lists``. ``choice`` and ``diagnostics`` are
    None without covariates, where nothing is learned. ``steps`` is the record of what was done to
    the file, and ``notices`` is what a reader must see beside the number.
    """

    lists: tuple[str, ...]
    list_labels: tuple[str, ...]
    always_observed: tuple[str, ...]
    sometimes_missing: tuple[str, ...]
    unit: str
    observed: int
    complete: int
    profiles: dict[str, ProfileCount]
    plug_in: Estimate
    one_step: Estimate
    adjusted: Estimate
    verdict: Verdict
    notices: tuple[Notice, ...]
    steps: tuple[Notice, ...]
    settings: Settings
    choice: Choice | None = None
    diagnostics: Diagnostics | None = None
    groups: dict[str, dict[str, Group]] = field(default_factory=dict)
