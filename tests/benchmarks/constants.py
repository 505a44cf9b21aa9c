"""How far the headline leans on each constant: ``python -m tests.benchmarks.constants``."""

import argparse
import sys
from contextlib import ExitStack
from unittest.mock import patch

import pandas as pd

import core
from core.computing.parallel import run_each
from core.errors import NotEstimableError
from core.estimation import fit_dataset
from core.inference import adjustment
from core.settings import Settings
from tests.benchmarks.coverage import SEED, row
from tests.random_populations import RandomPopulation
from tests.shared_data import FOLDER, GAZA_MAPPING

# The main ones that shape the default estimate.
CONSTANTS = (
    "MAIN_SCALE",
    "INTERACTION_SCALE",
    "TRIPLE_SCALE",
    "JUMP_SCALE",
    "CURVES",
    "PRIOR_WEIGHT",
    "FAMILY_WEIGHT",
    "FEW_EFFECTS",
    "EVIDENCE",
    "SCREENING_LEVEL",
    "PRIOR_PEOPLE",
    "SPREAD_WITHIN",
    "UNSTEADY_NOISE",
    "UNATTESTED_SHARE",
    "MOST_UNATTESTED",
)
FACTORS = {"halved": 0.5, "doubled": 2}


def scaled(constant, factor):
    """A context in which the constant is multiplied, in every module that has imported it."""
    layers = ("core.nuisance.", "core.inference.")
    modules = [module for name, module in sys.modules.items() if name.startswith(layers)]
    holders = [module for module in modules if hasattr(module, constant)]
    (value,) = {getattr(module, constant) for module in holders}
    stack = ExitStack()
    for module in holders:
        stack.enter_context(patch.object(module, constant, type(value)(value * factor)))
    return stack


def shifts(seed):
    """Each change's move of the headline in standard errors, on one draw and one split of it."""
    dataset, settings = RandomPopulation(seed).draw(seed), Settings(repeats=1, seed=seed)

    def headline():
        return fit_dataset(dataset, settings, workers=1).result.headline

    try:
        usual = headline()
    except NotEstimableError:
        return []
    found = []
    for constant in CONSTANTS:
        for change, factor in FACTORS.items():
            with scaled(constant, factor):
                found.append((constant, change, (headline().total - usual.total) / usual.se))
    return found


def gaza():
    """The one constant that was tuned on populations shaped like these data."""
    dataset, settings = core.load(FOLDER / "gaza.xlsx", **GAZA_MAPPING)
    for share in (0.0, 1.0):
        with patch.object(adjustment, "UNATTESTED_SHARE", share):
            total = fit_dataset(dataset, settings, workers=1).result.headline.total
        print(f"Gaza with UNATTESTED_SHARE at {share:g}: {total:,.0f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--populations", type=int, default=40)
    parser.add_argument("--workers", type=int)
    args = parser.parse_args()
    gaza()
    draws = [
        one for one in run_each(shifts, range(SEED, SEED + args.populations), args.workers) if one
    ]
    found = pd.DataFrame([each for one in draws for each in one], columns=["name", "change", "by"])
    print(f"{len(draws)} populations")
    print(row("constant", *(f"mean shift, {change}" for change in FACTORS), "largest shift"))
    for constant, runs in found.groupby("name", sort=False):
        means = runs.groupby("change", sort=False)["by"].mean()
        print(
            row(
                f"`{constant}`",
                *(f"{mean:+.2f}" for mean in means),
                f"{runs['by'].abs().max():.2f}",
            )
        )


if __name__ == "__main__":
    main()
