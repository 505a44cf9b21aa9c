"""The published data sets in docs/validation.md: ``python -m tests.benchmarks.real_data``."""

from collections import Counter

import numpy as np

import core
from tests.benchmarks.coverage import row
from tests.shared_data import FOLDER, GAZA_MAPPING

SEEDS = range(20)
PAPERS_RULE = {"missingness": "all-or-nothing"}
GAZA_RUNS = {
    "the defaults": {},
    "the paper's rule for blanks": PAPERS_RULE,
    **{name: {"learner": name} for name in ("forest", "boosting", "ensemble")},
    "as in the paper": {"as_in_the_paper": True},
    "as in the paper, with its 5 folds for Gaza": {"as_in_the_paper": True, "folds": 5},
}


def show(name, result):
    one_step, adjusted = result.one_step, result.adjusted
    figures = (result.plug_in.total, one_step.total, one_step.se, *vars(adjusted).values())
    grave = [notice.code for notice in result.notices if notice.severity == result.verdict]
    print(row(name, *(f"{figure:,.0f}" for figure in figures), result.verdict, grave), flush=True)


def study(name, table, roles, runs):
    for label, options in runs.items():
        show(f"{name}, {label}", core.estimate(table, **roles, **options, workers=1))
    results = [core.estimate(table, **roles, seed=seed, workers=1) for seed in SEEDS]
    totals, errors = np.array([(one.headline.total, one.headline.se) for one in results]).T
    splits = [one.choice.repeats for one in results]
    print(
        f"{name} over {len(results)} seeds: SD {totals.std(ddof=1) / errors.mean():.3f} SE, "
        f"{min(splits)} to {max(splits)} splits, {Counter(one.verdict for one in results)}",
        flush=True,
    )


def gaza():
    study("Gaza", core.read_table(FOLDER / "gaza.xlsx"), GAZA_MAPPING, GAZA_RUNS)


def khartoum():
    table = core.read_table(FOLDER / "khartoum.csv")
    roles = {**GAZA_MAPPING, "sometimes_missing": ["age_cat", "cod"], "bins": {}, "categorical": []}
    for option in ("keep_values", "missing_values"):
        unknown = {option: {"cod": ["unknown / unclear"]}}
        runs = {"the defaults": {}, "the paper's rule for blanks": PAPERS_RULE}
        study(f"Khartoum, {option}", table, roles | unknown, runs)


if __name__ == "__main__":
    khartoum()
    gaza()
