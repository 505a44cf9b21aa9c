"""Testing the chosen settings on populations simulated from a file's own fitted models."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..computing.arrays import Floats
from ..computing.parallel import Progress, no_progress
from ..estimation import Fit
from ..language import figure, joined, msg, msg_in, plural
from ..language.numbers import confidence, percent
from ..mapping import Dataset
from ..nuisance.design import assumed_lists
from ..nuisance.routes import unseen_per_seen
from ..settings import Settings
from .performance import Scenario, summarise
from .replicates import run_replicates
from .tables import performance_table

REPLICATES = 50
# Each replicate is a whole estimate, so it gets fewer random splits than a real one.
MOST_REPEATS = 2

_HEADLINES = {
    "adjusted": msg_in("estimator", "adjusted"),
    "one_step": msg_in("estimator", "one-step"),
}

CAVEAT = msg(
    "This tests the estimator, not the assumptions: the simulated populations obey them by "
    "construction. They are also smoother than reality, being drawn from fitted models."
)


@dataclass(frozen=True, eq=False)
class FittedPopulation:
    """Kinds of record with their expected counts, and the number expected on no list."""

    kinds: Dataset
    expected: Floats
    unseen: float

    @property
    def size(self) -> int:
        return round(float(self.expected.sum()) + self.unseen)

    def draw(self, seed: int) -> Dataset:
        chances = np.append(self.expected, self.unseen)
        counts = np.random.default_rng(seed).multinomial(self.size, chances / chances.sum())
        return replace(self.kinds, counts=counts[:-1]).merged()


@dataclass(frozen=True)
class LikeMine:
    """How the settings did on populations like the file's.

    Attributes
    ----------
    scenario
        Each estimator's errors and coverage, which `tidy` gives as a table.
    repeats
        The number of random splits in each replicate.
    sentence, caveat
        The finding in words, and what it does not show.

    Examples
    --------
    >>> scenario = Scenario(size=500, replicates=2, refused=2, performance={}, verdicts={})
    >>> LikeMine(scenario, repeats=2, sentence="").tidy().empty
    True
    """

    scenario: Scenario
    repeats: int
    sentence: str
    caveat: str = CAVEAT

    def tidy(self) -> pd.DataFrame:
        return performance_table(self.scenario)


def simulate_like_mine(
    fit: Fit,
    settings: Settings | None = None,
    replicates: int = REPLICATES,
    *,
    workers: int | None = None,
    cluster: str | None = None,
    progress: Progress = no_progress,
) -> LikeMine:
    """Rerun ``settings``, by default the fit's own, on populations of known size like its data.

    Parameters
    ----------
    fit
        The fitted models from which the populations are drawn.
    settings
        Those to test.
    replicates
        The number of populations, from 2 to 100,000.
    workers, cluster
        The number of processes, or the address of a cluster. They never change a number.
    progress
        Called with the fraction done and what is being done. It stops the work by raising.

    Returns
    -------
    LikeMine
        The errors and the coverage. Populations too thin for an estimate are counted apart.

    Raises
    ------
    SettingsError
        If ``replicates`` or ``workers`` is out of range.

    Examples
    --------
    >>> import pandas as pd
    >>> from core.inference import fit_dataset
    >>> from core.mapping import Mapping, prepare
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [30, 60, 40]})
    >>> dataset = prepare(table, Mapping(lists=("a", "b"), count="n"))
    >>> fit = fit_dataset(dataset, Settings(learner="logistic", repeats=1), workers=1)
    >>> simulate_like_mine(fit, replicates=2, workers=1).scenario.replicates
    2
    """
    settings = settings or fit.settings
    repeats = min(settings.repeats or MOST_REPEATS, MOST_REPEATS)
    population = fitted_population(fit)
    done = []
    progress(0.0, msg("Starting"))
    for _, replicate in run_replicates(
        [population],
        replace(settings, repeats=repeats),
        replicates,
        workers=workers,
        cluster=cluster,
    ):
        done.append(replicate)
        progress(
            len(done) / replicates,
            msg("Replicate {number} of {replicates}", number=len(done), replicates=replicates),
        )
    scenario = summarise(done, population.size)
    return LikeMine(scenario, repeats, _sentence(scenario, settings))


def fitted_population(fit: Fit) -> FittedPopulation:
    """The population that the models describe when they are fitted to all records."""
    design, dataset, models = fit.design, fit.dataset, fit.pooled
    # Any complete row of a cell lends it its covariates, so only cells with one are drawn from.
    cells, first = np.unique(design.cell[design.complete], return_index=True)
    example = design.example[design.complete][first]
    q, pi = models.q_vx[cells], models.pi[cells]
    seen = design.by_cell(design.counts)[cells].sum(axis=1) / (q * pi).sum(axis=1)
    seen *= design.counts.sum() / seen.sum()
    odds = models.odds[design.strata_of_cell[cells]].transpose(1, 0, 2)
    expected = seen[:, None] * q * pi * np.concatenate([np.ones_like(q)[None], odds])

    pattern, cell, profile = np.nonzero(expected)
    # People on lists outside the assumption are drawn as they were recorded.
    others = np.setdiff1d(np.arange(len(dataset.counts)), design.rows)
    kinds = dataset.take(np.concatenate([example[cell], others]))
    among = assumed_lists(dataset, fit.settings.assume_among)
    kinds.membership[: len(cell)] = False
    kinds.membership[: len(cell), among] = design.profiles[profile]
    for covariate, blank in zip(kinds.covariates, design.blanks.table.T, strict=True):
        covariate.values[np.flatnonzero(blank[pattern])] = np.nan
    return FittedPopulation(
        replace(kinds, steps=()),
        np.concatenate([expected[pattern, cell, profile], dataset.counts[others]]),
        fit.settings.dependence * float(seen @ unseen_per_seen(q, design.parity)),
    )


def _sentence(scenario: Scenario, settings: Settings) -> str:
    if "one_step" not in scenario.performance:
        return plural(
            "{count} of {files} simulated files like yours was too thin for an estimate, so yours "
            "only just allows one.",
            "{count} of {files} simulated files like yours were too thin for an estimate, so "
            "yours only just allows one.",
            scenario.refused,
            files=scenario.replicates,
        )
    ours = scenario.performance[settings.estimator]
    held = plural(
        "In {count} simulated population like yours, the {estimator} estimate's {level} interval "
        "held the true size {share} of the time (± {error} points).",
        "In {count} simulated populations like yours, the {estimator} estimate's {level} interval "
        "held the true size {share} of the time (± {error} points).",
        ours.replicates,
        estimator=_HEADLINES[settings.estimator],
        level=confidence(settings.level),
        share=percent(ours.coverage.value),
        error=figure(ours.coverage.error * 100, ".0f"),
    )
    bias = figure(abs(ours.bias.value) / scenario.size, ".1%")
    error = figure(ours.bias.error / scenario.size * 100, ".1f")
    off = (
        msg("Its total was on average {bias} too high (± {error}).", bias=bias, error=error)
        if ours.bias.value > 0
        else msg("Its total was on average {bias} too low (± {error}).", bias=bias, error=error)
    )
    refused = plural(
        "Another {count} was too thin for any estimate.",
        "Another {count} were too thin for any estimate.",
        scenario.refused,
    )
    return joined([held, off, refused if scenario.refused else None])
