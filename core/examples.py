"""Example files, and a template for the user's own."""

from dataclasses import dataclass

import pandas as pd

from .mapping.roles import Mapping
from .spreadsheet import to_csv


@dataclass(frozen=True, eq=False)
class Example:
    """A table with its columns' roles. ``true_size`` is known only for simulated populations."""

    title: str
    description: str
    file_name: str
    frame: pd.DataFrame
    mapping: Mapping
    true_size: int | None = None

    def to_csv(self) -> bytes:
        return to_csv(self.frame)
