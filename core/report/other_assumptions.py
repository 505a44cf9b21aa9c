"""What a report says about how much rests on the assumptions."""

from collections.abc import Iterator
from functools import partial

from ..charts.assumptions import back_test_chart, missed_links_chart, others_chart
from ..explore import missed_links_words as links
from ..explore.other_assumptions_words import others_note, others_sentence, others_table
from ..language import msg
from ..words.back_test import back_test_sentence, back_test_table
from .analysis import Analysis
from .blocks import Chart, Heading, Part, TableBlock


def brief_blocks(analysis: Analysis) -> Iterator[Part]:
    """The line and the strip, for the first page. An unreliable or an older analysis has none."""
    found, result = analysis.exploration.other_assumptions, analysis.result
    if found is None:
        return
    yield others_sentence(found, result)
    if found.totals:
        alt = msg("This estimate and the totals under other assumptions, with their intervals.")
        yield Chart(partial(others_chart, found, result), alt)


def detail_blocks(analysis: Analysis) -> Iterator[Part]:
    """The other assumptions' totals, the back-test and missed links, each under a subheading."""
    found, result = analysis.exploration, analysis.result
    if (others := found.other_assumptions) and others.totals:
        note = others_note(others, result)
        yield Heading(msg("Under other assumptions"), 3)
        yield others_sentence(others, result)
        yield TableBlock(msg("Other assumptions"), others_table(others, result), note=note)
        yield note
    if result.back_test or len(result.lists) < 3:
        yield Heading(msg("The back-test"), 3)
        yield back_test_sentence(result)
    if any(test.ratio for test in result.back_test.values()):
        alt = msg("The ratio for each hidden list, as in the table.")
        yield Chart(partial(back_test_chart, result), alt)
    if result.back_test:
        yield TableBlock(msg("Back-test"), back_test_table(result), note=back_test_sentence(result))
    if curve := found.missed_links:
        yield Heading(msg("If the linkage missed some pairs"), 3)
        yield links.missed_links_sentence(curve, result)
        if curve.comparisons:
            yield [links.tipping_sentence(each, curve) for each in curve.comparisons]
        alt = msg("The total and its interval against the share of pairs missed, as in the table.")
        yield Chart(partial(missed_links_chart, curve, result), alt)
        yield TableBlock(msg("Missed links"), links.missed_links_table(curve), note=links.READING)
        yield links.READING
