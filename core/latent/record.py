"""The settings and the numbers of a latent-class fit."""

from dataclasses import dataclass

from ..errors import SettingsError
from ..inference.intervals import Estimate
from ..inference.verdict import Verdict, verdict_of
from ..language import msg
from ..language.notices import Notice
from ..settings import Settings, check_range, distinct_names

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
class LatentRecord(Posterior):
    """A `LatentClasses` without its sentences, which are made from this. See there."""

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
