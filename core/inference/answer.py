"""The record of an estimate, which holds no one's data."""

from dataclasses import dataclass, field

from ..describe.profiles import ProfileCount
from ..language.notices import Notice
from ..nuisance.patterns import PatternUse
from ..settings import Settings
from .back_test import BackTest
from .choice import Choice
from .diagnostics import Diagnostics
from .intervals import Estimate, Headline, Ratio, capture_probability, inverse_capture_probability
from .verdict import Concern, Verdict, concerns_of


@dataclass(frozen=True, repr=False)
class Answer:
    """A `Result` without its groups and its sentences, which are made from this. See there."""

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
    signs: dict[str, float] = field(default_factory=dict)
    patterns: PatternUse | None = None
    back_test: dict[str, BackTest] = field(default_factory=dict)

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
