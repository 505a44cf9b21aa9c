"""Compressed files and zip archives, unpacked in memory and never past the limit of a file."""

import bz2
import gzip
import io
import lzma
import re
from collections.abc import Callable
from pathlib import PurePosixPath
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from ...errors import FileError
from ...language import msg
from ..limits import MAX_BYTES, MEGABYTE, too_large

ZIP = re.compile(rb"PK(?:\x03\x04|\x05\x06)")
# R compresses its files with any of the three.
_OPENERS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9]1AY&SY": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
COMPRESSED = re.compile(b"|".join(_OPENERS))
TABLE_SUFFIXES = re.compile(
    r"(?i)(?:\.(?:csv|tsv|tab|txt|dat|xls[xmb]?|ods|dta|z?sav|rds|rda|rdata|inp|parquet|pq"
    r"|gz|bz2|xz|zip))+$"
)
_ABOUT_THE_DATA = re.compile(r"(?i)(?:read_?me|licen[cs]e|l[eé]ame|lisez_?-?moi)\b")


def decompress(data: bytes) -> bytes:
    opener = next(opener for mark, opener in _OPENERS.items() if re.match(mark, data))
    with opener(io.BytesIO(data)) as stream:
        return _within_limit(stream)


def table_members(archive: ZipFile) -> dict[str, ZipInfo]:
    """The archive's files that may hold a table, without what a system or an author adds."""
    files = {
        each.filename: each
        for each in archive.infolist()
        if not each.is_dir()
        and not any(
            part.startswith((".", "__MACOSX", "~$")) and part != ".."
            for part in PurePosixPath(each.filename).parts
        )
    }
    tables = {
        name: each
        for name, each in files.items()
        if TABLE_SUFFIXES.search(name) and not _ABOUT_THE_DATA.match(PurePosixPath(name).name)
    }
    if not tables and len(files) != 1:
        raise FileError(
            msg(
                "The file is a zip archive or a document, with no table in it that Uncounted reads."
            ),
            msg("Save the table as xlsx or CSV from the program that made it."),
            "unsupported_format",
        )
    return tables or files


def extract(archive: ZipFile, member: ZipInfo) -> bytes:
    # Python cannot unpack the other methods a piece at a time, or at all.
    if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        raise FileError(
            msg("The zip archive is packed by an unusual method."),
            msg("Unpack it, and choose the file inside."),
            "unsupported_format",
        )
    if member.file_size > MAX_BYTES:
        raise _past_limit()
    with archive.open(member) as stream:
        return _within_limit(stream)


def _within_limit(stream: Any) -> bytes:
    unpacked = io.BytesIO()
    while piece := stream.read(MEGABYTE):
        if unpacked.tell() + len(piece) > MAX_BYTES:
            raise _past_limit()
        unpacked.write(piece)
    return unpacked.getvalue()


def _past_limit() -> FileError:
    return too_large(
        msg("The file unpacks to more than the limit of {limit} MB.", limit=MAX_BYTES // MEGABYTE)
    )
