"""A column of numbers in which some are typed as ranges or with a unit."""

import math
from dataclasses import replace

import numpy as np

from ...computing.arrays import Bools, Floats
from ...errors import Fix, MappingError
from ...language import figure, listed, msg, plural
from ..fixing.offers import as_categories, treat_as_missing
from ..journal import Journal
from ..limits import MAX_BLANK_SHARE
from ..roles import Mapping
from .cells import Cells
from .column_names import suggests, words_of
from .span_text import UNITS, Span, read_span

AGE_BANDS = (0, 15, 30, 45, 60)
_MOST_VALUES_OFFERED = 50


def find_spans(cells: Cells, known: Bools) -> dict[int, Span]:
    """The known words that are amounts, by position. The unit is years, or the one in the name."""
    named = [UNITS[word] for word in words_of(cells.name) if word in UNITS and len(word) > 2]
    unit = named[0] if named else "year"
    spans = {
        at: read_span(word, unit)
        for at, word in cells.words.items()
        if known[at] and len(word) <= 40
    }
    return {at: span for at, span in spans.items() if span}


def as_numbers(cells: Cells, spans: dict[int, Span], mapping: Mapping, journal: Journal) -> Cells:
    """``cells`` with a number for each span. Refuses a range that no band holds whole."""
    if not spans:
        return cells
    edges = mapping.bins.get(cells.name)
    if edges is None:
        if wide := [at for at, span in spans.items() if not span.is_one_number]:
            raise _needs_bands(cells, cells.at(wide), mapping)
    elif crossing := [at for at, span in spans.items() if any(map(span.crosses, edges))]:
        raise _crosses_edges(cells, spans, cells.at(crossing), mapping)
    typed = cells.count(cells.at(spans))
    journal.add(
        "typed_numbers",
        plural(
            "In {column}, a range or a number with a unit was read as the number or band that it "
            "stands for in {count} record.",
            "In {column}, a range or a number with a unit was read as the number or band that it "
            "stands for in {count} records.",
            typed,
            column=cells.name,
        ),
        typed,
        "note",
    )
    # Beside whole years, 18 months is 1, as it would have been written.
    plain = np.append(cells.numbers[~np.isnan(cells.numbers)], edges or ())
    whole = (plain == np.round(plain)).all()
    numbers = cells.numbers.copy()
    numbers[list(spans)] = [math.floor(s.low) if whole else s.low for s in spans.values()]
    return replace(cells, numbers=numbers)


def guess_edges(cells: Cells) -> tuple[float, ...]:
    """The usual bands for ages. For other numbers, or a narrow range of ages, rounded quartiles.

    An edge that cuts through many people's typed range is dropped.
    """
    spans = find_spans(cells, cells.filled)
    numbers = cells.numbers.copy()
    numbers[list(spans)] = [span.low for span in spans.values()]
    edges = _usual_edges(numbers[cells.position], suggests(cells.name, "age"))
    few = MAX_BLANK_SHARE / 2 * cells.count(cells.filled)
    fitting = tuple(
        edge
        for edge in edges
        if sum(cells.records[at] for at, span in spans.items() if span.crosses(edge)) <= few
    )
    return fitting if len(fitting) >= 2 else edges


def _usual_edges(numbers: Floats, is_age: bool) -> tuple[float, ...]:
    numbers = numbers[~np.isnan(numbers)]
    if not numbers.size:
        return AGE_BANDS
    quartiles = np.quantile(numbers, [0.25, 0.5, 0.75])
    if is_age and np.ptp(np.searchsorted(AGE_BANDS, np.quantile(numbers, [0.05, 0.95]), "right")):
        return AGE_BANDS
    lowest = 0 if is_age else math.floor(numbers.min())
    digits = 1 - math.floor(math.log10(np.ptp(quartiles) or 1))
    if (numbers == np.round(numbers)).all():
        digits = min(digits, 0)
    edges = sorted({edge for q in quartiles.tolist() if (edge := round(q, digits)) > lowest})
    return lowest, *(edges or [lowest + max(abs(lowest), 1)])


def _needs_bands(cells: Cells, wide: Bools, mapping: Mapping) -> MappingError:
    fixes = [_use_bands(cells.name, guess_edges(cells), mapping)]
    return MappingError(
        msg(
            "The column {column} is read as numbers, but holds ranges: {cells}.",
            column=cells.name,
            cells=cells.cite(wide),
        ),
        msg("Put the column into bands, each of which holds whole ranges."),
        "ranges_need_bands",
        [*fixes, *_as_missing(cells, wide, mapping), as_categories(mapping, cells.name)],
    )


def _crosses_edges(
    cells: Cells, spans: dict[int, Span], crossing: Bools, mapping: Mapping
) -> MappingError:
    edges = mapping.bins[cells.name]
    crossed = [edge for edge in edges if any(span.crosses(edge) for span in spans.values())]
    kept = [edge for edge in edges if edge not in crossed]
    if edges[0] in crossed:
        kept.insert(0, math.floor(min(span.low for span in spans.values())))
    wider = [_use_bands(cells.name, tuple(kept), mapping)] if len(kept) >= 2 else []
    missing = _as_missing(cells, crossing, mapping)
    # Blanks that depend on the value break the method's assumption, so only a few are harmless.
    few = cells.count(crossing) <= MAX_BLANK_SHARE * cells.count(cells.filled)
    return MappingError(
        msg(
            "The column {column} holds {cells}. Such a range could lie on either side of a band's "
            "edge ({edges}).",
            column=cells.name,
            cells=cells.cite(crossing),
            edges=listed([figure(edge, "") for edge in crossed]),
        ),
        msg("Choose bands that hold each range whole, or treat those ranges as missing."),
        "range_crosses_band",
        (missing + wider if few else wider + missing) or [as_categories(mapping, cells.name)],
    )


def _use_bands(name: str, edges: tuple[float, ...], mapping: Mapping) -> Fix:
    starts = listed([figure(edge, "g") for edge in edges])
    return Fix(
        msg("Put {column} in bands from {edges}", column=name, edges=starts),
        {"bins": {**mapping.bins, name: edges}},
    )


def _as_missing(cells: Cells, chosen: Bools, mapping: Mapping) -> list[Fix]:
    if chosen.sum() > _MOST_VALUES_OFFERED:
        return []
    return [treat_as_missing(mapping, cells.name, sorted(cells.texts(chosen)))]
