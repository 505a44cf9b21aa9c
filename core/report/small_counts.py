"""Steps and notices as they read without a count that could describe a few people."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from ..language import Message, joined, msg
from ..language.notices import Notice
from ..language.rendering import PLACE, Source
from .rare_values import VALUE_NOTICES

# These count columns, rows that are no records, or a whole list, and describe nobody.
ABOUT_NOBODY = frozenset(
    """decimal_comma empty_columns empty_rows group_names hxl_row list_size lists_merged note_rows
    repeated_header repeated_names title_rows totals_rows unread_columns value_labels""".split()  # noqa: SIM905
)
HIDDEN = msg("The count is hidden.")
OTHER_RUN = msg("A warning about this run holds a small count, and is not exported.")

# These count nearly everyone, so that a difference between two is the count of another step.
_SUMS = ("banded", "counts", "dates_grouped", "reports_combined", "rows_kept", "tables_joined")
# These also give counts other than their own, as by list.
_SEVERAL_COUNTS = ("list_blanks", "list_codes", "list_unknown_words")
# A message's source does not say what each number counts, so that is read from its English, which
# it holds whatever the reader's language.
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
    # A step that has no sentence of its own still loses its count, and whatever it quotes.
    said = _sentences_without_count(column or msg("a covariate")).get(notice.code) or msg(
        "A step of the kind “{kind}” concerned some records.", kind=notice.code.replace("_", " ")
    )
    return replace(notice, message=joined([said, HIDDEN]), count=None)


def safe_warnings(
    warnings: Sequence[str], exported: dict[str, str], threshold: int
) -> tuple[str, ...]:
    """A run's warnings, which are bare text. ``exported`` rewords those that the result has too."""

    def safe(warning: str) -> str:
        small = any(0 < int(count) <= threshold for count in _PEOPLE.findall(warning))
        return exported.get(warning, OTHER_RUN if small else warning)

    return tuple(map(safe, warnings))


def _column_in(message: str, covariates: Collection[str]) -> str:
    """The covariate that a message names first, among its values and not its own words."""
    names = "|".join(map(re.escape, sorted(covariates, key=len, reverse=True)))
    for text in _texts_in(message.source if isinstance(message, Message) else message):
        if names and (found := re.search(rf"(?<!\w)(?:{names})(?!\w)", text)):
            return found[0]
    return ""


def _texts_in(source: Source) -> Iterator[str]:
    """The plain texts that fill a message's places, in the order of the English."""
    if isinstance(source, str):
        yield source
        return
    values = source.get("values", {})
    placed = [values[name] for name in PLACE.findall(source.get("text", "")) if name in values]
    for part in (*placed, *source.get("listed", ()), *source.get("joined", ())):
        yield from _texts_in(part)


def _sentences_without_count(column: str) -> dict[str, Message]:
    return {
        "missing_words_kept": msg(
            "In {column}, a word for “unknown” was kept as a category. If it does stand for "
            "“unknown”, the estimate can be far off.",
            column=column,
        ),
        "possible_placeholder": msg(
            "In {column}, answers with a word for “unknown” inside them counted as known.",
            column=column,
        ),
        "suspect_numbers": msg(
            "In {column}, numbers that often stand for “unknown” were used as they are.",
            column=column,
        ),
        "spellings_joined": msg(
            "In {column}, categories that differ only in case or spacing were joined.",
            column=column,
        ),
        "levels_pooled": msg("In {column}, rare categories were pooled into one.", column=column),
        "maybe_unknown": msg(
            "In {column}, a word that could be a real answer counted as missing.", column=column
        ),
        "typed_numbers": msg(
            "In {column}, ranges and numbers with a unit were read as numbers or bands.",
            column=column,
        ),
        "variants_joined": msg(
            "In {column}, categories that are only spelt otherwise were joined.", column=column
        ),
        "abbreviations": msg(
            "In {column}, what look like short forms of other categories stood apart from them.",
            column=column,
        ),
        "abbreviations_joined": msg(
            "In {column}, short forms joined the categories that they stand for.", column=column
        ),
        "placeholder_dates": msg(
            "In {column}, dates that stand for “no date” counted as missing.", column=column
        ),
        "heaped_dates": msg(
            "In {column}, dates that often stand for “unknown” were used as they are.",
            column=column,
        ),
        "list_absent": msg(
            "In {column}, a list has nobody, or almost nobody, in some categories.", column=column
        ),
        "categories_set_aside": msg(
            "The total is only for the remaining categories of {column}, not for everyone.",
            column=column,
        ),
        "blanks_dealt": msg(
            "Records without {column} were given a stratum at random.", column=column
        ),
        "banded": msg("The values of {column} were put in bands.", column=column),
        "blanks_set_aside": msg(
            "The total is only for the people whose {column} is known, not for everyone.",
            column=column,
        ),
        "counts": msg("Each row stands for as many records as its count says."),
        "dates_grouped": msg("The dates in {column} were grouped into periods.", column=column),
        "dates_too_vague": msg(
            "In {column}, dates that are too vague counted as missing.", column=column
        ),
        "declared_missing": msg("Cells that the file declares as missing were read as blank."),
        "filter_spelling": msg(
            "The filter left out rows that may hold a chosen value in another spelling."
        ),
        "filter_splits_people": msg("The filter kept only some of the rows of some people."),
        "filter_unknown": msg("The filter left out rows in which its column is not known."),
        "history_zeros": msg("Leading zeros were put back in some histories."),
        "ids_kept_apart": msg("IDs that differ only in leading zeros were kept apart."),
        "ids_respelt": msg("IDs that differ only in leading zeros or in case were matched."),
        "imputed": msg("Blanks in {column} were filled in.", column=column),
        "list_blanks": msg("Blank list cells counted as not on the list."),
        "list_codes": msg("In a list's column, the codes you chose put records on the list."),
        "list_unknown_words": msg(
            "List cells with a word for “unknown” counted as not on the list."
        ),
        "lost_on_capture": msg("Records marked as removed on capture were counted like the rest."),
        "merged_cells": msg("Some cells were given the value of the cell merged with them."),
        "missing_values": msg(
            "In {column}, the values you chose counted as missing.", column=column
        ),
        "missing_words": msg("In {column}, words for “unknown” counted as missing.", column=column),
        "on_no_list": msg("Records on no list were set aside."),
        "placeholder_id": msg("An ID that stands on many rows was taken to mean “no ID”."),
        "repeated_ids": msg(
            "Some rows repeat the ID of another, and each was counted as one person."
        ),
        "reports_combined": msg(
            "Reports were combined by their ID into one record for each person."
        ),
        "reports_disagree": msg(
            "The reports of some people disagree on {column}, which counts as missing for them.",
            column=column,
        ),
        "reports_without_id": msg(
            "Each report without an ID was taken as a person whom no other list recorded."
        ),
        "rows_filtered": msg("The filter left out some rows."),
        "rows_kept": msg(
            "Only the rows with the chosen values were kept, and the total is for them."
        ),
        "rows_not_chosen": msg("Rows outside the chosen range were left out."),
        "short_rows": msg("Some rows ended early; the absent cells were read as blank."),
        "sources_disagree": msg(
            "The tables disagree on {column} for some people, for whom it counts as missing.",
            column=column,
        ),
        "sources_ordered": msg(
            "The tables disagree on {column} for some people, who got the value of the first "
            "source in your order.",
            column=column,
        ),
        "table_lacks_ids": msg(
            "Each row without an ID was taken as a person whom no other list recorded."
        ),
        "table_repeats_ids": msg("Rows of one table with the same ID were taken as one person."),
        "tables_joined": msg("The tables were joined on their ID."),
        "ticks_and_crosses": msg("A list holds both ticks and x. Both were read as on the list."),
    }
