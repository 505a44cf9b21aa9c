"""From a table of cells to lists and covariates."""

from .dataset import Covariate, Dataset
from .guessing import guess_mapping
from .merging import suggest_merges
from .preparation import prepare
from .roles import Mapping

__all__ = ["Covariate", "Dataset", "Mapping", "guess_mapping", "prepare", "suggest_merges"]
