"""The example files on the first page."""

from .files import Example, examples, template_csv

__all__ = ["Example", "examples", "template_csv"]
