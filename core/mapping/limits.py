"""The largest input that mapping accepts."""

MAX_LISTS = 64
MAX_PEOPLE = 100_000_000
MAX_LEVELS = 500
# A column with more different words than this is free text, and is refused before they are parsed.
MAX_WORDS = 100_000
# The share of people for whom an always-observed covariate may be blank.
MAX_BLANK_SHARE = 0.02
# More placeholders than this, read as values, can move the total by a standard error.
HARMLESS_SHARE = 0.005
