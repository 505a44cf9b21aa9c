"""Flags that override what is detected about a file."""

from argparse import ArgumentParser, Namespace
from dataclasses import fields
from typing import Any

from ..reading.table import DECIMALS, DELIMITERS, TOTALS, ReadOptions


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("reading the file (detected unless given)").add_argument
    add("--sheet", metavar="NAME", help="the workbook's sheet to read")
    add("--encoding", metavar="NAME", help="a text file's encoding, such as utf-8 or cp1256")
    add("--delimiter", metavar="NAME", help=f"what separates columns: {', '.join(DELIMITERS)}")
    add("--decimal", metavar="MARK", help=f"the decimal mark in 1.234: {' or '.join(DECIMALS)}")
    add("--header-row", type=int, metavar="N", help="the row of column names, or 0 for none")
    add("--first-row", type=int, metavar="N", help="the row of the first record")
    add("--last-row", type=int, metavar="N", help="the row of the last record")
    add("--totals", choices=TOTALS, help="what to do with rows that look like totals")


def options_from(args: Namespace) -> dict[str, Any]:
    """The keywords of `estimate` that were given."""
    given = {option.name: getattr(args, option.name) for option in fields(ReadOptions)}
    return {name: value for name, value in given.items() if value is not None}
