"""Linked lists as one table, and the same people as a table for each list."""

import numpy as np
import pandas as pd

NAMES = ["police", "morgue", "press"]


def linked(size=600):
    random = np.random.default_rng(0)
    frame = pd.DataFrame((random.random((size, 3)) < 0.55).astype(int), columns=NAMES).assign(
        id=random.permutation(size) + 1,
        sex=random.choice(["female", "male"], size),
        age=random.integers(80, size=size),
        district=random.choice(["Bogotá", "Chocó", "Meta"], size),
    )
    return frame[frame[NAMES].any(axis=1)].reset_index(drop=True)


def a_table_a_list():
    frame = linked()
    return {n: frame[frame[n] == 1].drop(columns=NAMES).reset_index(drop=True) for n in NAMES}


def write_tables(folder, tables=None, suffix=""):
    paths = {name: folder / f"{name}{suffix}.csv" for name in NAMES}
    for name, frame in (tables or a_table_a_list()).items():
        frame.to_csv(paths[name], index=False)
    return [str(path) for path in paths.values()]


def as_sheets(tables):
    return {name: [list(t), *t.to_numpy().tolist()] for name, t in tables.items()}
