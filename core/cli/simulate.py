"""The ``simulate`` and ``like-mine`` commands."""

from argparse import Namespace
from dataclasses import asdict, replace
from typing import Any

from ..errors import SettingsError
from ..estimation import fit_dataset
from ..simulation import PAPER_RECIPE, QUICK_SETTINGS, like_mine, paper, paper_study
from ..simulation.tables import readable_table
from ..words.terminal import Block, block_text
from . import estimation_options
from .inputs import add_inputs, add_json, load_inputs
from .mapping_options import split_names
from .output import print_json, print_text, terminal_progress

MONTE_CARLO = "Each figure is followed by its Monte Carlo standard error."


def add_command(subparsers: Any) -> None:
    summary = "run the paper's simulation study (by default logistic, with 2 repeats)"
    study = subparsers.add_parser("simulate", help=summary, description=summary)
    study.add_argument("--missing", metavar="0,0.25", help="shares of incomplete records")
    study.add_argument("--paper-recipe", action="store_true", help="the same as --as-in-the-paper")
    study.add_argument("--replicates", type=int, metavar="N", default=paper.REPLICATES)
    add_json(study)
    estimation_options.add_arguments(study)
    estimation_options.add_running_arguments(study)
    study.set_defaults(run=run_study)

    summary = "test the settings on populations simulated from a file's fitted models"
    mine = subparsers.add_parser("like-mine", help=summary, description=summary)
    mine.add_argument("--replicates", type=int, metavar="N", default=like_mine.REPLICATES)
    add_inputs(mine)
    mine.set_defaults(run=run_like_mine)


def run_study(args: Namespace) -> None:
    options = estimation_options.options_from(args)
    as_in_the_paper = options.pop("as_in_the_paper", False) or args.paper_recipe
    settings = replace(PAPER_RECIPE if as_in_the_paper else QUICK_SETTINGS, **options)
    with terminal_progress() as progress:
        study = paper_study(
            settings,
            _rates(args.missing) if args.missing else paper.MISSING_RATES,
            args.replicates,
            workers=args.workers,
            cluster=args.cluster,
            progress=progress,
        )
    if args.json:
        print_json(asdict(study))
        return
    for rate, scenario in zip(study.missing, study.scenarios, strict=True):
        table = readable_table(scenario, settings.estimator)
        print_text(
            f"{rate:.0%} missing: true size {scenario.size:,}, {scenario.replicates} replicates, "
            f"{scenario.refused} refused\n{block_text(table)}\n"
        )
    print_text(block_text([MONTE_CARLO, *study.notes]))


def run_like_mine(args: Namespace) -> None:
    with terminal_progress() as progress:
        running = {"workers": args.workers, "cluster": args.cluster, "progress": progress}
        fit = fit_dataset(*load_inputs(args), **running)
        outcome = like_mine.simulate_like_mine(fit, replicates=args.replicates, **running)
    if args.json:
        print_json(asdict(outcome))
        return
    repeats = f"Each replicate used {outcome.repeats} random split(s)."
    scenario = outcome.scenario
    table = [readable_table(scenario, fit.settings.estimator)] if scenario.performance else []
    blocks: list[Block] = [outcome.sentence, *table, [outcome.caveat, MONTE_CARLO, repeats]]
    print_text("\n\n".join(map(block_text, blocks)))


def _rates(text: str) -> list[float]:
    try:
        return [float(part) for part in split_names(text)]
    except ValueError:
        raise SettingsError(
            f"--missing {text} cannot be understood.",
            "Give shares from 0 to 0.9, as in --missing 0,0.25,0.7.",
            "bad_option",
        ) from None
