"""Flags that override what is detected about a file."""

from argparse import ArgumentParser, Namespace
from dataclasses import fields
from typing import Any

from ..reading import ReadOptions


def add_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("reading the file (detected unless given)")
    group.add_argument("--sheet", metavar="NAME", help="the workbook's sheet to read")


def options_from(args: Namespace) -> dict[str, Any]:
    """The keywords of `estimate` that were given."""
    given = {option.name: getattr(args, option.name) for option in fields(ReadOptions)}
    return {name: value for name, value in given.items() if value is not None}
