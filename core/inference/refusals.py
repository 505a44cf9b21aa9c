"""Data that cannot support an estimate, and the ways forward."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, product

import numpy as np

from ..arrays import Bools
from ..describe.profiles import ProfileCount
from ..errors import Fix, NotEstimableError
from ..mapping import Dataset, suggest_merges
from ..nuisance.design import assumed_lists
from ..settings import FOLD_RANGE, Settings
from ..wording import counted, join_words, profile_label
from .completeness import columns_to_leave_out, leave_out_fix, wholly_known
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
    """Raise `NotEstimableError` unless the formula can be computed. Nothing is fitted."""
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
            f"The estimate needs someone in each of the {wanted:,} combinations of lists, but no "
            f"one is in {wanted - len(present):,} of them: {named}.",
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
        at_fault = join_words(columns_to_leave_out(dataset, settings))
        raise NotEstimableError(
            f"Too few records are complete: there {'are none' if rarest == 0 else 'is only one'} "
            f"among those on: {named}. The cause is the blanks in {at_fault}.",
            "The method needs some complete records in every combination of lists. Leave out "
            f"{at_fault}.",
            "too_few_records" if rarest else "no_complete_record",
            [leaving_out, *fixes],
        )
    fixes.append(_without_covariates())
    or_merge = ", or merge lists" if len(dataset.lists) > 2 else ""
    raise NotEstimableError(
        f"There are too few records to split into folds: only one is on: {named}.",
        f"Every combination of lists needs at least two. Use fewer covariates or none{or_merge}.",
        "too_few_records",
        fixes,
    )


def _check_size(dataset: Dataset, profiles: dict[str, ProfileCount], folds: int) -> None:
    complete = sum(count.complete for count in profiles.values())
    most_folds = complete // len(profiles)
    if most_folds < folds:
        fewer = max(most_folds, FOLD_RANGE[0])
        raise NotEstimableError(
            f"{counted(complete, 'complete record')} in {len(profiles)} combinations of lists are "
            f"too few for {folds} folds.",
            f"Use at most {fewer} folds, or no covariates.",
            "too_few_records",
            [Fix(f"Use {fewer} folds", {"folds": fewer}), _without_covariates()],
        )
    if dataset.observed > MOST_PEOPLE:
        raise NotEstimableError(
            f"{dataset.observed:,} records are more than can be split into folds.",
            "Check the count column, or estimate without covariates.",
            "too_many_records",
            [_without_covariates()],
        )


def _without_covariates() -> Fix:
    return Fix("Use no covariates", {"always_observed": (), "sometimes_missing": (), "by": ()})


def _name(dataset: Dataset, profiles: list[str], of_all: int) -> str:
    names = [f"{profile_label(digits, dataset.list_labels)} ({digits})" for digits in profiles]
    more = [f"and {of_all - len(names):,} more"] if of_all > len(names) else []
    return "; ".join(names + more)


def _empty_profile(dataset: Dataset, cause: str) -> NotEstimableError:
    ways = ways_forward(dataset, _subset_fixes(dataset), _merge_fixes(dataset))
    remedy = " ".join(f"({n}) {way.title}. {way.assumes}" for n, way in enumerate(ways, 1)) or (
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
            f"Make the assumption among {join_words([labels[name] for name in subset.lists])}",
            {"assume_among": subset.lists},
        )
        for subset in usable_subsets(dataset)[:SUGGESTIONS]
    ]


def _merge_fixes(dataset: Dataset) -> list[Fix]:
    # A merge renames lists, so it ends any assumption made among them.
    return [Fix(fix.label, {**fix.changes, "assume_among": ()}) for fix in suggest_merges(dataset)]
