"""The figures of docs/extensions.md: python -m tests.benchmarks.explore STUDY

Every figure is for the headline. The quick populations get four times as many replicates.
"""

import argparse
import math
import re
import time
from functools import partial

import numpy as np
import pandas as pd

from core.computing.parallel import run_each
from core.errors import NotEstimableError
from core.estimation import fit_dataset
from core.explore import compare_assumptions
from core.explore.tilt_scores import Tilting
from core.groups.membership import find_covariate, name_groups
from core.groups.totals import divide
from core.inference.missed_links import Relinking
from core.mapping import Mapping, prepare
from core.reading import read_table
from core.settings import Settings
from tests.explore.departures import Departure
from tests.explore.known_truth import draw, two_list_kinds
from tests.random_populations import DependentBlanks
from tests.shared_data import FOLDER, GAZA_MAPPING

REPEATS = 2
QUICK = 4
BLANKS = {
    "blanks, 2 lists": DependentBlanks(2),
    "blanks, 3 lists": DependentBlanks(3),
    "continuous, 2 lists": DependentBlanks(2, continuous=True),
    "continuous, 3 lists": DependentBlanks(3, continuous=True),
}
# With three lists, `DependentBlanks` has these odds ratios between the two lists not hidden.
TRUE_RATIOS = {"list1": math.exp(-0.2), "list2": 1.0, "list3": math.exp(0.3)}


def tables():
    table = pd.read_csv(FOLDER / "three_list_truth.csv")
    return {
        "two lists": two_list_kinds(),
        "smooth": table.assign(expected=table["expected_smooth"]),
        "rough": table.assign(expected=table["expected_rough"]),
        "smooth / 5": table.assign(expected=table["expected_smooth"] / 5),
    }


def fit_of(dataset, seed, **settings):
    settings = Settings("logistic", repeats=REPEATS, seed=seed, **settings)
    return fit_dataset(dataset, settings, workers=1)


def covers(interval, truth):
    return interval.lower <= truth <= interval.upper


def is_wanted(name, args):
    return not args.only or name.startswith(tuple(args.only))


def replicated(task, name, args):
    count = args.replicates * (QUICK if name.startswith("blanks") else 1)
    return list(run_each(task, range(args.first_seed, args.first_seed + count), args.workers))


def with_truth(population, seed):
    """A dataset, and a table of ``people`` and ``recorded`` by the names of their groups."""
    if isinstance(population, pd.DataFrame):
        dataset, truth = draw(population, seed)
        return dataset, truth.astype({column.name: str for column in dataset.covariates})
    dataset, (on, columns, _) = population.draw(seed).merged(), population.people(seed)
    truth, names = {"people": 1, "recorded": on.any(axis=1)}, {}
    for name, (values, levels) in columns.items():
        if levels is None:
            levels = name_groups(find_covariate(dataset, name), dataset.counts)[0]
            edges = [float(re.match(r"\S+", band)[0]) for band in levels[1:]]
            values = np.searchsorted(edges, values, "right")
        truth[name], names[name] = values.astype(int), np.array(levels)
    truth = pd.DataFrame(truth).groupby(list(columns), as_index=False).sum()
    return dataset, truth.assign(**{name: names[name][truth[name]] for name in columns})


def group_replicate(population, seed):
    dataset, truth = with_truth(population, seed)
    try:
        fit = fit_of(dataset, seed)
    except NotEstimableError:
        return [], []
    if fit.result.verdict == "unreliable":
        return [], []
    names, rows = [column.name for column in dataset.covariates], []
    values = {name: truth[name].to_numpy(str) for name in names}
    sizes = truth[["people", "recorded"]].to_numpy()
    for by in (*names, ":".join(names[:2])):
        each, joined = divide(fit, by)
        groups = [("joined", {b.column: b.levels for b in g.blocks}, g) for g in joined]
        groups += [("alone", {by: (name,)}, g) for name, g in each.items() if by in names]
        for how, levels, group in groups:
            inside = np.all([np.isin(values[name], some) for name, some in levels.items()], axis=0)
            people, recorded = sizes[inside].sum(axis=0)
            rows.append(
                {
                    "how": how,
                    "by": by,
                    "group": str(levels),
                    "thin": group.thin,
                    "bias": group.headline.total / people - 1,
                    "total": covers(group.headline, people),
                    "unrecorded": covers(group.headline.unrecorded, people - recorded),
                    "share": covers(group.headline.share_recorded, recorded / people),
                }
            )
    tests = fit.result.back_test.items() if isinstance(population, DependentBlanks) else ()
    return rows, [
        {"list": name, "bias": test.ratio / true - 1, "covers": covers(test, true)}
        for name, test in tests
        for true in [TRUE_RATIOS[name]]
    ]


def groups(args):
    for name, population in (BLANKS | tables()).items():
        if not is_wanted(name, args):
            continue
        replicates = replicated(partial(group_replicate, population), name, args)
        usable = sum(bool(rows) for rows, _ in replicates)
        frame = pd.DataFrame([row for rows, _ in replicates for row in rows])
        joined, alone = frame[frame["how"] == "joined"], frame[frame["how"] == "alone"]
        shown = joined[~joined["thin"]]
        table = 100 * shown.groupby("by")[["bias", "total", "unrecorded", "share"]].mean()
        each = shown.groupby(["by", "group"])["total"].agg(["mean", "size"])
        table["worst"] = 100 * each[each["size"] >= usable / 2]["mean"].groupby("by").min()
        table["broke down"] = 100 * joined.groupby("by")["thin"].mean()
        table["groups"] = joined.groupby("by").size() / usable
        table["of"] = alone.groupby("by").size() / usable
        table["bias if hidden"] = 100 * alone[~alone["thin"]].groupby("by")["bias"].mean()
        print(f"\n{name}: {usable} usable replicates, in percent")
        print(table.round(1).to_string(), flush=True)
        if tests := [row for _, rows in replicates for row in rows]:
            print("The back-test:", (100 * pd.DataFrame(tests).groupby("list").mean()).round(1))


def compared(fit, corrected, size):
    plain = fit.result.headline
    return {
        "bias ignored": plain.total / size - 1,
        "covers ignored": covers(plain, size),
        "bias": corrected.total / size - 1,
        "covers": covers(corrected, size),
        "se": corrected.se / size,
    }


def print_comparisons(tasks, args):
    rows = {}
    for name, task in tasks.items():
        if not is_wanted(name, args):
            continue
        frame = pd.DataFrame(replicated(task, name, args))
        rows[f"{name} ({len(frame)})"] = {**frame.mean(), "sd": frame["bias"].std()}
    print((100 * pd.DataFrame(rows).T).round(1).to_string())


def tilted_table(kinds, level, tilt, seed):
    dataset, truth = draw(kinds, seed, tilt, kinds["age"] == level)
    fit = fit_of(dataset, seed)
    age = find_covariate(fit.dataset, "age")
    tilted = Tilting(fit, "age", age.values == age.levels.index(level)).at(tilt)
    return compared(fit, tilted.estimates["adjusted"], truth["people"].sum())


def tilted_blanks(departure, seed):
    fit = fit_of(departure.draw(seed), seed)
    young = departure.is_young(find_covariate(fit.dataset, "age").values)
    tilted = Tilting(fit, "age", young).at(departure.tilt)
    return compared(fit, tilted.estimates["adjusted"], departure.population.size)


def tilts(args):
    tasks = {
        f"{name}, young x{tilt:g}": partial(tilted_blanks, Departure(population, tilt))
        for (name, population), tilt in zip(BLANKS.items(), (0.25, 4, 4, 0.25), strict=True)
    }
    for level, tilt in (("child", 4), ("child", 0.25), ("adult", 4)):
        task = partial(tilted_table, two_list_kinds(), level, tilt)
        tasks[f"two lists, {level} x{tilt:g}"] = task
    print_comparisons(tasks, args)


def relinked(departure, among, seed):
    fit = fit_of(departure.draw(seed), seed, assume_among=among)
    return compared(fit, Relinking(fit).at(departure.missed).headline, departure.population.size)


def missed_links(args):
    cases = [
        ("blanks, 2 lists", 0.1, ()),
        ("blanks, 3 lists", 0.1, ()),
        ("blanks, 3 lists", 0.2, ("list1", "list3")),
        ("continuous, 3 lists", 0.2, ()),
    ]
    tasks = {
        f"{name}, {share:.0%} {' '.join(among)}": partial(
            relinked, Departure(BLANKS[name], missed=share), among
        )
        for name, share, among in cases
    }
    print_comparisons(tasks, args)


def gaza():
    return prepare(read_table(FOLDER / "gaza.xlsx"), Mapping(**GAZA_MAPPING))


def beside(args):
    """The processor time of the totals that stand beside the number."""
    large = DependentBlanks(3, continuous=True, size=1_400_000).draw(0)
    for name, dataset in (("Gaza", gaza()), ("a million records", large)):
        fit = fit_dataset(dataset, Settings("logistic", repeats=4), workers=1)
        started = time.process_time()
        compare_assumptions(fit)
        print(f"{name}: {time.process_time() - started:.2f} s")


if __name__ == "__main__":
    studies = {"groups": groups, "tilt": tilts, "missed-links": missed_links}
    studies |= {"beside": beside}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=studies)
    parser.add_argument("--replicates", type=int, default=100)
    parser.add_argument("--first-seed", type=int, default=10_000)
    parser.add_argument("--only", action="append", help="the start of a population's name")
    parser.add_argument("--workers", type=int)
    args = parser.parse_args()
    studies[args.study](args)
