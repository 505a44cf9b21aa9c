"""Estimate how many people no list recorded. Start with `estimate`."""

from .api import estimate, fit, latent_classes, load, reapply
from .errors import FileError, MappingError, NotEstimableError, SettingsError, UncountedError
from .estimation import Fit, Result
from .inference import Estimate
from .latent import LatentClasses
from .planning import StudyPlan, plan
from .reading import read_table
from .released import keep_released_names
from .report import open_analysis

keep_released_names()

__version__ = "0.2.0"

__all__ = [
    "Estimate",
    "FileError",
    "Fit",
    "LatentClasses",
    "MappingError",
    "NotEstimableError",
    "Result",
    "SettingsError",
    "StudyPlan",
    "UncountedError",
    "estimate",
    "fit",
    "latent_classes",
    "load",
    "open_analysis",
    "plan",
    "read_table",
    "reapply",
]
