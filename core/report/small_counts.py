"""Steps and notices as they read without a count that could describe a few people."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from ..notices import Notice
from .rare_values import VALUE_NOTICES

# These count columns, rows that are no records, or a whole list, and describe nobody.
ABOUT_NOBODY = frozenset(
    """decimal_comma empty_columns empty_rows group_names hxl_row list_size lists_merged note_rows
    repeated_header repeated_names title_rows totals_rows unread_columns value_labels""".split()  # noqa: SIM905
)
WITHOUT_COUNT = {code: f"In {{column}}, {words}." for code, words in VALUE_NOTICES.items()} | {
    "blanks_dealt": "Records without {column} were given a stratum at random.",
    "banded": "The values of {column} were put in bands.",
    "blanks_set_aside": "Records without {column} were set aside, and the total leaves them out.",
    "counts": "Each row stands for as many records as its count says.",
    "dates_grouped": "The dates in {column} were grouped into periods.",
    "dates_too_vague": "In {column}, dates that are too vague counted as missing.",
    "declared_missing": "Cells that the file declares as missing were read as blank.",
    "filter_spelling": "The filter left out rows that may hold a chosen value in another spelling.",
    "filter_splits_people": "The filter kept only some of the rows of some people.",
    "filter_unknown": "The filter left out rows in which its column is not known.",
    "history_zeros": "Leading zeros were put back in some histories.",
    "ids_kept_apart": "IDs that differ only in leading zeros were kept apart.",
    "ids_respelt": "IDs that differ only in leading zeros or in case were matched.",
    "imputed": "Blanks in {column} were filled in.",
    "list_blanks": "Blank list cells counted as not on the list.",
    "list_codes": "In a list's column, the codes you chose put records on the list.",
    "list_unknown_words": "List cells with a word for “unknown” counted as not on the list.",
    "lost_on_capture": "Records marked as removed on capture were counted like the rest.",
    "merged_cells": "Some cells were given the value of the cell merged with them.",
    "missing_values": "In {column}, the values you chose counted as missing.",
    "missing_words": "In {column}, words for “unknown” counted as missing.",
    "on_no_list": "Records on no list were set aside.",
    "placeholder_id": "An ID that stands on many rows was taken to mean “no ID”.",
    "repeated_ids": "Some rows repeat the ID of another, and each was counted as one person.",
    "reports_combined": "Reports were combined by their ID into one record for each person.",
    "reports_disagree": "The reports of some people disagree on {column}, which counts as missing "
    "for them.",
    "reports_without_id": "Each report without an ID was taken as a person whom no other list "
    "recorded.",
    "rows_filtered": "The filter left out some rows.",
    "rows_kept": "Only the rows with the chosen values were kept, and the total is for them.",
    "rows_not_chosen": "Rows outside the chosen range were left out.",
    "short_rows": "Some rows ended early; the absent cells were read as blank.",
    "sources_disagree": "The tables disagree on {column} for some people, for whom it counts as "
    "missing.",
    "sources_ordered": "The tables disagree on {column} for some people, who got the value of the "
    "first source in your order.",
    "table_lacks_ids": "Each row without an ID was taken as a person whom no other list recorded.",
    "table_repeats_ids": "Rows of one table with the same ID were taken as one person.",
    "tables_joined": "The tables were joined on their ID.",
    "ticks_and_crosses": "A list holds both ticks and x. Both were read as on the list.",
}
# A step that has no sentence above still loses its count, and whatever it quotes.
ANY_STEP = "A step of the kind “{kind}” concerned some records."
HIDDEN = "The count is hidden."
OTHER_RUN = "A warning about this run holds a small count, and is not exported."

# These count nearly everyone, so that a difference between two is the count of another step.
_SUMS = ("banded", "counts", "dates_grouped", "reports_combined", "rows_kept", "tables_joined")
# These also give counts other than their own, as by list.
_SEVERAL_COUNTS = ("list_blanks", "list_codes", "list_unknown_words")
_NUMBER = re.compile(r"(?<![\w.,“-])\d+(?![\w%”-]|[.,]\d)")
_PEOPLE = re.compile(rf"({_NUMBER.pattern}) (?:record|row|report|person|people)")


def without_small_count(
    notice: Notice, threshold: int, covariates: Collection[str], with_hidden: Collection[str]
) -> Notice:
    """``notice`` as it may be exported. ``with_hidden`` are the covariates with hidden groups."""
    # A larger count could be that of a group hidden to cover for a small one.
    if (
        threshold
        and notice.code in VALUE_NOTICES
        and (notice.count is None or _column_in(notice.message, covariates) in with_hidden)
    ):
        return without_count(notice, covariates)
    if notice.count is None or notice.code in ABOUT_NOBODY:
        return notice
    pattern = _NUMBER if notice.code in _SEVERAL_COUNTS else _PEOPLE
    counts = (notice.count, *map(int, pattern.findall(notice.message)))
    return without_count(notice, covariates) if any(0 < n <= threshold for n in counts) else notice


def telling_sums(steps: Sequence[Notice], observed: int, threshold: int) -> list[Notice]:
    """The steps whose count, less another's or the number recorded, is a small count."""
    sums = [step for step in steps if step.code in _SUMS and step.count]
    counts = [observed, *(step.count or 0 for step in sums)]
    return [s for s in sums if any(0 < abs((s.count or 0) - n) <= threshold for n in counts)]


def without_count(notice: Notice, covariates: Collection[str]) -> Notice:
    column = _column_in(notice.message, covariates)
    sentence = WITHOUT_COUNT.get(notice.code, ANY_STEP)
    said = sentence.format(column=column or "a covariate", kind=notice.code.replace("_", " "))
    return replace(notice, message=f"{said} {HIDDEN}", count=None)


def safe_warnings(
    warnings: Sequence[str], exported: dict[str, str], threshold: int
) -> tuple[str, ...]:
    """A run's warnings, which are bare text. ``exported`` rewords those that the result has too."""

    def safe(warning: str) -> str:
        small = any(0 < int(count) <= threshold for count in _PEOPLE.findall(warning))
        return exported.get(warning, OTHER_RUN if small else warning)

    return tuple(map(safe, warnings))


def _column_in(message: str, covariates: Collection[str]) -> str:
    """The covariate that a message names first."""
    names = "|".join(map(re.escape, sorted(covariates, key=len, reverse=True)))
    found = re.search(rf"(?<!\w)(?:{names})(?!\w)", message) if names else None
    return found[0] if found else ""
