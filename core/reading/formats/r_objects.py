"""R's saved objects as plain vectors with attributes. Functions are parsed, and never run."""

import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from rdata.parser import RObject, RObjectInfo, RObjectType, parse_data
from rdata.parser._xdr import ParserXDR

from ...language import msg
from ..limits import MAX_CELLS, MAX_ROWS, check_records, check_shape, too_large

_WORKSPACE = re.compile(rb"RD[XAB][23]\r?\n")
_PLAIN_STRING = RObjectInfo(RObjectType.CHAR, False, False, False, 0, 0)
_NUMBERS = {RObjectType.LGL: "logical", RObjectType.INT: "integer", RObjectType.REAL: "double"}


@dataclass(frozen=True, eq=False)
class Vector:
    """``values`` holds floats with NaN for NA, bytes with None for NA, or a list's vectors.

    ``kind`` is logical, integer, double, character, list, or other for what is no data.
    """

    kind: str
    values: Any = ()
    attributes: dict[str, "Vector"] = field(default_factory=dict)

    def attribute(self, name: str) -> Any:
        """The values of an attribute, which are none if it is absent."""
        return self.attributes[name].values if name in self.attributes else ()

    def is_a(self, name: str) -> bool:
        return name.encode() in self.attribute("class")


class _PoolingParser(ParserXDR):
    """The library makes an object of some 500 bytes for each string, however often it recurs."""

    def _parse_vector_value(self, *references: Any) -> list[RObject]:
        length = self.parse_int()
        check_shape(length, 1)
        strings: dict[bytes | None, RObject] = {}
        items, read = [], self.file.read
        for _ in range(length):
            head = read(8)
            if head[3] != RObjectType.CHAR.value or head[2] & 2:  # 2 flags attributes
                self.file.seek(-len(head), 1)
                items.append(self.parse_R_object(*references))
                continue
            size = int.from_bytes(head[4:], signed=True)
            text = read(size) if size >= 0 else None
            if text not in strings:
                strings[text] = RObject(_PLAIN_STRING, text, None)
            items.append(strings[text])
        return items


def saved_objects(data: bytes) -> dict[bytes, Vector]:
    """The objects of a workspace by name, or the one object of an .rds file under no name."""
    header = _WORKSPACE.match(data)
    body = memoryview(data)[header.end() if header else 0 :]
    # The library would expand a compact sequence of any length, so that is done here.
    if bytes(body[:2]) == b"X\n":
        parser = _PoolingParser(body[2:], expand_altrep=False, altrep_constructor_dict={})
        root = parser.parse_all().object
    elif max(data.count(b"\n"), len(data) // 8) > MAX_ROWS:
        raise too_large(
            msg("The R file is past the limit for one that is not in R's usual binary form."),
            msg("Save it again with saveRDS and its default options."),
        )
    else:
        root = parse_data(bytes(body), expand_altrep=False, extension=".rds").object
    converter = _Converter()
    return converter.pairs(root) if header else {b"": converter.vector(root)}


class _Converter:
    def __init__(self) -> None:
        self._expanded = 0

    def pairs(self, node: RObject | None) -> dict[bytes, Vector]:
        found = {}
        while node is not None and node.info.type is RObjectType.LIST:
            found[_symbol(node.tag)] = self.vector(node.value[0])
            node = node.value[1]
        return found

    def vector(self, node: RObject) -> Vector:
        kind, marks = node.info.type, node.attributes
        if kind is RObjectType.ALTREP:
            about, state, marks = node.value
            bare = self._expand(_symbol(about.value[0]), state)
        elif kind in _NUMBERS:
            bare = Vector(_NUMBERS[kind], np.ma.filled(node.value.astype(np.float64), np.nan))
        elif kind is RObjectType.STR:
            bare = Vector("character", [each.value for each in node.value])
        elif kind is RObjectType.VEC:
            bare = Vector("list", [self.vector(each) for each in node.value])
        else:
            return Vector("other")
        attributes = {name.decode("latin-1"): v for name, v in self.pairs(marks).items()}
        return Vector(bare.kind, bare.values, attributes)

    def _expand(self, form: bytes, state: RObject) -> Vector:
        """One of the compact forms in which R keeps sequences and converted vectors."""
        if form in (b"compact_intseq", b"compact_realseq"):
            length, first, step = state.value
            check_records(int(length), 1)
            self._expanded += int(length)
            if self._expanded > MAX_CELLS:
                raise too_large(
                    msg("The file holds more than the limit of {cells} cells.", cells=MAX_CELLS)
                )
            return Vector("double", first + step * np.arange(int(length)))
        if form == b"deferred_string":
            numbers = self.vector(state.value[0]).values.tolist()
            return Vector("character", [None if n != n else b"%.15g" % n for n in numbers])
        return self.vector(state.value[0]) if form.startswith(b"wrap_") else Vector("other")


def _symbol(node: RObject | None) -> bytes:
    while node is not None and node.referenced_object is not None:
        node = node.referenced_object
    return b"" if node is None else bytes(node.value.value)
