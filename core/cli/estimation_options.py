"""The flags that say how to estimate, and where to run."""

from argparse import ArgumentParser, Namespace
from typing import Any

from ..errors import SettingsError
from ..settings import LEARNER_SETTINGS, LEARNERS, MODELS, ROUTES
from .mapping_options import split_names

PLAIN = (
    "route",
    "folds",
    "repeats",
    "seed",
    "level",
    "floor",
    "dependence",
    "headline",
    "missingness",
    "as_in_the_paper",
)


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("how to estimate").add_argument
    add(
        "--learner",
        metavar="[MODEL=]NAME",
        action="append",
        help=f"{', '.join(LEARNERS)} (default: auto); for all models, or for one of "
        f"{', '.join(MODELS)}",
    )
    add(
        "--learner-settings",
        metavar="NAME=VALUE",
        action="append",
        help=f"any of {', '.join(LEARNER_SETTINGS)}",
    )
    add("--route", metavar="NAME", help=f"{', '.join(ROUTES)} (default: auto)")
    add("--folds", type=int, metavar="N", help="2 to 20 (default: 5)")
    add(
        "--repeats",
        type=_repeats,
        metavar="N|auto",
        help="random splits to average (default: auto, until the seed hardly matters)",
    )
    add("--seed", type=int, metavar="N", help="the source of all randomness (default: 0)")
    add("--level", type=float, metavar="P", help="the intervals' confidence (default: 0.95)")
    add("--floor", type=float, metavar="F", help="the relative probability floor (default: 0.01)")
    add("--assume-among", metavar="a,b", help="make the assumption among these lists only")
    add("--dependence", type=float, metavar="D", help="take the unseen to be D times as many")
    add("--headline", metavar="NAME", help="the estimate to quote: adjusted (default) or one-step")
    add(
        "--missingness",
        metavar="RULE",
        help="by-pattern (default) uses every known value; all-or-nothing is the paper's rule",
    )
    add(
        "--as-in-the-paper",
        action="store_true",
        default=None,
        help="the paper's rule, headline and recipe: all-or-nothing, one-step, a forest, 2 folds, "
        "one split, and the density route where it is possible. Other flags override it",
    )


def add_running_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("where to run (never changes a number)").add_argument
    add("--workers", type=int, metavar="N", help="processes to use (default: one a core)")
    add("--cluster", metavar="ADDRESS", help="a Dask scheduler; the mapped columns are sent to it")


def options_from(args: Namespace) -> dict[str, Any]:
    """The keywords of `estimate` for the flags that were given."""
    options = {name: getattr(args, name) for name in PLAIN}
    options["assume_among"] = split_names(args.assume_among) if args.assume_among else None
    options["learner"] = _learner(_pairs(args.learner))
    try:
        given = _pairs(args.learner_settings)
        options["learner_settings"] = {name: float(value) for name, value in given.items()} or None
    except ValueError:
        raise SettingsError(
            "--learner-settings cannot be understood.",
            "Write a name and a number, as in --learner-settings trees=200.",
            "bad_option",
        ) from None
    return {name: value for name, value in options.items() if value is not None}


def _repeats(text: str) -> int | str:
    """A number, or the text for `Settings` to accept or refuse."""
    return int(text) if text.isdecimal() else text


def _pairs(texts: list[str] | None) -> dict[str, str]:
    """``a=1,b=2`` as a dict. A bare value has the empty name."""
    parts = [part.rpartition("=") for text in texts or [] for part in split_names(text)]
    return {name.strip(): value.strip() for name, _, value in parts}


def _learner(given: dict[str, str]) -> str | dict[str, str] | None:
    for_all = given.pop("", None)
    return {**dict.fromkeys(MODELS, for_all or "auto"), **given} if given else for_all
