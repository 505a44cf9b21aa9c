"""From a file to a table of cells."""

from .read import read_table
from .table import ReadOptions, Table

__all__ = ["ReadOptions", "Table", "read_table"]
