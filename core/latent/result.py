"""The latent-class answer: plain data, with no record in it."""

import json
from dataclasses import asdict, dataclass
from typing import Any

from ..words.terminal import block_text
from . import words
from .record import LatentRecord


@dataclass(frozen=True, repr=False)
class LatentClasses(LatentRecord):
    """A population's size under the latent-class model, with everything needed to judge it.

    Attributes
    ----------
    lists, list_labels, unit
        As in the `Dataset`.
    settings, chains
        How it was fitted.
    notices, steps
        As in a `Result`.
    strata
        With these, ``ess`` and ``rhat`` are the worst among them and their sum.
    hidden_strata
        The number that an export leaves out. The other attributes are a `Posterior`'s.

    Examples
    --------
    `fit_latent_classes` makes one. Without convergence, it gives no estimate:

    >>> from core.latent import LatentSettings
    >>> result = LatentClasses(
    ...     total=500, se=40, lower=430, upper=590, observed=300, ess=50, rhat=1.4,
    ...     converged=False, monte_carlo_errors=(9, 9, 9), draws=6400, lists=("a", "b", "c"),
    ...     list_labels=("A", "B", "C"), unit="people", settings=LatentSettings(), chains=32,
    ...     notices=(), steps=(),
    ... )  # fmt: skip
    >>> result.sentence.endswith("so it gives no estimate.")
    True
    """

    @property
    def sentence(self) -> str:
        """The answer in words. An unreliable result's sentence holds no estimate."""
        return words.sentence(self)

    def to_dict(self) -> dict[str, Any]:
        """Everything, as JSON's types."""
        plain = json.loads(json.dumps(asdict(self)))
        return {**plain, "verdict": self.verdict, "sentence": self.sentence}

    def __repr__(self) -> str:
        return "\n\n".join(map(block_text, words.blocks(self))).replace(":\n\n", ":\n")
