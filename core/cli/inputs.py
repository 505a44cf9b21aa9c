"""The file and the flags that every command on a file shares."""

from argparse import ArgumentParser, Namespace
from typing import Any

from ..api import load
from ..mapping import Dataset
from ..settings import Settings
from . import estimation_options, mapping_options, reading_options

GROUPS = (mapping_options, estimation_options, reading_options)


def add_inputs(parser: ArgumentParser) -> None:
    """Add the file, the flags for reading, mapping, estimating and running, and ``--json``."""
    parser.add_argument("file", metavar="FILE", help="CSV, text, Excel, ODS, Stata or Parquet")
    add_json(parser)
    for group in GROUPS:
        group.add_arguments(parser)
    estimation_options.add_running_arguments(parser)


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON and nothing else")


def options_from(args: Namespace) -> dict[str, Any]:
    """The keywords of `estimate` for the reading, mapping and estimation flags given."""
    return {name: value for group in GROUPS for name, value in group.options_from(args).items()}


def load_inputs(args: Namespace) -> tuple[Dataset, Settings]:
    return load(args.file, **options_from(args))
