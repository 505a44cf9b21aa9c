"""The ``latent-classes`` command."""

from argparse import Namespace
from typing import Any

from ..api import latent_classes, load
from ..errors import NotEstimableError, SettingsError
from ..estimation import check_estimable
from ..keywords.flags import flag_for
from ..latent.record import MOST_EFFORT
from ..words.terminal import block_text
from . import estimation_options, sharing_options
from .inputs import add_inputs, options_from
from .mapping_options import split_names
from .output import print_json, print_text, terminal_progress

MAIN_ANSWER = (
    "The doubly robust estimate exists for these data, and is the main answer. The command "
    "estimate gives it, and it leads any report that this command writes."
)


def add_command(subparsers: Any) -> None:
    summary = "estimate with latent classes: another model, for many lists with empty overlaps"
    parser = subparsers.add_parser("latent-classes", help=summary, description=summary)
    add = parser.add_argument_group("options of latent-classes").add_argument
    add(
        "--by",
        metavar="COLUMN",
        action="append",
        default=[],
        help="fit each group of an always-known column, and add them up",
    )
    add("--effort", type=int, metavar="N", help=f"run up to N times as long (1 to {MOST_EFFORT})")
    add_inputs(parser)
    sharing_options.add_arguments(parser)
    parser.set_defaults(run=run)


def run(args: Namespace) -> None:
    unused = estimation_options.options_from(args).keys() - {"seed", "level"}
    if unused and not (args.report or args.workbook or args.save):
        raise SettingsError(
            f"Latent classes have no use for {flag_for(min(unused))}.",
            "Leave it out. It applies only to the doubly robust estimate in an export.",
            "bad_option",
        )
    with terminal_progress() as progress:
        result = latent_classes(
            args.file,
            **options_from(args),
            **sharing_options.options_from(args),
            by=[name for text in args.by for name in split_names(text)],
            effort=args.effort,
            workers=args.workers,
            cluster=args.cluster,
            progress=progress,
        )
    if args.json:
        print_json({"latent_classes": result.to_dict()})
        return
    print_text(result)
    try:
        check_estimable(*load(args.file, **options_from(args)))
    except NotEstimableError:
        return
    print_text(f"\n{block_text(MAIN_ANSWER)}")
