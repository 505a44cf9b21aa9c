"""What lies behind a result, as tables of text for reading."""

import pandas as pd

from ..inference.answer import Answer
from ..inference.diagnostics import BLANK, Diagnostics
from ..inference.intervals import Ratio
from ..language import figure, joined, msg, plural, table_of
from ..language.numbers import confidence, percent, profile_label
from .summary import ESTIMATOR_LABELS, estimator_order


def ratios_table(result: Answer) -> pd.DataFrame:
    def with_limits(ratio: Ratio, style: str) -> str:
        value, lower, upper = (
            figure(one, style) for one in (ratio.value, ratio.lower, ratio.upper)
        )
        return msg("{value} ({lower} to {upper})", value=value, lower=lower, upper=upper)

    level, order = confidence(result.settings.level), estimator_order(result)
    rows = [
        (with_limits(result.psi[name], ".1%"), with_limits(result.inverse_psi[name], ".2f"))
        for name in order
    ]
    columns = [
        msg("Share recorded (ψ), with {level} interval", level=level),
        msg("Total for each recorded (1/ψ), with {level} interval", level=level),
    ]
    return table_of(rows, columns, [ESTIMATOR_LABELS[name] for name in order])


def candidates_table(result: Answer) -> pd.DataFrame:
    """The models that ``auto`` compared. It holds no totals, since they played no part."""
    tried = result.choice.candidates if result.choice else ()
    rows = [
        (
            figure(one.held_out_loss, ".4f"),
            percent(one.largest_share),
            msg("yes") if one.chosen else "",
        )
        for one in tried
    ]
    columns = [msg("Held-out log-loss"), msg("Largest share of the variance"), msg("Chosen")]
    return table_of(rows, columns, [one.label for one in tried])


def probabilities_table(seen: Diagnostics) -> pd.DataFrame:
    spreads = {msg("On some list, γ(v,x)"): seen.capture, msg("Complete, π"): seen.completeness}
    rows = [list(map(percent, vars(spread).values())) for spread in spreads.values()]
    columns = [
        msg("Lowest"),
        msg("5th percentile"),
        msg("Median"),
        msg("95th percentile"),
        msg("Highest"),
    ]
    return table_of(rows, columns, list(spreads))


def checks_table(seen: Diagnostics, se: float) -> pd.DataFrame:
    spread = msg("Not known from one split")
    if seen.split_spread is not None:
        spread = msg(
            "{lowest} to {highest} over {splits} splits; SD {spread}, against a standard error of "
            "{se}",
            lowest=round(min(seen.split_totals)),
            highest=round(max(seen.split_totals)),
            splits=len(seen.split_totals),
            spread=round(seen.split_spread),
            se=round(se),
        )
    rows = {
        msg("Raised to the floor"): plural(
            "{count} record, behind {share} of the unrecorded",
            "{count} records, behind {share} of the unrecorded",
            seen.floored,
            share=percent(seen.floored_share),
        ),
        msg("Most influential record"): msg(
            "{share} of the variance", share=percent(seen.largest_share)
        ),
        msg("Held-out log-loss"): msg(
            "{loss}, against {baseline} without covariates (lower is better)",
            loss=figure(seen.held_out_loss, ".4f"),
            baseline=figure(seen.baseline_loss, ".4f"),
        ),
        msg("One-step total by split"): spread,
    }
    return table_of(([text] for text in rows.values()), [msg("Measured")], list(rows))


def influential_table(seen: Diagnostics, list_labels: tuple[str, ...]) -> pd.DataFrame:
    """It describes people, so it is for the analyst's screen and never for an export."""
    rows = [
        (
            joined(
                (
                    joined([name, msg("(blank)") if value == BLANK else value], ": ")
                    for name, value in kind.covariates.items()
                ),
                "; ",
            ),
            figure(kind.people),
            figure(kind.score, ",.1f"),
            percent(kind.variance_share),
        )
        for kind in seen.influential
    ]
    columns = [msg("Covariates"), msg("Records"), msg("Score"), msg("Share of the variance")]
    profiles = [profile_label(kind.profile, list_labels) for kind in seen.influential]
    return table_of(rows, columns, profiles).rename_axis(msg("On which lists"))
