"""Estimate how many people no list recorded. Start with `estimate`."""

from .api import estimate, fit, latent_classes, load, reapply
from .errors import FileError, MappingError, NotEstimableError, SettingsError, UncountedError
from .inference import Estimate, Fit, Result
from .latent import LatentClasses
from .planning import StudyPlan, plan
from .reading import read_table
from .report import open_analysis

__version__ = "0.1.0"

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
