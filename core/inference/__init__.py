"""From held-out probabilities to totals, intervals and a verdict."""

from .estimation import fit_dataset
from .fit import Fit
from .intervals import Estimate, Headline, Ratio
from .refusals import check_estimable
from .result import Result

__all__ = ["Estimate", "Fit", "Headline", "Ratio", "Result", "check_estimable", "fit_dataset"]
