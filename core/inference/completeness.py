"""Which columns leave too few records complete."""

from dataclasses import replace

import numpy as np

from ..computing.arrays import Bools, distinct_rows
from ..describe.profiles import ProfileCount, count_profiles
from ..mapping.dataset import Dataset
from ..nuisance.design import assumed_lists
from ..settings import Settings

# A profile has enough complete records with this many, or with half of its people if that is less.
# It is where the sign thin_profile stops warning.
ENOUGH_COMPLETE = 20
# And at least this share of them, which is where rarely_complete does.
ENOUGH_SHARE = 0.04


def wholly_known(dataset: Dataset) -> dict[str, ProfileCount]:
    """The profiles' counts, with a record complete only if neither V nor X has a blank."""
    return count_profiles(
        replace(dataset, always_observed=(), sometimes_missing=dataset.covariates)
    )


def columns_to_leave_out(dataset: Dataset, settings: Settings) -> tuple[str, ...]:
    """Few columns without which every profile would have enough complete records.

    The choice is greedy, and rests on the blanks alone. It is empty if there are enough already.
    """
    among = assumed_lists(dataset, settings.assume_among)
    used = dataset.take(np.flatnonzero(~dataset.membership[:, ~among].any(axis=1)))
    blanks = [column.blank for column in used.covariates]
    first, kind = distinct_rows([*used.membership.T, *blanks], len(used.counts))
    people = np.bincount(kind, used.counts)
    profile = distinct_rows(list(used.membership[first].T), len(first))[1]
    blank = np.array([each[first] for each in blanks], bool).reshape(-1, len(first))
    sizes = np.bincount(profile, people)
    wanted = np.maximum(np.minimum(ENOUGH_COMPLETE, sizes // 2 + 1), ENOUGH_SHARE * sizes)

    def short(kept: Bools) -> Bools:
        return np.asarray(np.bincount(profile, people * ~blank[kept].any(axis=0)) < wanted)

    kept = np.ones(len(blank), bool)
    while (lacking := short(kept)).any():
        # A blank matters more in a record that has few others, and in a small profile.
        weight = lacking[profile] * people / sizes[profile] / np.maximum(blank[kept].sum(axis=0), 1)
        kept[np.argmax(kept * (blank @ weight))] = False
    for place in np.flatnonzero(~kept):
        kept[place] = not short(kept | (np.arange(len(kept)) == place)).any()
    return tuple(
        column.name for column, stays in zip(used.covariates, kept, strict=True) if not stays
    )
