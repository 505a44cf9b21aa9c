"""The ``plan`` command."""

from argparse import ArgumentTypeError, Namespace
from typing import Any

from ..planning import plan
from ..planning.study import DEFAULT_PRECISION
from .inputs import add_json
from .output import print_json, print_text


def add_command(subparsers: Any) -> None:
    summary = "work out the precision to expect, before the data exist"
    parser = subparsers.add_parser("plan", help=summary, description=summary)
    add = parser.add_argument
    add("--population", type=int, required=True, metavar="N", help="a guess at the number in all")
    add(
        "--sizes",
        type=_sizes,
        required=True,
        metavar="N,N",
        help="the number of people on each list, as in 3000,2000,800",
    )
    add("--missing", type=_share, default=0.0, metavar="P", help="the share of incomplete records")
    add(
        "--precision",
        type=_share,
        default=DEFAULT_PRECISION,
        metavar="P",
        help="the wanted margin, as a share of the population (default: 0.2, for ±20%%)",
    )
    add(
        "--contrast",
        type=float,
        default=1.0,
        metavar="C",
        help="half of the people have C times the others' odds of being recorded (default: 1)",
    )
    add("--level", type=_share, default=0.95, metavar="P", help="the confidence (default: 0.95)")
    add_json(parser)
    parser.set_defaults(run=run)


def run(args: Namespace) -> None:
    guesses = args.population, args.sizes, args.missing, args.precision, args.contrast
    study = plan(*guesses, args.level)
    if args.json:
        print_json({"plan": study.to_dict()})
    else:
        print_text(study)


def _sizes(text: str) -> list[int]:
    parts = [part.strip() for part in text.split(",")]
    # A leading zero shows that a comma was meant to separate thousands.
    if not all(part.isdecimal() and not part.startswith("0") for part in parts):
        raise ArgumentTypeError("give whole numbers above 0, with commas only between lists")
    return list(map(int, parts))


def _share(text: str) -> float:
    try:
        return float(text.removesuffix("%")) / (100 if text.endswith("%") else 1)
    except ValueError:
        raise ArgumentTypeError("give a share, as in 0.3 or 30%") from None
