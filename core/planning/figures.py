"""The numbers of a study's plan."""

from dataclasses import dataclass

from .precision import FurtherList, Outlook, Scenario


@dataclass(frozen=True, repr=False)
class PlanFigures:
    """A `StudyPlan` without its sentences, which are made from this. See there."""

    population: int
    sizes: tuple[int, ...]
    missing: float
    precision: float
    contrast: float
    level: float
    outlook: Outlook
    reached: bool
    further_list: FurtherList | None
    further_list_if_merged: FurtherList | None

    @property
    def scenario(self) -> Scenario:
        return Scenario(self.population, self.missing, self.contrast, self.level)
