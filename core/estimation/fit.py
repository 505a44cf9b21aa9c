"""A result together with the held-out probabilities behind it."""

from dataclasses import dataclass

from ..inference.estimator import Estimation
from .result import Result


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Estimation):
    """What further questions are answered from without a refit. It holds the records.

    Attributes
    ----------
    result
        The answer, as `estimate` returns it.
    dataset, settings
        What it was estimated from. A classifier in ``settings`` is still an object.
    splits
        Each random split's held-out probabilities, as a `HeldOut`.

    Examples
    --------
    >>> import pandas as pd, core
    >>> counts = pd.DataFrame({"a": [1, 0, 1], "b": [0, 1, 1], "n": [300, 200, 100]})
    >>> fitted = core.fit(counts, ["a", "b"], count="n")
    >>> round(fitted.result.headline.total), fitted.dataset.observed
    (1200, 600)
    """

    result: Result

    def __repr__(self) -> str:
        return repr(self.result)
