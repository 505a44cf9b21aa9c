"""The idea, the assumptions and how to read a result."""

from pages.shared.widgets import page_header

page_header("Method")
