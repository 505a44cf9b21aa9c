"""CSV, TSV and other delimited text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from ...errors import FileError, Fix
from ...language import Message, listed, msg
from ...language.notices import Notice
from ..cells import is_word, quoted
from ..grid import Grid, gather
from ..limits import MAX_ROW_CHARACTERS, check_shape, too_large
from ..table import DELIMITERS, ENCODINGS, ReadOptions
from .encoding import choose_encoding, overrides_utf8

_LINES_JUDGED = 200
_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t]*\s*', re.IGNORECASE)
# The delimiters that are detected: each one's name, and the label of the fix that chooses it.
_DETECTED = {
    "comma": (msg("a comma"), msg("Split at each comma")),
    "semicolon": (msg("a semicolon"), msg("Split at each semicolon")),
    "tab": (msg("a tab"), msg("Split at each tab")),
    "bar": (msg("a bar"), msg("Split at each bar")),
}
_OVERRIDDEN = Notice(
    "encoding_overridden",
    msg(
        "The file is valid UTF-8, but was read in the chosen encoding, which garbles its letters. "
        "Try the encoding UTF-8."
    ),
    "caution",
)


def read_delimited(data: bytes, options: ReadOptions) -> Grid:
    # Counting bytes overstates wide encodings' lines only where they are far below the limit.
    height = max(data.count(b"\n"), data.count(b"\r") - data.count(b"\r\r\n"))
    check_shape(height if b"\x00" not in data[:4096] else data.count(b"\n\x00"), 0)
    encoding = choose_encoding(data, options.encoding)
    head = list(islice(filter(str.strip, _lines(data, encoding)), _LINES_JUDGED))
    declaration = _DECLARATION.fullmatch(head[0]) if head else None
    declared = {mark: name for name, mark in DELIMITERS.items()}.get(
        declaration[1] if declaration else ""
    )
    delimiter = options.delimiter or declared or _detect_delimiter(head)
    split = _split(head, delimiter)
    check_shape(0, max(map(len, split), default=0))
    check_shape(height, _usual_width(split))

    lines = _lines(data, encoding)
    if declaration:
        lines = ("\n" if line == head[0] else line for line in lines)
    columns, widths = gather(_records(lines, DELIMITERS[delimiter]))
    step = Notice("read_text", _how_read(ENCODINGS.get(encoding, encoding), delimiter), "routine")
    steps = (step, _OVERRIDDEN) if options.encoding and overrides_utf8(data, encoding) else (step,)
    return Grid(columns, widths=widths, steps=steps, encoding=encoding, delimiter=delimiter)


def _how_read(encoding: str, delimiter: str) -> Message:
    return {
        "comma": msg("Read as {encoding} text, with a comma between columns.", encoding=encoding),
        "semicolon": msg(
            "Read as {encoding} text, with a semicolon between columns.", encoding=encoding
        ),
        "tab": msg("Read as {encoding} text, with a tab between columns.", encoding=encoding),
        "bar": msg("Read as {encoding} text, with a bar between columns.", encoding=encoding),
        "space": msg("Read as {encoding} text, with a space between columns.", encoding=encoding),
        "none": msg("Read as {encoding} text in one column.", encoding=encoding),
    }[delimiter]


def _lines(data: bytes, encoding: str) -> Iterator[str]:
    # Windows programs that translate line ends twice leave no real empty rows.
    stream = io.TextIOWrapper(io.BytesIO(data.replace(b"\r\r\n", b"\n")), encoding)
    line = stream.readline(MAX_ROW_CHARACTERS).removeprefix("\ufeff")
    while line:
        if len(line) >= MAX_ROW_CHARACTERS - 1:
            raise _row_too_long()
        yield line
        line = stream.readline(MAX_ROW_CHARACTERS)


def _row_too_long() -> FileError:
    return too_large(
        msg("A row is longer than the limit of {limit} characters.", limit=MAX_ROW_CHARACTERS),
        msg("Check that the file is a table with one record a line."),
    )


def _records(lines: Iterator[str], delimiter: str) -> Iterator[list[str]]:
    """Split the lines, refusing a stray quotation mark that would swallow the rows after it."""
    held: list[str] = []
    number = width = 0

    def remembered() -> Iterator[str]:
        length = 0
        for line in lines:
            length = length + len(line) if held else len(line)
            if length > MAX_ROW_CHARACTERS:
                raise _row_too_long()
            held.append(line)
            yield line

    try:
        for record in csv.reader(remembered(), delimiter=delimiter, skipinitialspace=True):
            if len(held) > 1 and _swallows_rows(held, delimiter, width):
                raise _open_quote(number + 1, held[0])
            number += len(held)
            width = len(record) or width
            held.clear()
            yield record
    except csv.Error:
        if len(held) > 1:
            raise _open_quote(number + 1, held[0]) from None
        raise too_large(
            msg(
                "Line {line} has a cell of over {limit} characters.",
                line=number + 1,
                limit=csv.field_size_limit(),
            ),
            msg("Shorten that cell or delete its column."),
        ) from None


def _swallows_rows(lines: list[str], delimiter: str, width: int) -> bool:
    """Whether one record's lines are really several records, and not a cell with line breaks."""
    try:
        next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return True
    return width > 1 and all(line.count(delimiter) == width - 1 for line in lines if line.strip())


def _open_quote(number: int, line: str) -> FileError:
    return FileError(
        msg(
            "Line {line} ({text}) opens a quotation mark that it does not close, so the rows after "
            "it would be lost inside one cell.",
            line=number,
            text=quoted(line),
        ),
        msg("Remove or close that quotation mark, or save the file again from a spreadsheet."),
        "open_quote",
    )


@dataclass(frozen=True)
class _Trial:
    """How a delimiter splits the first lines. ``regularity`` is 2 when all split alike.

    ``split`` are the lines that it splits at all, and ``regular`` those with the usual ``width``.
    """

    name: str
    width: int
    regularity: float
    split: frozenset[int]
    regular: frozenset[int]


def _split(lines: list[str], delimiter: str) -> list[list[str]]:
    rows: list[list[str]] = []
    try:
        rows.extend(csv.reader(lines, delimiter=DELIMITERS[delimiter], skipinitialspace=True))
    except csv.Error:
        return rows  # the full reading names the line
    return rows


def _usual_width(rows: list[list[str]]) -> int:
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(widths, key=lambda width: (widths[width], width), default=1)


def _detect_delimiter(lines: list[str]) -> str:
    trials, one_column = [], False
    for name in _DETECTED:
        rows = _split(lines, name)
        width = _usual_width(rows)
        if width > 1 and _splits_inside_one_column(rows):
            one_column = True
        elif width > 1:
            split = frozenset(n for n, row in enumerate(rows) if len(row) > 1)
            regular = frozenset(n for n in split if len(rows[n]) == width)
            regularity = (len(split) + len(regular)) / len(rows)
            trials.append(_Trial(name, width, regularity, split, regular))
    # A mark that splits the records but not the header above them lies inside one column.
    trials = [
        trial
        for trial in trials
        if not any(
            other.regular >= trial.split | {min(trial.split) - 1} and _is_record(lines, trial)
            for other in trials
        )
    ]
    most_regular = max((trial.regularity for trial in trials), default=0)
    if most_regular < 0.5:
        rows = _split([line.strip() for line in lines], "space")
        spaced = _usual_width(rows) > 2 and len({len(row) for row in rows[1:]}) == 1
        return "space" if spaced and not one_column else "none"
    # Titles and notes cost the true delimiter a little regularity, so width decides among equals.
    close = [trial for trial in trials if trial.regularity >= 0.8 * most_regular]
    best = max((trial.width, trial.regularity) for trial in close)
    names = [trial.name for trial in close if (trial.width, trial.regularity) == best]
    if len(names) > 1:
        raise FileError(
            msg(
                "The lines, such as {line}, split equally well at {delimiters}.",
                line=quoted(lines[0]),
                delimiters=listed((_DETECTED[name][0] for name in names), "or"),
            ),
            msg("Choose the delimiter that separates the columns."),
            "ambiguous_delimiter",
            [Fix(_DETECTED[name][1], {"delimiter": name}) for name in names],
        )
    return names[0]


def _is_record(lines: list[str], trial: _Trial) -> bool:
    """Whether the first line that the trial splits shares a part with a later one, unlike names."""
    first, *later = dict.fromkeys(
        tuple(map(str.strip, row)) for row in _split(lines, trial.name) if len(row) > 1
    )
    return not later or not {part for row in later for part in row}.isdisjoint(filter(None, first))


def _splits_inside_one_column(rows: list[list[str]]) -> bool:
    """Whether the file is one column of cells like ``hospital; survey`` under a single name."""
    if len(rows[0]) > 1:
        return False
    whole = {row[0].strip() for row in rows[1:] if len(row) == 1}
    first, *later = dict.fromkeys(tuple(map(str.strip, row)) for row in rows if len(row) > 1)
    parts = {part for row in later for part in row}
    # Cells padded to one length, as ``hospital; NA``, leave none whole.
    padded = len(rows[1]) > 1 and all(is_word(part) and part in parts for part in first)
    return padded or not (whole - {""}).isdisjoint(first)
