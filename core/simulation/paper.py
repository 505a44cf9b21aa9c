"""The paper's simulation study: its population at several rates of missingness."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from ..computing.parallel import Progress, no_progress
from ..errors import SettingsError
from ..language import figure, listed, msg
from ..settings import AS_IN_THE_PAPER, Settings
from .performance import Scenario, summarise
from .populations import PaperPopulation
from .replicates import Replicate, run_replicates
from .tables import performance_table

MISSING_RATES = (0.0, 0.25, 0.45, 0.7)
REPLICATES = 50
QUICK_SETTINGS = Settings(learner="logistic", repeats=2)
PAPER_RECIPE = Settings(**AS_IN_THE_PAPER)


@dataclass(frozen=True)
class PaperStudy:
    """What `paper_study` found.

    Attributes
    ----------
    settings
        Those of every estimate.
    missing, scenarios
        The shares of incomplete records, and the results at each.
    notes
        What to bear in mind when reading them.

    Examples
    --------
    >>> scenario = Scenario(size=500, replicates=2, refused=2, performance={}, verdicts={})
    >>> PaperStudy(QUICK_SETTINGS, (0.25,), (scenario,), notes=()).scenarios[0].refused
    2
    """

    settings: Settings
    missing: tuple[float, ...]
    scenarios: tuple[Scenario, ...]
    notes: tuple[str, ...]

    def tidy(self) -> pd.DataFrame:
        """A row for each rate and estimator, with every measure and its Monte Carlo error."""
        tables = [performance_table(scenario) for scenario in self.scenarios]
        stacked = pd.concat(tables, keys=self.missing, names=["missing", None])
        return stacked.reset_index("missing").reset_index(drop=True)


def paper_study(
    settings: Settings = QUICK_SETTINGS,
    missing: Sequence[float] = MISSING_RATES,
    replicates: int = REPLICATES,
    *,
    workers: int | None = None,
    cluster: str | None = None,
    progress: Progress = no_progress,
) -> PaperStudy:
    """Compare all six estimators. `PAPER_RECIPE` as ``settings`` is the paper's own study.

    Parameters
    ----------
    settings
        Those of every estimate.
    missing
        The shares of incomplete records to try.
    replicates
        The number of draws at each share, from 2 to 100,000.
    workers, cluster
        The number of processes, or the address of a cluster. They never change a number.
    progress
        Called with the fraction done and what is being done. It stops the work by raising.

    Returns
    -------
    PaperStudy
        Each estimator's errors and coverage at each share.

    Raises
    ------
    SettingsError
        If no share is given, or a value is out of range.

    Examples
    --------
    >>> quick = Settings(learner="logistic", repeats=1, folds=2)
    >>> paper_study(quick, missing=[0.0], replicates=2, workers=1).scenarios[0].replicates
    2
    """
    rates = tuple(sorted(set(missing)))
    if not rates:
        raise SettingsError(
            msg("No rate of missingness was given."),
            msg("Give one or more, such as 0.25."),
            "no_rates",
        )
    populations = [PaperPopulation(rate) for rate in rates]
    done: list[list[Replicate]] = [[] for _ in rates]
    progress(0.0, msg("Starting"))
    for index, replicate in run_replicates(
        populations, settings, replicates, rivals=True, workers=workers, cluster=cluster
    ):
        done[index].append(replicate)
        fraction = sum(map(len, done)) / (replicates * len(rates))
        progress(
            fraction,
            msg("Replicate {number} of {replicates}", number=len(done[0]), replicates=replicates),
        )
    notes = [msg("The plug-in borrows the one-step's standard error.")]
    capped = [figure(population.missing, ".0%") for population in populations if population.capped]
    if capped:
        notes.append(
            msg(
                "The paper's design cannot reach {shares} missing, so there each chance of a "
                "blank is capped at {share}.",
                shares=listed(capped, "or"),
                share=figure(PaperPopulation.CAP, ".0%"),
            )
        )
    scenarios = (summarise(runs, one.size) for runs, one in zip(done, populations, strict=True))
    return PaperStudy(settings, rates, tuple(scenarios), tuple(notes))
