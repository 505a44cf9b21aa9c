"""The full simulation study of docs/validation.md: ``python -m tests.benchmarks.coverage``."""

import argparse
import json
from dataclasses import asdict
from pathlib import Path

from core.settings import Settings
from core.simulation.performance import summarise
from core.simulation.populations import MixedPopulation, PaperPopulation
from core.simulation.replicates import run_replicates
from tests.shared_data import FOLDER, gaza_like_population
from tests.uneven_populations import HiddenAges, districts, hidden_infants

# Nothing that `auto` uses was tuned with this seed.
SEED = 20261223
REPEATS = 2
VERDICTS = ("stable", "caution", "unreliable")

# Size, lists, each list's reach, share missing, and whether the covariates are continuous.
RICH_TO_HOPELESS = [
    (300, 2, 0.5, 0.25, False),
    (1_000, 2, 0.05, 0.25, False),
    (1_000, 2, 0.15, 0.25, True),
    (5_000, 2, 0.35, 0.7, False),
    (100_000, 2, 0.05, 0.25, False),
    (300, 3, 0.2, 0.25, False),
    (300, 3, 0.45, 0.25, False),
    (1_000, 3, 0.4, 0.25, True),
    (3_000, 3, 0.35, 0.6, False),
    (10_000, 3, 0.35, 0.25, True),
    (30_000, 3, 0.08, 0.25, False),
    (100_000, 3, 0.3, 0.25, False),
    (1_000, 4, 0.25, 0.25, False),
    (2_000, 4, 0.4, 0.25, False),
    (20_000, 4, 0.35, 0.25, False),
    (100_000, 4, 0.1, 0.5, False),
]


def target_populations():
    paper = {f"paper, {rate:.0%} missing": PaperPopulation(rate) for rate in (0, 0.25, 0.45, 0.7)}
    table = FOLDER / "three_list_truth.csv"
    shaped = {name: gaza_like_population(table, name) for name in ("smooth", "rough")}
    return {**paper, **shaped, "continuous": MixedPopulation(30_000)}


def other_populations():
    return {
        f"{size:,} on {lists} lists, reach {reach:.0%}, {missing:.0%} missing"
        + ", continuous" * continuous: MixedPopulation(size, lists, reach, missing, continuous)
        for size, lists, reach, missing, continuous in RICH_TO_HOPELESS
    }


def uneven_populations():
    return {
        "2,000 in 12 districts": districts(12, 2_000),
        "3,000 in 30 districts": districts(30, 3_000),
        "3,000 in 30 districts, codes read as a number": districts(30, 3_000, as_category=False),
        "5,000, under-fives rarely recorded": hidden_infants(5_000),
        "20,000, under-fives rarely recorded": hidden_infants(20_000),
        "10,000, ages 18 to 29 less often recorded, age often blank": HiddenAges(
            10_000, 2, range(18, 30), 1.5
        ),
        "the same with 20,000 on 3 lists": HiddenAges(20_000, 3, range(18, 30), 1.5),
    }


def row(*cells):
    return f"| {' | '.join(map(str, cells))} |"


def accuracy_table(scenarios):
    yield row("population", "estimator", "coverage", "bias", "mean abs. error", "median SE / SD")
    yield row(*["---"] * 6)
    for name, scenario in scenarios.items():
        for estimator in ("adjusted", "one_step", "plug_in"):
            one, size = scenario.performance[estimator], scenario.size
            yield row(
                name if estimator == "adjusted" else "",
                estimator.replace("_", "-"),
                f"{one.coverage.value:.1%} ± {one.coverage.error * 100:.1f}",
                f"{one.bias.value / size:+.1%} ± {one.bias.error / size * 100:.1f}",
                f"{one.absolute_error.value:,.0f} ± {one.absolute_error.error:,.0f}",
                f"{one.median_se / one.spread:.2f}",
            )


def verdict_table(scenarios):
    def line(name, some):
        total = sum(one.replicates for one in some)
        cells = []
        for verdict in VERDICTS:
            runs = sum(one.verdicts[verdict].runs for one in some)
            covered = sum(one.verdicts[verdict].covered for one in some)
            cells.append(f"{runs / total:.1%} ({covered / runs:.1%})" if runs else "none")
        return row(name, total, *cells, f"{sum(one.refused for one in some) / total:.1%}")

    yield row("population", "runs", *VERDICTS, "refused")
    yield row(*["---"] * 6)
    yield from (line(name, [scenario]) for name, scenario in scenarios.items())
    yield line("**pooled**", list(scenarios.values()))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--replicates", type=int, default=400, help="for the target populations")
    parser.add_argument("--other-replicates", type=int, default=150, help="0 leaves the others out")
    parser.add_argument("--only", default="", help="populations whose names hold one of: a|b")
    parser.add_argument("--learner", default="auto")
    parser.add_argument("--folds", type=int, default=5)
    parser.add_argument("--seed", type=int, default=SEED)
    parser.add_argument("--workers", type=int)
    parser.add_argument(
        "--record", type=Path, help="append every replicate to this JSON-lines file"
    )
    args = parser.parse_args()
    settings = Settings(learner=args.learner, folds=args.folds, repeats=REPEATS, seed=args.seed)

    def study(populations, replicates):
        scenarios = {}
        for name, population in populations.items():
            if not replicates or not any(part in name for part in args.only.split("|")):
                continue
            runs = run_replicates([population], settings, replicates, workers=args.workers)
            done = [replicate for _, replicate in runs]
            scenarios[name] = summarise(done, population.size)
            if args.record:
                about = {"population": name, "size": population.size}
                with args.record.open("a") as record:
                    record.writelines(json.dumps(about | asdict(one)) + "\n" for one in done)
        return scenarios

    if targets := study(target_populations(), args.replicates):
        print(*accuracy_table(targets), "", sep="\n", flush=True)
    print("Share of runs with each verdict (and the one-step interval's coverage among them):")
    if even := targets | study(other_populations(), args.other_replicates):
        print(*verdict_table(even), "", sep="\n", flush=True)
    if uneven := study(uneven_populations(), args.other_replicates):
        print(*verdict_table(uneven), "", *accuracy_table(uneven), sep="\n")


if __name__ == "__main__":
    main()
