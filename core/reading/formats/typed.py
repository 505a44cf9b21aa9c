"""What the formats that name their columns and type their values have in common."""

import codecs
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from ...computing.arrays import Ints
from ...language import msg, plural
from ...language.notices import Notice
from ..grid import CellColumn, Grid
from ..table import ENCODINGS
from .encoding import choose_encoding


@dataclass(frozen=True, eq=False)
class Variable:
    """A column's distinct values, and each row's position among them or -1 for a blank.

    Text in an encoding that is yet to be told is held as bytes, in the name too.
    """

    name: str | bytes
    values: list[Any]
    codes: Ints
    ordered: bool = False
    labels: Mapping[Any, str | bytes] = field(default_factory=dict)

    @classmethod
    def of(
        cls, name: str, series: "pd.Series[Any]", labels: Mapping[Any, str | bytes] | None = None
    ) -> "Variable":
        if isinstance(series.dtype, pd.CategoricalDtype):
            codes = np.asarray(series.cat.codes, np.int64)
            return cls(name, series.cat.categories.tolist(), codes, bool(series.cat.ordered))
        positions, distinct = pd.factorize(series, sort=bool(labels))
        values = distinct.tolist()
        if series.dtype == np.float32:  # or 0.1 would become 0.10000000149
            values = distinct.to_numpy().astype(str).astype(float).tolist()
        ordered = bool(labels) and all(value in (labels or ()) for value in values)
        return cls(name, values, positions.astype(np.int64), ordered, labels or {})

    def undecoded(self) -> "Variable":
        """The bytes behind text that was read as Latin-1, which loses none of them."""

        def raw(value: Any) -> Any:
            return value.encode("latin-1") if isinstance(value, str) else value

        labels = {raw(value): raw(label) for value, label in self.labels.items()}
        return replace(self, name=raw(self.name), values=list(map(raw, self.values)), labels=labels)

    @property
    def shown(self) -> list[Any]:
        """Each value's label, or the value itself, and last the name."""
        return [*(self.labels.get(value, value) for value in self.values), self.name]

    def column(self, encoding: str = "utf-8") -> CellColumn:
        """The column with its name in a first row, as in a sheet."""
        shown = (
            # A field of fixed width may end in half a letter.
            codecs.getincrementaldecoder(encoding)("backslashreplace").decode(value)
            if isinstance(value, bytes)
            else value
            for value in self.shown
        )
        return CellColumn.cleaned(
            shown, np.concatenate([[len(self.values)], self.codes]), self.ordered
        )


def typed_grid(
    variables: Sequence[Variable], given: str | None, steps: Iterable[Notice] = ()
) -> Grid:
    """The variables with their labels applied, and their bytes in the ``given`` or found encoding.

    Text that is valid UTF-8 is taken as such beside text that is not, as files that were moved
    between versions of their program hold both.
    """
    steps = list(steps)
    texts = [v for each in variables for v in each.shown if type(v) is bytes and not v.isascii()]
    other = [text for text in texts if not _is_utf8(text)]
    encoding = None
    if texts:
        encoding = choose_encoding(b"\n".join(texts if given else other), given, by_line=False)
        message = msg("Read the text as {encoding}.", encoding=ENCODINGS.get(encoding, encoding))
        steps.append(Notice("read_text", message, "routine"))
    if not given and 0 < len(other) < len(texts):
        variables = [_with_utf8_decoded(each) for each in variables]
    if labelled := sum(bool(each.labels) for each in variables):
        message = plural(
            "Read {count} column by the file's value labels.",
            "Read {count} columns by the file's value labels.",
            labelled,
        )
        steps.append(Notice("value_labels", message, "routine", labelled))
    columns = [each.column(encoding or "utf-8") for each in variables]
    return Grid(columns, start=0, named=True, steps=tuple(steps), encoding=encoding)


def declared_missing(cells: int) -> list[Notice]:
    """The step for values that the file itself declares to be missing, if there are any."""
    message = plural(
        "Read {count} cell that the file declares as missing as blank.",
        "Read {count} cells that the file declares as missing as blank.",
        cells,
    )
    return [Notice("declared_missing", message, "routine", cells)] if cells else []


def _is_utf8(text: bytes) -> bool:
    try:
        # Without a whole letter beyond ASCII, a last byte says nothing about UTF-8.
        return not codecs.getincrementaldecoder("utf-8")().decode(text).isascii()
    except UnicodeDecodeError:
        return False


def _with_utf8_decoded(variable: Variable) -> Variable:
    def decoded(value: Any) -> Any:
        return value.decode(errors="ignore") if type(value) is bytes and _is_utf8(value) else value

    labels = {decoded(value): decoded(label) for value, label in variable.labels.items()}
    values = list(map(decoded, variable.values))
    return replace(variable, name=decoded(variable.name), values=values, labels=labels)
