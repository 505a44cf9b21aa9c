"""The simulation studies of docs/validation.md: ``python -m tests.benchmarks.coverage``."""

import argparse
import json
from dataclasses import dataclass, field, replace
from pathlib import Path

import pandas as pd

from core.computing.parallel import run_each
from core.errors import NotEstimableError
from core.estimation import fit_dataset
from core.nuisance.folds import derive_seed
from core.settings import AS_IN_THE_PAPER, Settings
from core.simulation.populations import PaperPopulation
from tests.populations import MixedPopulation
from tests.random_populations import DependentBlanks, RandomPopulation
from tests.shared_data import FOLDER, gaza_like_population
from tests.uneven_populations import HiddenAges, LocalEvents, districts, hidden_infants

# Tuning used the seeds and the members of the random family below 1,000.
SEED = 20261224
REPEATS = 2
RANDOM = "random family"
VERDICTS = ("stable", "caution", "unreliable")


@dataclass(frozen=True)
class Study:
    """``variants`` are keywords of `Settings`, each of which is run on the same draws."""

    populations: dict
    replicates: int
    variants: dict = field(default_factory=lambda: {"auto": {}})


def target_populations():
    paper = {f"paper, {rate:.0%} missing": PaperPopulation(rate) for rate in (0, 0.25, 0.45, 0.7)}
    table = FOLDER / "three_list_truth.csv"
    shaped = {name: gaza_like_population(table, name) for name in ("smooth", "rough")}
    return {**paper, **shaped, "continuous": MixedPopulation(30_000)}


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
        "20,000 on 3 lists, ages 18 to 29 less often recorded": HiddenAges(
            20_000, 3, range(18, 30), 1.5
        ),
    }


def blank_populations(dependent, kinds=(False, True)):
    return {
        f"{lists} lists, {'continuous' if continuous else 'discrete'}": DependentBlanks(
            lists, continuous, dependent
        )
        for continuous in kinds
        for lists in (2, 3)
    }


def studies():
    folds = {f"{number} folds": {"folds": number} for number in (5, 2, 10)}
    papers_rule = {"all-or-nothing": {"missingness": "all-or-nothing"}}
    learners = {name: {"learner": name} for name in ("forest", "boosting", "ensemble")}
    paper = {f"paper, {rate:.0%} missing": PaperPopulation(rate) for rate in (0, 0.25, 0.45)}
    fixed = target_populations()
    rough = {"rough": fixed.pop("rough")}
    return {
        "random": Study({RANDOM: None}, 400, folds),
        "fixed": Study(fixed, 200),
        "rough": Study(rough, 400),
        "uneven": Study(uneven_populations(), 150),
        "local-events": Study(
            {f"SD {sd}": LocalEvents(30_000, sd) for sd in (0, 0.2, 0.3, 0.6)}, 100
        ),
        "dependent-blanks": Study(blank_populations(True), 400),
        "dependent-blanks-paper": Study(blank_populations(True, [False]), 50, papers_rule),
        "random-blanks": Study(
            blank_populations(False, [False]), 400, {"by-pattern": {}} | papers_rule
        ),
        "learners-paper": Study({"paper, 25% missing": PaperPopulation(0.25)}, 150, learners),
        "learners-random": Study({RANDOM: None}, 100, learners),
        "recipe": Study(paper, 150, {"the paper's recipe": AS_IN_THE_PAPER}),
    }


def replicate(task):
    """One draw's record for each variant. A refused draw has the verdict ``refused``."""
    about, population, variants, seed = task
    number = about["replicate"]
    population = population or RandomPopulation(seed + number)
    dataset, fit, records = population.draw(derive_seed(seed, number, 0)), None, []
    usual = Settings(repeats=REPEATS, seed=derive_seed(seed, number, 1))
    for variant, options in variants.items():
        record = about | {"variant": variant, "size": population.size, "verdict": "refused"}
        try:
            fit = fit_dataset(dataset, replace(usual, **options), workers=1, like=fit)
        except NotEstimableError:
            records.append(record)
            continue
        result = fit.result
        for name, estimate in result.estimates.items():
            record |= {f"{name} {part}": value for part, value in vars(estimate).items()}
        codes = [notice.code for notice in result.notices]
        records.append(record | result.signs | {"verdict": result.verdict, "notices": codes})
    return records


def row(*cells):
    return f"| {' | '.join(map(str, cells))} |"


def covered(runs, estimator="adjusted"):
    return runs["size"].between(runs[f"{estimator} lower"], runs[f"{estimator} upper"]).mean()


def summary(everything):
    """The figures of one population and variant, as text."""
    runs = everything[everything.verdict != "refused"]
    figures = {"runs": len(runs), "refused": len(everything) - len(runs)}
    for name in ("adjusted", "one_step", "plug_in"):
        error = runs[f"{name} total"] - runs["size"]
        figures[f"{name}: coverage, bias, mean absolute error"] = (
            f"{covered(runs, name):.1%}, {(error / runs['size']).mean():+.1%}, "
            f"{error.abs().mean():,.0f}"
        )
    error = runs["adjusted total"] - runs["size"]
    figures["median error / SE"] = f"{(error / runs['adjusted se']).median():+.2f}"
    figures["median SE"] = f"{runs['adjusted se'].median():,.0f}"
    for verdict in VERDICTS:
        some = runs[runs.verdict == verdict]
        figures[verdict] = f"{len(some) / len(runs):.1%} ({covered(some):.1%})" if len(some) else ""
    figures["stable, of the precise"] = (
        f"{(runs[runs.imprecise < 0.15].verdict == 'stable').mean():.1%}"
    )
    fired = runs.notices.map(lambda codes: "blanks_depend_on_values" in codes)
    return figures | {"blanks_depend_on_values": f"{fired.mean():.1%}"}


def tables(records):
    for study, runs in pd.DataFrame(records).groupby("study", sort=False):
        parts = dict(iter(runs.groupby(["population", "variant"], sort=False)))
        if runs.population.nunique() > 1 and runs.variant.nunique() == 1:
            parts["pooled", ""] = runs
        rows = [(*key, *summary(part).values()) for key, part in parts.items()]
        yield from (f"\n## {study}", row("population", "variant", *summary(runs)))
        yield from (row(*cells) for cells in rows)


def main():
    known = studies()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("studies", nargs="*", default=list(known), help=", ".join(known))
    parser.add_argument("--replicates", type=int, help="in place of each study's own number")
    parser.add_argument("--seed", type=int, default=SEED)
    parser.add_argument("--workers", type=int)
    parser.add_argument(
        "--record", type=Path, help="a JSON-lines file to add to and to resume from"
    )
    args = parser.parse_args()
    lines = args.record.read_text().splitlines() if args.record and args.record.exists() else []
    records = [json.loads(line) for line in lines]
    done = {(one["study"], one["population"], one["replicate"]) for one in records}
    tasks = [
        (
            {"study": name, "population": label, "replicate": number},
            population,
            study.variants,
            args.seed,
        )
        for name in args.studies
        for study in [known[name]]
        for number in range(study.replicates if args.replicates is None else args.replicates)
        for label, population in study.populations.items()
        if (name, label, number) not in done
    ]
    for found in run_each(replicate, tasks, args.workers):
        records += found
        if args.record:
            with args.record.open("a") as file:
                file.writelines(json.dumps(one) + "\n" for one in found)
    print(*tables([one for one in records if one["study"] in args.studies]), sep="\n")


if __name__ == "__main__":
    main()
