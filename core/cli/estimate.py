"""The ``estimate`` command."""

from argparse import Namespace
from typing import Any

from ..api import fit
from ..errors import SettingsError
from ..estimation import Fit
from ..estimation.offers import offer_for
from ..explore import Exploration, compare_assumptions, own_lists, run_grid
from ..explore.other_assumptions_words import others_sentence
from ..language import msg, worded
from . import sharing_options
from .explore import add_reference, parse_reference
from .inputs import add_inputs, load_inputs, options_from
from .mapping_options import offer_text, open_questions, split_names
from .output import print_json, print_text, terminal_progress


def add_command(subparsers: Any) -> None:
    summary = "estimate the size of the population that a file's lists are drawn from"
    parser = subparsers.add_parser("estimate", help=summary, description=summary)
    add_inputs(parser)
    parser.add_argument(
        "--by",
        metavar="COLUMN",
        action="append",
        default=[],
        help="add totals by a covariate, or by two as in sex:age",
    )
    add = sharing_options.add_arguments(parser)
    add_reference(add)
    add("--sensitivity", action="store_true", help="add the default grid of learners and folds")
    parser.set_defaults(run=run)


def run(args: Namespace) -> None:
    references = tuple(map(parse_reference, args.reference))
    if (references or args.sensitivity) and not (args.report or args.workbook or args.save):
        raise SettingsError(
            "Here --reference and --sensitivity add to an export, and none was asked for.",
            "Add --report FILE.html, or use the assumptions or sensitivity command.",
            "bad_option",
        )
    where = {"workers": args.workers, "cluster": args.cluster}

    def explore(_: Fit) -> Exploration:
        runs = run_grid(*load_inputs(args), **where) if args.sensitivity else ()
        return Exploration(tuple(runs), references)

    with terminal_progress() as progress:
        fitted = fit(
            args.file,
            **options_from(args),
            **sharing_options.options_from(args),
            **where,
            by=[name for text in args.by for name in split_names(text)],
            progress=progress,
            explore=explore,
        )
    if args.json:
        print_json(fitted.result.to_dict())
    else:
        print_text(fitted.result.as_text(_beside(args, fitted)))
        if fix := offer_for(fitted):
            heading = worded(msg("To have enough complete records:"))
            print_text(f"\n{heading}\n{offer_text(fix)}")
        if questions := open_questions(fitted.dataset):
            print_text(f"\n{questions}")


def _beside(args: Namespace, fitted: Fit) -> str:
    if fitted.result.verdict == "unreliable":
        return ""
    others = compare_assumptions(fitted, own_lists(args.file, **options_from(args)))
    return others_sentence(others, fitted.result)
