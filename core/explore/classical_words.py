"""The classical estimates, in words."""

from collections.abc import Sequence

from ..estimation.result import Result
from ..language import Message, joined, msg, plural
from ..mapping.dataset import Dataset
from ..words.phrases import extremes, rounded_total, with_interval
from .loglinear import CLOSE_BIC, LogLinearModel

LINCOLN_PETERSEN = msg("Lincoln–Petersen")
CHAPMAN = msg("Chapman")
CHAO = msg("Chao's lower bound")
CHAO_FOR_UNEQUAL_LISTS = msg("Chao's lower bound for unequal lists")

ASSUMPTIONS: dict[str, str] = {
    msg("Lincoln–Petersen and Chapman"): msg(
        "Being on one list of the pair says nothing about being on the other. The remaining lists "
        "are ignored. Chapman's form is less biased in small samples."
    ),
    CHAO: msg(
        "People differ in how likely they are to be recorded, but for any one person the lists act "
        "independently. The plain form also takes the lists to be equally thorough, and is no "
        "lower bound when they are not."
    ),
    msg("Log-linear models"): msg(
        "Only the lists joined by × depend on each other, and in the same way for everyone. AIC "
        "and BIC judge the fit to the people recorded, not to those missed."
    ),
}

NOBODY_ON_BOTH = msg("The estimate does not exist: nobody is on both lists.")
NO_BOUND = msg("The estimate does not exist: too few people are on exactly one or two lists.")


def few_on_both(fewest: int) -> Message:
    return plural(
        "Fewer than {count} person is on both lists.",
        "Fewer than {count} people are on both lists.",
        fewest,
    )


def models_sentence(
    close: Sequence[LogLinearModel], dataset: Dataset, result: Result | None, level: float
) -> Message:
    """``close`` are the models that fit about as well as the best, which comes first."""
    if not close:
        return msg("There is no log-linear figure to quote: none was found.")
    if close[0].doubt:
        return msg(
            "There is no log-linear figure to quote: the model with the lowest BIC is too "
            "uncertain."
        )
    sound = [model.estimate for model in close if model.estimate and not model.doubt]
    sentences = [
        msg(
            "Without covariates, the best-fitting log-linear model (lowest BIC) gives {total}.",
            total=with_interval(sound[0], dataset.observed, level, dataset.unit),
        )
    ]
    if result is not None and result.verdict != "unreliable":
        ours = rounded_total(result.headline, result.observed)
        sentences.append(msg("This analysis gives {total}.", total=ours))
    if len(sound) > 1:
        sentences.append(_reach(len(sound), *extremes(sound, dataset.observed)))
    caveat = msg("Each model rests on a different assumption, which no data can confirm.")
    return joined([*sentences, caveat])


def _reach(models: int, lowest: Message, highest: Message) -> Message:
    if lowest == highest:
        return plural(
            "Over the {count} usable model that fits about as well (BIC within {gap}) the total "
            "is about {total}.",
            "Over the {count} usable models that fit about as well (BIC within {gap}) the total "
            "is about {total}.",
            models,
            gap=CLOSE_BIC,
            total=lowest,
        )
    return plural(
        "Over the {count} usable model that fits about as well (BIC within {gap}) the total "
        "ranges from {lowest} to {highest}.",
        "Over the {count} usable models that fit about as well (BIC within {gap}) the total "
        "ranges from {lowest} to {highest}.",
        models,
        gap=CLOSE_BIC,
        lowest=lowest,
        highest=highest,
    )
