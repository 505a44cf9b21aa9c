"""Telling a file's format from its contents, through any packing around it."""

import io
import re
from dataclasses import replace
from zipfile import ZipFile

from ...errors import FileError, Fix, UncountedError
from ...language import joined, listed, msg, plural
from ...language.notices import Notice
from ..grid import Grid
from ..table import ReadOptions
from . import archives, parquet, r_data, spss, stata, workbook
from .delimited import read_delimited
from .mark import is_mark, read_mark
from .sheets import choose_sheet, sheet_step

FORMATS = listed(["CSV", "Excel", "OpenDocument", "Stata", "SPSS", "R", "Parquet", "MARK"], "or")

_SAVE_AGAIN = msg("Save the table as xlsx or CSV from the program that made it.")
_MOST_LAYERS = 3
_NOT_TABLES = {
    msg("The file is a PDF document."): rb"%PDF",
    msg("The file is a picture."): rb"\x89PNG|\xff\xd8\xff|GIF8[79]a",
    msg("The file is a 7z, RAR or tar archive."): rb"(?s)7z\xbc\xaf|Rar!\x1a|.{257}ustar[ \0]",
    msg("The file is a database."): rb"SQLite format|\x00\x01\x00\x00Standard",
    msg(
        "The file is a web page or XML."
    ): rb"(?i)(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype|html|table|meta)",
    msg("The file is JSON."): rb"""(?:\xef\xbb\xbf)?\s*(?:\[\s*)?\{\s*["}]""",
}
_CONTROL = re.compile(rb"[\x01-\x05\x0e-\x19]")
_UNPACKED = Notice("unpacked", msg("Unpacked the compressed file."), "routine")


def read_grid(data: bytes, options: ReadOptions) -> Grid:
    """The cells of the file's one table, or of its chosen sheet. Raises `FileError`."""
    try:
        return _read(data, options, 0)
    except (UncountedError, MemoryError, KeyboardInterrupt, SystemExit, ImportError):
        raise
    # Each library fails on a damaged file in its own ways, and a Rust panic is no Exception.
    except BaseException as error:
        raise FileError(
            msg("The file cannot be read: it is damaged, incomplete or protected by a password."),
            joined([msg("Download or copy it again, or remove its password."), _SAVE_AGAIN]),
            "unreadable_file",
        ) from error


def _read(data: bytes, options: ReadOptions, layers: int) -> Grid:
    if layers > _MOST_LAYERS:
        raise FileError(
            plural(
                "The file is packed more than {count} time over.",
                "The file is packed more than {count} times over.",
                _MOST_LAYERS,
            ),
            msg("Unpack it, and choose the table inside."),
            "unsupported_format",
        )
    if archives.COMPRESSED.match(data):
        data = archives.decompress(data)
        grid = _read(data, options, layers + 1)
        # R compresses its files by itself, so the user knows of no packing.
        return grid if r_data.SIGNATURE.match(data) else _after(grid, _UNPACKED)
    if archives.ZIP.match(data):
        archive = ZipFile(io.BytesIO(data))
        sheet = workbook.read_zipped_workbook(data, archive, options.sheet)
        return sheet or _after(_read_member(archive, options, layers), _UNPACKED)
    if workbook.OLD_EXCEL.match(data):
        return workbook.read_old_excel(data, options.sheet)
    if stata.SIGNATURE.match(data):
        return stata.read_stata(data, options.encoding)
    if spss.SIGNATURE.match(data):
        return spss.read_spss(data, options.encoding)
    if r_data.SIGNATURE.match(data):
        return r_data.read_r(data, options.sheet, options.encoding)
    if parquet.SIGNATURE.match(data):
        return parquet.read_parquet(data)
    _check_is_text(data[:4096])
    if options.delimiter is None and is_mark(data):
        return read_mark(data, options.mark_groups, options.encoding)
    return read_delimited(data, options)


def _read_member(archive: ZipFile, options: ReadOptions, layers: int) -> Grid:
    """Several files are chosen among as sheets, and a sheet of one of them is ``file/sheet``."""
    members, wanted = archives.table_members(archive), options.sheet
    names = tuple(members)
    name = next((name for name in names if f"{wanted}/".startswith(f"{name}/")), None)
    if name is None and len(names) == 1:
        return _read(archives.extract(archive, members[names[0]]), options, layers + 1)
    inner = (wanted or "")[len(name) + 1 :] or None if name else None
    name = name or choose_sheet(wanted, names)
    try:
        content = archives.extract(archive, members[name])
        grid = _read(content, replace(options, sheet=inner), layers + 1)
    except FileError as error:
        fixes = [
            Fix(fix.label, {"sheet": f"{name}/{fix.changes['sheet']}"})
            if "sheet" in fix.changes
            else fix
            for fix in error.fixes
        ]
        raise FileError(error.cause, error.remedy, error.code, fixes) from None
    sheet = f"{name}/{grid.sheet}" if inner else name
    sheets = tuple(sheet if each == name else each for each in names)
    return _after(replace(grid, sheet=sheet, sheets=sheets), *sheet_step(name, names))


def _after(grid: Grid, *steps: Notice) -> Grid:
    return replace(grid, steps=(*steps, *(step for step in grid.steps if step not in steps)))


def _check_is_text(head: bytes) -> None:
    kinds = [kind for kind, signature in _NOT_TABLES.items() if re.match(signature, head)]
    # In UTF-16 any byte can be half of a letter.
    marked = head.startswith((b"\xff\xfe", b"\xfe\xff"))
    if not marked and len(_CONTROL.findall(head)) > len(head) / 50:
        kinds.append(msg("The file is not text."))
    if kinds:
        raise FileError(
            joined(
                [
                    kinds[0],
                    msg(
                        "Uncounted reads {formats} files, also inside .zip or .gz.", formats=FORMATS
                    ),
                ]
            ),
            _SAVE_AGAIN,
            "unsupported_format",
        )
