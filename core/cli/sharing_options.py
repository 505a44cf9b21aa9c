"""The flags that ask for a report, a workbook or a saved analysis."""

from argparse import ArgumentParser, Namespace
from dataclasses import fields
from typing import Any

from ..language import LANGUAGES
from ..report import Outputs, Sharing
from .mapping_options import split_names


def add_outputs(parser: ArgumentParser) -> Any:
    """Add the exports that need no data, and return the function that adds to their group."""
    add = parser.add_argument_group("what to share (an existing file is replaced)").add_argument
    add("--report", metavar="FILE", help="write the report: FILE.pdf, FILE.docx or FILE.html")
    add("--brief", metavar="FILE", help="write its first page alone, in any of those formats")
    add("--workbook", metavar="FILE.xlsx", help="write the workbook")
    add("--language", choices=list(LANGUAGES), help="the language of those three (default: en)")
    return add


def add_arguments(parser: ArgumentParser) -> Any:
    add = add_outputs(parser)
    add("--save", metavar="FILE.json", help="save the analysis, for show, check and reapply")
    add("--title", metavar="TEXT", help="the report's title")
    add("--author", metavar="TEXT", help="the report's author")
    add("--notes", metavar="TEXT", help="your own notes, printed after the first page")
    add("--threshold", type=int, metavar="N", help="hide counts from 1 to N (default: 4)")
    add(
        "--breakdown",
        type=split_names,
        metavar="a,b",
        help='the covariates to give tables by (default: those of --by, or all; "" for none)',
    )
    return add


def options_from(args: Namespace) -> dict[str, Any]:
    """The keywords of `estimate` for the flags that were given."""
    given = {each.name: getattr(args, each.name) for each in (*fields(Outputs), *fields(Sharing))}
    return {name: value for name, value in given.items() if value is not None}
