"""A report's parts on latent classes, beside the doubly robust estimate or in its place."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from ..charts.latent import latent_chart
from ..inference.summary import UNCHECKABLE, VERDICT_MEANINGS
from ..latent import LatentClasses, Stratum
from ..latent import words as meaning
from ..wording import confidence
from . import latent_words, words
from .analysis import Analysis, LatentAnalysis
from .appendix import provenance
from .blocks import Chart, Heading, Part, Passage, Table
from .body import lists, opening


def beside_main(analysis: Analysis) -> Iterator[Part]:
    """The section that follows the doubly robust estimate's own, if latent classes were fitted."""
    result = analysis.exploration.latent_classes
    if result is None:
        return
    yield Heading("Another model: latent classes")
    yield meaning.ANOTHER_MODEL
    yield result.sentence
    yield f"Verdict: {result.verdict}. {VERDICT_MEANINGS[result.verdict]}"
    yield [each.message for each in result.notices if each not in analysis.result.notices]
    if result.verdict != "unreliable":
        yield Chart(partial(latent_chart, result, analysis.result), result.sentence)
        if analysis.result.verdict != "unreliable":
            yield meaning.BESIDE_MAIN
        yield meaning.assumptions(result)
    yield from _figures(result)
    yield Heading("Methods paragraph and command for latent classes", 3)
    yield Passage(latent_words.methods(result, analysis.versions.get("Uncounted", "")))
    yield Passage(words.latent_command(analysis, result), is_code=True)


def alone(analysis: LatentAnalysis) -> Iterator[Part]:
    """All that follows the first page, where latent classes give the only answer."""
    yield from opening(analysis)
    yield from lists(analysis)
    yield Heading("The latent-class model")
    yield from _figures(analysis.result)
    yield Heading("Appendix")
    yield from provenance(analysis)


def summary_rows(result: LatentClasses) -> Iterator[tuple[str, object]]:
    """The rows of a workbook's summary that are particular to latent classes."""
    yield "Model", f"{meaning.ANOTHER_MODEL} {meaning.ONLY_ANSWER}"
    if result.verdict != "unreliable":
        level = confidence(result.settings.level)
        yield "Estimated total", result.total
        yield f"Lower limit ({level})", result.lower
        yield f"Upper limit ({level})", result.upper
        yield "On no list", result.total - result.observed
    yield "Sampling", meaning.sampling(result)
    yield "Assumptions", UNCHECKABLE
    yield from meaning.assumptions(result).items()
    yield "What it does not mean", "\n".join(latent_words.not_meant(result))


def _figures(result: LatentClasses) -> Iterator[Part]:
    """The total and its strata. A result that cannot be quoted shows only how the sampling went."""

    def row(name: str, each: LatentClasses | Stratum) -> dict[str, object]:
        figures = {"Total": each.total, "Lower": each.lower, "Upper": each.upper}
        return {
            "Stratum": name,
            "Recorded": each.observed,
            **(figures if result.verdict != "unreliable" else {}),
            "R-hat": each.rhat,
            "Effective draws": int(each.ess),
        }

    rows = [row(meaning.stratum_name(each), each) for each in result.strata]
    frame = pd.DataFrame([*rows, row(meaning.EVERYONE, result)])
    shown = meaning.strata_table(result).rename_axis(result.settings.by or "Stratum")
    note = f"{meaning.ANOTHER_MODEL} Their verdict: {result.verdict}."
    yield Table("Latent classes", frame, [shown], note)
    yield " ".join([*meaning.strata_notes(result), meaning.sampling(result)])
