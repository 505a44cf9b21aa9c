"""The parts that a report is made of, in any format. The workbook takes its tables from them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import pandas as pd

from ..charts import description
from ..words.terminal import Block


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2


@dataclass(frozen=True)
class Lead:
    """The answer, in large type."""

    text: str


@dataclass(frozen=True)
class Aside:
    """A remark in small type."""

    text: str


@dataclass(frozen=True)
class Verdict:
    """The box of a verdict, whose ``code`` gives its colour."""

    code: str
    name: str
    meaning: str
    warnings: Sequence[str]


@dataclass(frozen=True)
class Passage:
    """Text that is there to be copied. ``is_code`` sets it in a fixed-width font."""

    text: str
    is_code: bool = False


@dataclass(frozen=True, eq=False)
class TableBlock:
    """``frame`` has numbers as numbers, and its first column names the rows.

    The report prints ``shown`` in its place where that is given. ``note`` goes with it on a sheet.
    """

    name: str
    frame: pd.DataFrame
    shown: Sequence[Block] | None = None
    note: str = ""


@dataclass(frozen=True)
class Chart:
    """``draw`` is put off because a workbook has no use for it.

    ``alt`` is its caption, and is read out in its place. By default that is the chart's own.
    """

    draw: Callable[[], description.Chart]
    alt: str = ""


# A dict is a list of points, each under a short title.
Part = Block | dict[str, str] | Heading | Lead | Aside | Verdict | Passage | TableBlock | Chart
