"""What a colleague needs to judge the computation and to repeat it."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from ..charts.estimate import estimates_chart
from ..inference import Result, diagnostic_tables, summary
from . import words
from .analysis import Analysis, AnyAnalysis
from .blocks import Chart, Heading, Part, Passage, Table

UNRELIABLE = "Unreliable. These numbers are for diagnosis only, and must not be quoted."


def appendix(analysis: Analysis) -> Iterator[Part]:
    yield Heading("Appendix")
    yield from _estimates(analysis)
    yield from _diagnostics(analysis.result)
    yield from provenance(analysis)


def provenance(analysis: AnyAnalysis) -> Iterator[Part]:
    yield Heading("What was done to the file", 3)
    steps = [(step.message, step.count) for step in analysis.result.steps]
    frame = pd.DataFrame(steps, columns=["Step", "Count"]).astype({"Count": "Int64"})
    yield Table(
        "What was done to the file", frame, [list(frame["Step"]) or "It was used as it is."]
    )
    yield Heading("Settings, file and versions", 3)
    yield Table("Settings", _settings(analysis))
    yield Heading("The command that reproduces the result", 3)
    yield Passage(words.command(analysis), is_code=True)
    yield " ".join(words.command_notes(analysis))
    yield Heading("What is hidden, and what that does not protect against", 3)
    yield words.protection(analysis)
    yield list(words.NOT_PROTECTED)


def _estimates(analysis: Analysis) -> Iterator[Part]:
    result = analysis.result
    numbers, shown = result.tidy(), [summary.estimates_table(result).rename_axis("Estimator")]
    if result.verdict == "unreliable":
        yield Heading("The unreliable numbers", 3)
        yield UNRELIABLE
        yield Table("Unreliable numbers", numbers, shown, UNRELIABLE)
        return
    yield Heading("Three ways to compute the total", 3)
    alt = "The one-step, plug-in and adjusted totals with their intervals, as in the table."
    yield Chart(partial(estimates_chart, result, analysis.exploration.references), alt)
    note = "psi is the share recorded, and inverse_psi the total for each one recorded."
    yield Table("Estimates", numbers, shown, note)
    yield {name: summary.ESTIMATOR_MEANINGS[key] for key, name in summary.ESTIMATOR_LABELS.items()}


def _diagnostics(result: Result) -> Iterator[Part]:
    grave = [notice.message for notice in result.notices if notice.severity != "note"]
    if grave:
        yield Heading("The warnings, and what an analyst can try", 3)
        yield grave
    yield Heading("The models", 3)
    choice, seen = result.choice, result.diagnostics
    yield f"{summary.settings_text(result)} {choice.reason if choice else ''}".strip()
    if choice and choice.candidates:
        numbers = pd.DataFrame(map(vars, choice.candidates))
        shown = diagnostic_tables.candidates_table(result).rename_axis("Model")
        yield Table("Models compared", numbers, [shown])
    if seen:
        measured = {name: value for name, value in vars(seen).items() if name != "influential"}
        numbers = pd.DataFrame(_flattened(measured), columns=["Measure", "Value"])
        checks = diagnostic_tables.checks_table(seen, result.one_step.se).rename_axis("Check")
        chances = diagnostic_tables.probabilities_table(seen).rename_axis("Probability")
        note = UNRELIABLE * (result.verdict == "unreliable")
        yield Table("Diagnostics", numbers, [checks, chances], note)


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
    rows = [
        ("File", origin.name or "A DataFrame in Python"),
        ("SHA-256 digest", origin.digest),
        *((f"SHA-256 digest of {part.label}", part.digest) for part in origin.parts),
        *((name.replace("_", " ").capitalize(), _written(v)) for name, v in options.items()),
        ("Versions", ", ".join(f"{name} {number}" for name, number in analysis.versions.items())),
    ]
    return pd.DataFrame(rows, columns=["Setting", "Value"], dtype=object)


def _written(value: object) -> object:
    if isinstance(value, dict):
        return "; ".join(f"{name}: {_written(each)}" for name, each in value.items())
    if isinstance(value, tuple):
        return ", ".join(map(str, value))
    # A spreadsheet would round a seed of over 15 digits.
    is_exact = not isinstance(value, int) or (value < 10**15 and not isinstance(value, bool))
    return value if is_exact else str(value)
