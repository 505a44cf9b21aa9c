"""From a dataset to a `Result`: the numbers of `core.inference`, with their words and verdict."""

from .fit import Fit
from .fitting import fit_dataset
from .refusals import check_estimable
from .result import Result

__all__ = ["Fit", "Result", "check_estimable", "fit_dataset"]
