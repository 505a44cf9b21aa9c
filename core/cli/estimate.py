"""The ``estimate`` command."""

from argparse import Namespace
from typing import Any

from ..api import estimate
from .inputs import add_inputs, options_from
from .mapping_options import split_names
from .output import print_json, print_text, terminal_progress


def add_command(subparsers: Any) -> None:
    summary = "estimate the size of the population that a file's lists are drawn from"
    parser = subparsers.add_parser("estimate", help=summary, description=summary)
    add_inputs(parser)
    parser.add_argument(
        "--by", metavar="COLUMN", action="append", default=[], help="add totals by a covariate"
    )
    parser.set_defaults(run=run)


def run(args: Namespace) -> None:
    with terminal_progress() as progress:
        result = estimate(
            args.file,
            **options_from(args),
            by=[name for text in args.by for name in split_names(text)],
            workers=args.workers,
            cluster=args.cluster,
            progress=progress,
        )
    if args.json:
        print_json(result.to_dict())
    else:
        print_text(result)
