"""What the user says each column means."""

import math
from collections import abc
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, TypeVar

from ..errors import MappingError
from ..language import joined, msg
from ..settings import check_choice, check_range

EVERY_COLUMN = "*"
PERIODS = ("day", "month", "quarter", "year")
DATE_ORDERS = ("day-first", "month-first", "year-first")
# The codes of the notices that ask something, and that ``confirm`` answers.
QUESTIONS = (
    "list_is_union",
    "list_within_list",
    "list_is_category",
    "nobody_alone",
    "counts_unused",
    "several_counts",
    "row_numbers",
    "repeated_ids",
    "follows_from_lists",
    "list_absent",
    "abbreviations",
    "maybe_unknown",
    "possible_placeholder",
    "suspect_numbers",
    "heaped_dates",
    "dates_maybe_swapped",
)

Value = TypeVar("Value")


@dataclass(frozen=True)
class Mapping:
    """The roles of a table's columns. Every field is also a keyword of `estimate`.

    Parameters
    ----------
    lists
        One yes/no column each. With ``history``, names for its digits in order; with ``sources``,
        the sources to use; with either, it may be left empty. A merged list is named by its parts
        or by its own name. A pattern such as ``in_*`` stands for the columns that it matches.
    always_observed, sometimes_missing
        The covariates V and X.
    bins
        For a column of numbers, the edges of its bands: closed on the left, the last open-ended.
    categorical
        Columns whose numbers are codes. Text is always a category.
    count
        The column that says how many people a row stands for.
    merge, leave_out
        New lists, each the union of its parts; and lists to ignore.
    list_labels, unit
        What readers see for each list, and the plural of what is counted.
    history
        A column of capture histories such as ``101``.
    sources
        A column that names a row's lists, such as ``hospital; survey``.
    id_column, combine_reports
        The person's ID. Rows that share one become one person if ``combine_reports`` is set, or
        if each row names a single source. Otherwise repeats are only pointed out.
    on_list
        For a list column with codes of its own, the values that mean "on the list".
    missing_values, keep_values
        For a covariate, further values that mean "unknown", and words for it that are real answers.
    pool_below
        For a category, the number of people below which levels are pooled.
    dates, date_order
        For a column of dates, one of `PERIODS` (month by default) and one of `DATE_ORDERS`.
    level_order
        For a category, the order in which to show its levels. It never changes an estimate.
    set_aside_blanks
        Covariates whose blanks take a record out of the analysis.
    set_aside_categories
        For a covariate, the categories whose people are left out of the analysis and the total.
    join_abbreviations
        Covariates in which a short form, such as ``N. Darfur``, joins the category it stands for.
    confirm
        For a column or list, the `QUESTIONS` about it that you have checked, and found all well.

    Raises
    ------
    MappingError
        For edges that do not rise, or an option that does not say which column it is for.
    SettingsError
        For an unknown period, date order or question, or a ``pool_below`` out of range.

    Notes
    -----
    ``on_list``, ``missing_values``, ``keep_values``, ``pool_below``, ``date_order`` and ``confirm``
    also take one bare value for every column, which is stored under ``"*"``.

    Examples
    --------
    >>> Mapping(lists=("a", "b"), sometimes_missing=("age",), missing_values=999).missing_values
    {'*': ('999',)}
    """

    lists: tuple[str, ...] = ()
    always_observed: tuple[str, ...] = ()
    sometimes_missing: tuple[str, ...] = ()
    bins: dict[str, tuple[float, ...]] = field(default_factory=dict)
    categorical: tuple[str, ...] = ()
    count: str | None = None
    merge: dict[str, tuple[str, ...]] = field(default_factory=dict)
    list_labels: dict[str, str] = field(default_factory=dict)
    unit: str = "people"
    leave_out: tuple[str, ...] = ()
    history: str | None = None
    sources: str | None = None
    id_column: str | None = None
    combine_reports: bool = False
    on_list: dict[str, tuple[str, ...]] = field(default_factory=dict)
    missing_values: dict[str, tuple[str, ...]] = field(default_factory=dict)
    keep_values: dict[str, tuple[str, ...]] = field(default_factory=dict)
    pool_below: dict[str, int] = field(default_factory=dict)
    dates: dict[str, str] = field(default_factory=dict)
    date_order: dict[str, str] = field(default_factory=dict)
    level_order: dict[str, tuple[str, ...]] = field(default_factory=dict)
    set_aside_blanks: tuple[str, ...] = ()
    set_aside_categories: dict[str, tuple[str, ...]] = field(default_factory=dict)
    join_abbreviations: tuple[str, ...] = ()
    confirm: dict[str, tuple[str, ...]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        def settle(name: str, value: object) -> None:
            object.__setattr__(self, name, value)

        for name in _NAME_LISTS:
            settle(name, _names(getattr(self, name)))
        for name in ("count", "history", "sources", "id_column"):
            given = getattr(self, name)
            settle(name, None if given is None else column_name(given))
        if not isinstance(self.dates, abc.Mapping):
            settle("dates", dict.fromkeys(_names(self.dates), "month"))
        labels = _sequence(self.list_labels)
        if not isinstance(self.list_labels, abc.Mapping) and len(labels) == len(self.lists):
            settle("list_labels", dict(zip(self.lists, labels, strict=True)))
        for name, convert in _BY_COLUMN.items():
            settle(name, _by_column(name, getattr(self, name), convert))
        settle("unit", str(self.unit or "").strip() or "people")
        settle("combine_reports", bool(self.combine_reports))

    @property
    def covariates(self) -> tuple[str, ...]:
        return self.always_observed + self.sometimes_missing


def column_name(label: object) -> str:
    """A column's label as options refer to it."""
    return str(label).strip()


def for_column(option: dict[str, Value], column: str) -> Value | None:
    """What a by-column option says about ``column``."""
    return option.get(column, option.get(EVERY_COLUMN))


def _sequence(given: Any) -> list[Any]:
    if given is None:
        return []
    if isinstance(given, str) or not isinstance(given, abc.Iterable):
        return [given]
    return sorted(given, key=str) if isinstance(given, set | frozenset) else list(given)


def _names(given: Any) -> tuple[str, ...]:
    return tuple(map(column_name, _sequence(given)))


def _values(given: Any) -> tuple[str, ...]:
    """Cell values as text, with 11.0 as 11."""
    return _names(
        int(v) if isinstance(v, float) and v.is_integer() else v for v in _sequence(given)
    )


def _edges(given: Any) -> tuple[float, ...]:
    try:
        edges = tuple(map(float, _sequence(given)))
    except (TypeError, ValueError):
        edges = ()
    # An infinite last edge only spells out that the last band is open-ended.
    edges = edges[:-1] if edges[-1:] == (math.inf,) else edges
    if (
        len(edges) < 2
        or not all(map(math.isfinite, edges))
        or any(a >= b for a, b in pairwise(edges))
    ):
        raise MappingError(
            msg(
                "Bands cannot start at {edges}.",
                edges=joined(_names(given), ", ") or msg("nothing"),
            ),
            msg("Give two or more numbers in rising order, such as 0, 15, 30, 45, 60."),
            "bad_bins",
        )
    return tuple(int(edge) if edge.is_integer() else edge for edge in edges)


def _one_of(name: str, choices: tuple[str, ...]) -> Callable[[Any], str]:
    def check(given: Any) -> str:
        check_choice(name, given, choices)
        return str(given)

    return check


def _by_column(name: str, given: Any, convert: Callable[[Any], Value]) -> dict[str, Value]:
    if isinstance(given, abc.Mapping):
        return {column_name(column): convert(value) for column, value in given.items()}
    if not _sequence(given):
        return {}
    if name not in TAKES_BARE_VALUE:
        raise MappingError(
            msg("The option {name} does not say which column or list it is for.", name=name),
            msg("Give it as a dictionary: {example}.", example=f"{name}={{name: value}}"),
            "bad_option",
        )
    return {EVERY_COLUMN: convert(given)}


TAKES_BARE_VALUE = (
    "on_list",
    "missing_values",
    "keep_values",
    "pool_below",
    "date_order",
    "confirm",
)
_NAME_LISTS = (
    "lists",
    "always_observed",
    "sometimes_missing",
    "categorical",
    "leave_out",
    "set_aside_blanks",
    "join_abbreviations",
)
_BY_COLUMN: dict[str, Callable[[Any], Any]] = {
    "bins": _edges,
    "merge": _names,
    "list_labels": column_name,
    "on_list": _values,
    "missing_values": _values,
    "keep_values": _values,
    "pool_below": lambda given: check_range("pool_below", given, 0, 10**9, whole=True),
    "dates": _one_of("period", PERIODS),
    "date_order": _one_of("date order", DATE_ORDERS),
    "level_order": _values,
    "set_aside_categories": _values,
    "confirm": lambda given: tuple(map(_one_of("question", QUESTIONS), _names(given))),
}
# The options that say how to read a covariate.
COVARIATE_OPTIONS = (
    "bins",
    "categorical",
    "missing_values",
    "keep_values",
    "pool_below",
    "dates",
    "date_order",
    "level_order",
    "set_aside_blanks",
    "set_aside_categories",
    "join_abbreviations",
)
