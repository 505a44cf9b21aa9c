"""Invented files whose details go missing one by one."""

import numpy as np
import pandas as pd

LISTS = ["a", "b", "c"]


def _recorded(people, rng):
    frame = pd.DataFrame((rng.random((people, 3)) < 0.35) * 1, columns=LISTS)
    return frame[frame.any(axis=1)].reset_index(drop=True)


def many_columns(count=10, blank=0.2):
    """A file with ``count`` columns that are blank independently, and their names."""
    rng = np.random.default_rng(0)
    frame, columns = _recorded(3000, rng), [f"detail{number}" for number in range(count)]
    for name in columns:
        values = pd.Series(rng.choice(["low", "high"], len(frame)))
        frame[name] = values.mask(rng.random(len(frame)) < blank)
    return frame, columns


def age_by_place(people=4000):
    """A numeric age that is blank mostly in the north, and a place that is sometimes blank."""
    rng = np.random.default_rng(0)
    frame = _recorded(people, rng)
    place = pd.Series(rng.choice(["north", "south"], len(frame)))
    age = pd.Series(rng.integers(1, 80, len(frame)))
    return frame.assign(
        age=age.mask(rng.random(len(frame)) < np.where(place == "north", 0.5, 0.1)),
        place=place.mask(rng.random(len(frame)) < 0.1),
    )
