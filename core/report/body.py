"""What a report says after its first page: the lists, the gaps, the groups and every run."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ..charts import comparisons, curves
from ..charts.estimate import recorded_chart
from ..charts.layouts import grid_chart
from ..charts.missingness import incomplete_chart, overlap_chart
from ..charts.theme import ORANGE
from ..describe import Description, findings, profile_table, tally_table
from ..explore import Alternatives, Classical, learner_sentence, tables
from ..explore.classical import ASSUMPTIONS
from ..explore.terminal import MOST_MODELS_PRINTED, run_blocks
from ..language import joined, listed, msg, table_of
from ..words.blanks import known_values
from . import words
from .analysis import Analysis, AnyAnalysis
from .blocks import Chart, Heading, Part, Passage, TableBlock
from .cells import printed
from .groups import group_blocks
from .hidden_groups import POOL
from .other_assumptions import brief_blocks, detail_blocks

MOST_PATTERNS_DRAWN = 15
OVERLAP = msg(
    "The overlap of the lists. Each bar counts those on exactly the lists marked under it, "
    "and is blue if they are on more than one."
)
DIAGNOSIS_ONLY = msg(
    "Numbers in a row marked unreliable are for diagnosis only. Do not quote them."
)


def body(analysis: Analysis) -> Iterator[Part]:
    yield from opening(analysis)
    yield from lists(analysis)
    yield from _missing(analysis)
    if analysis.exploration.groups:
        yield Heading(msg("Who the unrecorded are"))
        for table in analysis.exploration.groups.values():
            yield from group_blocks(table, analysis.result, _with_verdict(table.sentence, analysis))
    yield from _sensitivity(analysis)
    if analysis.exploration.classical:
        yield from _classical(analysis.exploration.classical, analysis)


def opening(analysis: AnyAnalysis) -> Iterator[Part]:
    if analysis.sharing.notes:
        yield Heading(msg("The author's notes"))
        yield Passage(analysis.sharing.notes)
    yield Heading(msg("How to quote this"))
    yield Passage(words.quote(analysis))
    # Otherwise it is the first page's chart.
    if isinstance(analysis, Analysis) and any(isinstance(p, Chart) for p in brief_blocks(analysis)):
        alt = msg("The recorded and the unrecorded, with the interval of their total.")
        yield Chart(partial(recorded_chart, analysis.result), alt)
    yield Heading(msg("Methods paragraph"), 3)
    yield Passage(words.methods(analysis))


def lists(analysis: AnyAnalysis) -> Iterator[Part]:
    description = analysis.description
    yield Heading(msg("The lists"))
    by_group = {
        column: tuple(tally for tally in tallies if tally.label != POOL)
        for column, tallies in description.by_group.items()
    }
    yield list(findings(replace(description, by_group=by_group)))
    yield TableBlock(msg("Lists"), tally_table(description.by_list, msg("List")))
    if analysis.result.verdict != "unreliable":  # Otherwise it is the first page's picture.
        yield overlap(description)
    yield TableBlock(msg("Combinations of lists"), profile_table(description))
    if notes := [each.message for each in analysis.result.notices if each.severity == "note"]:
        yield Heading(msg("Notes on the data"), 3)
        yield notes


def overlap(description: Description) -> Chart:
    return Chart(partial(overlap_chart, description), OVERLAP)


def _missing(analysis: Analysis) -> Iterator[Part]:
    description, result = analysis.description, analysis.result
    if not any(column.incomplete for column in description.by_column):
        return
    yield Heading(msg("The missing data"))
    yield joined(known_values(result))
    headings = [msg("Column"), msg("Recorded"), msg("Known"), msg("Blank"), msg("Blank (%)")]
    rows = tally_table(description.by_column, "").itertuples(index=False)
    yield TableBlock(msg("Blanks"), table_of(rows, headings))
    yield from _patterns(analysis)
    if description.everyone.incomplete:
        draw = partial(incomplete_chart, list(description.profiles.values()))
        yield Chart(draw, msg("The share of incomplete records in each combination of lists."))
    for column, tallies in description.by_group.items():
        name = msg("Incomplete by {column}", column=column)
        yield TableBlock(name, tally_table(tallies, msg("Group")))
    # Only an analysis of format 1 has such a step.
    if description.by_group and any(step.code == "imputed" for step in result.steps):
        yield msg("These groups include the records whose blank was filled in.")


def _patterns(analysis: Analysis) -> Iterator[Part]:
    """Which columns are blank together. It has no counts by list, and no small pattern."""
    modelled = analysis.result.patterns.modelled if analysis.result.patterns else ()
    large = [each for each in modelled if each.blank and each.people > analysis.sharing.threshold]
    shown = large[:MOST_PATTERNS_DRAWN]
    if len(shown) < 2:
        return
    names = list(dict.fromkeys(name for each in shown for name in each.blank))
    alt = msg(
        "The commonest patterns of blanks, as the estimate used them. Each bar counts the records "
        "that were treated as lacking just the columns marked under it."
    )
    marked = [sorted(map(names.index, each.blank)) for each in shown]
    counts, hints = [each.people for each in shown], [listed(each.blank) for each in shown]
    yield Chart(partial(grid_chart, alt, names, marked, counts, [ORANGE] * len(shown), hints))


def _sensitivity(analysis: Analysis) -> Iterator[Part]:
    found, result = analysis.exploration, analysis.result
    unit, references = result.unit, found.references
    yield Heading(msg("How far the answer can move"))
    yield from detail_blocks(analysis)
    yield Heading(msg("Every estimate tried"), 3)
    if len(found.runs) > 1:
        yield learner_sentence(found.runs)
        alt = msg("The headline and plug-in totals of every run, with their intervals.")
        yield Chart(partial(comparisons.runs_chart, found.runs, unit, references), alt)
        shown = list(run_blocks(found.runs))
        yield TableBlock(
            msg("Every estimate tried"), tables.runs_table(found.runs), shown, DIAGNOSIS_ONLY
        )
        if any(run.verdict == "unreliable" for run in found.runs):
            yield DIAGNOSIS_ONLY
    else:
        yield msg("No other model or setting was tried in making this report.")
    if curve := found.dependence:
        yield Heading(msg("If the lists depend on each other more than assumed"), 3)
        yield _with_verdict(curve.sentence, analysis)
        yield [joined([each.ratio_sentence, each.tipping_sentence]) for each in curve.comparisons]
        alt = msg("The total and its interval against the dependence factor d.")
        yield Chart(partial(curves.dependence_chart, curve, result), alt)
        yield TableBlock(msg("Dependence"), tables.dependence_table(curve), note=curve.reading)
        yield curve.reading
    if references:
        rows = [(each.label, each.value, each.lower, each.upper) for each in references]
        frame = table_of(rows, [msg("Reference"), msg("Figure"), msg("Lower"), msg("Upper")])
        yield TableBlock(msg("Reference figures"), frame.dropna(axis=1, how="all"))
    for tilt in found.tilts:
        toward = {"column": tilt.column, "level": tilt.level}
        yield Heading(msg("If the blanks hide {column} “{level}” more often", **toward), 3)
        yield _with_verdict(tilt.sentence, analysis)
        alt = msg("The total and its interval against the tilt.")
        yield Chart(partial(curves.tilt_chart, tilt, result, references), alt)
        yield TableBlock(
            msg("Tilt {column} {level}", **toward), tables.tilt_table(tilt), note=tilt.note
        )
        yield tilt.note
    yield from _alternatives(msg("The assumption among fewer lists"), found.subsets, analysis)
    yield from _alternatives(msg("Other ways to treat blanks"), found.missing_data, analysis)


def _alternatives(title: str, found: Alternatives | None, analysis: Analysis) -> Iterator[Part]:
    if found is None or not found.runs:
        return
    unit, references = analysis.result.unit, analysis.exploration.references
    yield Heading(title, 3)
    yield found.sentence
    alt = msg("The total and its interval in each case.")
    yield Chart(partial(comparisons.alternatives_chart, found, unit, references), alt)
    frame, shown = tables.runs_table(found.runs, found.labels), run_blocks(found.runs, found.labels)
    yield TableBlock(title, frame, list(shown), joined([found.note, DIAGNOSIS_ONLY]))
    yield found.note


def _classical(found: Classical, analysis: Analysis) -> Iterator[Part]:
    result, references = analysis.result, analysis.exploration.references
    yield Heading(msg("The classical estimates"))
    yield found.sentence
    alt = msg("This analysis beside the classical estimates.")
    yield Chart(partial(comparisons.classical_chart, found, result.unit, result, references), alt)
    yield dict(ASSUMPTIONS)
    yield found.search
    if found.models:
        frame = tables.models_table(found)
        shown = list(printed(frame.drop(columns="Dependent lists").head(MOST_MODELS_PRINTED)))
        if len(frame) > MOST_MODELS_PRINTED:
            shown.append(msg("These have the lowest BIC. The workbook has every model."))
        yield TableBlock(msg("Log-linear models"), frame, shown, found.search)
    yield TableBlock(msg("Chao and pairs of lists"), tables.simple_estimates_table(found))


def _with_verdict(sentence: str, analysis: Analysis) -> str:
    warning = msg("This rests on an estimate with warnings: see the first page.")
    return joined([sentence, warning]) if analysis.result.verdict == "caution" else sentence
