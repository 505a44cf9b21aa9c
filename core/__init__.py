"""Estimate how many people no list recorded. Start with `estimate`."""

from .api import estimate, fit, load
from .errors import FileError, MappingError, NotEstimableError, SettingsError, UncountedError
from .inference import Estimate, Fit, Result
from .reading import read_table

__version__ = "0.1.0"

__all__ = [
    "Estimate",
    "FileError",
    "Fit",
    "MappingError",
    "NotEstimableError",
    "Result",
    "SettingsError",
    "UncountedError",
    "estimate",
    "fit",
    "load",
    "read_table",
]
