"""From a table of cells to lists and covariates."""

from .dataset import Covariate, Dataset
from .preparation import prepare
from .roles import Mapping

__all__ = ["Covariate", "Dataset", "Mapping", "prepare"]
