"""What the total would be if the linkage had missed some true pairs."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import interpolate

from ..computing.parallel import one_thread
from ..estimation import Fit
from ..inference import Headline
from ..inference.missed_links import Relinking
from ..settings import check_range
from .references import Reference

SHARES = (0.0, 0.01, 0.02, 0.03, 0.05, 0.075, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5)
USUAL_SHARES = (0.05,)
SHARE_RANGE = (0, 0.9)


@dataclass(frozen=True)
class MissedLinksPoint(Headline):
    """The headline if this ``share`` of true pairs was missed, when the lists' rows are
    ``recorded`` distinct people.
    """

    share: float
    recorded: float


@dataclass(frozen=True)
class MissedLinksComparison:
    """``tipping_point`` is the least share at which the interval reaches the reference's figure,
    or its interval if it has one. It is None where none on the curve does.
    """

    reference: Reference
    tipping_point: float | None


@dataclass(frozen=True)
class MissedLinks:
    """The total against the share of true pairs that the linkage missed.

    Attributes
    ----------
    points, impossible
        The shares that were asked for: those that the data can hold, and the others.
    curve
        Those points among round shares, from 0 up to 50% or to where the data hold no more.
    most
        The largest share that the data can hold, if the curve ends for that reason.
    tipping_point
        The least share at which the total leaves the estimate's own interval, or None.
    comparisons
        For each reference figure, the share at which the interval reaches it.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> fit = core.fit(table, ["a", "b"], count="n", workers=1)
    >>> found = missed_links_curve(fit, [0.05, 0.9])
    >>> [point.share for point in found.points], found.impossible
    ([0.05], (0.9,))
    """

    points: tuple[MissedLinksPoint, ...]
    impossible: tuple[float, ...]
    curve: tuple[MissedLinksPoint, ...]
    most: float | None
    tipping_point: float | None
    comparisons: tuple[MissedLinksComparison, ...]


def missed_links_curve(
    fit: Fit, shares: float | Iterable[float] = USUAL_SHARES, references: Sequence[Reference] = ()
) -> MissedLinks:
    """The headline against the share of true pairs that the linkage missed, with no refit.

    Parameters
    ----------
    fit
        The estimate, which takes the linkage to be perfect.
    shares
        The shares to give ``points`` for, each from 0 to 0.9.
    references
        Figures to find tipping points for.

    Returns
    -------
    MissedLinks
        The curve, with its tipping points.

    Raises
    ------
    SettingsError
        For a share outside that range.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> fit = core.fit(table, ["a", "b"], count="n", workers=1)
    >>> round(missed_links_curve(fit, 0.1).points[0].total)  # 1,500 less a tenth
    1350
    """
    given = shares if isinstance(shares, Iterable) and not isinstance(shares, str) else [shares]
    asked = dict.fromkeys(check_range("missed_links", each, *SHARE_RANGE) for each in given)
    at: dict[float, MissedLinksPoint] = {}
    most = None
    with one_thread():
        relinking = Relinking(fit)
        for share in sorted({*SHARES, *asked}):
            if not relinking.can_hold(share):
                most = _edge(relinking.can_hold, max(at), share)
                break
            found = relinking.at(share)
            at[share] = MissedLinksPoint(
                **vars(found.headline), share=share, recorded=found.recorded
            )
    curve, ours = tuple(at.values()), fit.result.headline
    return MissedLinks(
        points=tuple(at[share] for share in asked if share in at),
        impossible=tuple(share for share in asked if share not in at),
        curve=curve,
        most=most,
        tipping_point=_first(curve, lambda total, *_: not ours.lower <= total <= ours.upper),
        comparisons=tuple(_compare(curve, each) for each in references),
    )


def _compare(curve: Sequence[MissedLinksPoint], reference: Reference) -> MissedLinksComparison:
    lowest, highest = reference.limits
    above = curve[0].lower > highest

    def reaches(_: float, lower: float, upper: float) -> bool:
        return lower <= highest if above else upper >= lowest

    return MissedLinksComparison(reference, _first(curve, reaches))


def _first(
    curve: Sequence[MissedLinksPoint], holds: Callable[[float, float, float], bool]
) -> float | None:
    """The least share at which something ``holds`` of the total and its two limits."""
    shares = [point.share for point in curve]
    figures = np.array([(point.total, point.lower, point.upper) for point in curve])
    place = next((place for place, row in enumerate(figures) if holds(*row)), None)
    if not place:
        return None if place is None else 0.0
    between = interpolate.PchipInterpolator(shares, figures)
    return _edge(lambda share: not holds(*between(share)), shares[place - 1], shares[place])


def _edge(holds: Callable[[float], bool], inside: float, outside: float) -> float:
    """The share between two at which something stops holding, by bisection."""
    while outside - inside > 1e-6:
        middle = (inside + outside) / 2
        inside, outside = (middle, outside) if holds(middle) else (inside, middle)
    return round(outside, 6)
