"""What a latent-class result means, in the words that pages, the terminal and reports share."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import pandas as pd

from ..inference.printing import Block
from ..inference.summary import UNCHECKABLE, VERDICT_MEANINGS, interval_text
from ..wording import confidence, rounded
from .posterior import CLASSES

if TYPE_CHECKING:
    from .result import LatentClasses, Posterior, Stratum

ANOTHER_MODEL = (
    "Latent classes are another model, with another assumption, than the doubly robust estimate."
)
BESIDE_MAIN = (
    "The doubly robust estimate exists for these data, and is the main answer. A gap between the "
    "two shows how much the choice of assumption matters, and not which of them is right."
)
ONLY_ANSWER = "The doubly robust estimate cannot be computed on these data as they are set up."
EVERYONE = "Everyone together"
STRATA_NOTE = "The total comes from adding the draws, so the medians need not add up to it."


def sentence(result: "LatentClasses") -> str:
    recorded = f"The lists record {result.observed:,} {result.unit}."
    if not result.converged:
        return f"{recorded} The latent-class model has not converged, so it gives no estimate."
    if result.verdict == "unreliable":
        return f"{recorded} With these columns, latent classes cannot support an estimate."
    total = rounded(result.total, result.se, result.observed)
    unrecorded = rounded(result.total - result.observed, result.se, 1)
    answer = (
        f"{recorded} With latent classes, we estimate {total} in all "
        f"({confidence(result.settings.level)} credible interval "
        f"{interval_text(result, result.observed)}), so about {unrecorded} are on no list."
    )
    return f"{answer} Treat this estimate with caution." if result.verdict == "caution" else answer


def assumptions(result: "LatentClasses") -> dict[str, str]:
    """What this result takes for granted, in plain words, by a short title."""
    classes = (
        f"People fall into at most {CLASSES} classes that no column shows. Within a class, being "
        "on one list says nothing about being on another."
    )
    by = result.settings.by
    covariates = (
        "No covariate is used."
        if by is None
        else f"Each stratum of {by} has classes of its own, and no other covariate is used."
    )
    return {
        "Hidden classes": f"{classes} {covariates}",
        "No class is out of reach": "The unrecorded belong to the same classes as the recorded. "
        "A kind of person whom the lists almost never record is mostly left out.",
        "The prior": "Before the data, few classes are favoured over many, and every chance of "
        "being on a list is equally likely.",
        "The linking": "Records of the same person were all matched, and no others were.",
    }


def sampling(result: "LatentClasses") -> str:
    """How the chains ran, and how well they agree."""
    said = [
        "The sampler converged." if result.converged else "The sampler has not converged.",
        f"It ran {result.chains} chains from seed {result.settings.seed}. R-hat is "
        f"{result.rhat:.3f}, and the effective sample size is {int(result.ess):,}.",
    ]
    if result.strata:
        said.append("These are the worst figures among the strata and their sum.")
    return " ".join(said)


def stratum_name(stratum: "Stratum") -> str:
    return " + ".join(stratum.groups)


def strata_table(result: "LatentClasses") -> pd.DataFrame:
    """The strata and their sum as text. With no estimate, it shows only how the sampling went."""
    level = confidence(result.settings.level)

    def row(each: "Posterior", lists: int) -> dict[str, str]:
        cells = {"Recorded": f"{each.observed:,}", "Lists": str(lists)}
        if result.verdict != "unreliable":
            cells["Total"] = rounded(each.total, each.se, each.observed)
            cells[f"{level} interval"] = interval_text(each, each.observed)
        return cells | {"R-hat": f"{each.rhat:.3f}", "Effective draws": f"{int(each.ess):,}"}

    rows = [*(row(each, each.lists) for each in result.strata), row(result, len(result.lists))]
    return pd.DataFrame(rows, index=[*map(stratum_name, result.strata), EVERYONE])


def strata_notes(result: "LatentClasses") -> list[str]:
    notes = [STRATA_NOTE] if result.verdict != "unreliable" and len(result.strata) > 1 else []
    if result.hidden_strata:
        notes.append("Some strata are hidden in this export. They are counted in the total.")
    return notes


def blocks(result: "LatentClasses") -> Iterator[Block]:
    """The result for a terminal."""
    yield result.sentence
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
