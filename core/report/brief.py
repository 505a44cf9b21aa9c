"""A report's first page, which stands alone as a brief."""

from collections.abc import Iterator
from functools import partial

from ..charts.estimate import recorded_chart
from ..charts.latent import latent_chart
from ..language import joined, listed, msg, plural
from ..latent import words as latent_meaning
from ..words import summary
from . import latent_words, words
from .analysis import AnyAnalysis, LatentAnalysis
from .blocks import Aside, Chart, Heading, Lead, Part, Verdict
from .body import OVERLAP, overlap
from .other_assumptions import brief_blocks
from .reader_warnings import warnings


def brief(analysis: AnyAnalysis) -> Iterator[Part]:
    """The answer, a picture, the verdict, the assumptions, and what the number does not mean."""
    result = analysis.result
    reliable = result.verdict != "unreliable"
    meaning: str
    other_model: str
    moves: list[Part] = []
    if isinstance(analysis, LatentAnalysis):
        picture = partial(latent_chart, analysis.result)
        assumptions = latent_meaning.assumptions(analysis.result)
        not_meant = latent_words.not_meant(analysis.result)
        meaning = summary.VERDICT_MEANINGS[result.verdict]
        other_model = joined([latent_meaning.ANOTHER_MODEL, latent_meaning.ONLY_ANSWER])
    else:
        picture = partial(recorded_chart, analysis.result)
        assumptions = summary.assumptions(analysis.result)
        not_meant = words.not_meant(analysis.result)
        moves = list(brief_blocks(analysis))
        meaning = summary.verdict_meaning(analysis.result)
        other_model = latent_words.also_fitted(analysis.exploration.latent_classes)
    # Where there is no estimate, what to try next is the answer.
    advice = [notice.message for notice in result.notices if notice.severity == "unreliable"]

    yield Aside(_byline(analysis))
    yield Lead(result.sentence)
    if not any(isinstance(part, Chart) for part in moves):  # The page has one chart.
        yield Chart(picture) if reliable else overlap(analysis.description)
    if not reliable:
        yield Aside(OVERLAP)
    yield Verdict(
        result.verdict,
        words.VERDICTS[result.verdict],
        meaning,
        advice or warnings(result),
    )
    if moves:
        yield Heading(msg("How far the number moves"))
        yield from moves
    yield other_model
    yield Heading(msg("What this rests on") if reliable else msg("What an estimate would rest on"))
    yield summary.UNCHECKABLE
    yield assumptions
    yield Heading(
        msg("What the number does not mean") if reliable else msg("What this does not mean")
    )
    yield not_meant
    if (runs := len(analysis.exploration.runs)) > 1:
        yield Aside(
            plural(
                "This is one of {count} estimate tried on the file. The full report lists it.",
                "This is one of {count} estimates tried on the file. The full report lists them.",
                runs,
            )
        )


def _byline(analysis: AnyAnalysis) -> str:
    labels = analysis.result.list_labels
    source = plural(
        "From {count} linked list: {lists}",
        "From {count} linked lists: {lists}",
        len(labels),
        lists=listed(labels),
    )
    return joined([analysis.sharing.author, words.created(analysis), source], " · ")
