"""Whether a rerun gives what a saved analysis says."""

import math
from dataclasses import dataclass, field

import pandas as pd

from ..estimation import Result
from ..explore.runs_words import STANDINGS
from ..language import Message, figure, joined, msg, msg_in, table_of
from ..latent import LatentClasses
from ..words.summary import ESTIMATOR_LABELS
from .analysis import AnyAnalysis
from .assembly import versions

# Machines may differ in the last digits of a sum.
TOLERANCE = 1e-6
# Those digits change a sampler's every later draw, so its figures may differ by this many errors.
MONTE_CARLO_ERRORS = 4
SAMPLED = (
    msg("Latent-class total"),
    msg("Latent-class lower limit"),
    msg("Latent-class upper limit"),
)


@dataclass(frozen=True, repr=False)
class Agreement:
    """A saved analysis beside the result of its settings on some file.

    Attributes
    ----------
    same_file
        Whether the file's digest is the saved one.
    figures
        Each saved figure paired with the new one.
    changed_versions
        Words for the packages that are not as they were.
    result
        The new result.
    slack
        How far the figures that come from sampling may differ.
    before_revision
        The saved result, if an earlier version of the method computed it.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> result = core.estimate(table, ["a", "b"], count="n", save="analysis.json")
    >>> analysis = core.open_analysis("analysis.json")
    >>> found = compare(analysis, result, analysis.origin.digest)
    >>> found
    This is the file that was analysed: its digest matches. The numbers agree.
    >>> found.method_revised
    False
    """

    same_file: bool
    figures: dict[str, tuple[float | str, float | str]]
    changed_versions: tuple[str, ...]
    result: Result | LatentClasses
    slack: dict[str, float] = field(default_factory=dict)
    before_revision: Result | None = None

    @property
    def numbers_agree(self) -> bool:
        return all(map(self._agrees, self.figures))

    @property
    def method_revised(self) -> bool:
        """Whether the method has been revised since the analysis was saved."""
        return self.before_revision is not None

    @property
    def sentence(self) -> str:
        if not self.same_file:
            differs = msg("This is not the file that was analysed: its digest differs.")
            outcome = (
                msg("The saved settings give the same numbers all the same on it.")
                if self.numbers_agree
                else msg("The saved settings give other numbers on it.")
            )
            return joined([differs, outcome, self._revision()])
        matches = msg("This is the file that was analysed: its digest matches.")
        if not self.numbers_agree:
            reason = self._revision() or self._software()
            return joined([matches, msg("The numbers do not agree."), reason])
        if all(_alike(*pair) for pair in self.figures.values()):
            return joined([matches, msg("The numbers agree.")])
        return joined(
            [matches, msg("The numbers agree, to within the error that sampling leaves.")]
        )

    def _software(self) -> Message:
        if self.changed_versions:
            changes = joined(self.changed_versions, "; ")
            return msg("The software has changed: {changes}.", changes=changes)
        return msg("The versions are the same, so do not rely on either until that is explained.")

    def _revision(self) -> str:
        before, now = self.before_revision, self.result
        if before is None or not isinstance(now, Result) or self.numbers_agree:
            return ""
        revised = msg("The method was revised after this analysis was saved.")
        if not self.same_file:
            return revised
        if "unreliable" in (before.verdict, now.verdict):
            return joined([revised, msg("The table has both totals, for diagnosis only.")])
        both = msg(
            "The saved one-step total is {saved} (standard error {saved_se}), and the revised "
            "method gives {now} (standard error {now_se}).",
            saved=round(before.one_step.total),
            saved_se=round(before.one_step.se),
            now=round(now.one_step.total),
            now_se=round(now.one_step.se),
        )
        return joined([revised, both])

    def table(self) -> pd.DataFrame:
        """The figures as text, side by side."""
        rows = [
            (*map(_written, pair), msg("yes") if self._agrees(name) else msg("no"))
            for name, pair in self.figures.items()
        ]
        return table_of(rows, [msg("Saved"), msg("Now"), msg("Same")], list(self.figures))

    def _agrees(self, name: str) -> bool:
        return _alike(*self.figures[name], self.slack.get(name, 0.0))

    def __repr__(self) -> str:
        return self.sentence


def compare(
    saved: AnyAnalysis,
    result: Result | LatentClasses,
    digest: str,
    latent: LatentClasses | None = None,
) -> Agreement:
    """Set a new result beside a saved analysis.

    Parameters
    ----------
    saved
        The analysis as it was saved.
    result
        What its settings give now.
    digest
        The SHA-256 of the file that ``result`` came from.
    latent
        The refit of latent classes that were saved beside a doubly robust result.

    Returns
    -------
    Agreement
        Whether the file is the same, and whether the numbers agree.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> result = core.estimate(table, ["a", "b"], count="n", save="analysis.json")
    >>> analysis = core.open_analysis("analysis.json")
    >>> newer = core.estimate(table.assign(n=[210, 300, 400]), ["a", "b"], count="n")
    >>> found = compare(analysis, newer, "another digest")
    >>> found.same_file, found.numbers_agree
    (False, False)
    """
    saved_latent = saved.exploration.latent_classes
    latent = result if isinstance(result, LatentClasses) else latent
    before, now = _all_figures(saved.result, saved_latent), _all_figures(result, latent)
    slack: dict[str, float] = {}
    if saved_latent and latent:
        errors = map(math.hypot, saved_latent.monte_carlo_errors, latent.monte_carlo_errors)
        slack = {
            name: MONTE_CARLO_ERRORS * each for name, each in zip(SAMPLED, errors, strict=True)
        }
    changed = [
        msg(
            "{package} was {before} and is {now}",
            package=name,
            before=saved.versions[name],
            now=number,
        )
        if name in saved.versions
        else msg("{package} was not used and is {now}", package=name, now=number)
        for name, number in versions().items()
        if saved.versions.get(name) != number
    ]
    figures = {name: (before[name], now.get(name, msg_in("figure", "none"))) for name in before}
    # Only format 1 has no record of its patterns of blanks.
    earlier = (
        saved.result if isinstance(saved.result, Result) and not saved.result.patterns else None
    )
    return Agreement(digest == saved.origin.digest, figures, tuple(changed), result, slack, earlier)


def _all_figures(
    result: Result | LatentClasses, latent: LatentClasses | None
) -> dict[str, float | str]:
    figures = _figures(result) if isinstance(result, Result) else {}
    if latent:
        figures |= {msg("Recorded"): latent.observed, msg("Latent-class verdict"): latent.verdict}
    if latent and latent.verdict != "unreliable":
        figures |= zip(SAMPLED, (latent.total, latent.lower, latent.upper), strict=True)
    return figures


def _figures(result: Result) -> dict[str, float | str]:
    figures: dict[str, float | str] = {
        msg("Verdict"): result.verdict,
        msg("Recorded"): result.observed,
        msg("Complete"): result.complete,
    }
    for key, name in ESTIMATOR_LABELS.items():
        estimate = result.estimates[key]
        figures |= {
            msg("{estimator} total", estimator=name): estimate.total,
            msg("{estimator} standard error", estimator=name): estimate.se,
        }
    for key in dict.fromkeys(("one_step", result.headline.estimator)):
        name, estimate = ESTIMATOR_LABELS[key], result.estimates[key]
        figures |= {
            msg("{estimator} lower limit", estimator=name): estimate.lower,
            msg("{estimator} upper limit", estimator=name): estimate.upper,
        }
    return figures


def _alike(one: float | str, other: float | str, slack: float = 0.0) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=TOLERANCE, abs_tol=slack)
    return one == other


def _written(value: float | str) -> str:
    if isinstance(value, str):
        return STANDINGS.get(value, value)
    return figure(value, ",.0f" if round(value, 1) % 1 == 0 else ",.1f")
