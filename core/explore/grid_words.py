"""How far the learners disagree, in words."""

import math
from collections.abc import Sequence

from ..inference.intervals import Estimate
from ..language import Message, joined, msg, msg_in, plural
from ..language.numbers import rounded
from ..words.phrases import extremes
from .runs import Run

NONE_TO_COMPARE = msg("No two usable runs differ in the learner alone, so none can be compared.")


def spread_sentence(
    runs: Sequence[Run], totals: Sequence[Estimate], spread: float, error: float, plug_in: float
) -> Message:
    """``spread`` and ``plug_in`` are standard deviations between learners, and ``error`` is the
    median standard error of the ``totals``.
    """
    estimator = _estimator(runs)
    return joined(
        [
            _reach(runs, totals, estimator),
            _against_error(spread, error),
            _plug_in_against(plug_in, spread, estimator),
        ]
    )


def _estimator(runs: Sequence[Run]) -> Message:
    quoted = {run.estimator for run in runs}
    if len(quoted) > 1:
        return msg_in("estimator", "headline")
    if quoted == {"one_step"}:
        return msg_in("estimator", "one-step")
    return msg_in("estimator", "adjusted")


def _reach(runs: Sequence[Run], totals: Sequence[Estimate], estimator: Message) -> Message:
    lowest, highest = extremes(totals, runs[0].observed)
    names = {run.options["learner"] for run in runs}
    learners = plural("{count} learner", "{count} learners", len(names))
    if lowest == highest:
        return plural(
            "Across {count} run with {learners}, the {estimator} total is about {total}.",
            "Across {count} runs with {learners}, the {estimator} total is about {total}.",
            len(runs),
            learners=learners,
            estimator=estimator,
            total=lowest,
        )
    return plural(
        "Across {count} run with {learners}, the {estimator} total ranges from {lowest} to "
        "{highest}.",
        "Across {count} runs with {learners}, the {estimator} total ranges from {lowest} to "
        "{highest}.",
        len(runs),
        learners=learners,
        estimator=estimator,
        lowest=lowest,
        highest=highest,
    )


def _against_error(spread: float, error: float) -> Message:
    shown = {"spread": rounded(spread, spread), "error": rounded(error, error)}
    if _alike(spread, error):
        return msg(
            "Its spread between learners (standard deviation {spread}) is about the same as the "
            "sampling error (median standard error {error}).",
            **shown,
        )
    if spread > error:
        return msg(
            "Its spread between learners (standard deviation {spread}) is larger than the "
            "sampling error (median standard error {error}).",
            **shown,
        )
    return msg(
        "Its spread between learners (standard deviation {spread}) is smaller than the "
        "sampling error (median standard error {error}).",
        **shown,
    )


def _plug_in_against(plug_in: float, spread: float, estimator: Message) -> Message:
    shown = {"spread": rounded(plug_in, plug_in), "estimator": estimator}
    if _alike(plug_in, spread):
        return msg(
            "The plug-in's spread ({spread}) is about the same as the {estimator} estimate's.",
            **shown,
        )
    if plug_in > spread:
        return msg(
            "The plug-in's spread ({spread}) is larger than the {estimator} estimate's.", **shown
        )
    return msg(
        "The plug-in's spread ({spread}) is smaller than the {estimator} estimate's.", **shown
    )


def _alike(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=0.1)
