"""Joining thin groups, by their sizes and never by their estimates.

A group's own count in the rarest profile is nearly its estimate, so keeping the groups in which
that count is large keeps those that came out high. See docs/extensions.md, "Joining thin groups".
"""

from collections.abc import Callable, Sequence

import numpy as np

from ..computing.arrays import Floats

# The complete records that a group of its size would have in the scarcest profile, on average.
FEWEST_EXPECTED = 8

# Each block holds positions among a column's levels.
Blocks = list[list[int]]


def join_thin(table: Floats, in_order: Sequence[bool], scarcest: float) -> tuple[Blocks, Blocks]:
    """Blocks of two columns' levels, such that each pair of blocks is large enough or is empty.

    ``table`` has the complete records, shape (levels, levels, profiles). With one column its
    first axis has length 1. A pair of levels that has people, but none complete, holds a trace.
    ``scarcest`` is the fewest complete records in a profile that the
    estimate learns from. Of the ways to join, this takes the one that leaves the most groups.
    """
    needed = FEWEST_EXPECTED * table.sum() / max(scarcest, 1e-9)

    def enough(counts: Floats, times: int = 1) -> bool:
        """For counts of shape (groups, profiles). An empty profile is rare at these sizes."""
        filled = counts[counts.any(axis=1)]
        return bool(
            len(filled) and filled.min() >= 1 and filled.sum(axis=1).min() >= times * needed
        )

    def joined(times: int) -> tuple[Blocks, Blocks]:
        outer = _join(table.sum(axis=1)[:, None], in_order[0], lambda part: enough(part, times))
        within = np.stack([table[block].sum(axis=0) for block in outer], axis=1)
        return outer, _join(within, in_order[1], enough)

    def groups(blocks: tuple[Blocks, Blocks]) -> tuple[bool, int]:
        sizes = len(blocks[0]), len(blocks[1])
        return min(sizes) > 1, sizes[0] * sizes[1]

    return max((joined(2**power) for power in range(table.shape[1].bit_length() + 1)), key=groups)


def _join(counts: Floats, in_order: bool, enough: Callable[[Floats], bool]) -> Blocks:
    """Runs of neighbours, or else one block of all the thin levels. Levels are the first axis."""

    def holds(block: list[int]) -> bool:
        return enough(counts[block].sum(axis=0))

    blocks: Blocks = []
    thin: list[int] = []
    for level in range(len(counts)):
        block = [*thin, level] if in_order else [level]
        if holds(block):
            blocks.append(block)
            thin = [] if in_order else thin
        else:
            thin.append(level)
    while thin and blocks and not holds(thin):
        smallest = min(blocks, key=lambda block: counts[block].sum())
        partner = blocks[-1] if in_order else smallest
        blocks.remove(partner)
        thin = partner + thin
    return [*blocks, thin] if thin else blocks
