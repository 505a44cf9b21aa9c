"""The sizes past which a file is refused, before its contents are held in memory."""

from ..errors import FileError
from ..language import figure, msg, plural

MEGABYTE = 2**20
MAX_BYTES = 200 * MEGABYTE
MAX_UNPACKED_BYTES = 1024 * MEGABYTE
MAX_ROWS = 5_000_000
MAX_COLUMNS = 1_000
MAX_CELLS = 100_000_000
# A sheet is held as a full rectangle, at several times the cost of a text file's cell.
MAX_SHEET_CELLS = 25_000_000
MAX_ROW_CHARACTERS = 1_000_000
# Titles, the header and notes come on top of the records.
SPARE_ROWS = 100

_SHRINK = msg(
    "Keep only the list columns and the covariates, or save one row for each distinct combination "
    "with a count column."
)


def too_large(cause: str, remedy: str = _SHRINK) -> FileError:
    return FileError(cause, remedy, "too_large")


def check_bytes(size: int, several: bool = False) -> None:
    if size > MAX_BYTES:
        limit = MAX_BYTES // MEGABYTE
        raise too_large(
            msg("Together the files are larger than the limit of {limit} MB.", limit=limit)
            if several
            else msg("The file is larger than the limit of {limit} MB.", limit=limit)
        )


def check_unpacked(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise too_large(
            msg(
                "The file unpacks to {size} MB, and the limit is {limit} MB.",
                size=figure(size / MEGABYTE, ",.0f"),
                limit=MAX_UNPACKED_BYTES // MEGABYTE,
            )
        )


def check_records(records: int, columns: int) -> None:
    check_shape(records + SPARE_ROWS, columns)


def check_shape(rows: int, columns: int) -> None:
    """``rows`` may include titles and notes, so the records need checking once they are known."""
    if rows > MAX_ROWS + SPARE_ROWS:
        raise too_large(msg("The file has more rows than the limit of {rows}.", rows=MAX_ROWS))
    if columns > MAX_COLUMNS:
        raise too_large(
            plural(
                "The file has {count} column, and the limit is {limit}.",
                "The file has {count} columns, and the limit is {limit}.",
                columns,
                limit=MAX_COLUMNS,
            )
        )
    if (rows - SPARE_ROWS) * columns > MAX_CELLS:
        raise too_large(
            plural(
                "The file's {count} column holds more than the limit of {limit} cells.",
                "The file's {count} columns hold more than the limit of {limit} cells.",
                columns,
                limit=MAX_CELLS,
            )
        )


def check_sheet(rows: int, columns: int) -> None:
    if rows > MAX_ROWS or columns > MAX_COLUMNS or rows * columns > MAX_SHEET_CELLS:
        raise too_large(
            msg(
                "A sheet reaches row {row} and column {column}. The limits for a sheet are {rows} "
                "rows, {columns} columns and {cells} cells.",
                row=rows,
                column=columns,
                rows=MAX_ROWS,
                columns=MAX_COLUMNS,
                cells=MAX_SHEET_CELLS,
            ),
            msg(
                "Delete any stray cell far from the table (Ctrl+End finds it), or save the table "
                "alone as CSV."
            ),
        )
