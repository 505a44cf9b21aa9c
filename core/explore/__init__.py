"""How far the answer depends on the learner, the assumptions and the group."""

from .alternatives import Alternatives, compare_missing_data, compare_subsets
from .classical import Classical, classical_estimates
from .dependence import DependenceCurve, dependence_curve
from .grid import Grid, learner_sentence, run_grid
from .groups import GroupTable, group_table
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
    "Reference",
    "Run",
    "TiltCurve",
    "classical_estimates",
    "compare_missing_data",
    "compare_subsets",
    "dependence_curve",
    "group_table",
    "learner_sentence",
    "run_grid",
    "tilt_curve",
]
