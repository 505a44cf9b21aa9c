"""Charts that set estimates one above another: runs, alternatives and classical estimates.

An unreliable estimate gets its row and the reason, but no mark: it could be read off and quoted,
and it is often far enough out to flatten all the others.
"""

import math
from collections.abc import Sequence

from ..estimation.result import Result
from ..explore import Alternatives, Classical, Reference, Run
from ..explore.runs import run_labels
from ..inference.intervals import Estimate
from ..language import figure, joined, msg
from .description import Chart, Symbol
from .labels import named
from .layouts import Series, landmarks, rows_chart, totals_axis
from .theme import BLUE, GREEN, ORANGE, PURPLE

MOST_MODELS_DRAWN = 8
MOST_PAIRS_DRAWN = 6
STANDINGS = {
    "stable": msg("stable"),
    "caution": msg("caution"),
    "unreliable": msg("unreliable"),
    "comparison only": msg("comparison only"),
    "failed": msg("failed"),
}
FAMILIES: dict[str, tuple[str, str, Symbol]] = {
    "ours": (msg("This analysis"), BLUE, "circle"),
    "log_linear": (msg("Log-linear"), GREEN, "diamond"),
    "chao": (msg("Chao"), PURPLE, "triangle-right"),
    "pair": (msg("Two lists"), ORANGE, "square"),
}


def runs_chart(runs: Sequence[Run], unit: str, references: Sequence[Reference] = ()) -> Chart:
    """The headline beside the plug-in for every run, with its verdict and held-out fit."""
    rows = sorted(zip(run_labels(runs), runs, strict=True), key=lambda row: _learner(row[1]))
    ordered = [run for _, run in rows]
    plug_ins = [run.quotable and run.plug_in for run in ordered]
    series = [
        Series(msg("Headline"), [run.quotable for run in ordered], shift=-0.16),
        Series(msg("Plug-in"), plug_ins, ORANGE, "square", 0.16),
    ]
    remarks = [joined([_standing(run), _fit(run)], " · ") for run in ordered]
    alt = msg("The headline and plug-in estimates of every run, with their intervals.")
    rules = landmarks(max(run.observed for run in runs), references)
    return rows_chart(alt, [name for name, _ in rows], series, totals_axis(unit), rules, remarks)


def alternatives_chart(
    found: Alternatives, unit: str, references: Sequence[Reference] = ()
) -> Chart:
    """The total under each subset of lists, or each way to treat missing values."""
    return rows_chart(
        msg("The total and its interval under each alternative."),
        found.labels,
        [Series("", [run.quotable for run in found.runs])],
        totals_axis(unit),
        landmarks(max(run.observed for run in found.runs), references),
        [_standing(run) for run in found.runs],
    )


def classical_chart(
    found: Classical, unit: str, result: Result | None = None, references: Sequence[Reference] = ()
) -> Chart:
    """This analysis above the best log-linear models, Chao's bounds and the pairs of lists."""
    rows: list[tuple[str, str, Estimate | None, str]] = []
    if result is not None:
        ours = None if result.verdict == "unreliable" else result.headline
        rows.append(("ours", msg("This analysis"), ours, STANDINGS[result.verdict]))
    for model in found.models[:MOST_MODELS_DRAWN]:
        name = model.label if len(model.label) <= 80 else model.formula
        remark = (
            _doubt(model.estimate)
            if model.doubt
            else msg("BIC {value}", value=figure(model.bic, ",.1f"))
        )
        rows.append(("log_linear", name, None if model.doubt else model.estimate, remark))
    # Pairs come as Lincoln–Petersen then Chapman. The most precise ones are drawn.
    pairs = list(zip(found.pairs[::2], found.pairs[1::2], strict=True))
    pairs.sort(key=lambda both: _imprecision(None if both[0].doubt else both[0].estimate))
    simple = [*found.chao, *(each for both in pairs[:MOST_PAIRS_DRAWN] for each in both)]
    for each in simple:
        name = named(each.method, joined(each.lists, ", ")) if each.lists else each.method
        shown, remark = (None, _doubt(each.estimate)) if each.doubt else (each.estimate, "")
        rows.append(("pair" if each.lists else "chao", name, shown, remark))
    series = [
        Series(name, [row[2] if row[0] == family else None for row in rows], colour, symbol)
        for family, (name, colour, symbol) in FAMILIES.items()
    ]
    return rows_chart(
        msg("The classical estimates and their intervals beside this analysis."),
        [row[1] for row in rows],
        series,
        totals_axis(unit),
        landmarks(found.observed, references),
        [row[3] for row in rows],
    )


def _standing(run: Run) -> str:
    return STANDINGS.get(run.standing, run.standing)


def _fit(run: Run) -> str:
    return "" if run.fit_gain is None else msg("fit {gain}", gain=figure(run.fit_gain, "+.2%"))


def _learner(run: Run) -> str:
    return run.options.get("learner", "")


def _doubt(estimate: Estimate | None) -> str:
    return msg("does not exist") if estimate is None else STANDINGS["unreliable"]


def _imprecision(estimate: Estimate | None) -> float:
    return math.inf if estimate is None else estimate.se / estimate.total
