"""How far the answer depends on the learner, the assumptions and the group."""

from .alternatives import Alternatives, compare_missing_data, compare_subsets
from .classical import Classical, classical_estimates
from .dependence import DependenceCurve, dependence_curve
from .grid import Grid, learner_sentence, run_grid
from .groups import GroupTable, group_table
from .list_choices import own_lists
from .missed_links import MissedLinks, missed_links_curve
from .other_assumptions import OtherAssumptions, compare_assumptions
from .record import Exploration
from .references import Reference
from .runs import Run
from .tilt import TiltCurve, tilt_curve

__all__ = [
    "Alternatives",
    "Classical",
    "DependenceCurve",
    "Exploration",
    "Grid",
    "GroupTable",
    "MissedLinks",
    "OtherAssumptions",
    "Reference",
    "Run",
    "TiltCurve",
    "classical_estimates",
    "compare_assumptions",
    "compare_missing_data",
    "compare_subsets",
    "dependence_curve",
    "group_table",
    "learner_sentence",
    "missed_links_curve",
    "own_lists",
    "run_grid",
    "tilt_curve",
]
