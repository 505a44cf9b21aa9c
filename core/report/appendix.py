"""What a colleague needs to judge the computation and to repeat it."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from ..charts.estimate import estimates_chart
from ..estimation import Result
from ..keywords.flags import flag_for
from ..language import joined, msg, table_of
from ..words import diagnostics as diagnostic_tables
from ..words import summary
from . import words
from .analysis import Analysis, AnyAnalysis
from .blocks import Chart, Heading, Part, Passage, TableBlock

UNRELIABLE = msg("Unreliable. These numbers are for diagnosis only, and must not be quoted.")


def appendix(analysis: Analysis) -> Iterator[Part]:
    yield Heading(msg("Appendix"))
    yield from _estimates(analysis)
    yield from _diagnostics(analysis.result)
    yield from provenance(analysis)


def provenance(analysis: AnyAnalysis) -> Iterator[Part]:
    yield Heading(msg("What was done to the file"), 3)
    steps = [(step.message, step.count) for step in analysis.result.steps]
    frame = table_of(steps, [msg("Step"), msg("Count")])
    yield TableBlock(
        msg("What was done to the file"),
        frame,
        [[step for step, _ in steps] or msg("It was used as it is.")],
    )
    yield Heading(msg("Settings, file and versions"), 3)
    yield TableBlock(msg("Settings"), _settings(analysis))
    yield Heading(msg("The command that reproduces the result"), 3)
    yield Passage(words.command(analysis), is_code=True)
    yield joined(words.command_notes(analysis))
    yield Heading(msg("What is hidden, and what that does not protect against"), 3)
    yield words.protection(analysis)
    yield list(words.NOT_PROTECTED)


def _estimates(analysis: Analysis) -> Iterator[Part]:
    result = analysis.result
    numbers, shown = result.tidy(), [summary.estimates_table(result).rename_axis(msg("Estimator"))]
    if result.verdict == "unreliable":
        yield Heading(msg("The unreliable numbers"), 3)
        yield UNRELIABLE
        yield TableBlock(msg("Unreliable numbers"), numbers, shown, UNRELIABLE)
        return
    yield Heading(msg("Three ways to compute the total"), 3)
    alt = msg("The three totals with their intervals, as in the table.")
    yield Chart(partial(estimates_chart, result, analysis.exploration.references), alt)
    note = msg("psi is the share recorded, and inverse_psi the total for each one recorded.")
    yield TableBlock(msg("Estimates"), numbers, shown, note)
    yield summary.why_headline(result)
    order = summary.estimator_order(result)
    yield {summary.ESTIMATOR_LABELS[key]: summary.ESTIMATOR_MEANINGS[key] for key in order}


def _diagnostics(result: Result) -> Iterator[Part]:
    grave = [notice.message for notice in result.notices if notice.severity != "note"]
    if grave:
        yield Heading(msg("The warnings, and what an analyst can try"), 3)
        yield grave
    yield Heading(msg("The models"), 3)
    choice, seen = result.choice, result.diagnostics
    yield joined(summary.computation(result))
    if choice and choice.candidates:
        numbers = pd.DataFrame(map(vars, choice.candidates))
        shown = diagnostic_tables.candidates_table(result).rename_axis(msg("Model"))
        yield TableBlock(msg("Models compared"), numbers, [shown])
    if seen:
        measured = {name: value for name, value in vars(seen).items() if name != "influential"}
        numbers = table_of(_flattened(measured), [msg("Measure"), msg("Value")])
        checks = diagnostic_tables.checks_table(seen, result.headline.se).rename_axis(msg("Check"))
        chances = diagnostic_tables.probabilities_table(seen).rename_axis(msg("Probability"))
        note = UNRELIABLE if result.verdict == "unreliable" else ""
        yield TableBlock(msg("Diagnostics"), numbers, [checks, chances], note)


def _flattened(measured: dict[str, object]) -> Iterator[tuple[str, object]]:
    for name, value in measured.items():
        if isinstance(value, tuple):
            yield from ((f"{name} {number}", each) for number, each in enumerate(value, 1))
        elif hasattr(value, "__dict__"):
            yield from ((f"{name} {part}", each) for part, each in vars(value).items())
        else:
            yield name, value


def _settings(analysis: AnyAnalysis) -> pd.DataFrame:
    origin, settings = analysis.origin, analysis.result.settings
    options = analysis.shown_options | {
        name: v for name, v in vars(settings).items() if v or v == 0
    }
    rows: list[tuple[str, object]] = [
        (msg("File"), origin.name or msg("A DataFrame in Python")),
        (msg("SHA-256 digest"), origin.digest),
        *((msg("SHA-256 digest of {name}", name=part.label), part.digest) for part in origin.parts),
        *((flag_for(name), _written(v)) for name, v in options.items()),
        (
            msg("Versions"),
            ", ".join(f"{name} {number}" for name, number in analysis.versions.items()),
        ),
    ]
    return table_of(rows, [msg("Setting"), msg("Value")])


def _written(value: object) -> object:
    if isinstance(value, dict):
        return "; ".join(f"{name}: {_written(each)}" for name, each in value.items())
    if isinstance(value, tuple):
        return ", ".join(map(str, value))
    # A spreadsheet would round a seed of over 15 digits.
    is_exact = not isinstance(value, int) or (value < 10**15 and not isinstance(value, bool))
    return value if is_exact else str(value)
