"""What a report says after its first page: the lists, the gaps, the groups and every run."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import pandas as pd

from ..charts import comparisons, curves
from ..charts.groups import group_totals_chart
from ..charts.missingness import incomplete_chart, overlap_chart
from ..describe import Description, findings, profile_table, tally_table
from ..explore import Alternatives, Classical, GroupTable, learner_sentence, tables
from ..explore.classical import ASSUMPTIONS
from ..explore.printing import MOST_MODELS_PRINTED, run_blocks, table_blocks
from ..wording import confidence
from . import words
from .analysis import Analysis, AnyAnalysis
from .blocks import Chart, Heading, Part, Passage, Table
from .disclosure import POOL

MOST_GROUPS_DRAWN = 30
OVERLAP_KEY = "Each bar counts those on exactly the lists marked under it. Blue is the overlap."
DIAGNOSIS_ONLY = "Numbers in a row marked unreliable are for diagnosis only. Do not quote them."


def body(analysis: Analysis) -> Iterator[Part]:
    yield from opening(analysis)
    yield from lists(analysis)
    yield from _missing(analysis.description)
    if analysis.exploration.groups:
        yield Heading("Who the unrecorded are")
        for table in analysis.exploration.groups.values():
            yield from _groups(table, analysis)
    yield from _sensitivity(analysis)
    if analysis.exploration.classical:
        yield from _classical(analysis.exploration.classical, analysis)


def opening(analysis: AnyAnalysis) -> Iterator[Part]:
    if analysis.sharing.notes:
        yield Heading("The author's notes")
        yield Passage(analysis.sharing.notes)
    yield Heading("How to quote this")
    yield Passage(words.quote(analysis))
    yield Heading("Methods paragraph", 3)
    yield Passage(words.methods(analysis))


def lists(analysis: AnyAnalysis) -> Iterator[Part]:
    description = analysis.description
    yield Heading("The lists")
    by_group = {
        column: tuple(tally for tally in tallies if tally.label != POOL)
        for column, tallies in description.by_group.items()
    }
    # The rest of a finding, where it has one, tells the analyst which page to open.
    found = findings(replace(description, by_group=by_group))
    yield [finding.partition(" The Estimate page")[0] for finding in found]
    yield Table("Lists", tally_table(description.by_list, "List"))
    if analysis.result.verdict != "unreliable":  # Otherwise it is the first page's picture.
        yield overlap(description)
        yield OVERLAP_KEY
    yield Table("Combinations of lists", profile_table(description))
    if notes := [each.message for each in analysis.result.notices if each.severity == "note"]:
        yield Heading("Notes on the data", 3)
        yield notes


def overlap(description: Description) -> Chart:
    return Chart(partial(overlap_chart, description), f"The overlap of the lists. {OVERLAP_KEY}")


def _missing(description: Description) -> Iterator[Part]:
    if not any(column.incomplete for column in description.by_column):
        return
    yield Heading("The missing data")
    blanks = tally_table(description.by_column, "Column")
    yield Table(
        "Blanks", blanks.set_axis(["Column", "Recorded", "Known", "Blank", "Blank (%)"], axis=1)
    )
    if description.everyone.incomplete:
        draw = partial(incomplete_chart, list(description.profiles.values()))
        yield Chart(draw, "The share of incomplete records in each combination of lists.", True)
    for column, tallies in description.by_group.items():
        yield Table(f"Incomplete by {column}", tally_table(tallies, "Group"))
    if any(
        each.incomplete and each.label in description.by_group for each in description.by_column
    ):
        yield "These groups include the records whose blank was filled in."


def _groups(table: GroupTable, analysis: Analysis) -> Iterator[Part]:
    result = analysis.result
    named = replace(table, groups={n: group for n, group in table.groups.items() if n != POOL})
    note = f"Intervals are {confidence(result.settings.level)} intervals. {table.note}"
    yield Heading(f"By {table.column}", 3)
    yield _with_verdict(table.sentence, analysis)
    if len(named.groups) <= MOST_GROUPS_DRAWN:
        alt = f"The recorded and the unrecorded in each group of {table.column}, as in the table."
        yield Chart(partial(group_totals_chart, named, result.unit), alt)
    frame = tables.groups_table(table)
    if POOL in table.groups:
        frame.loc[list(table.groups).index(POOL), "Group"] = POOL
    yield Table(f"Groups by {table.column}", frame, note=note)
    yield note


def _sensitivity(analysis: Analysis) -> Iterator[Part]:
    found, result = analysis.exploration, analysis.result
    unit, references = result.unit, found.references
    yield Heading("How far the answer can move")
    yield Heading("Every estimate tried", 3)
    if len(found.runs) > 1:
        yield learner_sentence(found.runs)
        alt = "The one-step and plug-in totals of every run, as in the table."
        yield Chart(partial(comparisons.runs_chart, found.runs, unit, references), alt)
        shown = list(run_blocks(found.runs))
        yield Table("Every estimate tried", tables.runs_table(found.runs), shown, DIAGNOSIS_ONLY)
        if any(run.verdict == "unreliable" for run in found.runs):
            yield DIAGNOSIS_ONLY
    else:
        yield "No other model or setting was tried in making this report."
    if curve := found.dependence:
        yield Heading("If the lists depend on each other more than assumed", 3)
        yield _with_verdict(curve.sentence, analysis)
        yield [f"{each.ratio_sentence} {each.tipping_sentence}" for each in curve.comparisons]
        alt = "The total and its interval against the dependence factor d, as in the table."
        yield Chart(partial(curves.dependence_chart, curve, result), alt)
        yield Table("Dependence", tables.dependence_table(curve), note=curve.reading)
        yield curve.reading
    if references:
        rows = [(each.label, each.value, each.lower, each.upper) for each in references]
        frame = pd.DataFrame(rows, columns=["Reference", "Figure", "Lower", "Upper"])
        yield Table("Reference figures", frame.dropna(axis=1, how="all").convert_dtypes())
    for tilt in found.tilts:
        yield Heading(f"If the blanks hide {tilt.column} “{tilt.level}” more often", 3)
        yield _with_verdict(tilt.sentence, analysis)
        alt = "The total and its interval against the tilt, as in the table."
        yield Chart(partial(curves.tilt_chart, tilt, result, references), alt)
        yield Table(f"Tilt {tilt.column} {tilt.level}", tables.tilt_table(tilt), note=tilt.note)
        yield tilt.note
    yield from _alternatives("The assumption among fewer lists", found.subsets, analysis)
    yield from _alternatives("Other ways to treat blanks", found.missing_data, analysis)


def _alternatives(title: str, found: Alternatives | None, analysis: Analysis) -> Iterator[Part]:
    if found is None or not found.runs:
        return
    unit, references = analysis.result.unit, analysis.exploration.references
    yield Heading(title, 3)
    yield found.sentence
    alt = "The total and its interval in each case, as in the table."
    yield Chart(partial(comparisons.alternatives_chart, found, unit, references), alt)
    frame, shown = tables.runs_table(found.runs, found.labels), run_blocks(found.runs, found.labels)
    yield Table(title, frame, list(shown), f"{found.note} {DIAGNOSIS_ONLY}")
    yield found.note


def _classical(found: Classical, analysis: Analysis) -> Iterator[Part]:
    result, references = analysis.result, analysis.exploration.references
    yield Heading("The classical estimates")
    yield found.sentence
    alt = "This analysis beside the classical estimates, as in the tables."
    yield Chart(partial(comparisons.classical_chart, found, result.unit, result, references), alt)
    yield dict(ASSUMPTIONS)
    yield found.search
    if found.models:
        frame = tables.models_table(found)
        shown = list(table_blocks(frame.drop(columns="Dependent lists").head(MOST_MODELS_PRINTED)))
        if len(frame) > MOST_MODELS_PRINTED:
            shown.append("These have the lowest BIC. The workbook has every model.")
        yield Table("Log-linear models", frame, shown, found.search)
    yield Table("Chao and pairs of lists", tables.simple_estimates_table(found))


def _with_verdict(sentence: str, analysis: Analysis) -> str:
    warning = " This rests on an estimate with warnings: see the first page."
    return sentence + warning * (analysis.result.verdict == "caution")
