"""A study's plan, from the analyst's guesses."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from ..errors import SettingsError
from ..language import msg, plural
from ..settings import Settings, check_range
from ..words.terminal import block_text
from . import words
from .figures import PlanFigures
from .precision import Scenario, merged

MOST_LISTS = 12
LARGEST_POPULATION = 10**9
MOST_MISSING = 0.95
PRECISION_RANGE = (0.001, 1.0)
MOST_CONTRAST = 20
DEFAULT_PRECISION = 0.2


@dataclass(frozen=True, repr=False)
class StudyPlan(PlanFigures):
    """The arguments of `plan`, and what follows from them.

    Attributes
    ----------
    population, sizes, missing, precision, contrast, level
        As they were given.
    reached
        Whether the lists as they are reach the wanted ``precision``.
    outlook
        What to expect of the lists as they are.
    further_list
        What reaches the wanted ``precision`` as one more list beside the others.
    further_list_if_merged
        What reaches it as a second list, with the others merged into one. Both are None
        if the precision is ``reached`` already, or if no list would reach it.

    Examples
    --------
    >>> plan(10_000, [2000, 3000]).reached
    True
    """

    @property
    def sentence(self) -> str:
        """The precision to expect, in words."""
        return words.sentence(self)

    def to_dict(self) -> dict[str, Any]:
        """Everything, as JSON's types."""
        return {**json.loads(json.dumps(asdict(self))), "sentence": self.sentence}

    def __repr__(self) -> str:
        return "\n\n".join(map(block_text, words.blocks(self))).replace(":\n\n", ":\n")


def plan(
    population: int,
    sizes: Sequence[int],
    missing: float = 0.0,
    precision: float = DEFAULT_PRECISION,
    contrast: float = 1.0,
    level: float = 0.95,
) -> StudyPlan:
    """Work out the precision that some lists would give, and what would improve it.

    Parameters
    ----------
    population
        A guess at the number of people in all, recorded or not.
    sizes
        The number of people expected on each of 2 to 12 lists.
    missing
        The share of records expected to lack some covariate, from 0 to 0.95.
    precision
        The wanted half-width of the interval, as a share of the population: 0.2 is ±20%.
    contrast
        How uneven the recording is, from 1 to 20: one half of the population has this many times
        the other half's odds of being on each list. The sometimes-missing covariate says which.
    level
        The interval's confidence.

    Returns
    -------
    StudyPlan
        The precision to expect, and the further list that would reach the wanted one.

    Raises
    ------
    SettingsError
        For a value out of range, such as a list as large as the population.

    Examples
    --------
    >>> round(plan(10_000, [2000, 3000]).outlook.expected.margin, 2)
    0.06
    """
    population = int(check_range("population", population, 10, LARGEST_POPULATION, whole=True))
    sizes = _checked_sizes(sizes, population)
    missing = check_range("missing", missing, 0, MOST_MISSING)
    precision = check_range("precision", precision, *PRECISION_RANGE)
    contrast, level = (
        check_range("contrast", contrast, 1, MOST_CONTRAST),
        Settings(level=level).level,
    )
    scenario = Scenario(population, missing, contrast, level)
    chances = scenario.chances(sizes)
    outlook = scenario.outlook(chances)
    reached = outlook.expected.margin <= precision
    beside, against = (
        None if reached else scenario.further_list(others, precision)
        for others in (chances, merged(chances))
    )
    guesses = population, sizes, missing, precision, contrast, level
    return StudyPlan(*guesses, outlook, reached, beside, against)


def _checked_sizes(sizes: Sequence[int], population: int) -> tuple[int, ...]:
    given = list(sizes) if isinstance(sizes, Iterable) and not isinstance(sizes, str) else []
    if not 2 <= len(given) <= MOST_LISTS:
        raise SettingsError(
            plural(
                "A plan needs the sizes of 2 to {count} list.",
                "A plan needs the sizes of 2 to {count} lists.",
                MOST_LISTS,
            ),
            msg("Give one number for each list. Count very small lists together as one."),
            "out_of_range",
        )
    checked = tuple(int(check_range("sizes", n, 1, LARGEST_POPULATION, whole=True)) for n in given)
    if max(checked) >= population:
        raise SettingsError(
            plural(
                "A list of {count} person is not smaller than the population of {population}.",
                "A list of {count} people is not smaller than the population of {population}.",
                max(checked),
                population=population,
            ),
            msg("Guess a larger population. It includes everyone whom the lists miss."),
            "out_of_range",
        )
    return checked
