"""Whether a rerun gives what a saved analysis says."""

import math
from dataclasses import dataclass

import pandas as pd

from ..inference import Result
from ..inference.summary import ESTIMATOR_LABELS
from .analysis import Analysis
from .assembly import versions

# Machines may differ in the last digits of a sum.
TOLERANCE = 1e-6


@dataclass(frozen=True, repr=False)
class Agreement:
    """A saved analysis beside the ``result`` of its settings on some file.

    ``figures`` pairs each saved figure with the new one. ``changed_versions`` words the packages
    that are not as they were.
    """

    same_file: bool
    figures: dict[str, tuple[float | str, float | str]]
    changed_versions: tuple[str, ...]
    result: Result

    @property
    def numbers_agree(self) -> bool:
        return all(_alike(*pair) for pair in self.figures.values())

    @property
    def sentence(self) -> str:
        if not self.same_file:
            outcome = "the same numbers all the same" if self.numbers_agree else "other numbers"
            return (
                "This is not the file that was analysed: its digest differs. The saved settings "
                f"give {outcome} on it."
            )
        opening = "This is the file that was analysed: its digest matches."
        if self.numbers_agree:
            return f"{opening} The numbers agree."
        reason = "The versions are the same, so do not rely on either until that is explained."
        if self.changed_versions:
            reason = f"The software has changed: {'; '.join(self.changed_versions)}."
        return f"{opening} The numbers do not agree. {reason}"

    def table(self) -> pd.DataFrame:
        """The figures as text, side by side."""
        rows = {
            name: (*map(_written, pair), "yes" if _alike(*pair) else "no")
            for name, pair in self.figures.items()
        }
        return pd.DataFrame.from_dict(rows, orient="index", columns=["Saved", "Now", "Same"])

    def __repr__(self) -> str:
        return self.sentence


def compare(saved: Analysis, result: Result, digest: str) -> Agreement:
    """``result`` came from the saved settings, on the file with that ``digest``."""
    before, now = _figures(saved.result), _figures(result)
    changed = [
        f"{name} was {saved.versions.get(name, 'not used')} and is {number}"
        for name, number in versions().items()
        if saved.versions.get(name) != number
    ]
    figures = {name: (before[name], now[name]) for name in before}
    return Agreement(digest == saved.origin.digest, figures, tuple(changed), result)


def _figures(result: Result) -> dict[str, float | str]:
    figures: dict[str, float | str] = {
        "Verdict": result.verdict,
        "Recorded": result.observed,
        "Complete": result.complete,
    }
    for key, name in ESTIMATOR_LABELS.items():
        estimate = result.estimates[key]
        figures |= {f"{name} total": estimate.total, f"{name} standard error": estimate.se}
    limits = {"lower": result.one_step.lower, "upper": result.one_step.upper}
    return figures | {f"One-step {side} limit": value for side, value in limits.items()}


def _alike(one: float | str, other: float | str) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=TOLERANCE)
    return one == other


def _written(figure: float | str) -> str:
    return figure if isinstance(figure, str) else f"{figure:,.1f}".removesuffix(".0")
