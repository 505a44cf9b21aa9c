"""Where a refusal for an empty overlap leads, soundest first, and what each way assumes."""

from collections.abc import Sequence

from ..errors import Fix, Way
from ..language import msg
from ..mapping import Dataset

LATENT_CLASSES = "latent_classes"
# With fewer lists, or fewer people on several, a latent-class total would be the prior's.
LATENT_FEWEST_LISTS = 3
LATENT_FEWEST_OVERLAPPING = 5

# Each way's title, and what it assumes.
WORDS = {
    "leave_out": (
        msg("Leave out a column that is not a list"),
        msg(
            "A column that is worked out from the lists leaves combinations empty. Leaving it out "
            "assumes only that it is not a list of its own."
        ),
    ),
    "assume_among": (
        msg("Make the assumption among lists that do overlap"),
        msg(
            "This assumes that those lists have no highest-order interaction (for two lists, that "
            "they are independent) among people on none of the others. Everyone recorded still "
            "counts."
        ),
    ),
    LATENT_CLASSES: (
        msg("Use latent classes"),
        msg(
            "This is another model, which keeps every list. It assumes that people fall into a few "
            "hidden classes, within which the lists are independent."
        ),
    ),
    "merge": (
        msg("Merge lists, as a last resort"),
        msg(
            "This assumes that the merged lists have no highest-order interaction. Different "
            "merges can give very different totals, and the data cannot say which is right."
        ),
    ),
}


def ways_forward(dataset: Dataset, subsets: Sequence[Fix], merges: Sequence[Fix]) -> list[Way]:
    """The ways that are open on these data."""
    fixes = {"leave_out": _leaving_out_a_column(dataset), "assume_among": subsets, "merge": merges}
    return [
        Way(code, title, assumes, tuple(fixes.get(code, ())))
        for code, (title, assumes) in WORDS.items()
        if fixes.get(code) or (code == LATENT_CLASSES and allows_latent_classes(dataset))
    ]


def allows_latent_classes(dataset: Dataset) -> bool:
    overlapping = dataset.counts @ (dataset.membership.sum(axis=1) > 1)
    lists = (dataset.list_sizes > 0).sum()
    return bool(lists >= LATENT_FEWEST_LISTS and overlapping >= LATENT_FEWEST_OVERLAPPING)


def _leaving_out_a_column(dataset: Dataset) -> list[Fix]:
    """The answers to open questions about the file that take a column off the lists."""
    return [
        Fix(fix.label, {**fix.changes, "assume_among": ()})
        for step, fix in dataset.offers
        if step.severity == "caution" and "leave_out" in fix.changes
    ]
