"""The parts that a report is made of. The workbook takes the tables from the same parts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import pandas as pd

from ..charts import description
from ..inference.printing import Block


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2


@dataclass(frozen=True)
class Passage:
    """Text that is there to be copied. ``is_code`` sets it in a fixed-width font."""

    text: str
    is_code: bool = False


@dataclass(frozen=True, eq=False)
class Table:
    """``frame`` has numbers as numbers, and its first column names the rows.

    The report prints ``shown`` in its place where that is given. ``note`` goes with it on a sheet.
    """

    name: str
    frame: pd.DataFrame
    shown: Sequence[Block] | None = None
    note: str = ""


@dataclass(frozen=True)
class Chart:
    """``draw`` is put off because a workbook has no use for it. ``alt`` says what it shows."""

    draw: Callable[[], description.Chart]
    alt: str
    fits_a_phone: bool = False


# A dict is a list of points, each under a short title.
Part = Block | dict[str, str] | Heading | Passage | Table | Chart
