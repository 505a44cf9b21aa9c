"""What lies behind a result, as tables of text for reading."""

import pandas as pd

from ..wording import confidence, counted, percent, profile_label
from .diagnostics import Diagnostics
from .intervals import Ratio
from .result import Result
from .summary import ESTIMATOR_LABELS, estimator_order


def ratios_table(result: Result) -> pd.DataFrame:
    def with_limits(ratio: Ratio, style: str) -> str:
        return f"{ratio.value:{style}} ({ratio.lower:{style}} to {ratio.upper:{style}})"

    interval = f"with {confidence(result.settings.level)} interval"
    rows = {
        ESTIMATOR_LABELS[name]: (
            with_limits(result.psi[name], ".1%"),
            with_limits(result.inverse_psi[name], ".2f"),
        )
        for name in estimator_order(result)
    }
    columns = [f"Share recorded (ψ), {interval}", f"Total for each recorded (1/ψ), {interval}"]
    return pd.DataFrame.from_dict(rows, orient="index", columns=columns)


def candidates_table(result: Result) -> pd.DataFrame:
    """The models that ``auto`` compared. It holds no totals, since they played no part."""
    rows = {
        each.label: (f"{each.held_out_loss:.4f}", percent(each.largest_share), "yes" * each.chosen)
        for each in (result.choice.candidates if result.choice else ())
    }
    columns = ["Held-out log-loss", "Largest share of the variance", "Chosen"]
    return pd.DataFrame.from_dict(rows, orient="index", columns=columns)


def probabilities_table(seen: Diagnostics) -> pd.DataFrame:
    spreads = {"On some list, γ(v,x)": seen.capture, "Complete, π": seen.completeness}
    rows = {name: list(map(percent, vars(spread).values())) for name, spread in spreads.items()}
    columns = ["Lowest", "5th percentile", "Median", "95th percentile", "Highest"]
    return pd.DataFrame.from_dict(rows, orient="index", columns=columns)


def checks_table(seen: Diagnostics, se: float) -> pd.DataFrame:
    spread = "Not known from one split"
    if seen.split_spread is not None:
        spread = (
            f"{min(seen.split_totals):,.0f} to {max(seen.split_totals):,.0f} over "
            f"{len(seen.split_totals)} splits; SD {seen.split_spread:,.0f}, against a standard "
            f"error of {se:,.0f}"
        )
    rows = {
        "Raised to the floor": f"{counted(seen.floored, 'record')}, behind "
        f"{percent(seen.floored_share)} of the unrecorded",
        "Most influential record": f"{percent(seen.largest_share)} of the variance",
        "Held-out log-loss": f"{seen.held_out_loss:.4f}, against {seen.baseline_loss:.4f} without "
        "covariates (lower is better)",
        "One-step total by split": spread,
    }
    return pd.DataFrame.from_dict(rows, orient="index", columns=["Measured"])


def influential_table(seen: Diagnostics, list_labels: tuple[str, ...]) -> pd.DataFrame:
    """It describes people, so it is for the analyst's screen and never for an export."""
    rows = [
        (
            profile_label(kind.profile, list_labels),
            "; ".join(f"{name}: {value}" for name, value in kind.covariates.items()),
            f"{kind.people:,}",
            f"{kind.score:,.1f}",
            percent(kind.variance_share),
        )
        for kind in seen.influential
    ]
    columns = ["On which lists", "Covariates", "Records", "Score", "Share of the variance"]
    return pd.DataFrame(rows, columns=columns).set_index(columns[0])
