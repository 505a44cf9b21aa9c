"""The latent-class answer: plain data, with no record in it."""

import json
from dataclasses import asdict, dataclass
from typing import Any

from ..errors import SettingsError
from ..inference.intervals import Estimate
from ..inference.printing import block_text
from ..inference.verdict import Verdict, verdict_of
from ..language import msg
from ..notices import Notice
from ..settings import Settings, check_range, distinct_names
from . import words

MOST_EFFORT = 20


@dataclass(frozen=True)
class LatentSettings:
    """How to fit latent classes. Every field is also a keyword of `latent_classes`.

    Parameters
    ----------
    by
        An always-observed covariate. Each of its groups is fitted alone, and the draws are added.
    effort
        How many times as long as usual the chains may run, from 1 to 20.
    seed, level
        The seed of all randomness, and the credible interval's probability.

    Raises
    ------
    SettingsError
        For a value out of range, or more than one column in ``by``.

    Examples
    --------
    >>> LatentSettings(by="sex", effort=2).level
    0.95
    """

    by: str | None = None
    effort: int = 1
    seed: int = 0
    level: float = 0.95

    def __post_init__(self) -> None:
        columns = distinct_names(self.by)
        if len(columns) > 1:
            raise SettingsError(
                msg("Latent classes can be fitted by one column only."),
                msg("Choose one, or add a column to the file that combines them."),
                "bad_option",
            )
        shared = Settings(seed=self.seed, level=self.level)
        effort = check_range("effort", self.effort, 1, MOST_EFFORT, whole=True)
        settled = (columns[0] if columns else None, effort, shared.seed, shared.level)
        for name, value in zip(("by", "effort", "seed", "level"), settled, strict=True):
            object.__setattr__(self, name, value)


@dataclass(frozen=True)
class Posterior(Estimate):
    """The posterior of a population's size. Unless it ``converged``, it is not to be quoted.

    total, lower, upper
        The median, and the limits of the equal-tailed credible interval.
    se
        Half the width of the central 68%, since the standard deviation may be infinite.
    ess, rhat
        The smallest effective sample size (bulk or tail), and the rank-normalised split R-hat.
    monte_carlo_errors
        The standard errors that sampling leaves in ``total``, ``lower`` and ``upper``.
    draws
        The number kept, over all chains.
    """

    observed: int
    ess: float
    rhat: float
    converged: bool
    monte_carlo_errors: tuple[float, float, float]
    draws: int


@dataclass(frozen=True)
class Stratum(Posterior):
    """The posterior of one stratum's size.

    Attributes
    ----------
    groups
        The categories that were fitted together.
    lists
        The number of lists that have anyone in them. The other attributes are a `Posterior`'s.

    Examples
    --------
    >>> north = Stratum(
    ...     total=500, se=40, lower=430, upper=590, observed=300, ess=5000, rhat=1.0,
    ...     converged=True, monte_carlo_errors=(1, 2, 3), draws=6400, groups=("North",), lists=3,
    ... )  # fmt: skip
    >>> north.total - north.observed
    200
    """

    groups: tuple[str, ...]
    lists: int


@dataclass(frozen=True, repr=False)
class LatentClasses(Posterior):
    """A population's size under the latent-class model, with everything needed to judge it.

    Attributes
    ----------
    lists, list_labels, unit
        As in the `Dataset`.
    settings, chains
        How it was fitted.
    notices, steps
        As in a `Result`.
    strata
        With these, ``ess`` and ``rhat`` are the worst among them and their sum.
    hidden_strata
        The number that an export leaves out. The other attributes are a `Posterior`'s.

    Examples
    --------
    `fit_latent_classes` makes one. Without convergence, it gives no estimate:

    >>> result = LatentClasses(
    ...     total=500, se=40, lower=430, upper=590, observed=300, ess=50, rhat=1.4,
    ...     converged=False, monte_carlo_errors=(9, 9, 9), draws=6400, lists=("a", "b", "c"),
    ...     list_labels=("A", "B", "C"), unit="people", settings=LatentSettings(), chains=32,
    ...     notices=(), steps=(),
    ... )  # fmt: skip
    >>> result.sentence.endswith("so it gives no estimate.")
    True
    """

    lists: tuple[str, ...]
    list_labels: tuple[str, ...]
    unit: str
    settings: LatentSettings
    chains: int
    notices: tuple[Notice, ...]
    steps: tuple[Notice, ...]
    strata: tuple[Stratum, ...] = ()
    hidden_strata: int = 0

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.notices)

    @property
    def sentence(self) -> str:
        """The answer in words. An unreliable result's sentence holds no estimate."""
        return words.sentence(self)

    def to_dict(self) -> dict[str, Any]:
        """Everything, as JSON's types."""
        plain = json.loads(json.dumps(asdict(self)))
        return {**plain, "verdict": self.verdict, "sentence": self.sentence}

    def __repr__(self) -> str:
        return "\n\n".join(map(block_text, words.blocks(self))).replace(":\n\n", ":\n")
