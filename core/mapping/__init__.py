"""From a table of cells to lists and covariates."""

from .dataset import Covariate, Dataset
from .fixing.merging import suggest_merges
from .guessing.first_mapping import guess_mapping
from .preparation import prepare
from .roles import Mapping

__all__ = ["Covariate", "Dataset", "Mapping", "guess_mapping", "prepare", "suggest_merges"]
