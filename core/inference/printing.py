"""A result in a terminal and in a notebook."""

import textwrap
from collections.abc import Iterator
from html import escape
from typing import TYPE_CHECKING

import pandas as pd

from ..language import joined, msg
from . import summary
from .back_test_words import back_test_sentence, back_test_table
from .blank_words import known_values
from .groups_words import columns_name, rounded_groups

if TYPE_CHECKING:
    from .result import Result

WIDTH = 96

# A paragraph, a bulleted list or a table.
Block = str | list[str] | pd.DataFrame


def as_text(result: "Result", beside: str = "") -> str:
    """``beside`` says how far the total moves under other assumptions."""
    return "\n\n".join(map(block_text, _blocks(result, beside))).replace(":\n\n", ":\n")


def as_html(result: "Result") -> str:
    return "\n".join(map(_html, _blocks(result)))


def block_text(block: Block) -> str:
    if isinstance(block, pd.DataFrame):
        return block.to_string(col_space=11)
    if isinstance(block, list):
        return "\n".join(
            textwrap.fill(f"- {line}", WIDTH, subsequent_indent="  ") for line in block
        )
    return textwrap.fill(block, WIDTH)


def _html(block: Block) -> str:
    if isinstance(block, pd.DataFrame):
        return block.to_html()
    if isinstance(block, list):
        return f"<ul>{''.join(f'<li>{escape(line)}</li>' for line in block)}</ul>"
    return f"<p>{escape(block)}</p>"


def back_test_blocks(result: "Result") -> Iterator[Block]:
    yield back_test_sentence(result)
    if result.back_test:
        table = back_test_table(result)
        yield table.set_index(table.columns[0]).rename_axis(None).iloc[:, :2]


def _blocks(result: "Result", beside: str = "") -> Iterator[Block]:
    yield result.sentence
    if beside:
        yield beside
    yield f"Verdict: {result.verdict}. {summary.verdict_meaning(result)}"
    if result.notices:
        yield [notice.message for notice in result.notices]
    if result.verdict == "unreliable":
        yield "For diagnosis only, not to be quoted:"
    yield summary.estimates_table(result)
    yield [
        f"{summary.ESTIMATOR_LABELS[name]}: {summary.ESTIMATOR_MEANINGS[name]}"
        for name in summary.estimator_order(result)
    ]
    if result.verdict != "unreliable":
        yield summary.why_headline(result)
        for groups in result.joined_groups.values():
            yield msg("By {column}:", column=columns_name(groups))
            yield rounded_groups(groups, result)
    yield f"{summary.UNCHECKABLE[:-1]}:"
    yield [f"{title}: {text}" for title, text in summary.assumptions(result).items()]
    if counts := known_values(result):
        yield joined(counts)
    yield from back_test_blocks(result)
    routine = [step.message for step in result.steps if step.severity == "routine"]
    if routine:
        yield "What else was done to the file:"
        yield routine
    yield joined(summary.computation(result))
