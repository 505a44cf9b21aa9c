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
    """Everything explored on one file.

    ``runs`` and ``references`` belong to the file, and the rest to its current result.

    Parameters
    ----------
    runs
        Every estimate tried, in order.
    references
        Figures from elsewhere to set beside the estimate.
    dependence, subsets, missing_data, classical, other_assumptions, missed_links
        What `dependence_curve`, `compare_subsets`, `compare_missing_data`, `classical_estimates`,
        `compare_assumptions` and `missed_links_curve` gave, or None.
    tilts
        A curve for each column and level tried.
    groups
        The totals by group, keyed by column.
    latent_classes
        The estimate of the latent-class model, or None.

    Examples
    --------
    >>> Exploration(references=(Reference("Official count", 1200),)).references[0].value
    1200.0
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
