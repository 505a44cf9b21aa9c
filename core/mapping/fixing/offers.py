"""Changes to a mapping that several errors and steps offer."""

from collections.abc import Sequence

from ...errors import Fix
from ...language import msg
from ..journal import quoted
from ..roles import COVARIATE_OPTIONS, Mapping


def add_values(
    label: str, mapping: Mapping, option: str, column: str, values: Sequence[str]
) -> Fix:
    """Extend what a by-column option lists for ``column``."""
    current = getattr(mapping, option)
    extended = tuple(dict.fromkeys((*current.get(column, ()), *values)))
    return Fix(label, {option: {**current, column: extended}})


def treat_as_missing(mapping: Mapping, column: str, values: Sequence[str]) -> Fix:
    label = msg("Treat {values} in {column} as missing", values=quoted(values, 3), column=column)
    return add_values(label, mapping, "missing_values", column, values)


def drop_covariate(mapping: Mapping, column: str) -> Fix:
    role = "always_observed" if column in mapping.always_observed else "sometimes_missing"
    changes: dict[str, object] = {role: tuple(c for c in getattr(mapping, role) if c != column)}
    for option in COVARIATE_OPTIONS:
        if column in (given := getattr(mapping, option)):
            rest = tuple(name for name in given if name != column)
            changes[option] = {n: given[n] for n in rest} if isinstance(given, dict) else rest
    return Fix(msg("Do without {column}", column=column), changes)


def use_as_count(mapping: Mapping, column: str) -> Fix:
    changes = drop_covariate(mapping, column).changes if column in mapping.covariates else {}
    return Fix(msg("Use {column} as the count", column=column), {"count": column, **changes})


def as_categories(mapping: Mapping, name: str) -> Fix:
    changes: dict[str, object] = {"categorical": tuple(dict.fromkeys((*mapping.categorical, name)))}
    if name in mapping.bins:
        changes["bins"] = {other: edges for other, edges in mapping.bins.items() if other != name}
    return Fix(msg("Treat {column} as categories", column=name), changes)
