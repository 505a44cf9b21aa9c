"""The published data sets in docs/validation.md: ``python -m tests.benchmarks.real_data``."""

import numpy as np

import core
from tests.benchmarks.coverage import row
from tests.shared_data import FOLDER, GAZA_MAPPING

SEEDS = range(20)
GAZA_RUNS = {
    **{name: {"learner": name} for name in ("auto", "logistic", "forest", "boosting", "ensemble")},
    "logistic, density route": {"learner": "logistic", "route": "density"},
    "forest, density route": {"learner": "forest", "route": "density"},
}


def gaza():
    table = core.read_table(FOLDER / "gaza.xlsx")
    for name, options in GAZA_RUNS.items():
        result = core.estimate(table, **GAZA_MAPPING, **options)
        figures = (result.plug_in.total, *vars(result.one_step).values(), result.adjusted.total)
        print(row(name, *(f"{figure:,.0f}" for figure in figures), result.verdict), flush=True)
    print("Gaza:", over_seeds(table, **GAZA_MAPPING))


def khartoum():
    table = core.read_table(FOLDER / "khartoum.csv")
    roles = {**GAZA_MAPPING, "sometimes_missing": ["age_cat", "cod"], "bins": {}, "categorical": []}
    for option in ("keep_values", "missing_values"):
        unknown = {option: {"cod": ["unknown / unclear"]}}
        print(f"Khartoum, {option}:", over_seeds(table, **roles, **unknown))


def over_seeds(table, **options):
    results = [core.estimate(table, **options, seed=seed) for seed in SEEDS]
    totals = np.array([result.one_step.total for result in results])
    verdicts = [result.verdict for result in results]
    counts = {verdict: verdicts.count(verdict) for verdict in sorted(set(verdicts))}
    spread = totals.std(ddof=1) / totals.mean()
    return f"{totals.min():,.0f} to {totals.max():,.0f}, SD {spread:.2%}, {counts}"


if __name__ == "__main__":
    gaza()
    khartoum()
