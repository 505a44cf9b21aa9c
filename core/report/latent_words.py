"""The passages about latent classes that only exports need."""

from ..estimation import Result
from ..language import figure, joined, listed, msg, plural
from ..language.numbers import confidence
from ..latent import LatentClasses
from ..latent.posterior import CLASSES, RATE, SHAPE
from ..words.phrases import with_interval
from .reader_warnings import warnings

MANRIQUE_VALLIER = (
    "Manrique-Vallier, D. (2016). Bayesian population size estimation using Dirichlet process "
    "mixtures. Biometrics 72(4), 1246–1254."
)


def quote(result: LatentClasses) -> str:
    """The answer with what must go wherever it goes. An unreliable one holds no estimate."""
    if result.verdict == "unreliable":
        return result.sentence
    rests_on = msg(
        "The estimate rests on assumptions about hidden classes of people and the linking of "
        "records, which the data cannot confirm."
    )
    return joined([result.sentence, *warnings(result), rests_on])


def analysed(result: Result | LatentClasses) -> str:
    """The sentence that opens a methods paragraph."""
    return plural(
        "We analysed {recorded} {unit} recorded on {count} linked list ({lists}).",
        "We analysed {recorded} {unit} recorded on {count} linked lists ({lists}).",
        len(result.lists),
        recorded=result.observed,
        unit=result.unit,
        lists=listed(result.list_labels),
    )


def also_fitted(result: LatentClasses | None) -> str:
    """For the first page of a report that the doubly robust estimate leads."""
    if result is None:
        return ""
    if result.verdict == "unreliable":
        return msg("Another model, latent classes, was also fitted, and gave no estimate.")
    total = with_interval(result, result.observed, result.settings.level)
    said = msg(
        "Another model, latent classes, gives {total} under another assumption.", total=total
    )
    return joined([said, msg("Treat it with caution.")]) if result.verdict == "caution" else said


def methods(result: LatentClasses, version: str) -> str:
    """A methods paragraph, then its reference."""
    settings = result.settings
    sentences = [
        analysed(result),
        msg(
            "We used the Bayesian latent-class model of Manrique-Vallier [1], as implemented in "
            "Uncounted {version}.",
            version=version,
        ),
        msg(
            "We assumed up to {classes} classes within which the lists are independent, and "
            "error-free record linkage.",
            classes=CLASSES,
        ),
        msg(
            "The priors were stick-breaking with a {prior} concentration for the class shares, "
            "uniform for the capture probabilities, and 1/n for the total.",
            prior=f"Gamma({SHAPE}, {RATE})",
        ),
    ]
    if settings.by is not None:
        sentences.append(
            msg(
                "Strata of {column} were fitted separately, and their draws added.",
                column=settings.by,
            )
        )
    sentences += [
        plural(
            "We ran {count} chain of Hamiltonian Monte Carlo (seed {seed}, R-hat {rhat}, effective "
            "sample size {ess}).",
            "We ran {count} chains of Hamiltonian Monte Carlo (seed {seed}, R-hat {rhat}, "
            "effective sample size {ess}).",
            result.chains,
            seed=str(settings.seed),
            rhat=figure(result.rhat, ".3f"),
            ess=int(result.ess),
        ),
        msg("No estimate is reported.")
        if result.verdict == "unreliable"
        else msg(
            "We report the posterior median and the equal-tailed {level} credible interval.",
            level=confidence(settings.level),
        ),
        *warnings(result),
    ]
    return joined([joined(sentences), f"[1] {MANRIQUE_VALLIER}"], "\n\n")


def not_meant(result: LatentClasses) -> list[str]:
    if result.verdict == "unreliable":
        return [msg("It does not mean that the lists are complete. They may have missed many.")]
    return [
        msg(
            "It is not a count. The unrecorded are inferred from how the lists overlap, and none "
            "of them can be named."
        ),
        msg(
            "The interval holds within the model. If an assumption is wrong, the true number can "
            "lie outside it."
        ),
        msg(
            "It leaves out anyone whom no list could have recorded, and says nothing about causes "
            "or responsibility."
        ),
    ]
