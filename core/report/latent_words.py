"""The passages about latent classes that only exports need."""

from ..explore.phrases import with_interval
from ..latent import LatentClasses
from ..latent.posterior import CLASSES, RATE, SHAPE
from ..wording import confidence, join_words

MANRIQUE_VALLIER = (
    "Manrique-Vallier, D. (2016). Bayesian population size estimation using Dirichlet process "
    "mixtures. Biometrics 72(4), 1246–1254."
)


def quote(result: LatentClasses) -> str:
    """The answer with what must go wherever it goes. An unreliable one holds no estimate."""
    if result.verdict == "unreliable":
        return result.sentence
    rests_on = (
        "The estimate rests on assumptions about hidden classes of people and the linking of "
        "records, which the data cannot confirm."
    )
    return " ".join([result.sentence, *warnings(result), rests_on])


def also_fitted(result: LatentClasses | None) -> str:
    """For the first page of a report that the doubly robust estimate leads."""
    if result is None:
        return ""
    if result.verdict == "unreliable":
        return "Another model, latent classes, was also fitted, and gave no estimate."
    figure = with_interval(result, result.observed, result.settings.level)
    warning = " Treat it with caution." if result.verdict == "caution" else ""
    return f"Another model, latent classes, gives {figure} under another assumption.{warning}"


def methods(result: LatentClasses, version: str) -> str:
    """A methods paragraph, then its reference."""
    settings = result.settings
    sentences = [
        f"We analysed {result.observed:,} {result.unit} recorded on {len(result.lists)} linked "
        f"lists ({join_words(result.list_labels)}) with the Bayesian latent-class model of "
        f"Manrique-Vallier [1], as implemented in Uncounted {version}.",
        f"We assumed up to {CLASSES} classes within which the lists are independent, and "
        "error-free record linkage.",
        f"The priors were stick-breaking with a Gamma({SHAPE}, {RATE}) concentration for the class "
        "shares, uniform for the capture probabilities, and 1/n for the total.",
    ]
    if settings.by is not None:
        sentences.append(f"Strata of {settings.by} were fitted separately, and their draws added.")
    sentences += [
        f"We ran {result.chains} chains of Hamiltonian Monte Carlo (seed {settings.seed}, R-hat "
        f"{result.rhat:.3f}, effective sample size {int(result.ess):,}).",
        "No estimate is reported."
        if result.verdict == "unreliable"
        else f"We report the posterior median and the equal-tailed {confidence(settings.level)} "
        "credible interval.",
        *warnings(result),
    ]
    return f"{' '.join(sentences)}\n\n[1] {MANRIQUE_VALLIER}"


def warnings(result: LatentClasses) -> list[str]:
    """The warnings for a reader, without the analyst's advice."""
    grave = (each for each in result.notices if each.severity in ("caution", "unreliable"))
    return [notice.message.partition(" Try ")[0] for notice in grave]


def not_meant(result: LatentClasses) -> list[str]:
    if result.verdict == "unreliable":
        return ["It does not mean that the lists are complete. They may have missed many."]
    return [
        "It is not a count. The unrecorded are inferred from how the lists overlap, and none of "
        "them can be named.",
        "The interval holds within the model. If an assumption is wrong, the true number can lie "
        "outside it.",
        "It leaves out anyone whom no list could have recorded, and says nothing about causes or "
        "responsibility.",
    ]
