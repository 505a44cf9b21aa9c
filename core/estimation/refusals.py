"""Data that cannot support an estimate, and the ways forward."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, product

import numpy as np

from ..computing.arrays import Bools
from ..describe.profiles import ProfileCount
from ..errors import Fix, NotEstimableError, SettingsError
from ..inference.completeness import columns_to_leave_out, wholly_known
from ..language import joined, listed, msg, plural
from ..language.numbers import profile_label
from ..mapping import Dataset, suggest_merges
from ..nuisance.design import assumed_lists
from ..settings import FOLD_RANGE, Settings
from .offers import leave_out_fix
from .ways_forward import ways_forward

# One record to hold out, and one to learn from.
FEWEST_TO_CROSS_FIT = 2
# Below this, a subset is suggested only for want of a better one.
COMFORTABLE_OVERLAP = 10
# NumPy's hypergeometric draws, which deal people into folds, end here.
MOST_PEOPLE = 10**9 - 1
NAMED_PROFILES = 3
SUGGESTIONS = 2


@dataclass(frozen=True)
class Subset:
    """Lists among which the assumption can be made, and its rarest profile's complete records."""

    lists: tuple[str, ...]
    rarest: int


def needed_profiles(among: Bools) -> Iterator[str]:
    """The profiles in the formula: those on none but the lists ``among``."""
    digits = product(*("01" if assumed else "0" for assumed in among))
    return map("".join, islice(digits, 1, None))


def usable_subsets(dataset: Dataset) -> list[Subset]:
    """The sets of lists whose profiles can all be estimated, best founded first.

    Larger sets come first, as their assumption is weaker, unless an overlap in them is thin.
    The order depends on counts alone, never on an estimate.
    """
    profiles = wholly_known(dataset)
    fewest = FEWEST_TO_CROSS_FIT if dataset.covariates else 1
    subsets = []
    for digits in profiles:
        among = np.array([digit == "1" for digit in digits])
        if not 3 <= 2 ** digits.count("1") - 1 <= len(profiles):
            continue
        rarest = min(
            profiles[needed].complete if needed in profiles else 0
            for needed in needed_profiles(among)
        )
        if rarest >= fewest:
            names = tuple(name for name, on in zip(dataset.lists, among, strict=True) if on)
            subsets.append(Subset(names, rarest))
    return sorted(
        subsets,
        key=lambda one: (-min(one.rarest, COMFORTABLE_OVERLAP), -len(one.lists), -one.rarest),
    )


def check_estimable(dataset: Dataset, settings: Settings) -> None:
    """Refuse data on which the formula cannot be computed. Nothing is fitted.

    Parameters
    ----------
    dataset, settings
        As `load` returns them.

    Raises
    ------
    NotEstimableError
        If a profile is empty, or has too few complete records. Its ``fixes`` say what would work.
    SettingsError
        If the assumption is to be made among lists that the dataset lacks, or a learner is unknown.

    Examples
    --------
    >>> import pandas as pd, core
    >>> counts = pd.DataFrame({"a": [1, 0, 1], "b": [0, 1, 1], "n": [300, 200, 100]})
    >>> check_estimable(*core.load(counts, ["a", "b"], count="n"))
    """
    _check_settings(dataset, settings)
    among = assumed_lists(dataset, settings.assume_among)
    profiles = wholly_known(dataset)
    wanted = 2 ** int(among.sum()) - 1
    present = {
        digits: count
        for digits, count in profiles.items()
        if all(assumed or digit == "0" for digit, assumed in zip(digits, among, strict=True))
    }
    if len(present) < wanted:
        absent = (digits for digits in needed_profiles(among) if digits not in present)
        named = _name(dataset, list(islice(absent, NAMED_PROFILES)), wanted - len(present))
        raise _empty_profile(
            dataset,
            msg(
                "The estimate needs someone in each of the {needed} combinations of lists, but no "
                "one is in {empty} of them: {profiles}.",
                needed=wanted,
                empty=wanted - len(present),
                profiles=named,
            ),
        )
    if dataset.covariates:
        _check_complete_records(dataset, settings, present)
        _check_size(dataset, present, settings.folds)


def _check_complete_records(
    dataset: Dataset, settings: Settings, profiles: dict[str, ProfileCount]
) -> None:
    rarest = min(count.complete for count in profiles.values())
    if rarest >= FEWEST_TO_CROSS_FIT:
        return
    thin = [digits for digits, count in profiles.items() if count.complete == rarest]
    named = _name(dataset, thin[:NAMED_PROFILES], len(thin))
    fixes, leaving_out = _fewer_lists(dataset), leave_out_fix(dataset, settings)
    if leaving_out and min(count.observed for count in profiles.values()) >= FEWEST_TO_CROSS_FIT:
        at_fault = listed(columns_to_leave_out(dataset, settings))
        if rarest:
            few = msg(
                "Too few records are complete: there is only one among those on: {profiles}.",
                profiles=named,
            )
        else:
            few = msg(
                "Too few records are complete: there are none among those on: {profiles}.",
                profiles=named,
            )
        raise NotEstimableError(
            joined([few, msg("The cause is the blanks in {columns}.", columns=at_fault)]),
            msg(
                "The method needs some complete records in every combination of lists. Leave out "
                "{columns}.",
                columns=at_fault,
            ),
            "too_few_records" if rarest else "no_complete_record",
            [leaving_out, *fixes],
        )
    if len(dataset.lists) > 2:
        remedy = msg("Use fewer covariates or none, or merge lists.")
    else:
        remedy = msg("Use fewer covariates or none.")
    raise NotEstimableError(
        msg(
            "There are too few records to split into folds: only one is on: {profiles}.",
            profiles=named,
        ),
        joined([msg("Every combination of lists needs at least two."), remedy]),
        "too_few_records",
        [*fixes, _without_covariates()],
    )


def _check_settings(dataset: Dataset, settings: Settings) -> None:
    _ = settings.learners  # Which checks them.
    among = settings.assume_among
    if len(among) == 1 or not set(among) <= set(dataset.lists):
        raise SettingsError(
            msg("The assumption cannot be made among {lists}.", lists=", ".join(map(repr, among))),
            msg("Name two or more of the lists: {lists}.", lists=joined(dataset.lists, ", ")),
            "bad_assume_among",
        )


def _check_size(dataset: Dataset, profiles: dict[str, ProfileCount], folds: int) -> None:
    complete = sum(count.complete for count in profiles.values())
    most_folds = complete // len(profiles)
    if most_folds < folds:
        fewer = max(most_folds, FOLD_RANGE[0])
        raise NotEstimableError(
            plural(
                "{count} complete record in {profiles} combinations of lists is too few for "
                "{folds} folds.",
                "{count} complete records in {profiles} combinations of lists are too few for "
                "{folds} folds.",
                complete,
                profiles=len(profiles),
                folds=folds,
            ),
            msg("Use at most {folds} folds, or no covariates.", folds=fewer),
            "too_few_records",
            [
                Fix(plural("Use {count} fold", "Use {count} folds", fewer), {"folds": fewer}),
                _without_covariates(),
            ],
        )
    if dataset.observed > MOST_PEOPLE:
        raise NotEstimableError(
            msg("{number} records are more than can be split into folds.", number=dataset.observed),
            msg("Check the count column, or estimate without covariates."),
            "too_many_records",
            [_without_covariates()],
        )


def _without_covariates() -> Fix:
    return Fix(msg("Use no covariates"), {"always_observed": (), "sometimes_missing": (), "by": ()})


def _name(dataset: Dataset, profiles: list[str], of_all: int) -> str:
    names = [
        joined([profile_label(digits, dataset.list_labels), f"({digits})"]) for digits in profiles
    ]
    if of_all > len(names):
        names.append(msg("and {number} more", number=of_all - len(names)))
    return joined(names, "; ")


def _empty_profile(dataset: Dataset, cause: str) -> NotEstimableError:
    ways = ways_forward(dataset, _subset_fixes(dataset), _merge_fixes(dataset))
    remedy = joined(
        joined([f"({number})", joined([way.title, way.assumes], ". ")])
        for number, way in enumerate(ways, 1)
    ) or msg(
        "Some people must be on two lists, and some on each alone. Check the list columns and the "
        "record linkage, or add another list."
    )
    fixes = [fix for way in ways for fix in way.fixes]
    error = NotEstimableError(cause, remedy, "empty_profile", fixes)
    error.ways = tuple(ways)
    return error


def _fewer_lists(dataset: Dataset) -> list[Fix]:
    return _subset_fixes(dataset) + _merge_fixes(dataset)


def _subset_fixes(dataset: Dataset) -> list[Fix]:
    labels = dict(zip(dataset.lists, dataset.list_labels, strict=True))
    return [
        Fix(
            msg(
                "Make the assumption among {lists}",
                lists=listed(labels[name] for name in subset.lists),
            ),
            {"assume_among": subset.lists},
        )
        for subset in usable_subsets(dataset)[:SUGGESTIONS]
    ]


def _merge_fixes(dataset: Dataset) -> list[Fix]:
    # A merge renames lists, so it ends any assumption made among them.
    return [Fix(fix.label, {**fix.changes, "assume_among": ()}) for fix in suggest_merges(dataset)]
