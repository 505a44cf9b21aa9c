"""Everything explored on one file, as plain data that goes with the result."""

from dataclasses import dataclass, field

from ..latent import LatentClasses
from .alternatives import Alternatives
from .classical import Classical
from .dependence import DependenceCurve
from .groups import GroupTable
from .missed_links import MissedLinks
from .other_assumptions import OtherAssumptions
from .references import Reference
from .runs import Run
from .tilt import TiltCurve


@dataclass(frozen=True)
class Exploration:
    """``runs`` and ``references`` belong to the file, and the rest to its current result.

    ``runs`` is every estimate tried, in order. ``groups`` is keyed by column, and ``tilts`` has a
    curve for each column and level tried.
    """

    runs: tuple[Run, ...] = ()
    references: tuple[Reference, ...] = ()
    dependence: DependenceCurve | None = None
    subsets: Alternatives | None = None
    missing_data: Alternatives | None = None
    tilts: tuple[TiltCurve, ...] = ()
    groups: dict[str, GroupTable] = field(default_factory=dict)
    classical: Classical | None = None
    latent_classes: LatentClasses | None = None
    other_assumptions: OtherAssumptions | None = None
    missed_links: MissedLinks | None = None
