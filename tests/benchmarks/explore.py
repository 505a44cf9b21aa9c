"""The figures of docs/explore.md: python -m tests.benchmarks.explore {groups,tilt,grid}"""

import argparse
import time
from functools import partial

import pandas as pd

from core.errors import NotEstimableError
from core.explore import run_grid, tilt_curve
from core.inference import fit_dataset
from core.inference.groups import estimate_groups
from core.mapping import Mapping, prepare
from core.parallel import run_each
from core.reading import read_table
from core.settings import Settings
from tests.explore.known_truth import draw, two_list_kinds
from tests.shared_data import FOLDER, GAZA_MAPPING

REPEATS = 2


def populations():
    table = pd.read_csv(FOLDER / "three_list_truth.csv")
    return {
        "two lists": two_list_kinds(),
        "smooth": table.assign(expected=table["expected_smooth"]),
        "rough": table.assign(expected=table["expected_rough"]),
        "smooth / 5": table.assign(expected=table["expected_smooth"] / 5),
    }


def fit_of(dataset, seed):
    return fit_dataset(dataset, Settings("logistic", repeats=REPEATS, seed=seed), workers=1)


def covers(interval, truth):
    return interval.lower <= truth <= interval.upper


def group_replicate(kinds, seed):
    dataset, truth = draw(kinds, seed)
    try:
        fit = fit_of(dataset, seed)
    except NotEstimableError:
        return []
    if fit.result.verdict == "unreliable":
        return []
    rows = []
    for column in dataset.covariates:
        sizes = truth.groupby(column.name)[["people", "recorded"]].sum()
        for name, group in estimate_groups(fit, column.name).items():
            people, recorded = sizes.loc[name]
            rows.append(
                {
                    "column": column.name,
                    "group": name,
                    "thin": group.thin,
                    "bias": group.total / people - 1,
                    "total": covers(group, people),
                    "unrecorded": covers(group.unrecorded, people - recorded),
                    "share": covers(group.share_recorded, recorded / people),
                }
            )
    return rows


def groups(seeds, workers):
    for name, kinds in populations().items():
        replicates = list(run_each(partial(group_replicate, kinds), seeds, workers))
        frame = pd.DataFrame([row for rows in replicates for row in rows])
        sound = frame[~frame["thin"]]
        table = sound.groupby("column")[["bias", "total", "unrecorded", "share"]].mean()
        each = sound.groupby(["column", "group"])["total"].agg(["mean", "size"])
        table["worst group"] = each[each["size"] >= len(seeds) / 2]["mean"].groupby("column").min()
        table["thin"] = frame.groupby("column")["thin"].mean()
        table["thin covers"] = frame[frame["thin"]].groupby("column")["total"].mean()
        print(f"\n{name}: {sum(map(bool, replicates))} usable replicates, in percent")
        print((100 * table).round(1).to_string(), flush=True)


def tilt_replicate(kinds, column, level, tilt, seed):
    dataset, truth = draw(kinds, seed, tilt, kinds[column] == level)
    fit, size = fit_of(dataset, seed), truth["people"].sum()
    tilted, plain = tilt_curve(fit, column, level, tilt).chosen.estimate, fit.result.one_step
    return {
        "bias untilted": plain.total / size - 1,
        "covers untilted": covers(plain, size),
        "bias": tilted.total / size - 1,
        "covers": covers(tilted, size),
        "se": tilted.se / size,
    }


def tilts(seeds, workers):
    kinds = populations()
    cases = [
        ("two lists", "age", "child", 4.0),
        ("two lists", "age", "child", 0.25),
        ("two lists", "age", "adult", 4.0),
        ("smooth", "age_band", "0-14", 4.0),
    ]
    rows = {}
    for name, *case in cases:
        task = partial(tilt_replicate, kinds[name], *case)
        frame = pd.DataFrame(run_each(task, seeds, workers))
        rows[f"{name}, {case[1]} x{case[2]:g}"] = {**frame.mean(), "sd": frame["bias"].std()}
    print((100 * pd.DataFrame(rows).T).round(1).to_string())


def grid(seeds, workers):
    dataset = prepare(read_table(FOLDER / "gaza.xlsx"), Mapping(**GAZA_MAPPING))
    started, processor = time.perf_counter(), time.process_time()
    runs = list(run_grid(dataset, Settings(), workers=workers))
    print(f"{len(runs)} runs in {time.perf_counter() - started:.1f} s")
    if workers == 1:
        print(f"{time.process_time() - processor:.1f} s of processor time")


if __name__ == "__main__":
    studies = {"groups": groups, "tilt": tilts, "grid": grid}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=studies)
    parser.add_argument("--replicates", type=int, default=400)
    parser.add_argument("--first-seed", type=int, default=10_000)
    parser.add_argument("--workers", type=int)
    args = parser.parse_args()
    studies[args.study](range(args.first_seed, args.first_seed + args.replicates), args.workers)
