"""What a latent-class result means, in the words that pages, the terminal and reports share."""

from collections.abc import Iterator

import pandas as pd

from ..language import figure, joined, msg, plural, table_of
from ..language.numbers import confidence, rounded
from ..words.summary import UNCHECKABLE, VERDICT_MEANINGS, interval_text
from ..words.terminal import Block
from .posterior import CLASSES
from .record import LatentRecord, Posterior, Stratum

ANOTHER_MODEL = msg(
    "Latent classes are another model, with another assumption, than the doubly robust estimate."
)
BESIDE_MAIN = msg(
    "The doubly robust estimate exists for these data, and is the main answer. A gap between the "
    "two shows how much the choice of assumption matters, and not which of them is right."
)
ONLY_ANSWER = msg("The doubly robust estimate cannot be computed on these data as they are set up.")
EVERYONE = msg("Everyone together")
STRATA_NOTE = msg("The total comes from adding the draws, so the medians need not add up to it.")


def sentence(result: LatentRecord) -> str:
    recorded = msg(
        "The lists record {recorded} {unit}.", recorded=result.observed, unit=result.unit
    )
    if not result.converged:
        return joined(
            [recorded, msg("The latent-class model has not converged, so it gives no estimate.")]
        )
    if result.verdict == "unreliable":
        return joined(
            [recorded, msg("With these columns, latent classes cannot support an estimate.")]
        )
    answer = msg(
        "With latent classes, we estimate {total} in all ({level} credible interval {interval}), "
        "so about {unrecorded} are on no list.",
        total=rounded(result.total, result.se, result.observed),
        level=confidence(result.settings.level),
        interval=interval_text(result, result.observed),
        unrecorded=rounded(result.total - result.observed, result.se, 1),
    )
    caution = msg("Treat this estimate with caution.") if result.verdict == "caution" else None
    return joined([recorded, answer, caution])


def assumptions(result: LatentRecord) -> dict[str, str]:
    """What this result takes for granted, in plain words, by a short title."""
    classes = plural(
        "People fall into at most {count} class that no column shows. Within a class, being on "
        "one list says nothing about being on another.",
        "People fall into at most {count} classes that no column shows. Within a class, being on "
        "one list says nothing about being on another.",
        CLASSES,
    )
    by = result.settings.by
    covariates = (
        msg("No covariate is used.")
        if by is None
        else msg(
            "Each stratum of {column} has classes of its own, and no other covariate is used.",
            column=by,
        )
    )
    return {
        msg("Hidden classes"): joined([classes, covariates]),
        msg("No class is out of reach"): msg(
            "The unrecorded belong to the same classes as the recorded. A kind of person whom the "
            "lists almost never record is mostly left out."
        ),
        msg("The prior"): msg(
            "Before the data, few classes are favoured over many, and every chance of being on a "
            "list is equally likely."
        ),
        msg("The linking"): msg("Records of the same person were all matched, and no others were."),
    }


def sampling(result: LatentRecord) -> str:
    """How the chains ran, and how well they agree."""
    said = [
        msg("The sampler converged.")
        if result.converged
        else msg("The sampler has not converged."),
        plural(
            "It ran {count} chain from seed {seed}.",
            "It ran {count} chains from seed {seed}.",
            result.chains,
            seed=figure(result.settings.seed, "d"),
        ),
        msg(
            "R-hat is {rhat}, and the effective sample size is {draws}.",
            rhat=figure(result.rhat, ".3f"),
            draws=int(result.ess),
        ),
    ]
    if result.strata:
        said.append(msg("These are the worst figures among the strata and their sum."))
    return joined(said)


def stratum_name(stratum: Stratum) -> str:
    return joined(stratum.groups, " + ")


def strata_table(result: LatentRecord) -> pd.DataFrame:
    """The strata and their sum as text. With no estimate, it shows only how the sampling went."""
    level = confidence(result.settings.level)

    def row(each: Posterior, lists: int) -> dict[str, str]:
        cells: dict[str, str] = {
            msg("Recorded"): figure(each.observed),
            msg("Lists"): figure(lists),
        }
        if result.verdict != "unreliable":
            cells[msg("Total")] = rounded(each.total, each.se, each.observed)
            cells[msg("{level} interval", level=level)] = interval_text(each, each.observed)
        cells[msg("R-hat")] = figure(each.rhat, ".3f")
        cells[msg("Effective draws")] = figure(int(each.ess))
        return cells

    rows = [*(row(each, each.lists) for each in result.strata), row(result, len(result.lists))]
    names = [*map(stratum_name, result.strata), EVERYONE]
    return table_of((list(cells.values()) for cells in rows), list(rows[0]), names)


def strata_notes(result: LatentRecord) -> list[str]:
    notes: list[str] = (
        [STRATA_NOTE] if result.verdict != "unreliable" and len(result.strata) > 1 else []
    )
    if result.hidden_strata:
        notes.append(msg("Some strata are hidden in this export. They are counted in the total."))
    return notes


def blocks(result: LatentRecord) -> Iterator[Block]:
    """The result for a terminal."""
    yield sentence(result)
    yield ANOTHER_MODEL
    yield f"Verdict: {result.verdict}. {VERDICT_MEANINGS[result.verdict]}"
    if result.notices:
        yield [notice.message for notice in result.notices]
    if result.strata:
        yield f"By {result.settings.by}:"
        yield strata_table(result)
    yield from strata_notes(result)
    yield f"{UNCHECKABLE[:-1]}:"
    yield [f"{title}: {text}" for title, text in assumptions(result).items()]
    if routine := [step.message for step in result.steps if step.severity == "routine"]:
        yield "What else was done to the file:"
        yield routine
    yield sampling(result)
