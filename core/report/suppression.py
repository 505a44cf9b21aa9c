"""Choosing the groups to hide: the small ones, and enough others that no subtraction finds them."""

from collections.abc import Iterable, Iterator, Sequence

from .census import Cell, Census

Counts = dict[Cell, int]


def is_small(count: int, threshold: int) -> bool:
    return 0 < count <= threshold


def hidden_groups(census: Census, threshold: int) -> tuple[set[Cell], set[Cell]]:
    """The groups to hide everywhere, and those to hide in the tables of incomplete records."""
    everywhere = _suppress([census.people], census, threshold, ())
    by_completeness = [census.incomplete, census.complete]
    return everywhere, _suppress(by_completeness, census, threshold, everywhere)


def _suppress(
    measures: Sequence[Counts], census: Census, threshold: int, start: Iterable[Cell]
) -> set[Cell]:
    cells = set(measures[0])
    hidden = {cell for cell in cells if any(is_small(each[cell], threshold) for each in measures)}
    hidden |= cells.intersection(start)

    def next_to_hide() -> Cell | None:
        for pool, choices in _known_sums(cells, hidden, census):
            exposed = [counts for counts in measures if _gives_away(pool, counts, threshold)]
            if exposed and choices:
                # The smallest group that adds to the sum costs the reader least.
                return min(choices, key=lambda c: (not exposed[0][c], census.people.get(c, 0), c))
        return None

    while cell := next_to_hide():
        hidden.add(cell)
    return hidden


def _gives_away(pool: set[Cell], counts: Counts, threshold: int) -> bool:
    """Whether the pool's sum is too low for any one of its groups to be above the threshold."""
    filled = [counts[cell] for cell in pool if counts[cell]]
    return bool(filled) and sum(filled) < threshold + len(filled)


def _known_sums(
    cells: set[Cell], hidden: set[Cell], census: Census
) -> Iterator[tuple[set[Cell], set[Cell]]]:
    """Each set of hidden groups whose sum a reader can work out, and the groups that would help."""
    columns: dict[str, set[Cell]] = {}
    for cell in sorted(cells):
        columns.setdefault(cell[0], set()).add(cell)
    for own in columns.values():
        yield own & hidden, own - hidden
    for pair, families in census.families.items():
        if not set(pair) <= set(columns):
            continue
        for own, other in ((columns[a], columns[b]) for a, b in (pair, pair[::-1])):
            # Where the other covariate shows a whole family, that family's total is known.
            touched = [family for family in families if family & own & hidden]
            shown = [family for family in touched if not family & other & hidden]
            for family in shown:
                yield family & own & hidden, (family & own) - hidden or family & other
            known = set().union(*shown)
            rest = set().union(*touched) - known
            yield rest & own & hidden, (rest & own) - hidden or known & other or own - hidden
