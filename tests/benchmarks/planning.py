"""Plans against the estimator on simulated studies: python -m tests.benchmarks.planning [N].

A detail with two values is blank at random. Where it matters, the people with one value have
``contrast`` times the others' odds of being on each list.
"""

import sys

import numpy as np
import pandas as pd

import core

POPULATION = 20_000
# The lists' sizes, the share missing, and the contrast.
STUDIES = (
    ((3000, 2000), 0.0, None),
    ((3000, 2000, 1500), 0.0, None),
    ((3000, 2000), 0.4, 3),
    ((6000, 5000, 4000), 0.4, 1),
    ((6000, 5000, 4000), 0.4, 2),
    ((6000, 5000, 4000), 0.4, 3),
)


def estimate_once(sizes, missing, contrast, seed):
    rng, lists = np.random.default_rng(seed), [f"list{n}" for n in range(len(sizes))]
    kind = rng.integers(2, size=POPULATION)
    chances = core.plan(POPULATION, sizes, contrast=contrast or 1).scenario.chances(sizes)
    on = rng.random((POPULATION, len(sizes))) < chances[kind]
    frame = pd.DataFrame(on * 1, columns=lists)
    frame["x"] = np.where(rng.random(POPULATION) < missing, "", np.array(["p", "q"])[kind])
    table = frame[on.any(axis=1)].value_counts().reset_index()
    options = {"count": "count", "learner": "logistic", "repeats": 1, "workers": 1, "seed": seed}
    return core.estimate(table, lists, [], ["x"] if contrast else [], **options).headline


def main(replicates=200):
    for sizes, missing, contrast in STUDIES:
        outlook = core.plan(POPULATION, sizes, missing, contrast=contrast or 1).outlook
        found = [estimate_once(sizes, missing, contrast, seed) for seed in range(int(replicates))]
        print(
            f"{sizes}, {missing:.0%} missing, contrast {contrast}: planned SE "
            f"{outlook.expected.se:,.0f}; SD of the estimates "
            f"{np.std([each.total for each in found], ddof=1):,.0f}, median SE "
            f"{np.median([each.se for each in found]):,.0f}",
            flush=True,
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
