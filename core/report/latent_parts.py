"""A report's parts on latent classes, beside the doubly robust estimate or in its place."""

from collections.abc import Iterator
from functools import partial

from ..charts.latent import latent_chart
from ..language import joined, msg, table_of
from ..language.numbers import confidence
from ..latent import LatentClasses, Stratum
from ..latent import words as meaning
from ..words.summary import UNCHECKABLE, VERDICT_MEANINGS
from . import latent_words, words
from .analysis import Analysis, LatentAnalysis
from .appendix import provenance
from .blocks import Chart, Heading, Part, Passage, TableBlock
from .body import lists, opening


def beside_main(analysis: Analysis) -> Iterator[Part]:
    """The section that follows the doubly robust estimate's own, if latent classes were fitted."""
    result = analysis.exploration.latent_classes
    if result is None:
        return
    yield Heading(msg("Another model: latent classes"))
    yield meaning.ANOTHER_MODEL
    yield result.sentence
    yield joined([words.VERDICTS[result.verdict], VERDICT_MEANINGS[result.verdict]])
    yield [each.message for each in result.notices if each not in analysis.result.notices]
    if result.verdict != "unreliable":
        alt = msg("The latent-class total and its interval, against the number recorded.")
        yield Chart(partial(latent_chart, result, analysis.result), alt)
        if analysis.result.verdict != "unreliable":
            yield meaning.BESIDE_MAIN
        yield meaning.assumptions(result)
    yield from _figures(result)
    yield Heading(msg("Methods paragraph and command for latent classes"), 3)
    yield Passage(latent_words.methods(result, analysis.versions.get("Uncounted", "")))
    yield Passage(words.latent_command(analysis, result), is_code=True)


def alone(analysis: LatentAnalysis) -> Iterator[Part]:
    """All that follows the first page, where latent classes give the only answer."""
    yield from opening(analysis)
    yield from lists(analysis)
    yield Heading(msg("The latent-class model"))
    yield from _figures(analysis.result)
    yield Heading(msg("Appendix"))
    yield from provenance(analysis)


def summary_rows(result: LatentClasses) -> Iterator[tuple[str, object]]:
    """The rows of a workbook's summary that are particular to latent classes."""
    yield msg("Model"), joined([meaning.ANOTHER_MODEL, meaning.ONLY_ANSWER])
    if result.verdict != "unreliable":
        level = confidence(result.settings.level)
        yield msg("Estimated total"), result.total
        yield msg("Lower limit ({level})", level=level), result.lower
        yield msg("Upper limit ({level})", level=level), result.upper
        yield msg("On no list"), result.total - result.observed
    yield msg("Sampling"), meaning.sampling(result)
    yield msg("Assumptions"), UNCHECKABLE
    yield from meaning.assumptions(result).items()
    yield msg("What it does not mean"), joined(latent_words.not_meant(result), "\n")


def _figures(result: LatentClasses) -> Iterator[Part]:
    """The total and its strata. A result that cannot be quoted shows only how the sampling went."""

    def row(name: str, each: LatentClasses | Stratum) -> dict[str, object]:
        figures: dict[str, float] = {
            msg("Total"): each.total,
            msg("Lower"): each.lower,
            msg("Upper"): each.upper,
        }
        return {
            msg("Stratum"): name,
            msg("Recorded"): each.observed,
            **(figures if result.verdict != "unreliable" else {}),
            msg("R-hat"): each.rhat,
            msg("Effective draws"): int(each.ess),
        }

    rows = [row(meaning.stratum_name(each), each) for each in result.strata]
    rows.append(row(meaning.EVERYONE, result))
    frame = table_of((list(each.values()) for each in rows), list(rows[0]))
    shown = meaning.strata_table(result).rename_axis(result.settings.by or msg("Stratum"))
    note = joined([meaning.ANOTHER_MODEL, words.VERDICTS[result.verdict]])
    yield TableBlock(msg("Latent classes"), frame, [shown], note)
    yield joined([*meaning.strata_notes(result), meaning.sampling(result)])
