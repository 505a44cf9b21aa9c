"""An exploration in a terminal."""

from collections.abc import Iterator, Sequence

import pandas as pd

from ..estimation.result import Result
from ..groups.names import rounded_groups
from ..groups.sentences import members_lines
from ..words.phrases import NOTHING_TO_QUOTE
from ..words.terminal import Block, back_test_blocks, block_text
from . import missed_links_words as links
from . import tables
from .classical import ASSUMPTIONS
from .grid import learner_sentence
from .other_assumptions_words import others_note, others_sentence, others_table
from .record import Exploration
from .runs import Run

MOST_MODELS_PRINTED = 15


def exploration_text(found: Exploration, result: Result | None, with_result: bool = True) -> str:
    blocks = [*_result(result if with_result else None), *_blocks(found, result)]
    return "\n\n".join(block_text(block) for block in blocks if len(block))


def _result(result: Result | None) -> Iterator[Block]:
    if result is not None:
        yield f"{result.sentence} Verdict: {result.verdict}."
        yield [notice.message for notice in result.notices]


def _blocks(found: Exploration, result: Result | None) -> Iterator[Block]:
    if found.runs:
        yield learner_sentence(found.runs)
        yield from run_blocks(found.runs)
    if result is not None and result.verdict != "unreliable":
        yield from _derived(found, result)
    elif found.dependence or found.groups:
        yield NOTHING_TO_QUOTE
    for alternatives in filter(None, (found.subsets, found.missing_data)):
        yield alternatives.sentence
        yield from run_blocks(alternatives.runs, alternatives.labels)
        yield alternatives.note
    if classical := found.classical:
        yield classical.sentence
        yield classical.search
        if classical.models:
            models = tables.models_table(classical).drop(columns="Dependent lists")
            yield from table_blocks(models.head(MOST_MODELS_PRINTED))
            if len(models) > MOST_MODELS_PRINTED:
                yield f"These are the {MOST_MODELS_PRINTED} with the lowest BIC; --json has all."
        simple = tables.simple_estimates_table(classical)
        simple["Method"] += ": " + simple.pop("Lists")
        yield from table_blocks(simple)
        yield [f"{method}: {text}" for method, text in ASSUMPTIONS.items()]


def _derived(found: Exploration, result: Result) -> Iterator[Block]:
    if others := found.other_assumptions:
        yield others_sentence(others, result)
        if others.totals:
            yield from table_blocks(others_table(others, result))
            yield others_note(others, result)
        yield from back_test_blocks(result)
    if curve := found.dependence:
        yield curve.sentence
        yield [f"{each.ratio_sentence} {each.tipping_sentence}" for each in curve.comparisons]
        yield from table_blocks(tables.dependence_table(curve))
        yield curve.reading
    if missed := found.missed_links:
        yield links.missed_links_sentence(missed, result)
        yield [links.tipping_sentence(each, missed) for each in missed.comparisons]
        yield from table_blocks(links.missed_links_table(missed))
        yield links.READING
    for tilt in found.tilts:
        yield tilt.sentence
        yield from table_blocks(tables.tilt_table(tilt))
        yield tilt.note
    for groups in found.groups.values():
        yield groups.sentence
        yield rounded_groups(groups.joined, result)
        yield groups.note
        yield list(members_lines(groups.joined))


def run_blocks(runs: Sequence[Run], labels: Sequence[str] | None = None) -> Iterator[Block]:
    frame = tables.runs_table(runs, labels).drop(columns="Settings")
    # The verdict stands for a run's cautions, but a run with no figure needs its reason.
    if "Remarks" in frame:
        frame.loc[[run.quotable is not None for run in runs], "Remarks"] = ""
    yield from table_blocks(frame.dropna(axis="columns", how="all"))
    shared = set.intersection(*(set(run.options.values()) for run in runs))
    yield f"In every run: {'; '.join(text for text in runs[0].options.values() if text in shared)}."


def table_blocks(frame: pd.DataFrame) -> Iterator[Block]:
    """The table, and under it each of its remarks with the rows that it is about."""
    cells = frame.astype(object).map(_cell).set_index(frame.columns[0]).rename_axis(None)
    remarks = cells.pop("Remarks") if "Remarks" in cells else pd.Series(dtype=str)
    yield cells
    yield [
        f"{'; '.join(remarks.index[remarks == remark])}: {remark}"
        for remark in remarks.unique()
        if remark
    ]


def _cell(value: object) -> str:
    if value is None or value is pd.NA:
        return ""
    return value if isinstance(value, str) else f"{value:,}"
