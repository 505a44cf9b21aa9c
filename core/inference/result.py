"""The answer: plain data, with no record in it."""

from dataclasses import asdict, dataclass, field
from typing import Any

import pandas as pd

from ..describe.profiles import ProfileCount
from ..notices import Notice
from ..nuisance.choice import Choice
from ..nuisance.patterns import PatternUse
from ..settings import Settings
from . import printing, summary
from .back_test import BackTest
from .diagnostics import Diagnostics
from .groups import Group, JoinedGroup
from .intervals import Estimate, Headline, Ratio, capture_probability, inverse_capture_probability
from .verdict import Concern, Verdict, concerns_of

__all__ = ["ProfileCount", "Result", "Verdict"]


@dataclass(frozen=True, repr=False)
class Result:
    """An estimate of a population's size, with everything needed to judge it.

    ``profiles`` is keyed by digits in the order of ``lists``. ``choice`` and ``diagnostics`` are
    None without covariates, where nothing is learned. ``steps`` is the record of what was done to
    the file, ``notices`` is what a reader must see beside the number, and ``signs`` holds the
    measurements behind the verdict. In ``settings``, a classifier is replaced by its description.
    ``patterns`` says how records with blanks were used, and is None in an analysis of format 1.
    ``back_test`` is keyed by list, and is empty with two lists or in format 1.
    ``groups`` has every group of each column in the setting ``by``, and ``joined_groups`` the same
    with the thin ones joined, as they are shown.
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
    signs: dict[str, float] = field(default_factory=dict)
    patterns: PatternUse | None = None
    back_test: dict[str, BackTest] = field(default_factory=dict)
    joined_groups: dict[str, tuple[JoinedGroup, ...]] = field(default_factory=dict)

    @property
    def headline(self) -> Headline:
        """The estimate to quote: the adjusted one, unless the settings ask for the one-step."""
        name = self.settings.estimator
        return Headline(**vars(self.estimates[name]), estimator=name)

    @property
    def concerns(self) -> tuple[Concern, ...]:
        """Why the verdict is not ``stable``: it is ``imprecise``, it ``may_be_off``, or both."""
        return concerns_of(self.notices, self.verdict)

    @property
    def estimates(self) -> dict[str, Estimate]:
        """The three estimates of the population size n, by name."""
        return {"plug_in": self.plug_in, "one_step": self.one_step, "adjusted": self.adjusted}

    @property
    def inverse_psi(self) -> dict[str, Ratio]:
        """Each estimator's 1/ψ: the people in all for each one recorded."""
        return {
            name: inverse_capture_probability(
                estimate, self.observed, self.settings.level, is_skewed=name == "adjusted"
            )
            for name, estimate in self.estimates.items()
        }

    @property
    def psi(self) -> dict[str, Ratio]:
        """Each estimator's ψ: the chance of being on at least one list."""
        return {name: capture_probability(ratio) for name, ratio in self.inverse_psi.items()}

    @property
    def sentence(self) -> str:
        """The answer in words. An unreliable result's sentence holds no estimate."""
        return summary.sentence(self)

    def tidy(self) -> pd.DataFrame:
        """A row for each estimator and quantity: ``total``, ``inverse_psi`` and ``psi``."""
        quantities: dict[str, dict[str, Any]] = {
            "total": self.estimates,
            "inverse_psi": self.inverse_psi,
            "psi": self.psi,
        }
        rows = [
            (name, quantity, *asdict(value).values())
            for quantity, by_estimator in quantities.items()
            for name, value in by_estimator.items()
        ]
        columns = ["estimator", "quantity", "estimate", "se", "lower", "upper"]
        frame = pd.DataFrame(rows, columns=columns)
        return frame.assign(level=self.settings.level, verdict=self.verdict)

    def to_dict(self) -> dict[str, Any]:
        """Everything but the influential kinds of record, as JSON's types."""
        plain: dict[str, Any] = _with_lists(asdict(self))
        if plain["diagnostics"]:
            del plain["diagnostics"]["influential"]
        for name, ratios in (("inverse_psi", self.inverse_psi), ("psi", self.psi)):
            plain[name] = {estimator: asdict(ratio) for estimator, ratio in ratios.items()}
        plain |= {"headline": asdict(self.headline), "concerns": list(self.concerns)}
        return {**plain, "sentence": self.sentence}

    def __repr__(self) -> str:
        return printing.as_text(self)

    def _repr_html_(self) -> str:
        return printing.as_html(self)


def _with_lists(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _with_lists(item) for key, item in value.items()}
    return [_with_lists(item) for item in value] if isinstance(value, tuple | list) else value
