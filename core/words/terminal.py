"""A result in a terminal and in a notebook."""

import textwrap
from collections.abc import Iterable, Iterator
from html import escape

import pandas as pd

from ..inference.answer import Answer
from ..language import joined
from . import summary
from .back_test import back_test_sentence, back_test_table
from .blanks import known_values

WIDTH = 96

# A paragraph, a bulleted list or a table.
Block = str | list[str] | pd.DataFrame


def as_text(blocks: Iterable[Block]) -> str:
    return "\n\n".join(map(block_text, blocks)).replace(":\n\n", ":\n")


def as_html(blocks: Iterable[Block]) -> str:
    return "\n".join(map(_html, blocks))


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


def back_test_blocks(result: Answer) -> Iterator[Block]:
    yield back_test_sentence(result)
    if result.back_test:
        table = back_test_table(result)
        yield table.set_index(table.columns[0]).rename_axis(None).iloc[:, :2]


def answer_blocks(result: Answer, groups: Iterable[Block], beside: str = "") -> Iterator[Block]:
    yield summary.sentence(result)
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
        yield from groups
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
