"""A result in a terminal and in a notebook."""

import textwrap
from collections.abc import Iterator
from html import escape
from typing import TYPE_CHECKING

import pandas as pd

from ..language import joined
from ..wording import confidence, rounded
from . import summary
from .blank_words import known_values

if TYPE_CHECKING:
    from .result import Result

WIDTH = 96

# A paragraph, a bulleted list or a table.
Block = str | list[str] | pd.DataFrame


def as_text(result: "Result") -> str:
    return "\n\n".join(map(block_text, _blocks(result))).replace(":\n\n", ":\n")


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


def _blocks(result: "Result") -> Iterator[Block]:
    yield result.sentence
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
        for column in result.groups:
            yield f"By {column}:"
            yield _groups_table(result, column)
    yield f"{summary.UNCHECKABLE[:-1]}:"
    yield [f"{title}: {text}" for title, text in summary.assumptions(result).items()]
    if counts := known_values(result):
        yield joined(counts)
    routine = [step.message for step in result.steps if step.severity == "routine"]
    if routine:
        yield "What else was done to the file:"
        yield routine
    yield joined(summary.computation(result))


def _groups_table(result: "Result", column: str) -> pd.DataFrame:
    rows = {
        name: ["too thin", "", ""]
        if group.thin
        else [
            rounded(group.headline.total, group.headline.se, group.known),
            summary.interval_text(group.headline, group.known),
            f"{group.headline.share_recorded.value:.0%}",
        ]
        for name, group in result.groups[column].items()
    }
    columns = ["Total", f"{confidence(result.settings.level)} interval", "Share recorded"]
    return pd.DataFrame.from_dict(rows, orient="index", columns=columns)
