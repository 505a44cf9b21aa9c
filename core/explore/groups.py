"""Who are the unrecorded?"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..computing.parallel import one_thread
from ..estimation import Fit
from ..groups.levels import CROSS, by_period, columns_of
from ..groups.sentences import group_note, group_sentence
from ..groups.totals import Group, JoinedGroup, divide
from ..mapping.dataset import Covariate, Dataset


@dataclass(frozen=True)
class GroupTable:
    """The total divided by a covariate, or by two.

    Attributes
    ----------
    column
        One covariate or two, as in ``sex:age``.
    groups
        Every group by its name, thin or not.
    joined
        What tables and charts show: the same people, with thin groups joined to others.
    sentence, note
        What stands out among the joined groups, and what must be read with them.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0] * 2, "b": [1, 0, 1] * 2, "n": [60, 90, 120] * 2})
    >>> table["sex"] = ["female"] * 3 + ["male"] * 3
    >>> quick = {"learner": "logistic", "folds": 2, "repeats": 1, "workers": 1}
    >>> fit = core.fit(table, ["a", "b"], count="n", always_observed=["sex"], **quick)
    >>> found = group_table(fit, "sex")
    >>> found.column, list(found.groups), len(found.joined)
    ('sex', ['female', 'male'], 2)
    """

    column: str
    groups: dict[str, Group]
    sentence: str
    note: str
    joined: tuple[JoinedGroup, ...] = ()


def group_table(fit: Fit, column: str, second: str | None = None) -> GroupTable:
    """Totals, unrecorded counts and shares recorded by a covariate, with a sentence on them.

    Parameters
    ----------
    fit
        The estimate to divide.
    column, second
        A covariate, and another to divide each of its groups by. ``"sex:age"`` names both.

    Returns
    -------
    GroupTable
        The groups, which add up to the headline.

    Raises
    ------
    SettingsError
        For a name that is no covariate, or two columns with too many combinations.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0] * 2, "b": [1, 0, 1] * 2, "n": [60, 90, 120] * 2})
    >>> table["sex"] = ["female"] * 3 + ["male"] * 3
    >>> quick = {"learner": "logistic", "folds": 2, "repeats": 1, "workers": 1}
    >>> fit = core.fit(table, ["a", "b"], count="n", always_observed=["sex"], **quick)
    >>> groups = group_table(fit, "sex").groups.values()
    >>> round(sum(group.headline.total for group in groups) - fit.result.headline.total)
    0
    """
    by, result = column if second is None else f"{column}{CROSS}{second}", fit.result
    if by in result.groups:
        groups, joined = result.groups[by], result.joined_groups[by]
    else:
        with one_thread():
            groups, joined = divide(fit, by)
    note = group_note(joined, columns_of(fit.dataset, by), fit.dataset.counts)
    return GroupTable(by, groups, group_sentence(result, joined), note, joined)


def as_shown(fit: Fit, dataset: Dataset) -> Fit:
    """``fit`` with the order that ``dataset`` now gives its levels, and with a group for each
    year or month of a column of numbers. Neither needs a new fit.
    """
    orders = {column.name: column.order for column in dataset.covariates}

    def shown(column: Covariate) -> Covariate:
        same = column.order == orders[column.name]
        return by_period(column if same else replace(column, order=orders[column.name]))

    changed = replace(
        fit.dataset,
        always_observed=tuple(map(shown, fit.dataset.always_observed)),
        sometimes_missing=tuple(map(shown, fit.dataset.sometimes_missing)),
    )
    if changed.covariates == fit.dataset.covariates:
        return fit
    return replace(fit, dataset=changed, result=replace(fit.result, groups={}, joined_groups={}))


def order_from(levels: Sequence[str], first: Sequence[str]) -> tuple[str, ...]:
    """``first``, then the other levels onward from the last of those, as months go round a year."""
    start = levels.index(first[-1]) if first else 0
    return tuple(dict.fromkeys([*first, *levels[start:], *levels[:start]]))
