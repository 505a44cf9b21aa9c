"""The ``sensitivity``, ``assumptions``, ``groups`` and ``classical`` commands."""

import re
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from dataclasses import asdict, replace
from typing import Any

from ..errors import NotEstimableError, SettingsError
from ..estimation import Fit, Result, fit_dataset
from ..explore import (
    Exploration,
    Grid,
    Reference,
    classical_estimates,
    compare_assumptions,
    compare_missing_data,
    compare_subsets,
    dependence_curve,
    group_table,
    learner_sentence,
    missed_links_curve,
    own_lists,
    tilt_curve,
)
from ..explore.grid import COVARIATE_SETS, grid_plans
from ..explore.missed_links import SHARE_RANGE, USUAL_SHARES
from ..explore.runs import run_plans
from ..explore.terminal import exploration_text
from ..language import msg
from ..mapping import Dataset
from ..settings import Settings
from .inputs import add_inputs, load_inputs, options_from
from .mapping_options import split_names
from .output import print_json, print_text, terminal_progress

# No decimal point, since 37.877 is how much of the world writes 37,877.
WHOLE_NUMBER = re.compile(r"\d+|\d{1,3}(,\d{3})+")
# Each axis of `Grid`: how to read one of its values, and its help.
AXES: dict[str, tuple[Callable[[str], Any], str]] = {
    "learners": (str, f"default: {','.join(Grid.learners)}"),
    "folds": (int, f"default: {','.join(map(str, Grid.folds))}"),
    "seeds": (int, "for example 0,1,2"),
    "routes": (str, "for example direct,density"),
    "floors": (float, "for example 0.05,0.25"),
    "covariates": (str, f"any of {','.join(COVARIATE_SETS)}"),
}


def add_command(subparsers: Any) -> None:
    def command(name: str, summary: str, run: Callable[[Namespace], None]) -> Any:
        parser: ArgumentParser = subparsers.add_parser(name, help=summary, description=summary)
        parser.set_defaults(run=run)
        own = parser.add_argument_group(f"options of {name}")
        add_inputs(parser)
        return own.add_argument

    add = command("sensitivity", "see whether another model gives another number", _sensitivity)
    for axis, (_, hint) in AXES.items():
        add(f"--grid-{axis}", metavar="a,b", help=f"the {axis} to try ({hint})")

    add = command("assumptions", "see what follows if the assumptions are wrong", _assumptions)
    add("--at", type=float, default=2.0, metavar="D", help="the d to word (default: 2)")
    add_reference(add)
    add(
        "--missed-links",
        metavar="a,b",
        help="shares of true pairs that the linkage missed, such as 0.05,0.1 (default: 0.05)",
    )
    add("--subsets", action="store_true", help="make the assumption among each usable subset")
    add("--tilt", metavar="COLUMN=LEVEL", help="tilt the incomplete records toward this level")
    add("--tilt-at", type=float, default=2.0, metavar="T", help="the tilt to word (default: 2)")
    add("--other-methods", action="store_true", help="add complete cases and imputation first")

    add = command("groups", "divide the total by a covariate", _groups)
    add(
        "--by",
        metavar="COLUMN",
        action="append",
        default=[],
        help="a covariate, or two as in sex:age (default: every covariate)",
    )

    command("classical", "give Lincoln-Petersen, Chao and log-linear estimates", _classical)


def add_reference(add: Callable[..., Any]) -> None:
    add(
        "--reference",
        metavar="NAME=FIGURE[:LOWER:UPPER]",
        action="append",
        default=[],
        help="an official count or another study's estimate to compare with",
    )


def _sensitivity(args: Namespace) -> None:
    grid = _grid(args)
    plans = grid_plans(*load_inputs(args), grid)
    runs = []
    with terminal_progress() as progress:
        for run in run_plans(plans, workers=args.workers, cluster=args.cluster):
            runs.append(run)
            progress(len(runs) / len(plans), f"{len(runs)} of {len(plans)} runs finished")
    _show(args, Exploration(tuple(runs)), None, sentence=learner_sentence(runs))


def _assumptions(args: Namespace) -> None:
    references = tuple(map(parse_reference, args.reference))
    shares = _shares(args.missed_links) if args.missed_links is not None else USUAL_SHARES
    dataset, settings = load_inputs(args)
    where = {"workers": args.workers, "cluster": args.cluster}
    # The subsets are the way forward for data that are refused, so they need no estimate.
    more = references or args.tilt or args.other_methods or args.missed_links
    only_subsets = args.subsets and not more
    fit = (_fit_if_possible if only_subsets else _fit)(args, dataset, settings)
    found = Exploration(references=references)
    if fit:
        found = replace(
            found,
            dependence=dependence_curve(fit.result, args.at, references),
            other_assumptions=compare_assumptions(fit, own_lists(args.file, **options_from(args))),
            missed_links=missed_links_curve(fit, shares, references),
        )
    if fit and args.tilt:
        column, _, level = args.tilt.partition("=")
        found = replace(found, tilts=(tilt_curve(fit, column, level, args.tilt_at),))
    if args.subsets:
        found = replace(found, subsets=compare_subsets(dataset, settings, **where))
    if args.other_methods:
        found = replace(found, missing_data=compare_missing_data(dataset, settings, **where))
    _show(args, found, fit.result if fit else None)


def _groups(args: Namespace) -> None:
    dataset, settings = load_inputs(args)
    by = [name for text in args.by for name in split_names(text)]
    by = by or [column.name for column in dataset.covariates]
    if not by:
        raise SettingsError(
            "Groups need a covariate, such as sex or age.",
            "Name one with --always-observed or --sometimes-missing.",
            "not_a_covariate",
        )
    fit = _fit(args, dataset, replace(settings, by=tuple(by)))
    tables = {column: group_table(fit, column) for column in fit.result.groups}
    _show(args, Exploration(groups=tables), fit.result)


def _classical(args: Namespace) -> None:
    dataset, settings = load_inputs(args)
    fit = _fit_if_possible(args, dataset, settings)
    result = fit.result if fit else None
    _show(args, Exploration(classical=classical_estimates(dataset, result, settings.level)), result)


def _fit(args: Namespace, dataset: Dataset, settings: Settings) -> Fit:
    with terminal_progress() as progress:
        return fit_dataset(
            dataset, settings, workers=args.workers, cluster=args.cluster, progress=progress
        )


def _fit_if_possible(args: Namespace, dataset: Dataset, settings: Settings) -> Fit | None:
    try:
        return _fit(args, dataset, settings)
    except NotEstimableError as error:
        print_text(f"There is no one-step estimate to compare with. {error}\n", sys.stderr)
        return None


def _show(args: Namespace, found: Exploration, result: Result | None, **more: str) -> None:
    if args.json:
        parts = {name: part for name, part in asdict(found).items() if part}
        print_json({**more, **parts, "result": result.to_dict() if result else None})
    else:
        print_text(exploration_text(found, result))


def _grid(args: Namespace) -> Grid:
    axes: dict[str, Any] = {"repeats": Grid.repeats if args.repeats is None else args.repeats}
    # A single --learner or --folds pins its axis, unless the grid's own flag is given too.
    axes |= {axis: () for axis, one in (("learners", args.learner), ("folds", args.folds)) if one}
    for axis, (read, hint) in AXES.items():
        if text := getattr(args, f"grid_{axis}"):
            try:
                axes[axis] = [read(value) for value in split_names(text)]
            except ValueError:
                raise SettingsError(
                    f"--grid-{axis} {text} cannot be understood.",
                    f"Give numbers with commas between them ({hint}).",
                    "bad_option",
                ) from None
    return Grid(**axes)


def _shares(text: str) -> list[float]:
    try:
        parts = [part.strip() for part in text.split(",")]
        shares = [float(p[:-1]) / 100 if p.endswith("%") else float(p) for p in parts]
    except ValueError:
        shares = []
    if not shares or not all(SHARE_RANGE[0] <= share <= SHARE_RANGE[1] for share in shares):
        raise SettingsError(
            msg("--missed-links {text} cannot be understood.", text=text),
            msg("Give shares from 0 to 0.9 with commas between them, as in 0.05,0.1 or 5%,10%."),
            "bad_option",
        )
    return shares


def parse_reference(text: str) -> Reference:
    label, _, figures = text.rpartition("=")
    parts = figures.split(":")
    if len(parts) not in (1, 3) or not all(WHOLE_NUMBER.fullmatch(part) for part in parts):
        raise SettingsError(
            f"--reference {text} cannot be understood.",
            'Give whole numbers, as in "Official count=37877" or "Study=64000:55000:78000".',
            "bad_option",
        )
    return Reference(label or "Reference", *(float(part.replace(",", "")) for part in parts))
