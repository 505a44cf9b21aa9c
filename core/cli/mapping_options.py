"""The flags that say what the columns mean."""

import argparse
import csv
import textwrap
from collections.abc import Callable, Collection
from typing import Any

from ..errors import Fix, MappingError
from ..keywords.flags import as_flags, flag_for, is_unset
from ..language import listed, msg
from ..mapping import Dataset
from ..mapping.roles import DATE_ORDERS, EVERY_COLUMN, PERIODS, TAKES_BARE_VALUE


def split_names(text: str, separator: str = ",") -> list[str]:
    """Split like a line of CSV, so that a name in double quotes may hold the separator."""
    parts = next(
        csv.reader([" ".join(text.splitlines())], delimiter=separator, skipinitialspace=True)
    )
    return [part.strip() for part in parts if part.strip()]


def _merged_parts(text: str) -> list[str]:
    return split_names(text, "+" if "+" in text else ",")


def _whole_number(text: str) -> int | str:
    # Anything else is passed on for Mapping to refuse in its own words.
    return int(text) if text.strip().isdecimal() else text


NAME_LISTS = {
    "lists": "the list columns, or a pattern such as 'in_*'; with --history"
    " or --sources, the lists' names",
    "always_observed": "covariates that are always known (V)",
    "sometimes_missing": "covariates that are sometimes missing (X)",
    "categorical": "covariates whose numbers are codes, not amounts",
    "leave_out": "lists to ignore",
    "set_aside_blanks": "set aside the records that are blank in these covariates",
    "join_abbreviations": "covariates in which short forms join the categories they stand for",
}
SINGLE_VALUES = {
    "count": ("COLUMN", "how many people each row stands for"),
    "history": ("COLUMN", "a column of capture histories such as 101"),
    "sources": ("COLUMN", "a column that names each row's lists, such as 'hospital; survey'"),
    "id_column": ("COLUMN", "the person's ID; with --sources, reads one row a report"),
    "unit": ("WORD", "what is counted, in the plural (default: people)"),
}
BY_COLUMN: dict[str, tuple[str, Callable[[str], Any], str]] = {
    "bins": ("COLUMN=0,15,30", split_names, "bands, closed on the left; the last is open-ended"),
    "merge": ("NAME=a+b", _merged_parts, "treat several lists as one"),
    "list_labels": ("LIST=LABEL", str, "the name that readers see for a list"),
    "on_list": ("[COLUMN=]CODES", split_names, "the codes that mean 'on the list'"),
    "missing_values": ("[COLUMN=]VALUES", split_names, "further values that mean 'unknown'"),
    "keep_values": (
        "[COLUMN=]WORDS",
        split_names,
        "words such as NA or None that are real answers",
    ),
    "pool_below": ("[COLUMN=]N", _whole_number, "pool categories of fewer than N people"),
    "dates": ("COLUMN=PERIOD", str, f"group dates by {', '.join(PERIODS)} (default: month)"),
    "date_order": ("[COLUMN=]ORDER", str, f"how dates are written: {', '.join(DATE_ORDERS)}"),
    "level_order": ("COLUMN=a,b", split_names, "the order in which to show categories"),
    "set_aside_categories": ("COLUMN=a,b", split_names, "leave these people out of the total"),
    "confirm": (
        "[COLUMN=]QUESTION",
        split_names,
        "answer that all is well; QUESTION is a notice's code, such as nobody_alone",
    ),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        "what the columns mean", "Flags of the form NAME=... can be given once for each name."
    )
    for keyword, text in NAME_LISTS.items():
        group.add_argument(flag_for(keyword), metavar="a,b", action="append", help=text)
    for keyword, (metavar, text) in SINGLE_VALUES.items():
        group.add_argument(flag_for(keyword), metavar=metavar, help=text)
    group.add_argument(
        "--combine-reports", action="store_true", help="make one person of rows that share an ID"
    )
    for keyword, (metavar, _, text) in BY_COLUMN.items():
        group.add_argument(flag_for(keyword), metavar=metavar, action="append", help=text)


def options_from(args: argparse.Namespace) -> dict[str, Any]:
    """The keywords of `estimate` for the flags that were given."""
    given = {keyword: value for keyword, value in vars(args).items() if value}
    options = {key: given[key] for key in (*SINGLE_VALUES, "combine_reports") if key in given}
    for keyword in NAME_LISTS.keys() & given.keys():
        options[keyword] = [name for text in given[keyword] for name in split_names(text)]
    for keyword in BY_COLUMN.keys() & given.keys():
        options[keyword] = _by_column(keyword, given[keyword])
    return options


def open_questions(dataset: Dataset) -> str:
    """The dataset's open questions, each with the flags that answer it; empty if there are none."""
    return "\n\n".join(
        "\n".join([textwrap.fill(f"Open question: {step.message}", 96), *map(offer_text, fixes)])
        for step, fixes in dataset.questions.items()
    )


def offer_text(fix: Fix, given: Collection[str] | None = None) -> str:
    """A fix with the flags that make it, and those among the ``given`` that it replaces.

    Where it is not known what was given, the options that the fix unsets are taken to have been.
    """
    if given is None:
        given = [name for name, value in fix.changes.items() if is_unset(value)]
    advice = as_flags(fix.changes)
    if replaced := listed(flag_for(name) for name in fix.changes if name in given):
        advice = (
            f"{advice}\n    (in place of your {replaced})" if advice else f"leave out {replaced}"
        )
    return f"- {fix.label.removesuffix('.')}:\n    {advice}"


def _by_column(keyword: str, texts: list[str]) -> dict[str, Any]:
    form, parse, _ = BY_COLUMN[keyword]
    values: dict[str, Any] = {}
    for text in texts:
        column, equals, value = text.partition("=")
        if not equals and keyword in TAKES_BARE_VALUE:
            column, value = EVERY_COLUMN, text
        elif not equals and keyword == "dates":
            value = "month"
        column = column.strip()
        if (
            not column
            or not value.strip()
            or values.setdefault(column, parse(value)) != parse(value)
        ):
            raise MappingError(
                msg("{flag} {text} cannot be understood.", flag=flag_for(keyword), text=text),
                msg(
                    "Write it as {flag} {form}, once for each name.",
                    flag=flag_for(keyword),
                    form=form,
                ),
                "bad_option",
            )
    return values
