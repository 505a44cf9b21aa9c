"""Flags that override what is detected about a file."""

from argparse import ArgumentParser, Namespace
from dataclasses import fields
from typing import Any

from ..errors import SettingsError
from ..keywords.flags import flag_for
from ..language import msg
from ..reading.table import DECIMALS, DELIMITERS, ID_MATCHES, TOTALS, ReadOptions
from .mapping_options import split_names

FORMS = {
    "where": "COLUMN=VALUE[,VALUE]",
    "match_columns": "COLUMN=OTHER[,OTHER]",
    "table_options": "LIST=OPTION=VALUE[,OPTION=VALUE]",
}
_WHOLE_NUMBERS = ("header_row", "first_row", "last_row", "mark_groups")


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("reading the file (detected unless given)").add_argument
    add("--sheet", metavar="NAME", help="the sheet, archived file or R table to read")
    add("--encoding", metavar="NAME", help="the text's encoding, such as utf-8 or cp1256")
    add("--delimiter", metavar="NAME", help=f"what separates columns: {', '.join(DELIMITERS)}")
    add("--decimal", metavar="MARK", help=f"the decimal mark in 1.234: {' or '.join(DECIMALS)}")
    add("--header-row", type=int, metavar="N", help="the row of column names, or 0 for none")
    add("--first-row", type=int, metavar="N", help="the row of the first record")
    add("--last-row", type=int, metavar="N", help="the row of the last record")
    add("--totals", choices=TOTALS, help="what to do with rows that look like totals")
    add("--mark-groups", type=int, metavar="N", help="the number of groups in a MARK file")
    add("--where", metavar=FORMS["where"], action="append", help="use only these rows")

    add = parser.add_argument_group(
        "a table for each list", "Several files, or several sheets, are joined on --id-column."
    ).add_argument
    add("--sheets", type=split_names, metavar="a,b,c", help="the sheets that each hold a list")
    add(
        "--source-order",
        type=split_names,
        metavar="a,b,c",
        help="whose value to take where tables disagree (default: it becomes missing)",
    )
    add(
        "--match-columns",
        metavar=FORMS["match_columns"],
        action="append",
        help="a column's names in other tables",
    )
    add("--match-ids", choices=ID_MATCHES, help="exact keeps 007 and 7 apart, loose joins them")
    add(
        "--table-options",
        metavar=FORMS["table_options"],
        action="append",
        help="how to read one table, as in police=encoding=cp1250",
    )


def options_from(args: Namespace) -> dict[str, Any]:
    """The keywords of `estimate` that were given."""
    given = {option.name: getattr(args, option.name) for option in fields(ReadOptions)}
    options = {name: value for name, value in given.items() if value is not None}
    for keyword in FORMS.keys() & options.keys():
        pairs = _pairs(keyword, options[keyword])
        options[keyword] = {name: split_names(text) for name, text in pairs.items()}
    for label, texts in options.get("table_options", {}).items():
        own = {name.replace("-", "_"): v for name, v in _pairs("table_options", texts).items()}
        options["table_options"][label] = {
            name: int(value) if name in _WHOLE_NUMBERS and value.isdecimal() else value
            for name, value in own.items()
        }
    return options


def _pairs(keyword: str, texts: list[str]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in texts:
        name, _, value = (part.strip() for part in text.partition("="))
        if not name or not value or pairs.setdefault(name, value) != value:
            raise SettingsError(
                msg("{flag} {text} cannot be understood.", flag=flag_for(keyword), text=text),
                msg(
                    "Write it as {flag} {form}, once for each name.",
                    flag=flag_for(keyword),
                    form=FORMS[keyword],
                ),
                "bad_option",
            )
    return pairs
