"""How far the total moves under the other reasonable assumptions, quickly and with no refit."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..computing.parallel import one_thread
from ..estimation import Fit
from ..estimation.refusals import usable_subsets
from ..inference import Estimate
from ..inference.closed_forms import counts_only, unseen_from
from ..inference.intervals import interval_of
from ..inference.rescoring import Rescoring
from ..mapping import Dataset
from ..settings import Settings
from ..words.phrases import doubt_about
from .list_choices import ListChoice, OwnLists
from .loglinear import best_models

Kind = Literal["fewer_lists", "log_linear", "other_lists"]

# Every subset of four lists.
MOST_SUBSETS = 10
# A very large fit gets only as many as hold this many probabilities in all, and at least three.
MOST_ENTRIES = 5_000_000


@dataclass(frozen=True)
class OtherAssumption:
    """The total under one other assumption, with the lists named by their labels.

    kind
        ``fewer_lists``: the assumption among another set of the lists in use. ``other_lists``:
        with the file's lists merged or left out in another way. ``log_linear``: a log-linear model.
    lists
        The lists of the assumption, each as its merged parts; or a model's sets of dependent lists.
    outside, left_out
        Lists whose people are counted but which the assumption is not about, and lists ignored.
    """

    kind: Kind
    lists: tuple[tuple[str, ...], ...]
    estimate: Estimate
    with_covariates: bool = False
    outside: tuple[str, ...] = ()
    left_out: tuple[str, ...] = ()


@dataclass(frozen=True)
class OtherAssumptions:
    """The totals under other reasonable assumptions.

    Attributes
    ----------
    totals
        Those that can be quoted. None has a dependence factor.
    unusable
        How many more were too uncertain, or below the number recorded.

    Examples
    --------
    >>> import core, pandas as pd
    >>> histories = ["100", "010", "001", "110", "101", "011", "111"]
    >>> table = pd.DataFrame({"history": histories, "n": [400, 400, 400, 200, 200, 200, 100]})
    >>> fit = core.fit(table, history="history", count="n", workers=1)
    >>> found = compare_assumptions(fit)
    >>> found.totals[0].kind, found.unusable
    ('fewer_lists', 0)
    """

    totals: tuple[OtherAssumption, ...]
    unusable: int


def compare_assumptions(fit: Fit, own: OwnLists | None = None) -> OtherAssumptions:
    """The total under the assumption among fewer lists, and by the best log-linear models.

    Parameters
    ----------
    fit
        The estimate to set them beside.
    own
        From `own_lists`, where lists were merged or left out. It adds the other such choices.

    Returns
    -------
    OtherAssumptions
        The totals that can be quoted, and a count of the rest.

    Examples
    --------
    >>> import core, pandas as pd
    >>> histories = ["100", "010", "001", "110", "101", "011", "111"]
    >>> table = pd.DataFrame({"history": histories, "n": [400, 400, 400, 200, 200, 200, 100]})
    >>> fit = core.fit(table, history="history", count="n", workers=1)
    >>> {round(each.estimate.total) for each in compare_assumptions(fit).totals}
    {2700}
    """
    table, settings = counts_only(fit.dataset), fit.settings
    with one_thread():
        found = [*_fewer_lists(fit, table)]
        for terms, estimate in best_models(table, settings.level):
            found.append(OtherAssumption("log_linear", terms, estimate))
    if own:
        for choice in own.other_choices(settings.assume_among):
            estimate = _from_counts(choice, own.table, settings)
            found.append(_named("other_lists", choice, own.table, estimate))
    found = _distinct(found, fit.result.headline)
    sound = tuple(one for one in found if not doubt_about(one.estimate, table.observed))
    return OtherAssumptions(sound, len(found) - len(sound))


def _distinct(found: list[OtherAssumption], ours: Estimate) -> list[OtherAssumption]:
    """Without the log-linear models that are only another name for an assumption shown."""
    totals = [ours.total, *(one.estimate.total for one in found if one.kind != "log_linear")]
    return [
        one
        for one in found
        if one.kind != "log_linear" or not np.isclose(totals, one.estimate.total, 1e-7).any()
    ]


def _fewer_lists(fit: Fit, table: Dataset) -> Iterator[OtherAssumption]:
    settings = fit.settings
    assumed = [name for name in table.lists if name in (settings.assume_among or table.lists)]
    subsets = [one.lists for one in usable_subsets(table) if list(one.lists) != assumed]
    rescoring = None
    affordable = np.clip(MOST_ENTRIES // fit.fitted[0].nuisances.q_vx.size, 3, MOST_SUBSETS)
    for lists in subsets[:affordable]:
        choice = ListChoice.among(table, lists)
        if fit.design.has_covariates and set(lists) < set(assumed):
            rescoring = rescoring or Rescoring(fit.models, fit.fitted)
            found = rescoring.among(np.isin(assumed, lists), settings.estimator)
            estimate = _estimate(found.unseen, found.se, table.observed, settings)
            yield _named("fewer_lists", choice, table, estimate, with_covariates=True)
        else:
            yield _named("fewer_lists", choice, table, _from_counts(choice, table, settings))


def _from_counts(choice: ListChoice, table: Dataset, settings: Settings) -> Estimate:
    observed = int(table.counts @ table.membership[:, sorted(choice.used)].any(axis=1))
    return _estimate(*unseen_from(choice.counts(table)), observed, settings)


def _estimate(unseen: float, se: float, observed: int, settings: Settings) -> Estimate:
    return interval_of(settings.estimator, observed + unseen, se, observed, settings.level)


def _named(
    kind: Kind,
    choice: ListChoice,
    table: Dataset,
    estimate: Estimate,
    with_covariates: bool = False,
) -> OtherAssumption:
    def labels(lists: frozenset[int]) -> tuple[str, ...]:
        return tuple(table.list_labels[one] for one in sorted(lists))

    groups = tuple(map(labels, sorted(choice.groups, key=min)))
    left_out = labels(frozenset(range(len(table.lists))) - choice.used)
    return OtherAssumption(
        kind, groups, estimate, with_covariates, labels(choice.outside), left_out
    )
