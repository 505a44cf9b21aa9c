"""Program MARK's .inp files: a history, a count for each group, any covariates, a semicolon."""

import re
from collections.abc import Iterator

import numpy as np

from ...computing.arrays import Floats, Ints
from ...errors import FileError, Fix
from ...language import msg, plural
from ...language.notices import Notice
from ..cells import quoted
from ..grid import CellColumn, Codes, Grid, gather
from ..limits import MAX_ROW_CHARACTERS, check_records
from .encoding import choose_encoding

_COMMENT = re.compile(r"/\*(.*?)(?:\*/|\Z)", re.DOTALL)
_HEADING = re.compile(r"(?:\s*+/\*((?:(?!\*/).)*+)\*/[ \t]*+[\r\n])++", re.DOTALL)
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_RECORD = re.compile(rf"\s*+[0-9A-Za-z.]{{2,}}+(?:\s++(?>{_NUMBER}))++\s*+")
_FIRST_RECORD = re.compile(rf"(?=\s*+[01.]{{2,}}\s){_RECORD.pattern};")
_BYTES_JUDGED = 2**16
_MOST_OFFERED = 8


def is_mark(data: bytes) -> bool:
    head = data[:_BYTES_JUDGED].removeprefix(b"\xef\xbb\xbf").decode("latin-1")
    return bool(_FIRST_RECORD.match(_COMMENT.sub(" ", head)))


def read_mark(data: bytes, groups: int | None, encoding: str | None) -> Grid:
    """A row for each history and group, with the columns ``history``, ``group`` and ``count``.

    The file does not say how many of its numbers are groups' counts. ``groups`` does, where the
    numbers themselves leave a doubt.
    """
    check_records(data.count(b";"), 1)
    # Only comments can hold letters beyond ASCII, and only the heading is used.
    text = data.removeprefix(b"\xef\xbb\xbf").decode("latin-1")
    (histories, *columns), _ = gather(_records(_COMMENT.sub(" ", text)))
    numbers = np.column_stack(
        [np.array([np.nan, *map(float, map(str, c.values[1:]))])[c.codes] for c in columns]
    )
    groups = _groups(histories, numbers, groups)
    names, encoding = _names(text, groups, len(columns), encoding)
    row, group = np.nonzero(numbers[:, :groups])
    check_records(len(row), len(columns) - groups + 3)
    counts = numbers[row, group]

    def named(name: str, values: list[object], codes: Codes | Ints) -> CellColumn:
        return CellColumn.cleaned([*values, name], np.append(len(values), codes).astype(np.int64))

    distinct, count_codes = np.unique(np.abs(counts), return_inverse=True)
    table = [named("history", list(histories.values), histories.codes[row])]
    table += [named("group", list(names[:groups]), group)] if groups > 1 else []
    table += [named(names[n], list(c.values), c.codes[row]) for n, c in enumerate(columns)][groups:]
    table.append(named("count", distinct.tolist(), count_codes))
    message = plural(
        "Read as a file of program MARK, with {count} group.",
        "Read as a file of program MARK, with {count} groups.",
        groups,
    )
    steps = [Notice("read_mark", message, "routine")]
    if removed := int(-counts[counts < 0].sum()):
        message = plural(
            "Negative counts mark {count} record as removed on capture. They were counted like the "
            "rest, although no later list could have recorded them.",
            "Negative counts mark {count} records as removed on capture. They were counted like "
            "the rest, although no later list could have recorded them.",
            removed,
        )
        steps.append(Notice("lost_on_capture", message, "caution", removed))
    roles = {"history": "history", "count": "count"}
    return Grid(table, start=0, named=True, steps=tuple(steps), encoding=encoding, roles=roles)


def _records(text: str) -> Iterator[list[str]]:
    shape = None
    statements = (match[0] for match in re.finditer(r"[^;]+", text.rstrip("\x1a")))
    for number, statement in enumerate(filter(str.strip, statements), 1):
        fields = statement[:MAX_ROW_CHARACTERS].split()
        shape = shape or (len(fields[0]), len(fields))
        if not _RECORD.fullmatch(statement) or (len(fields[0]), len(fields)) != shape:
            raise FileError(
                plural(
                    "Record {record} of the MARK file ({text}) is not like the first, which has a "
                    "history of {digits} digits and {count} number.",
                    "Record {record} of the MARK file ({text}) is not like the first, which has a "
                    "history of {digits} digits and {count} numbers.",
                    shape[1] - 1,
                    record=number,
                    text=quoted(statement[:200]),
                    digits=shape[0],
                ),
                msg("Correct it, and check that a semicolon ends each record."),
                "ragged_row",
            )
        yield fields


def _groups(histories: CellColumn, numbers: Floats, given: int | None) -> int:
    """How many of the numbers after a history are counts. The rest are covariates."""
    whole = int(np.cumprod((numbers == np.round(numbers)).all(axis=0)).sum())
    if given is not None and given <= whole:
        return given
    if given is None:
        people = np.cumsum(np.abs(numbers[:, :whole]), axis=1)
        if (one_a_row := np.flatnonzero((people == 1).all(axis=0))).size:
            return int(one_a_row[0]) + 1
        summarised = len(histories.values) - 1 == len(numbers) and whole == numbers.shape[1]
        if whole == 1 or summarised:
            return whole
    raise FileError(
        plural(
            "Each history in the MARK file is followed by {count} number, of which the first "
            "{whole} could be counts.",
            "Each history in the MARK file is followed by {count} numbers, of which the first "
            "{whole} could be counts.",
            numbers.shape[1],
            whole=whole,
        ),
        msg("Say how many groups there are. Counts must be whole numbers."),
        "ambiguous_groups",
        [
            Fix(plural("{count} group", "{count} groups", number), {"mark_groups": number})
            for number in range(1, min(whole, _MOST_OFFERED) + 1)
        ],
    )


def _names(text: str, groups: int, width: int, given: str | None) -> tuple[list[str], str | None]:
    """The columns' names, and their encoding if that matters.

    They come from a comment on a line of its own above the first record, if it has a word for each.
    """
    heading = _HEADING.match(text)
    words = re.split(rb"[\s,;]+", heading[1].encode("latin-1").strip()) if heading else []
    if len(words) == width + 1 and words[0].lower() in (b"ch", b"history"):
        del words[0]
    if len(words) != width or len(set(words)) != width:
        covariates = [f"covariate {n + 1}" for n in range(width - groups)]
        return [*(f"group {n + 1}" for n in range(groups)), *covariates], None
    line = b" ".join(words)
    encoding = None if line.isascii() else choose_encoding(line, given, by_line=False)
    return [word.decode(encoding or "ascii") for word in words], encoding
