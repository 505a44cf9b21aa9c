"""The parts of an xlsx or xlsb workbook, found through its relationships (ECMA-376, part 2)."""

import io
import posixpath
import re
import shutil
from dataclasses import dataclass
from urllib.parse import unquote
from xml.etree import ElementTree
from xml.sax.saxutils import quoteattr
from zipfile import ZIP_DEFLATED, ZipFile

from . import sheet_binary

_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
_TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_TRUE, _FALSE = ("1", "true"), ("0", "false")


@dataclass(frozen=True)
class Link:
    """A relationship: the last word of its type, its member, and that as it is written."""

    kind: str
    member: str
    target: str = ""


@dataclass(frozen=True, eq=False)
class Package:
    """``sheets`` gives each sheet's member, and ``links`` the workbook's relationships by ID.

    ``stale`` says that the writer did not vouch for the values of its formulas.
    """

    archive: ZipFile
    book: str
    links: dict[str, Link]
    sheets: dict[str, str]
    stale: bool

    @property
    def binary(self) -> bool:
        return self.book.lower().endswith(".bin")

    @property
    def is_usual(self) -> bool:
        """Whether every part lies where Excel puts it, and where the cell reader looks for it."""
        return self.book == self._usual("workbook") and all(
            link.member in (f"xl/{link.target}", link.target.removeprefix("/"))
            and (
                re.fullmatch(rf"xl/{link.kind}s/\w+\.\w+", link.member)
                if link.kind.endswith("sheet")
                else link.member == self._usual(link.kind)
            )
            for link in self._needed.values()
        )

    def repacked(self) -> bytes:
        """The parts that hold cells, in their usual places and with plain timestamps."""
        packed, book = io.BytesIO(), self._usual("workbook")
        places = {
            key: self._usual(f"{link.kind}s/sheet{n}" if link.kind.endswith("sheet") else link.kind)
            for n, (key, link) in enumerate(self._needed.items())
        }
        links = {key: Link(self.links[key].kind, p[len("xl/") :]) for key, p in places.items()}
        members = {place: self.links[key].member for key, place in places.items()}
        with ZipFile(packed, "w", ZIP_DEFLATED, compresslevel=1) as target:
            target.writestr("_rels/.rels", _written({"rId1": Link("officeDocument", book)}))
            target.writestr(_links_of(book), _written(links))
            for place, member in {book: self.book, **members}.items():
                with self.archive.open(member) as source, target.open(place, "w") as copy:
                    shutil.copyfileobj(source, copy)
        return packed.getvalue()

    @property
    def _needed(self) -> dict[str, Link]:
        return {
            key: link
            for key, link in self.links.items()
            if link.kind in ("sharedStrings", "styles") or link.member in self.sheets.values()
        }

    def _usual(self, part: str) -> str:
        return f"xl/{part}.{'bin' if self.binary else 'xml'}"


def open_package(archive: ZipFile) -> Package | None:
    """The workbook in the archive, or None if it is another kind of archive or document."""
    members = {_plain(name): name for name in archive.namelist()}
    main = [e.member for e in _links(archive, members, "").values() if e.kind == "officeDocument"]
    usual = [members.get(name) for name in ("xl/workbook.xml", "xl/workbook.bin")]
    book = next(filter(None, (*main, *usual)), None)
    if book is None:
        return None
    links = _links(archive, members, book)
    if book.lower().endswith(".bin"):
        keys, stale = sheet_binary.sheet_links(archive.read(book)), False
    else:
        root = ElementTree.fromstring(archive.read(book))
        if root.tag.rpartition("}")[2] != "workbook":
            return None
        keys = {
            sheet.attrib["name"]: next(v for key, v in sheet.items() if key.endswith("}id"))
            for sheet in root.iterfind("{*}sheets/{*}sheet")
        }
        stale = any(
            each.get("fullCalcOnLoad") in _TRUE
            or each.get("calcCompleted") in _FALSE
            or each.get("calcOnSave") in _FALSE
            for each in root.iterfind("{*}calcPr")
        )
    sheets = {name: links[key].member for name, key in keys.items() if key in links}
    return Package(archive, book, links, sheets, stale)


def _plain(name: str) -> str:
    """A part's name, in which case, escapes and the kind of slash do not matter."""
    return posixpath.normpath("/" + unquote(name).replace("\\", "/").lstrip("/")).lower()[1:]


def _links_of(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _links(archive: ZipFile, members: dict[str, str], part: str) -> dict[str, Link]:
    part = _plain(part)
    if _links_of(part) not in members:
        return {}
    links = {}
    for each in ElementTree.fromstring(archive.read(members[_links_of(part)])):
        target = each.get("Target", "").replace("\\", "/")
        # Some writers give the path from the root without its first slash.
        paths = (_plain(posixpath.join(posixpath.dirname(part), target)), _plain(target))
        if member := next((members[path] for path in paths if path in members), None):
            kind = each.get("Type", "").rpartition("/")[2]
            links[each.attrib["Id"]] = Link(kind, member, each.attrib["Target"])
    return links


def _written(links: dict[str, Link]) -> str:
    entries = "".join(
        f"<Relationship Id={quoteattr(key)} Type={quoteattr(f'{_TYPES}/{link.kind}')} "
        f"Target={quoteattr(link.member)}/>"
        for key, link in links.items()
    )
    return f'<Relationships xmlns="{_RELATIONSHIPS}">{entries}</Relationships>'
